import { expect, test } from './support/test';

test('two editors work on different boards and stimuli, and only the selection of participants passes', async ({
  lab,
  person,
}) => {
  const [ada, ben] = [await person(), await person()];
  const lastChange = ({ page }) => page.getByRole('status', { name: 'Last change of the selection' });
  await ada.arriveInDemo(lab, 'E1');
  await ben.arriveAsGuest(ada, 'editor', 'E2');
  await expect(ada.button('Follow E2')).toHaveText('E2');
  const corner = async (x, y) => ada.page.mouse.click(...(await ada.onStimulus([x, y], [1600, 1000])));
  await ada.type('Window end in seconds', '4');
  await ada.button('Draw a polygon').click();
  await corner(100, 400);
  await corner(300, 400);
  await ben.openBoard('Quality');
  await ben.pickStimulus('Return trip');
  await ben.type('Window end in seconds', '2');
  await ben.select('P05');
  await expect(lastChange(ada)).toHaveText('Selected by E2');
  await corner(200, 550);
  await corner(100, 400);
  await expect(ada.names('AOIs')).toHaveCount(7);
  await expect(ada.page.getByLabel('Window end in seconds')).toHaveValue('4');

  await ada.select('P07');
  await expect(lastChange(ben)).toHaveText('Selected by E1');
  await ben.select('P07');
  await expect(lastChange(ben)).toHaveCount(0);
  await expect(ben.button('Deselect 1')).toBeVisible();
  await ben.page.keyboard.press('Escape');
  await expect(lastChange(ada)).toContainText('E2 cleared the selection');
  await ada.button('Bring it back').click();
  await expect(ben.button('Deselect 1')).toBeVisible();
  await ben.page.reload();
  await expect(ben.page.getByRole('tab', { selected: true })).toHaveText('Quality');
  await expect(ben.page.getByLabel('Window end in seconds')).toHaveValue('2');

  await ben.button('Follow E1').click();
  await ada.button('Present').click();
  await ada.button('P07', ada.region('Scarf plot')).locator('g > rect').nth(2).hover();
  await expect(ben.page.getByRole('tooltip')).toHaveText(await ada.page.getByRole('tooltip').textContent());
  await ada.button('Stop presenting').click();
  await expect(ben.button('Stop following')).toHaveCount(0);
});

test('cursors keep their mark at another window size, and following brings the camera along', async ({
  lab,
  person,
}) => {
  const ada = await person();
  const ben = await person({ viewport: { width: 1100, height: 640 }, reducedMotion: 'no-preference' });
  await ada.arriveInDemo(lab, 'Ada');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');
  const pointsAt = async (mark) => {
    await ada.page.mouse.move(...(await ada.at(mark(ada), 0.5, 0.3)));
    const [x, y] = await ben.at(mark(ben), 0.5, 0.3);
    const cursor = ben.page.locator('[data-cursor=Ada]');
    await expect
      .poll(() => cursor.boundingBox().then((box) => box && Math.hypot(box.x - x, box.y - y)))
      .toBeLessThan(3);
  };
  await pointsAt((who) => who.button('P03', who.region('Scarf plot')).locator('g > rect').nth(6));
  await pointsAt((who) => who.page.getByRole('img', { name: 'Transition graph of P02' }));
  await pointsAt((who) => who.button('P04', who.region('Participants')));

  await ada.button('Explore alone').click();
  await ada.openBoard('Space-time');
  await expect(ben.page.getByTitle('Here: Ada')).toBeVisible();
  await ben.button('Follow Ada').click();
  const timeAxis = (who) => who.region('Space-time cube').getByText('Time', { exact: true });
  await expect(timeAxis(ben)).toBeVisible();
  // Seen from above, the cube has no time axis.
  await ada.button('Top').click();
  await expect(timeAxis(ben)).toHaveCount(0);
  await ben.button('Front').click();
  await expect(ben.button('Stop following')).toHaveCount(0);
  await ada.openBoard('Quality');
  await expect(ben.page.getByTitle('Here: Ada')).toBeVisible();
  await expect(timeAxis(ben)).toBeVisible();
});

test('a follower gets the zoom of a matrix and the scroll of the board, until they scroll themselves', async ({
  lab,
  person,
}) => {
  const [ada, ben] = [
    await person({ viewport: { width: 1366, height: 440 } }),
    await person({ viewport: { width: 1100, height: 440 } }),
  ];
  await ada.arriveInDemo(lab, 'Ada');
  await ada.openBoard('Sequences');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');
  await ben.button('Follow Ada').click();
  const matrix = ({ page }) => page.getByRole('application', { name: 'Similarity matrix' });
  const board = ({ page }) => page.getByRole('tabpanel');
  /** The top of what is in view, as a share of the whole. */
  const top = (element) => element.evaluate(({ scrollTop, scrollHeight }) => scrollTop / scrollHeight);

  for (let i = 0; i < 3; i++) await ada.button('Zoom in').click();
  await matrix(ada).evaluate((element) => element.scrollTo(0, element.scrollHeight / 2));
  await expect.poll(() => top(matrix(ben))).toBeCloseTo(0.5, 1);

  // Her pick and her keys scroll his matrix, and another board resets his scroll. None is a move of his.
  await ada.select('P16', 'P01');
  await expect.poll(() => top(matrix(ben))).not.toBeCloseTo(0.5, 1);
  for (let i = 0; i < 24; i++) await matrix(ada).press('ArrowDown');
  await expect.poll(() => top(matrix(ben))).toBeGreaterThan(0.6);
  await board(ada).evaluate((element) => element.scrollTo(0, element.scrollHeight / 10));
  await expect.poll(() => top(board(ben))).toBeCloseTo(0.1, 1);
  await ada.openBoard('Quality');
  await expect.poll(() => top(board(ben))).toBe(0);
  await ada.openBoard('Sequences');
  await expect.poll(() => top(board(ben))).toBeCloseTo(0.1, 1);
  // The picked cell is out of view, and must not pull the matrix back.
  await expect.poll(() => top(matrix(ben))).toBeGreaterThan(0.6);
  await expect(ben.button('Stop following')).toBeVisible();
  await board(ben).evaluate((element) => element.scrollTo(0, 0));
  await expect(ben.button('Stop following')).toHaveCount(0);

  const figure = String(await ada.exportFigure('Sequence similarity', 'SVG'));
  expect(figure.match(/>P24</g), 'a figure has the whole matrix, with every name on both sides').toHaveLength(2);
  expect(Number(/viewBox="0 0 ([\d.]+)/.exec(figure)[1])).toBeLessThan(1000);
});

test('two people type in one note, which outlives its AOI; and offline edits survive a reload', async ({
  lab,
  person,
}) => {
  const [ada, ben] = [await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');
  await ada.button('Pin a note').click();
  await ada.drag(await ada.onStimulus([200, 200], [1600, 1000]), await ada.onStimulus([600, 500], [1600, 1000]));
  await ada.type('Write a note', 'Nobody looks here.');
  await expect(ben.page.locator('.pin-region')).toBeVisible();

  await ada.button('Key', ada.region('AOIs')).click();
  await ada.button('Joint note').click();
  await ada.type('Write a note', 'middle');
  await ben.button('1 note on Key').click();
  const field = ({ page }) => page.getByLabel('Joint note 2');
  await field(ada).press('Home');
  await field(ben).press('End');
  await Promise.all([ada.page.keyboard.type('first, then '), ben.page.keyboard.type(', then last')]);
  for (const who of [ada, ben]) await expect(field(who)).toHaveValue('first, then middle, then last');
  await ada.button('AOI Key').press('Delete');
  await expect(ben.notes).toContainText(/2Key.*AOI deleted/);

  const address = ben.page.url();
  await expect(ben.saveState).toHaveText('Saved');
  await ben.page.context().setOffline(true);
  await expect(ben.saveState).toHaveText('Offline');
  await ben.button('Hide Central').click();
  await expect(ben.page.getByText('Your edits are kept in this browser')).toBeVisible();
  await ben.page.goto('about:blank');
  await ada.button('Hide Harbour').click();
  await expect(ada.button('Hide Central')).toBeAttached();
  await ben.page.context().setOffline(false);
  await ben.page.goto(address);
  for (const who of [ada, ben])
    for (const name of ['Central', 'Harbour']) await expect(who.button(`Show ${name}`)).toBeVisible();

  await ada.choose(ada.button('Demo: route finding'), 'Archive');
  await expect(ben.page.getByText('This study is archived')).toBeVisible();
  await expect(ben.button('Draw a rectangle')).toHaveCount(0);
  await ada.choose(ada.button('Demo: route finding'), 'Delete study');
  await ada.type('Type “delete” to confirm', 'delete');
  await expect(ben.page.getByText('This study does not exist')).toBeVisible();
});
