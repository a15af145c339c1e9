import { scratchFile } from '@/server/testing/folders';
import { expect, test } from './support/test';
import { OAuth2Server } from 'oauth2-mock-server';
import { freePort } from '@/server/testing/daemons';

test('boards, panels and settings are shared, and undo takes back only my own edits', async ({ lab, person }) => {
  const [ada, ben] = [await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');

  await ada.choose(ada.button('Add a view or a board'), 'New board');
  await ada.type('Board name', 'Mine');
  await ben.openBoard('Mine');
  await ben.button('Scarf plot').click();
  const left = () =>
    ben
      .region('Scarf plot')
      .boundingBox()
      .then(({ x }) => x);
  const [x, y] = await ada.at(ada.region('Scarf plot').getByRole('heading'));
  const start = await left();
  await ada.drag([x, y], [x + 400, y]);
  await expect.poll(left).toBeGreaterThan(start + 300);
  await ben
    .region('Scarf plot')
    .getByRole('group', { name: /arrow keys/ })
    .press('Shift+ArrowDown');
  await expect
    .poll(() =>
      ada
        .region('Scarf plot')
        .boundingBox()
        .then(({ height }) => height),
    )
    .toBeGreaterThan(350);

  await ada.button('Settings').click();
  await ada.page.getByRole('combobox', { name: 'Time' }).selectOption('relative');
  await expect(ben.region('Scarf plot')).toContainText('100%');
  await ben.button('Key', ben.region('AOIs')).dblclick();
  await ben.type('AOI name', 'Legend');
  await expect(ada.names('AOIs').last()).toHaveText('Legend');
  await ada.select('P05');
  await ada.button('Undo').click();
  await expect(ben.region('Scarf plot')).toContainText('10 s');
  await expect(ben.names('AOIs').last()).toHaveText('Legend');
  await expect(ben.button('Deselect 1')).toBeVisible();

  await ada.choose(ada.button('Actions for P05'), 'Exclude');
  await expect(ben.region('Scarf plot').locator('.scarf-row')).toHaveCount(23);
});

test('every view has an address: Back and reload work, and a link moves nobody else', async ({ lab, person }) => {
  const [ada, ben] = [await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');
  const board = ({ page }) => page.getByRole('tab', { selected: true });

  await ada.openBoard('Compare');
  await ada.select('P07');
  await expect(ada.page).toHaveURL(/board=compare.*participant=P07/);
  const link = ada.page.url();
  await ada.page.goBack();
  await expect(ben.button('Deselect 1')).toBeVisible();
  await ben.button('Deselect 1').click();
  for (const who of [ada, ben]) await expect(board(who)).toHaveText('Overview');

  await ben.page.goto(link);
  await expect(ben.region('Graph of P07')).toBeVisible();
  await ben.select('P08');
  await expect(ben.page).toHaveURL(/P08.*alone/);
  await ben.page.reload();
  await expect(ben.region('Graph of P08')).toBeVisible();
  await expect(board(ada)).toHaveText('Overview');
  await expect(ada.button(/Deselect/)).toHaveCount(0);
  await ben.button('Rejoin').click();
  await expect(ben.button(/Deselect/)).toHaveCount(0);
});

test("a colleague's clicks change neither the note I am writing nor whether I am with them", async ({
  lab,
  person,
}) => {
  const [ada, ben] = [await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');
  await ben.select('P04');
  await ben.button('Notes').click();
  await ben.page.getByLabel('Write a note').fill('Skips the change.');
  await ben.button('Close the notes').click();
  await ada.select('P24');
  await expect(ben.region('Transition graphs')).toContainText('Similarity to P24');
  await ben.button('P24', ben.region('Scarf plot')).locator('g > rect').first().hover();
  await expect(ben.page.getByRole('tooltip')).toContainText('P24');
  await ben.pickStimulus('Return trip');
  await expect(ben.button('P24', ben.region('Transition graphs'))).toBeInViewport();
  await ben.button('Notes').click();
  await ben.button('Add note').click();
  await ben.notes.getByRole('button', { name: '1 P04' }).click();
  await expect(ben.button('Stimulus: Outward trip')).toBeVisible();
  await expect(ada.region('Transition graphs')).toContainText('Similarity to P04');

  await ben.page.getByRole('link', { name: 'All studies' }).click();
  await expect(ben.page.getByRole('heading', { name: 'Your studies' })).toBeVisible();
  await ada.select('P09');
  await ben.page.goBack();
  await expect(ben.region('Transition graphs')).toContainText('Similarity to P09');
  await ben.choose(ben.button('Add a view or a board'), 'Add a view to this board');
  await ben.button('Space-time cube').click();
  await expect(ben.region('Space-time cube')).toBeInViewport({ ratio: 0.9 });
});

test('a viewer watches or explores alone, a new role applies at once, and a stranger gets nothing', async ({
  lab,
  person,
}) => {
  const [ada, vic, stranger] = [await person(), await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await vic.arriveAsGuest(ada, 'viewer', 'Vic');
  await ada.select('P05');
  await expect(vic.region('Transition graphs')).toContainText('Similarity to P05');
  await ada.button('Deselect 1').click();
  await expect(vic.button(/Deselect/)).toHaveCount(0);
  await vic.select('P02');
  await expect(vic.region('Transition graphs')).toContainText('Similarity to P02');
  await expect(vic.button('Draw a rectangle')).toHaveCount(0);
  await expect(vic.saveState).toHaveText('Saved');
  await expect(ada.button(/Deselect/)).toHaveCount(0);

  await ada.button('Share').click();
  await expect(ada.page.getByRole('dialog')).toContainText('The administrator can open JointGaze to the network');
  await ada.page.getByLabel('Role of Vic').selectOption('editor');
  await vic.button('New group').click();
  await expect(ada.page.locator('.side-section.groups')).toContainText('Group 1');
  await ada.page.getByLabel('Role of Vic').selectOption('remove');
  await expect(vic.page.getByText('it has not been shared with you')).toBeVisible();

  await stranger.page.goto(ada.page.url());
  await expect(stranger.page.getByText('You are not signed in')).toBeVisible();
  await stranger.page.goto(lab.server.url);
  await stranger.type('Your name', 'Sam');
  await expect(stranger.names('Participants')).toHaveCount(24);
  await expect(stranger.names('Groups')).toHaveCount(0);
});

test('edits made while the server is down are not called saved until it is back', async ({ lab, person }) => {
  const ada = await person();
  await ada.arriveInDemo(lab, 'Ada');
  await expect(ada.region('Scarf plot').locator('.scarf-row')).toHaveCount(24);
  await lab.server.stop('SIGKILL');
  await ada.button('Hide Key').click();
  await expect(ada.saveState).toHaveText('Offline');
  await expect(ada.region('Scarf plot')).toContainText('The server cannot be reached');
  // It comes back as another version.
  await ada.page.route('**/session.me*', async (route) =>
    route.fulfill({ body: (await (await route.fetch()).text()).replace('"build":"', '"build":"new') }),
  );
  await lab.start();
  await expect(ada.saveState).toHaveText('Saved');
  await expect(ada.page.getByText('JointGaze has been updated')).toBeVisible();
  await ada.page.unrouteAll({ behavior: 'wait' });
  await expect(ada.region('Scarf plot').locator('.scarf-row')).toHaveCount(24);
  await ada.page.reload();
  await expect(ada.button('Show Key')).toBeVisible();
});

test('a file that cannot be read names its line, and makes no study', async ({ lab, person }) => {
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.chooseFiles(ada.button('Choose files'), scratchFile('broken.csv', 'duration,x,y\n100,1,2\n100,left,2\n'));
  await expect(ada.page.getByRole('dialog').getByRole('alert')).toContainText(
    'broken.csv, line 3: "left" in column "x" is not a number.',
  );
  await expect(ada.button('Create study')).toBeDisabled();
  await ada.page.reload();
  await expect(ada.page.getByRole('heading', { name: 'New study' })).toBeVisible();
  await expect(ada.page.getByRole('link')).toHaveCount(0);
});

test('team mode begins with an account, which signs in from another browser; others come through the provider', async ({
  lab,
  person,
}) => {
  const provider = new OAuth2Server();
  await provider.issuer.keys.generate('RS256');
  await provider.start(0, '127.0.0.1');
  const issuer = (provider.issuer.url = `http://127.0.0.1:${provider.address().port}`);
  provider.service.on('beforeTokenSigning', ({ payload }) => Object.assign(payload, { name: 'Cy' }));
  lab.providers.push(issuer);
  const port = await freePort();
  await lab.install({
    port,
    args: ['--public-url', `http://127.0.0.1:${port}`],
    env: { OIDC_ISSUER: issuer, OIDC_CLIENT_ID: 'jointgaze', OIDC_NAME: 'the university' },
  });
  const [first, second] = [await person(), await person()];
  const enter = async ({ page }) => {
    await page.getByLabel('Email address').fill('ada@lab.test');
    await page.getByLabel('Password').fill('a long password');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('heading', { name: 'Studies' })).toBeVisible();
  };
  await first.page.goto(lab.server.startUrl);
  await first.page.getByLabel('Your name').fill('Ada');
  await enter(first);
  await second.page.goto(lab.server.url);
  await enter(second);
  await second.choose(second.button('Ada: account and theme'), 'Dark theme');
  await second.page.reload();
  await expect(second.page.locator('body')).toHaveCSS('background-color', 'rgb(16, 17, 22)');
  await second.choose(second.button('Ada: account and theme'), 'Sign out');
  await second.page.getByRole('link', { name: 'Sign in with the university' }).click();
  await expect(second.button('Cy: account and theme')).toBeVisible();
  await provider.stop();
});
