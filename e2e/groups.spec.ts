import { readFileSync } from 'node:fs';
import { hasRealData, realData } from '@/server/testing/folders';
import { isFullRun } from '@/server/testing/sample';
import { expect, test } from './support/test';

const axis = (who, name) => who.page.getByRole('img', { name: new RegExp(`^Axis ${name}(,|$)`) });
const axisNames = (who) => who.page.locator('.axis-name').allTextContents();
const lines = (who) => who.region('Metrics').getByRole('status');
const verdict = (who) => who.region('Clusters').getByRole('status', { name: 'Evidence' });
const sizes = (who) =>
  who.page
    .locator('.dendrogram .band')
    .evaluateAll((bands) => bands.map((band) => Number(band.ariaLabel.split(' ').at(-1))).sort((a, b) => a - b));

async function brushExactly(who, name, from, to = '') {
  await who.button(`Options of ${name}`).click();
  await who.type('Brush from', from);
  if (to) await who.type('Brush to', to);
  await who.page.keyboard.press('Escape');
}

test('two people find groups from metrics in the demo', async ({ lab, person }) => {
  const [ada, ben] = [await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await ada.openBoard('Groups');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');

  await test.step('the board leads with the answer, and the instruments are one step away', async () => {
    const strategies = ben.region('Strategies');
    await expect(strategies.getByRole('heading', { name: '3 groups, and 1 outlier' })).toBeVisible();
    await expect(ben.button('Metrics no groups')).toBeVisible();
    const card = strategies.getByRole('article', { name: 'Group 3' });
    await expect(card).toContainText(/7 people.*Stability 100%.*more of their time on Harbour/);
    await expect(card.getByRole('img')).toHaveCount(2);
    await ada.button(/^Sequences 3 groups/).click();
    await ada.button('People').click();
    await expect(strategies.getByRole('row').nth(0)).toContainText(/Participant.*By sequences.*By transitions/);
    await expect(strategies.getByRole('row').nth(1)).toContainText(/P16.*outlier.*Far from everyone else/);
    await ada.button(/^Explore by hand/).click();
    await expect(ada.region('Metrics')).toBeInViewport({ ratio: 0.9 });
    await expect(verdict(ben)).toContainText('No evidence of groups');
    await expect.poll(() => sizes(ben)).toEqual([24]);
    await ada.button(/^2 clusters/).click();
    await expect(verdict(ben)).toContainText('Unsupported cut');
    await ada.button('Reset the cut').click();
    await ada.page.getByLabel('Preset').selectOption('paper');
    await ada.region('Metrics').scrollIntoViewIfNeeded();
  });

  await test.step('axes are reordered, inverted, hidden and added', async () => {
    await ada.drag(await ada.at(ada.button('Fixations')), await ada.at(ada.button('Fixation duration')));
    await expect
      .poll(async () => (await axisNames(ben)).slice(0, 3))
      .toEqual(['Saccades', 'Fixation duration', 'Fixations']);
    await ada.button('K').dblclick();
    await expect(ben.page.locator('.axis-unit', { hasText: '↓' })).toHaveCount(1);
    await expect(ben.page.getByLabel('Colour by', { exact: true })).toHaveValue('cluster');
    await ada.button('Choose the axes').click();
    await ada.page.getByRole('checkbox', { name: 'Saccades' }).uncheck();
    await ada.button('Set all weights to 0').click();
    await expect(ben.region('Clusters')).toContainText('Every weight is 0');
    for (const aoi of ['Central', 'Harbour', 'Key'])
      await ada.page.getByLabel('Add an axis').selectOption({ label: `Share: ${aoi}` });
    await ada.page.keyboard.press('Escape');
    await expect.poll(() => axisNames(ben)).toHaveLength(18);
  });

  await test.step('weights steer the clustering, which finds the strategies', async () => {
    for (const aoi of ['Central', 'Harbour', 'Key']) await ada.page.getByLabel(`Weight of Share: ${aoi}`).fill('1');
    await ada.page.getByLabel('Cluster on').selectOption('distance');
    await expect.poll(() => sizes(ben)).toEqual([1, 7, 8, 8]);
    await expect(verdict(ben)).toHaveText(/^3 groups1 outlier set aside/);
    await ada.region('Clusters').scrollIntoViewIfNeeded();
    const cut = ada.page.getByRole('slider', { name: 'Cut' });
    const [x, y] = await ada.at(cut.locator('circle'));
    const [lastLeafX] = await ada.at(ada.page.locator('.dendrogram .band').last(), 1);
    expect(Math.abs(x - lastLeafX)).toBeLessThan(20);
    await ada.drag([x, y], [x, y - 200]);
    await expect.poll(() => sizes(ben)).toEqual([24]);
    for (let i = 0; i < 3; i++) await cut.press('ArrowDown');
    await expect.poll(() => sizes(ben)).toEqual([1, 7, 8, 8]);
  });

  await test.step('a cut becomes a grouping that knows its history, and filters every view', async () => {
    await ada.button('Make groups', ada.region('Clusters')).click();
    await expect(ben.names('Groups')).toHaveCount(4);
    await ben.choose(ben.button('Actions for P01'), 'No group');
    await ada.button('How this grouping was made').click();
    await expect(ada.page.getByRole('dialog')).toContainText(
      /Average linkage on the weighted distance.*Share: Key × 1.*Made by Ada.*P01: Cluster \d → no group/,
    );
    await ada.page.keyboard.press('Escape');
    const only = ada
      .region('Groups')
      .getByRole('listitem')
      .filter({ hasText: /8$/ })
      .getByRole('button', { name: /^Show only/ });
    await only.click();
    await expect(lines(ben)).toHaveText('8 participants');
    await only.click();
  });

  await test.step('a brush steers the clustering and the matrix, and becomes a second grouping', async () => {
    await ada.region('Metrics').scrollIntoViewIfNeeded();
    await ada.drag(
      await ada.at(axis(ada, 'Share: Harbour'), 0.5, 0.01),
      await ada.at(axis(ada, 'Share: Harbour'), 0.5, 0.5),
    );
    await expect(lines(ben)).toHaveText('7 of 24 participants');
    await expect(ben.region('Similarity by metric').locator('.matrix-labels').first().locator('text')).toHaveCount(7);
    await ada.page.getByLabel('Cells show').selectOption('stacked');
    await ada.region('Similarity by metric').scrollIntoViewIfNeeded();
    await ada.page.mouse.click(
      ...(await ada.at(ada.page.getByRole('application', { name: 'Similarity by metric' }), 0.9, 0.1)),
    );
    await expect(ben.button('Deselect 2')).toBeVisible();
    await expect(ben.region('Scanpaths').locator('.gallery button')).toHaveCount(6);
    await ada.button('Group them').click();
    await expect(ben.row('Groups', 'The others')).toContainText('17');
    await ben.page.getByLabel('Grouping', { exact: true }).selectOption({ label: 'Metric clusters' });
    await expect(ada.names('Groups')).toHaveCount(4);
    await ada.button('Remove 7').click();
    await expect(lines(ben)).toHaveText('17 participants');
  });
});

test('one participant with one fixation gets no NaN', async ({ lab, person }) => {
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.createStudy({
    name: 'one.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('participant,stimulus,start_ms,duration_ms,x,y\nann,map,0,200,10,10\n'),
  });
  await ada.openBoard('Groups');
  await ada.page.getByLabel('Preset').selectOption('paper');
  await expect(ada.region('Clusters')).toContainText('No participant has all of the weighted metrics');
  await ada.button('Choose the axes').click();
  await ada.button('Set all weights to 0').click();
  await ada.page.keyboard.press('Escape');
  await ada.page.getByLabel('Weight of Fixations').fill('1');
  await ada.button('Cluster 1, of 1').click();
  await expect(ada.button('ann on map')).toBeVisible();
  expect(await ada.page.getByRole('tabpanel').innerHTML()).not.toMatch(/NaN|Infinity/);
});

test("the paper's analyses of the metro study", async ({ lab, person }) => {
  test.skip(!hasRealData || !isFullRun, 'It needs JOINTGAZE_REAL_DATA and a full run');
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.createStudy(realData('data/metro/all_fixation_data_cleaned_up.csv'));
  await ada.openBoard('Groups');
  await expect(ada.region('Metrics')).toContainText('Saccade duration means little here');

  await expect(ada.region('Strategies').getByRole('heading', { name: 'No evidence of groups' })).toBeVisible();

  await ada.page.getByLabel('Preset').selectOption('paper');
  await ada.button(/^6 clusters/).click();
  await ada.button('Make groups', ada.region('Clusters')).click();
  await expect(ada.names('Groups')).toHaveCount(6);
  const found = await ada
    .region('Participants')
    .locator('.side-row')
    .evaluateAll((rows) =>
      Object.values(Object.groupBy(rows, (row) => row.querySelector('.side-detail').textContent)).map((members) =>
        members.map((row) => row.querySelector('.side-name').textContent).sort(),
      ),
    );
  expect(found.sort()).toEqual(JSON.parse(readFileSync(realData('expected/metro-groups.json'), 'utf8')).groups);

  await ada.button('Scanpaths', ada.region('Metrics')).click();
  await expect(lines(ada)).toHaveText('1,919 scanpaths');
  await brushExactly(ada, 'Fixations', '101');
  const brushed = Number(/^\d+/.exec(await lines(ada).filter({ hasText: ' of ' }).textContent())[0]);
  expect(brushed).toBeGreaterThan(200);
  expect((await axis(ada, 'Fixations').locator('.axis-brush').boundingBox()).height).toBeGreaterThan(30);
  await expect.poll(async () => (await sizes(ada)).reduce((a, b) => a + b, 0)).toBe(brushed);
});

test('doubtful members go to coders, who label their trials blind', async ({ lab, person }) => {
  const [ada, ben] = [await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await ben.arriveAsGuest(ada, 'commenter', 'Ben');
  await ada.openBoard('Groups');
  await ada.button('Make groups', ada.region('Strategies')).click();
  await ada.choose(ada.button('Actions for P16'), 'Group 2');
  await ada.button('Ask coders about 1 doubtful').click();
  await expect(ada.page.getByRole('dialog')).toContainText('This round would not be blind: the sidebar shows P16');
  await expect(ada.button('Start the round')).toBeDisabled();
  await ada.button('take them out of those groups').click();
  await expect(ben.row('Participants', 'P16')).not.toContainText('Group');
  await ada.page.getByLabel('What is labelled').selectOption({ label: 'The 3 trials of the doubtful' });
  await ada.button('Start the round').click();
  await expect(ada.region('Strategies')).toContainText('you do not see where the methods put P16');
  await ben.button('Coding').click();
  for (const coder of [ada, ben]) {
    await coder.button('Label trials').click();
    for (const [i, key] of [...'114'].entries()) {
      await expect(coder.page.getByText(`${i} of 3 labelled`)).toBeVisible();
      await coder.page.keyboard.press(key);
    }
    await expect(coder.page.getByText('3 of 3 labelled')).toBeVisible();
    await expect(coder.saveState).toHaveText('Saved');
  }
  await ada.button('Reveal').click();
  await ada.button('Reveal the labels').click();
  await expect(ben.page.getByRole('group', { name: 'Unanimous' })).toContainText('3 of 3');
  expect(await ben.download(() => ben.choose(ben.button('Export'), 'Labels and consensus'))).toMatch(
    /^P16,Ben,.*,Return trip,/m,
  );
  await ada.button('Add to the groups in use').click();
  await expect(ada.row('Participants', 'P16')).toContainText('Group 1');
});
