import { readFileSync } from 'node:fs';
import { hasRealData, realData } from '@/server/testing/folders';
import { expect, test } from './support/test';

const axis = (who, name) => who.page.getByRole('img', { name: new RegExp(`^Axis ${name}(,|$)`) });
const axisNames = (who) => who.page.locator('.axis-name').allTextContents();
const lines = (who) => who.region('Metrics').getByRole('status');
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
    await ada.button('Make groups').click();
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
    await ada.drag(
      await ada.at(axis(ada, 'Share: Harbour'), 0.5, 0.01),
      await ada.at(axis(ada, 'Share: Harbour'), 0.5, 0.5),
    );
    await expect(lines(ben)).toHaveText('7 of 24 participants');
    await expect(ben.region('Similarity by metric').locator('.matrix-labels').first().locator('text')).toHaveCount(7);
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
  test.skip(!hasRealData);
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.createStudy(realData('data/metro/all_fixation_data_cleaned_up.csv'));
  await ada.openBoard('Groups');
  await expect(ada.region('Metrics')).toContainText('Saccade duration means little here');

  await ada.button(/^6 clusters/).click();
  await ada.button('Make groups').click();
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
  await expect.poll(async () => (await sizes(ada)).reduce((a, b) => a + b, 0)).toBe(brushed);
});
