import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { inferSchema, initParser } from 'udsv';
import { expectFromCommand, saveArchive, tablesOf } from '@/e2e/support/panels';
import { picture } from '@/e2e/support/pictures';
import { expect, test } from '@/e2e/support/test';
import { mean } from '@/engine/numbers';
import { writeExperiment } from '@/server/jobs/write-experiment';
import { scratchFolder } from '@/server/testing/folders';

const rowsOf = (csv: string) => initParser(inferSchema(csv)).stringObjs(csv);

test('a student analyses an experiment, and the supervisor sees each decision', async ({ lab, person }) => {
  const [student, supervisor] = [await person(), await person()];
  const { page } = student;
  const analysed = supervisor.page.getByRole('group', { name: 'What is analysed' });
  const addRule = async (variable: string, value: string) => {
    await page.getByLabel('Keep the trials whose').selectOption({ label: variable });
    await page.getByRole('group', { name: 'Values' }).getByLabel(value).check();
    await student.button('Add the rule').click();
  };

  await test.step('they drop in the folder that the tracker wrote', async () => {
    const folder = scratchFolder();
    await writeExperiment({ folder, design: { participants: 8, trials: 24, rateOf: () => 250 } });
    await student.arrive(lab, 'Student');
    await student.chooseFiles(student.button(/folder/i), join(folder, 'experiment'));
    await student.button('Create study').click();
    await expect(student.names('AOIs')).toHaveText(['target', 'competitor', 'distractor 1', 'distractor 2']);
    await supervisor.arriveAsGuest(student, 'editor', 'Supervisor');
    await expect(analysed).toContainText('192 trials');
  });

  await test.step('they keep the correct trials, and a filter that leaves nothing says so', async () => {
    await student.openBoard('Trials', supervisor);
    await student.button(/^Filters/).click();
    await addRule('correct', '1');
    await expect(analysed).toContainText(/correct is 1.*\d+ of 192 trials/);
    await addRule('correct', '0');
    await expect(supervisor.page.getByText(/^No trial is left of 192: correct is not/).first()).toBeVisible();
    await page.keyboard.press('Escape');
    await student.button(/^Undo/).click();
    await expect(analysed).not.toContainText('correct is 0');
  });

  await test.step('they take the period from the verb to the response, after a name that no event has', async () => {
    await student.button(/^Period/).click();
    await page.getByLabel('From', { exact: true }).selectOption({ label: 'A name with *…' });
    await page.getByLabel('From, where * matches anything').fill('WORD*');
    await student.button('Add the period').click();
    await expect(page.getByText(/^No trial has an event called .WORD\*.*NOUN_ONSET/).first()).toBeVisible();
    await student.button(/^Edit the period/).click();
    await page.getByLabel('From, where * matches anything').fill('VERB_ONSET');
    await page.getByLabel('To', { exact: true }).selectOption('RESPONSE');
    await student.button('Save the period').click();
    await page.keyboard.press('Escape');
    await expect(analysed).toContainText('VERB_ONSET to RESPONSE');
  });

  await test.step('the supervisor steps through trials and excludes one, with a reason', async () => {
    await supervisor.button('Next trial').click();
    await supervisor.button('Next trial').click();
    await expect(supervisor.region('Trials')).toContainText('Trial 2 of P01');
    await supervisor.page.getByLabel(/^Include trial 2 of P01/).click();
    await supervisor.type('Reason for excluding it', 'Sneezed');
    await expect(student.region('Trials').getByRole('row', { name: /trial 2 of P01/ })).toContainText('Sneezed');
    await supervisor.button('Next trial').click();
    await picture(supervisor, 'trials');
    await supervisor.button('Show all').click();
  });

  await test.step('they see looks to the target over time, by condition and across items', async () => {
    await page.getByLabel('What views compare').selectOption('condition');
    await page.getByLabel('Stimuli in the views').selectOption('pooled');
    await expect(analysed.getByLabel('What views compare')).toHaveValue('condition');
    await student.openBoard('Attention');
    await expect(student.region('Attention over time')).toContainText(/neutral.*predictive/);
    await picture(student, 'conditions');
  });

  await test.step('the time course shows when the conditions differ, and warns of testing a span picked from it', async () => {
    await student.openBoard('Time course', supervisor);
    const [mine, theirs] = [student, supervisor].map((who) => who.region('Time course'));
    await expect(theirs.getByRole('status')).toContainText(/neutral and predictive differ: .*no estimate/);
    await picture(student, 'time-course');
    const chart = mine.getByRole('img', { name: /^Looks to target/ });
    await student.drag(await student.at(chart, 0.3), await student.at(chart, 0.5));
    await expect(mine).toContainText('do not test it by itself');
    await student.button('Reset the time window').click();
    await mine.getByLabel('What is followed').selectOption('Pupil size');
    await student.button('Cleaning').click();
    await student.button('Next trial').click();
    await expect(theirs.getByRole('img', { name: /^Pupil size.* of P01/ })).toBeVisible();
    await expect(theirs).toContainText(/2 of \d+/);
  });

  await test.step('they export one long table, which has the planted effect', async () => {
    await student.openBoard('Table');
    const rows = rowsOf(await student.download(() => student.button('Export', student.region('Long table')).click()));
    await picture(student, 'long-table');
    const targets = rows.filter(({ aoi }) => aoi === 'target');
    await expect(analysed).toContainText(`${targets.length} of 192 trials`);
    expect(new Set(rows.map(({ correct }) => correct))).toEqual(new Set(['1']));
    expect(rows.filter(({ participant, trial }) => participant === 'P01' && trial === '2')).toEqual([]);
    const [predictive, neutral] = ['predictive', 'neutral'].map((level) =>
      mean(targets.filter(({ condition }) => condition === level).map((row) => Number(row.dwell_share))),
    );
    expect(predictive - neutral).toBeGreaterThan(0.1);
  });

  await test.step('they take it into R, and read the quality of the tracking', async () => {
    await student.button('For R').click();
    const files = unzipSync(await student.save(() => student.button('Save zip').click()));
    expect(Object.keys(files)).toEqual(['trials.csv', 'codebook.csv', 'model.R', 'model.py']);
    expect(Buffer.from(files['model.R']).toString()).toContain('dwell_ms ~ condition + (1 + condition | participant)');
    await student.openBoard('Quality');
    await student.button('For a methods section').click();
    await expect(student.region('Data quality')).toContainText(
      /Precision, as .* on average .*excluded by hand \(1 trial\)/,
    );
  });

  await test.step('a report of any board says how good the tracking was, and what was left out', async () => {
    await student.openBoard('Time course');
    await student.choose(student.page.getByRole('heading', { level: 1 }).getByRole('button'), 'Export a report');
    expect(await student.download(() => student.button('Save report').click())).toMatch(
      /The error at validation was 0\.\d\d°.*Precision, as .*excluded by hand \(1 trial\)/,
    );
  });

  await test.step('the command line gives the same from the archive', async () => {
    const archive = await saveArchive(student);
    for (const panel of ['Table/Long table', 'Attention/Attention over time', 'Overview/Transition graphs']) {
      const [board, title] = panel.split('/');
      await student.openBoard(board);
      await expect(student.region(title)).toBeVisible();
      await expect(student.region(title).locator('[role=progressbar], [aria-busy=true]')).toHaveCount(0);
      expectFromCommand(archive, panel, await tablesOf(student, title));
    }
  });
});
