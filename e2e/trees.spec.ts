import { readFileSync } from 'node:fs';
import { hasRealData, realData } from '@/server/testing/folders';
import { isFullRun } from '@/server/testing/sample';
import { expect, test } from './support/test';

const cuts = (who) => who.page.getByRole('group', { name: 'Shots' }).getByRole('button', { name: /^Cut at/ });
const expectCuts = (who, ...seconds) =>
  expect
    .poll(() => cuts(who).evaluateAll((all) => all.map((cut) => cut.ariaLabel)))
    .toEqual(seconds.map((s) => `Cut at ${s} s`));
const shot = (who, n) => who.region('Transition trees').getByRole('group', { name: `Shot ${n}`, exact: true });
const verdict = (who) => who.region('Transition trees').getByRole('status');

async function findCuts(who) {
  await who.button('Delete all cuts').click();
  await expectCuts(who);
  await who.button('Find the cuts').click();
  await expect(who.page.getByText('Found 2 cuts.')).toBeVisible({ timeout: 90_000 });
}

test('two people cut the demo film and read its trees', async ({ lab, person }) => {
  const [ada, ben] = [await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await ada.openBoard('Trees');
  await ada.pickStimulus('Travel film');
  // As on plain HTTP, where a browser lends no decoder.
  await ben.page.addInitScript(() => delete window.VideoDecoder);
  await ben.arriveAsGuest(ada, 'editor', 'Ben');

  await test.step('cuts are found, corrected and undone, for both', async () => {
    await findCuts(ben);
    await expectCuts(ada, '4.00', '8.00');
    await cuts(ada).first().press('ArrowRight');
    await cuts(ada).last().press('Delete');
    await expectCuts(ben, '4.04');
    await ada.button('Divide into equal spans').click();
    await ada.button('Divide').click();
    await expectCuts(ben, '3.00', '6.00', '9.00');
    for (let i = 0; i < 3; i++) await ada.button('Undo').click();
    await expectCuts(ben, '4.00', '8.00');
    await expect(
      shot(ben, 1)
        .getByRole('img', { name: /in the next shot/ })
        .first(),
    ).toBeVisible();
  });

  await test.step('a sequence is marked wherever it occurs, and a mark moves the playhead', async () => {
    const box = ada.button(/^Tram → Cyclist: /);
    const times = Number(/\d+$/.exec(await box.getAttribute('aria-label')));
    await box.click();
    await expect(verdict(ben)).toContainText(`${times} times, by`);
    await expect(shot(ben, 1).locator('[data-itself=true]')).toHaveCount(1);
    await expect(shot(ben, 1).locator('[data-itself=false]').first()).toBeAttached();
    const marks = ben.button(/^Go to the sequence/);
    await expect(marks).toHaveCount(times);
    const start = /at ([\d.]+)–/.exec(await marks.last().getAttribute('aria-label'))[1];
    await marks.last().press('Enter');
    await expect(ben.page.getByRole('timer')).toHaveText(`${start} s`);
  });

  await test.step('a search makes a group, which is compared with the rest', async () => {
    await ada.type('Find a sequence', 'tram > bus');
    await expect(ada.region('Transition trees').getByRole('alert')).toContainText('No AOI is called "bus"');
    await ada.type('Find a sequence', 'cyc > * > cyc');
    await expect(verdict(ben)).toContainText('Cyclist → * → Cyclist');
    const people = /by (\d+) of 24/.exec(await verdict(ben).textContent())[1];
    await ada.button('Make a group').click();
    await ada.type('Group name', 'Returners');
    await ada.page.getByLabel('Whose trees').selectOption('Returners');
    await ada.page.getByLabel('Compare with').selectOption('No group');
    await expect(verdict(ben)).toContainText(`by ${people} of ${people} · No group: 0 times`);
    await expect(ben.region('Sequences that differ most').getByRole('button').first()).toContainText('Cyclist');
    await expect(ben.region('Transition trees')).toContainText(/At least\s*0\.\d\d× per scanpath/);
    const folded = ben.region('Sequences that differ most').locator('details').first();
    await expect(folded.getByRole('button')).toHaveCount(0);
    await folded.getByText(/more like it/).click();
    await expect(folded.getByRole('button').first()).toBeVisible();
  });

  await test.step('a brushed span gets a tree that zooms, for a follower too', async () => {
    const rows = ada.page.getByRole('group', { name: 'Scarf plot rows' });
    await ada.drag(await ada.at(rows, 0.3, 0.3), await ada.at(rows, 0.7, 0.3));
    const root = ben.region('Tree of the time window').locator('.tree-box > path').first();
    await expect(ben.page.getByLabel('Window end in seconds')).toHaveValue(
      await ada.page.getByLabel('Window end in seconds').inputValue(),
    );
    const { width } = await root.boundingBox();
    await ben.button('Follow Ada').click();
    await ada.button('Zoom in', ada.region('Tree of the time window')).click();
    await expect.poll(async () => (await root.boundingBox()).width).toBeGreaterThan(1.4 * width);
  });

  await test.step('a coder sees each shot on a frame of its own', async () => {
    await ada.button('Coding').click();
    await ada.button('New round').click();
    await ada.page.getByLabel('Name of the round').fill('Strategies');
    for (const n of [1, 2]) await ada.page.getByLabel(`Category ${n}`, { exact: true }).fill(`Strategy ${n}`);
    await ada.button('Start the round').click();
    await ada.button('Label participants').click();
    const portrait = ada.region('Participant');
    await expect(portrait.getByRole('img', { name: /^Scanpath of P01, / })).toHaveCount(3);
    await expect
      .poll(() => portrait.locator('img').evaluateAll((all) => new Set(all.map(({ src }) => src)).size))
      .toBe(3);
    const fixations = Number(/P01(\d+) fixations/.exec(await portrait.textContent())[1]);
    await expect(portrait.locator('.still g > circle')).toHaveCount(fixations);
  });
});

test('the real video: its two cuts, its counts and a thumbnail for each face', async ({ lab, person }) => {
  test.skip(!hasRealData || !isFullRun, 'It needs JOINTGAZE_REAL_DATA and a full run');
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.createStudy(['fixations.csv', 'three-scenes.mp4', 'aois.json'].map((name) => realData('data/video', name)));
  await ada.openBoard('Trees');
  await findCuts(ada);
  await expectCuts(ada, '20.92', '40.72');
  const { shots } = JSON.parse(readFileSync(realData('expected', 'video-tree.json'), 'utf8'));
  for (const [i, { counts }] of shots.entries()) {
    const boxes = await shot(ada, i + 1)
      .getByRole('button')
      .evaluateAll((all) => all.map((box) => box.ariaLabel));
    const frequent = Object.entries(counts).filter(([, count]) => count >= 6);
    expect(boxes).toEqual(
      expect.arrayContaining(frequent.map(([run, count]) => `${run.replaceAll('>', '→')}: ${count}`)),
    );
  }
  const thumbnails = ada.page.locator('symbol image[href]');
  await expect
    .poll(() => thumbnails.evaluateAll((all) => new Set(all.map((image) => image.href.baseVal)).size))
    .toBe(8);
});
