import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { hasRealData, realData, scratchFile, scratchFolder } from '@/server/testing/folders';
import { sampleOf } from '@/server/testing/sample';
import { realRecordings } from '@/server/testing/real-recordings';
import type { Person } from './support/person';
import { expect, test } from './support/test';

const counts = ({ page }: Person) => page.getByLabel('What was read');
const alert = ({ page }: Person) => page.getByRole('dialog').getByRole('alert');
const studyMenu = ({ page }: Person) => page.getByRole('heading', { level: 1 }).getByRole('button');

async function addFiles(person: Person, files) {
  await person.choose(studyMenu(person), 'Add files');
  await person.chooseFiles(person.button('Choose files'), files);
}

test('correct a mapping once, add files, join a table, check quality, and remove an import', async ({
  lab,
  person,
}) => {
  const odd = (...people) =>
    `who;what;len;h;v\n${people.map((name, i) => `${name};map;200,5;${30 + i};40\n${name};map;${40 + 60 * i};50;60\n`).join('')}`;
  const [ada, ben] = [await person(), await person()];
  await ada.arrive(lab, 'Ada');

  await ada.chooseFiles(ada.button('Choose files'), scratchFile('first.csv', odd('ann', 'bob')));
  await expect(alert(ada)).toContainText('there is no column for a position or a duration');
  await expect(ada.page.getByLabel('First rows')).toContainText('200,5');
  for (const [role, column] of Object.entries({
    Duration: 'len',
    X: 'h',
    Y: 'v',
    Participant: 'who',
    Stimulus: 'what',
  }))
    await ada.page.getByLabel(`${role} column`).selectOption(column);
  await expect(ada.page.getByLabel('First rows').getByRole('row').nth(1).getByRole('cell')).toHaveText([
    'ann',
    'map',
    '1',
    '0',
    '200.5',
    '30',
    '40',
    '',
  ]);
  await ada.button('Create study').click();
  await ben.arriveAsGuest(ada, 'editor', 'Ben');

  await test.step('the next file with that header needs no correction, and a repeat in it is left out', async () => {
    await addFiles(ada, scratchFile('second.csv', odd('ann', 'cat', 'dan')));
    await expect(ada.page.getByRole('dialog')).toContainText('Left out 1 scanpath already in the study');
    await ada.button('Add to study').click();
    await expect(ben.names('Participants')).toHaveText(['ann', 'bob', 'cat', 'dan']);
  });

  await test.step('a participant table makes groups', async () => {
    await addFiles(ada, scratchFile('people.csv', 'participant,level\nANN,expert\nbob,novice\ncat,expert\n'));
    await expect(ada.page.getByRole('dialog')).toContainText('no row for dan');
    await ada.button('Add to study').click();
    await ben.choose(ben.button('Group by an attribute'), 'level');
    await expect(ada.row('Participants', 'cat')).toContainText('level: expert');
  });

  await test.step('an exclusion from the quality table is shared, and can be undone', async () => {
    await ada.openBoard('Quality', ben);
    const row = ben.page.getByRole('table', { name: 'Data quality' }).getByRole('row', { name: /ann/ });
    await expect(row.getByRole('cell')).toHaveText(['1', '2', '–', '–', '50.0%', '0.0%']);
    await ada.page.getByLabel('Include ann').uncheck();
    await expect(row.getByRole('checkbox')).not.toBeChecked();
    await expect(ben.region('Stimulus')).toContainText('3 participants');
    await ada.button('Undo').click();
    await expect(ben.region('Stimulus')).toContainText('4 participants');
  });

  await test.step('originals are kept, and an import can be removed', async () => {
    await ada.choose(studyMenu(ada), 'Imports');
    const download = ada.page.waitForEvent('download');
    await ada.page.getByRole('link', { name: 'Download second.csv' }).click();
    expect(readFileSync(await (await download).path(), 'utf8')).toBe(odd('ann', 'cat', 'dan'));
    for (const [name, left] of [
      ['second.csv', ['ann', 'bob']],
      ['first.csv', []],
    ] as const) {
      await ada.button('Remove', ada.page.locator('.import-card').filter({ hasText: name })).click();
      await ada.button('Remove import').click();
      await expect(ben.names('Participants')).toHaveText([...left]);
    }
    await expect(ben.page.getByText('has no recordings')).toBeVisible();
  });
});

test('a doubt is mended by its button, the import is read again, and names are merged for a colleague', async ({
  lab,
  person,
}) => {
  const looks = (name) =>
    [-700, -300, 100, -500].map((x, i) => `${name},ad,${400 * i},300,${x + name.length},${300 - 200 * i}\n`).join('');
  const [ada, ben] = [await person(), await person()];
  await ada.arrive(lab, 'Ada');
  await ada.chooseFiles(
    ada.button('Choose files'),
    scratchFile(
      'gaze.csv',
      `participant,stimulus,start,duration,x,y\n${['ann', 'anne', 'bo'].map(looks).join('')}bo,ad,1600,,1,1`,
    ),
  );
  const dialog = ada.page.getByRole('dialog');
  await expect(dialog.getByLabel('Probably misread')).toContainText('100% of the fixations lie off the screen');
  await expect(dialog.getByRole('img', { name: 'Gaze of ann on ad: 4 fixations, 4 outside' })).toBeVisible();
  await expect(dialog.getByLabel('Rows', { exact: true })).toHaveText(
    'Of 13 rows: 12 read as fixations; 1 skipped as rows without a duration.',
  );
  await ada.button('Read the positions as pixels from the centre, y up').click();
  await expect(dialog.getByRole('img', { name: 'Gaze of ann on ad: 4 fixations, 0 outside' })).toBeVisible();
  await expect(dialog.getByLabel('Probably misread')).toBeHidden();
  await ada.button('Create study').click();
  await ben.arriveAsGuest(ada, 'editor', 'Ben');
  await ben.group('Fast', 'bo');

  await ada.choose(studyMenu(ada), 'Rename or merge');
  await ada.page.getByLabel('New name for anne').fill('ann');
  await ada.page.getByLabel('New name for bo').fill('Bob');
  await ada.button('Stimuli').click();
  await expect(ada.page.getByLabel('New name for ad')).toBeVisible();
  await expect(dialog).toContainText('This merges ann and anne into ann');
  await ada.button('Merge and rename').click();
  await expect(ben.names('Participants')).toHaveText(['ann', 'Bob']);
  await expect(ben.row('Participants', 'Bob')).toContainText('Fast');

  await ada.choose(studyMenu(ada), 'Imports');
  await ada.button('Read again').click();
  await expect(ada.page.getByLabel('Positions')).toHaveValue('centre');
  await ada.type('Screen (px)', '1600x900');
  await expect(dialog).toContainText('Screen of 1,600 × 900');
  await ada.page.getByLabel('Stimulus column').selectOption('');
  await expect(dialog.getByRole('img', { name: /Gaze of Bob on Trial 1/ })).toBeVisible();
  await ada.button('Replace import').click();
  await expect(ben.region('Stimulus')).toContainText('Trial 1');
  await expect(ben.row('Participants', 'Bob')).toContainText('Fast');
});

test('a folder of samples shows its trace, follows the detection settings, and cancels without a study', async ({
  lab,
  person,
}) => {
  const folder = join(scratchFolder(), 'pilot');
  mkdirSync(folder);
  // Three fixations: a step of 15 px, then one of 500.
  writeFileSync(
    join(folder, 'P1.csv'),
    ['t_ms,x,y', ...Array.from({ length: 150 }, (_, i) => `${i * 4},${[100, 115, 615][Math.floor(i / 50)]},300`)].join(
      '\n',
    ),
  );
  writeFileSync(join(folder, 'notes.txt'), 'Remember to calibrate.');
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.chooseFiles(ada.button('Choose a folder'), folder);
  await expect(ada.page.getByRole('img', { name: /3 detected fixations/ }).locator('rect')).toHaveCount(3);
  await expect(ada.page.getByRole('dialog')).toContainText(
    'Left out 1 file that came along with no recording: notes.txt',
  );
  await ada.page.getByRole('combobox', { name: 'Detection' }).selectOption('idt');
  await expect(counts(ada)).toContainText('Fixations2');
  await ada.type('Dispersion (°)', '0.2');
  await expect(counts(ada)).toContainText('Fixations3');
  await ada.button('Cancel').click();
  await ada.page.reload();
  await expect(ada.page.getByRole('heading', { name: 'New study' })).toBeVisible();
  await expect(ada.page.getByRole('link')).toHaveCount(0);
});

test('AOI labels without positions fill the AOI views, and the stimulus says what it lacks', async ({
  lab,
  person,
}) => {
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.createStudy(
    scratchFile(
      'order.csv',
      'AOIName,FixationDuration,Stimulus,Participant\nApple,100,s,p\nPear,200,s,p\nApple,300,s,p\n',
    ),
  );
  await expect(ada.region('Stimulus')).toContainText('have no positions');
  await ada.openBoard('Compare');
  await ada.select('p');
  await expect(ada.page.getByRole('table', { name: 'Dwell times' })).toContainText(/Apple67%400 ms/);
});

test('real exports give their counts or their refusal', async ({ lab, person }) => {
  test.skip(!hasRealData, 'JOINTGAZE_REAL_DATA is not set');
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  for (const { file, refusal, fixations, totalMs } of sampleOf(realRecordings, 6)) {
    await test.step(basename(file), async () => {
      await ada.chooseFiles(ada.button('Choose files'), realData('data', file));
      const dialog = ada.page.getByRole('dialog');
      if (refusal) await expect(alert(ada)).toContainText(refusal);
      else if (fixations === undefined)
        await expect(dialog.getByRole('img', { name: /detected fixations/ })).toBeVisible();
      else await expect(counts(ada)).toContainText(`Fixations${fixations.toLocaleString('en')}Media`);
      if (totalMs !== undefined)
        await expect(dialog).toContainText(`Fixation time: ${Math.round(totalMs).toLocaleString('en')} ms`);
      await ada.button('Cancel').click();
    });
  }
});
