import { picture } from '@/e2e/support/pictures';
import { expect, test } from '@/e2e/support/test';

test('a moderator runs a live expert evaluation', async ({ lab, person }) => {
  const [moderator, first, second] = [await person(), await person(), await person()];
  const board = ({ page }) => page.getByRole('tab', { selected: true });
  const bar = ({ page }) => page.getByRole('status', { name: 'Following' });

  await test.step('the moderator prepares two tasks, and experts join with only a name', async () => {
    await moderator.arrive(lab, 'Moderator');
    await moderator.openDemo();
    await moderator.button('Experts').click();
    await moderator.button('New evaluation').click();
    await moderator.type('Name of the evaluation', 'Transition graphs');
    await moderator.openBoard('Compare');
    await moderator.button('Add a task that starts in this view').click();
    await moderator.page.getByLabel('Title').fill('Find the outlier');
    await moderator.page.getByLabel('Instructions').fill('Who read the map unlike all the others?');
    await moderator.button('Rating scale').click();
    await moderator.page.getByLabel('Question 1', { exact: true }).fill('How sure are you?');
    await moderator.button('Free text').click();
    await moderator.page.getByLabel('Question 2', { exact: true }).fill('What gave it away?');
    await moderator.button('Save task').click();
    await moderator.openBoard('Quality');
    await moderator.button('Add a task that starts in this view').click();
    await moderator.type('Title', 'Judge the data');
    await moderator.button('Invite experts').click();
    const link = await moderator.page.getByLabel('Link for experts').inputValue();
    await first.join(link, 'Expert 1');
    await second.join(link, 'Expert 2');
    await expect(first.page.getByText('Your tasks appear here when Moderator begins')).toBeVisible();
  });

  await test.step('the moderator presents; one expert follows and one declines', async () => {
    await moderator.button('Present').click();
    await first.button('Follow').click();
    await second.button('Not now').click();
    await expect(bar(moderator)).toContainText('Expert 1 is following you');
    await moderator.openBoard('Sequences');
    await expect(board(first)).toHaveText('Sequences');
    await expect(board(second)).toHaveText('Quality');
    await expect(second.button('Follow Expert 1')).toHaveCount(0);
    await moderator.button('Begin the tasks').click();
    await expect(bar(first)).toHaveCount(0);
    await moderator.openBoard('Quality');
  });

  await test.step('each explores alone, and records findings and ratings', async () => {
    for (const [expert, participant, rating] of [
      [first, 'P16', '5'],
      [second, 'P03', '2'],
    ] as const) {
      await expert.button('Start').first().click();
      await expect(board(expert)).toHaveText('Compare');
      await expert.select(participant);
      await expert.page.getByLabel('What did you find?').fill(`${participant} wanders.`);
      await expert.button('Record it with this view').click();
      await expert.page.getByRole('radio', { name: rating }).check();
      await expert.page.getByLabel('What gave it away?').fill('The thick arcs');
    }
    await picture(first, 'expert');
    await first.button('Finish task').click();
    await expect(moderator.page.getByRole('group', { name: 'Expert 1' })).toContainText('1 of 2');
    await expect(moderator.page.getByText('On task 1 · 1 finding')).toBeVisible();
    await expect(board(moderator)).toHaveText('Quality');
    await expect(moderator.button(/Deselect/)).toHaveCount(0);
    await expect(second.page.getByText('P16 wanders.')).toHaveCount(0);
    await expect(second.button('Everyone’s answers')).toHaveCount(0);
  });

  await test.step("the moderator looks over an expert's shoulder", async () => {
    await moderator.button('Look over the shoulder of Expert 2').click();
    await expect(moderator.region('Graph of P03')).toBeVisible();
    await expect(bar(second)).toContainText('Moderator is following you');
    await second.select('P09');
    await expect(moderator.region('Graph of P09')).toBeVisible();
    await picture(moderator, 'moderating');
    await first.button('Follow Moderator').click();
    await expect(bar(first)).toContainText('Waiting for Moderator');
    await expect(first.region('Graph of P09')).toHaveCount(0);
    await first.button('Stop following').click();
    await moderator.button('Stop following').click();
    await expect(board(moderator)).toHaveText('Quality');
  });

  await test.step('afterwards the moderator shares and exports, and each finding opens its view', async () => {
    await second.page.getByLabel('What did you find?').pressSequentially('P09 goes back');
    await expect(second.saveState).toHaveText('Saved');
    await first.page.goto(moderator.page.url());
    await expect(first.page).toHaveURL(/evaluations/);
    await moderator.button('End').click();
    await moderator.button('End the evaluation').click();
    await expect(first.page.getByText('“Transition graphs” has ended')).toBeVisible();
    await moderator.button('Share the answers').click();
    await second.button('Everyone’s answers').click();
    await expect(second.page.getByText('Expert 1: P16 wanders.')).toBeVisible();

    await moderator.button('Results').click();
    await expect(moderator.page.getByText('Expert 2: P09 goes back')).toBeVisible();
    await expect(moderator.region('Find the outlier')).toContainText('Median 3.5, from 2 of 2');
    const exported = (kind) => moderator.download(() => moderator.button(`Export ${kind}`).click());
    expect(await exported('answers')).toContain(
      'Expert 2,Find the outlier,How sure are you?,2,5,,,\nExpert 2,Find the outlier,What gave it away?,,,The thick arcs,,\n',
    );
    expect(await exported('timings')).toMatch(
      /^Expert 1,Find the outlier,\S+Z,\S+Z,[\d.]+,1\nExpert 1,Judge the data,,,,$/m,
    );
    const [, link] = /^Expert 1,.*,P16 wanders\.,Compare · Outward trip · P16,(.*),$/m.exec(await exported('findings'));
    await moderator.page.goto(link);
    await expect(moderator.region('Saved version')).toContainText('End of Transition graphs');
    await expect(moderator.region('Graph of P16')).toBeVisible();
  });
});
