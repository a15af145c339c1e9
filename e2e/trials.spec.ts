import { hasRealData, realData, scratchFile } from '@/server/testing/folders';
import { isFullRun } from '@/server/testing/sample';
import { expect, test } from './support/test';

test('an Experiment Builder folder opens from one drop, with each trial’s words', async ({ lab, person }) => {
  test.skip(!hasRealData || !isFullRun, 'It needs JOINTGAZE_REAL_DATA and a full run');
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.chooseFiles(ada.button(/folder/i), realData('data/eyelink-experiment'));
  await ada.button('Create study').click();
  await ada.openBoard('Trials');
  await ada.button('Next trial').click();
  const sentence = 'He was extremly ill, and barely breathing when the doctor arrived.';
  await expect(ada.button(`Stimulus: ${sentence}`)).toBeVisible();
  await expect(ada.names('AOIs')).toHaveText(sentence.split(' '));
  expect(String(await ada.exportFigure('Stimulus', 'SVG'))).toContain('<image');
  await ada.button('Next trial').click();
  await expect(ada.names('AOIs').nth(2)).not.toHaveText('extremly');
});

test('one trial is excluded under Quality, and an image is placed and removed', async ({ lab, person }) => {
  const [ada, ben] = [await person(), await person()];
  const rows = ['P1,a,0,200,150,120', 'P1,b,0,200,10,10', 'P2,a,0,200,160,130'];
  await ada.arrive(lab, 'Ada');
  await ada.createStudy([
    scratchFile('fixations.csv', `participant,stimulus,start_ms,duration_ms,x,y\n${rows.join('\n')}\n`),
    scratchFile('a.svg', '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200"/>'),
  ]);
  await ben.arriveAsGuest(ada, 'viewer', 'Ben');
  await ben.openBoard('Table');
  await ben.button('Fixations', ben.page.getByRole('group', { name: 'Tables' })).click();
  const table = ben.region('Long table').locator('tbody tr:has(td)').filter({ hasText: /P\d/ });

  await ada.choose(ada.button('Image and videos'), /^Place the image/);
  await ada.type('Left (px)', '100');
  await ada.type('Size (%)', '50');
  await expect(table.first().getByRole('cell')).toContainText(['P1', 'a', '100', '240']);
  await ada.button('Done').click();

  ada.page.once('dialog', (dialog) => dialog.accept());
  await ada.choose(ada.button('Image and videos'), /^Remove the image/);
  await expect(ada.button('Add image or video')).toBeVisible();

  await ada.openBoard('Quality');
  await ada.button('This stimulus').click();
  await ada.region('Data quality').getByLabel('Include P1').click();
  await expect(table).toHaveText([/^P1b/, /^P2a/]);
});
