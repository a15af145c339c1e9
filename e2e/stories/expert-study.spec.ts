// The main evaluation of Blascheck et al. (2017), section 5: three tasks with one instruction, each in another view,
// with a questionnaire, an observer's notes, and a recording of the screen and the voice.
import { picture } from '@/e2e/support/pictures';
import { expect, TABLET, test } from '@/e2e/support/test';
import { scratchFile } from '@/server/testing/folders';

test('an expert study is set up, run on a tablet with a simulated microphone, and replayed', async ({
  lab,
  person,
}) => {
  const [moderator, expert] = [await person(), await person({ ...TABLET, permissions: ['microphone'] })];
  const field = (label) => moderator.page.getByLabel(label, { exact: true });
  const graphs = ({ page }) => page.getByRole('region', { name: 'Transition graphs' });

  await test.step('the moderator sets up consent, three tasks that are limited to a view, and the SUS', async () => {
    await moderator.arriveInDemo(lab, 'Moderator');
    await moderator.button('Experts').click();
    await moderator.button('New evaluation').click();
    await moderator.type('Name of the evaluation', 'Main evaluation');
    await moderator.button('Consent, order and recording').click();
    await moderator.page.getByLabel('Consent text').fill('We record your views and your voice.');
    await field('Order of the tasks').selectOption('fixed');
    await moderator.page.getByLabel('Ask each expert to record').check();
    await moderator.button('Save').click();
    await moderator.openBoard('Compare');
    const addTask = async (title, more = async () => {}) => {
      await moderator.button('Add a task that starts in this view').click();
      await field('Title').fill(title);
      await moderator.page.getByLabel('Instructions').fill('Analyse the data, and report what you find.');
      await moderator.page.getByLabel('Limit the expert').check();
      await more();
      await moderator.button('Save task').click();
      await expect(moderator.button(`Actions for ${title}`)).toBeVisible();
    };
    await addTask('List');
    await moderator.select('P01', 'P02');
    await addTask('Diff', () => moderator.button('Raw NASA-TLX').click());
    await moderator.button('Grid', graphs(moderator)).click();
    await moderator.select('P16');
    await addTask('Grid', async () => {
      await moderator.button('Selection').click();
      await field('Question 1').fill('Who is the outlier?');
      await field('An answer to question 1 is required').check();
      await moderator.button('My selection is the right answer').click();
      await moderator.button('Choice').click();
      await field('Question 2').fill('How many strategies are there?');
      await field('Option 1 of question 2').fill('Two');
      await field('Option 2 of question 2').fill('Three');
      await field('Option 2 of question 2 is right').check();
      await picture(moderator, 'task');
    });
    await moderator.button('Deselect 1').click();
    await moderator.button('Add a questionnaire').click();
    await field('Title').fill('Overall');
    await field('It is asked').selectOption('after');
    await moderator.button('SUS').click();
    await moderator.button('Save questionnaire').click();
    await moderator.button('Invite experts').click();
    await expert.join(await field('Link for experts').inputValue(), 'E1');
    await moderator.button('Begin the tasks').click();
  });

  await test.step('the expert agrees, and records through a dropped connection', async () => {
    await expert.button('I agree').tap();
    await expert.button('Record my work').tap();
    await expert.button('Agree and record').tap();
    await expect(expert.button('Stop recording')).toContainText('Recording');
    await expert.button('Start').tap();
    await expect(expert.page.getByRole('tab')).toHaveText(['Compare']);
    await expect(expert.button('Grid', graphs(expert))).toHaveCount(0);
    await expert.button('P03', graphs(expert)).tap();
    await expect(expert.button('Stop recording')).not.toContainText(/0:0[0-2]/);
    await expert.page.getByLabel('What did you find?').fill('P03 never reads the key.');
    await expert.button('Record it with this view').tap();
    await expect(moderator.page.getByText('On task 1 · 1 finding')).toBeVisible();
    await moderator.button('Look over the shoulder of E1').click();
    await expect(moderator.page.getByRole('tab')).toHaveText(['Compare']);
    await moderator.button('Stop following').click();
    await moderator.type('Observation on E1', 'Looks for a legend');
    await expert.page.context().setOffline(true);
    await expect(expert.button('Stop recording')).toContainText('Not sent yet');
    await expert.page.context().setOffline(false);
    for (let task = 0; task < 2; task++) {
      await expert.button('Finish task').tap();
      if (task === 1) {
        for (const item of await expert.page.locator('.rating').all()) await item.getByRole('radio').nth(7).tap();
        await expert.button('Finish questionnaire').tap();
      }
      await expert.button('Start').tap();
    }
    await expect(expert.button('Finish task')).toBeDisabled();
    await expect(expert.button('Answer with my selection')).toBeDisabled();
    await expert.button('Show the lists').tap();
    await expert.button('P16', expert.region('Participants')).tap();
    await expert.button('Hide the lists').tap();
    await expert.button('Answer with my selection').tap();
    await expert.page.getByLabel('Two').tap();
    await expert.button('Finish task').tap();
    await expert.button('Start').tap();
    for (const [i, item] of (await expert.page.locator('.rating').all()).entries())
      await item.getByLabel('5421232452'[i]).tap();
    await expert.button('Finish questionnaire').tap();
    await expect(expert.page.getByRole('listitem', { name: 'Walk-through by E1' })).toBeVisible();
    await expert.page.close();
  });

  await test.step('the moderator reads the results, tags a finding, and goes back to its moment', async () => {
    await moderator.button('Results').click();
    const rows = moderator.page.getByRole('table', { name: 'Accuracy and time by task' }).getByRole('row');
    await expect(rows.nth(3)).toHaveText(/Grid1 of 1\d+ s50%/);
    await expect(rows.nth(4)).toHaveText('Overall1 of 1Not timed–SUS 55.0');
    await moderator.type('Add to a theme', 'Skipped AOIs');
    await expect(moderator.region('Themes')).toContainText('Skipped AOIs 1 finding by 1 expert');
    await picture(moderator, 'results');
    const exported = (kind) => moderator.download(() => moderator.button(`Export ${kind}`).click());
    expect(await exported('scores')).toContain('E1,Diff,tlx,35\nE1,Grid,accuracy,0.5\nE1,Overall,sus,55\n');
    expect(await exported('observations')).toMatch(/E1,List,\S+Z,Looks for a legend/);
    await moderator.region('List').getByTitle('Open the walk-through at this moment').first().click();
    await expect(moderator.region('Graph of P03')).toBeVisible();

    const voice = moderator.page.locator('audio');
    const time = field('Time in the walk-through');
    const paused = Number(await time.inputValue());
    await moderator.button('Play the walk-through').click();
    await expect(voice).toHaveJSProperty('paused', false);
    await moderator.select('P09');
    await expect(moderator.button('Play the walk-through')).toBeVisible();
    expect(await voice.evaluate((audio: HTMLAudioElement) => audio.currentTime)).toBeGreaterThan(paused - 0.5);
    await time.press('End');
    await expect(moderator.button('P16', moderator.region('Participants'))).toHaveAttribute('aria-pressed', 'true');

    await moderator.button('Record').click();
    const actions = moderator.button('Actions for Walk-through by E1');
    const sound = await moderator.save(() => moderator.choose(actions, 'Export the voice'));
    const seconds = await moderator.page.evaluate(
      async (bytes) => (await new AudioContext().decodeAudioData(new Uint8Array(bytes).buffer)).duration,
      [...sound],
    );
    expect(Math.abs(seconds - Number(await time.getAttribute('max')))).toBeLessThan(2.5);
    const chooser = moderator.page.waitForEvent('filechooser');
    await moderator.choose(actions, 'Add a transcript');
    const srt = `1\n00:00:00,000 --> 00:00:01,000\nLet me see.\n\n2\n00:00:${String(paused).padStart(2, '0')},999 --> 00:01:00,000\nNobody reads the key.\n`;
    await (await chooser).setFiles(scratchFile('voice.srt', srt));
    await field('Search the transcript').fill('key');
    await moderator.page.getByRole('list', { name: 'Transcript' }).getByRole('button').click();
    await expect(moderator.region('Walk-through')).toContainText('Nobody reads the key.');
    await expect(moderator.region('Graph of P03')).toBeVisible();
    await picture(moderator, 'walkthrough');
    await moderator.button('Close the walk-through').click();
    await expect(moderator.page.getByRole('tab', { name: 'Flow' })).toBeVisible();
  });
});
