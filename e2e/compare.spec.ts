import { AOI_COLORS } from '@/collab/palette';
import { isFullRun } from '@/server/testing/sample';
import { expect, test } from './support/test';

const cards = (who) => who.page.locator('.radial-card').evaluateAll((all) => all.map((card) => card.ariaLabel));
const cellsOf = (who, table, row) =>
  who.page.getByRole('table', { name: table }).getByRole('row', { name: row }).locator('td');

test('two people compare viewing patterns in the demo', async ({ lab, person }) => {
  const [ada, ben] = [await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await ada.openBoard('Compare');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');
  const panel = ada.region('Transition graphs');
  const card = (name) => ada.button(name, panel);

  await test.step('it opens with the most typical graph, which a narrow panel keeps', async () => {
    await expect(ben.page.getByRole('region', { name: /^Graph of P/ })).toContainText('The most typical graph');
    await expect(ben.page.locator('.ring-label')).toContainText(['Origin']);
    await expect(ben.button(/Deselect/)).toHaveCount(0);
    await ben.page.setViewportSize({ width: 1280, height: 720 });
    await ben.button('Notes').click();
    await expect(ben.page.locator('.radial')).toHaveAttribute('data-arrangement', 'stacked');
    await expect(ben.page.locator('.radial-graph.large')).toBeInViewport({ ratio: 1 });
    await expect(ben.page.getByLabel('A graph for each')).toBeInViewport();
    await ben.button('Notes').click();
    await ben.page.setViewportSize({ width: 1366, height: 768 });
  });

  await test.step('a diff, by dragging and by keyboard, with a time range for each side', async () => {
    await card('P04').dragTo(card('P02'));
    const diff = ben.region('Diff of P04 and P02');
    await expect(diff).toContainText('Similarity 1.00');
    await ada.button('Add a time range', panel.getByRole('group', { name: 'P04, inside' })).click();
    await expect(diff).toContainText('Inside: P04 2 ranges');
    await expect(diff).not.toContainText('Similarity 1.00');
    await expect(cellsOf(ben, 'Dwell times', 'Central').last()).toHaveText('1,720 ms');
    await card('P16').press('c');
    await expect(cellsOf(ben, 'Dwell times', 'Key')).toHaveText(['Key', '3,512 ms', '0 ms']);
    await ada.button('Transition', panel).click();
    await panel.getByRole('slider', { name: 'Transition' }).press('End');
    await expect(ada.region('Diff of P16 and P02').locator('.arc[data-state=selected]')).toHaveCount(1);
    await ada.button('Time', panel).click();
    await ada.button('Close the diff').click();
  });

  await test.step('a filter becomes a group, and marks become a grid', async () => {
    await panel.getByLabel('Least similarity').fill('0.8');
    await expect.poll(() => cards(ben)).toEqual(['P02', 'P04', 'P13']);
    await ada.button('Group them').click();
    await expect(ben.row('Groups', 'Like P02 (≥ 0.80)')).toContainText('3');
    await ada.choose(ada.button('Mark, group and order'), 'Mark the 3 shown');
    await panel.getByLabel('Least similarity').fill('0');
    await ada.button('Grid of 3').click();
    await ben.page.mouse.click(
      ...(await ben.at(ben.page.getByRole('application', { name: 'Grid of diffs' }), 0.85, 0.15)),
    );
    await expect(ada.region('Diff of P02 and P13')).toContainText('Similarity 0.86');
    await ada.button('List', panel).click();
  });

  await test.step('orders are shared, and clustering finds the strategies and the outlier', async () => {
    await card('P03').dragTo(card('P01'), { targetPosition: { x: 4, y: 40 } });
    await card('P01').press('Shift+ArrowRight');
    await expect.poll(async () => (await cards(ben)).slice(0, 3)).toEqual(['P03', 'P02', 'P01']);
    const before = await ben.names('AOIs').allTextContents();
    await ada.choose(ada.button('Mark, group and order'), 'fewer crossings');
    await expect(ben.names('AOIs')).not.toHaveText(before);
    await expect(panel.locator('.radial-card .outlier')).toHaveText(['▲P16']);
    await ada.choose(ada.button('Mark, group and order'), 'Make groups of the 3 clusters');
    await expect
      .poll(async () => (await ben.region('Groups').locator('.side-detail').allTextContents()).sort())
      .toEqual(['7', '8', '8']);
  });

  await test.step('a graph for a group, a stimulus, all stimuli and a time range', async () => {
    const unit = panel.getByLabel('A graph for each');
    await ada.select('P02');
    await unit.selectOption('group');
    await expect.poll(() => cards(ben)).toHaveLength(4);
    await unit.selectOption('stimulus');
    await expect.poll(() => cards(ben)).toEqual(['Outward trip', 'Return trip']);
    const centralMs = async () =>
      Number((await cellsOf(ada, 'Dwell times', 'Central').last().textContent()).replace(/\D/g, ''));
    const outward = await centralMs();
    await card('Return trip').click();
    const both = outward + (await centralMs());
    await unit.selectOption('across');
    await expect.poll(centralMs).toBe(both);
    await unit.selectOption('range');
    await expect.poll(() => cards(ben)).toHaveLength(4);
  });

  await test.step('a cell of each matrix', async () => {
    await ada.openBoard('Sequences', ben);
    await ada.select('P01', 'P02');
    await expect(ben.region('Alignment of P01 and P02')).toContainText(/Similarity 0.550.*11 matches.*9 gaps/);
    await ada.button('MultiMatch').click();
    await expect(ben.region('Alignment of P01 and P02')).toContainText('Direction');
    const matrix = ada.page.getByRole('application', { name: 'Similarity matrix' });
    const similarity = ada.region('Sequence similarity');
    await expect(similarity.locator('[role=progressbar], [aria-busy=true]')).toHaveCount(0);
    const names = await similarity.locator('.matrix-labels').first().locator('text').allTextContents();
    const [first, last] = [names[0], names.at(-1)].map((name) => name.replace('▲', ''));
    await ada.page.mouse.click(...(await ada.at(matrix, 0.02, 0.98)));
    const pair = new RegExp(`^Alignment of (${first} and ${last}|${last} and ${first})`);
    await expect(ben.page.getByRole('region', { name: pair })).toBeVisible();
    await ada.button('Deselect 2').click();
    await ada.button('Key → Origin: 1').click();
    await expect(ben.region('Scarf plot').locator('.scarf-row g rect:not([opacity])')).toHaveCount(2);
  });

  await test.step('the time slider changes the graph within the frame, with the server gone', async () => {
    await ada.openBoard('Compare', ben);
    await panel.getByLabel('A graph for each').selectOption('scanpath');
    await card('P01').click();
    await expect(ada.saveState).toHaveText('Saved');
    await lab.server.stop();
    const texts = await ada.region('Graph of P01').evaluate(async (detail) => {
      const total = () => detail.querySelector('.radial-side').textContent;
      const [before, thumb] = [total(), detail.querySelector<HTMLElement>('[role=slider]')];
      thumb.focus();
      thumb.dispatchEvent(new KeyboardEvent('keydown', { key: 'PageUp', bubbles: true }));
      await new Promise(requestAnimationFrame);
      return [before, total()].map((text) => Number(/([\d,]+) ms/.exec(text)[1].replace(',', '')));
    });
    expect(texts[1]).toBeLessThan(texts[0]);
  });
});

test('300 participants, 30 AOIs, one AOI and no dwell all draw', async ({ lab, person }) => {
  test.skip(!isFullRun, 'It needs a full run');
  const ada = await person();
  const rows = Array.from({ length: 300 * 40 }, (_, i) => {
    const [p, n] = [Math.floor(i / 40), i % 40];
    const aoi = p === 0 ? '' : p === 1 ? 'A0' : `A${(n * (1 + (p % 7)) + ((n * p) % 3)) % 30}`;
    return `p${p},grid,${n * 250},200,${(i * 37) % 900},${(i * 53) % 600},${aoi}\n`;
  });
  await ada.arrive(lab, 'Ada');
  const buffer = Buffer.from(`participant,stimulus,start_ms,duration_ms,x,y,aoi\n${rows.join('')}`);
  await ada.createStudy({ name: 'many.csv', mimeType: 'text/csv', buffer });
  await ada.openBoard('Compare');
  const panel = ada.region('Transition graphs');
  await ada.button('Settings', panel).click();
  await ada.page.getByLabel('Count "other"').uncheck();
  await ada.page.keyboard.press('Escape');
  const card = (name) => panel.locator(`.radial-card[aria-label=${name}]`);
  await expect(card('p0')).toContainText('No dwells');
  await expect(card('p1').locator('.sector')).toHaveCount(1);
  await expect(card('p21').locator('.sector')).toHaveCount(30);
  await card('p0').dragTo(card('p1'));
  await expect(ada.region('Diff of p0 and p1')).toContainText('Inside: p0');
  expect(await panel.innerHTML()).not.toMatch(/NaN|Infinity/);

  await ada.button('Grid', panel).click();
  await ada.button('Zoom in to the diffs').click();
  const grid = panel.getByRole('application', { name: 'Grid of diffs' });
  await grid.evaluate((element) => element.scrollTo(1e6, 1e6));
  await expect(panel.locator('.matrix-labels').first()).toContainText('p299');
  await expect(panel.locator('canvas')).toHaveAttribute('aria-busy', 'false');
  // Only the diffs have a colour; the cells behind them are grey.
  expect(await ada.pixelsOf('Transition graphs', AOI_COLORS[0])).toBeGreaterThan(0);

  await test.step('the table of AOI metrics reaches the last of its 9,300 rows, and sorts them all', async () => {
    await ada.button(/Deselect/).click();
    await ada.openBoard('Attention');
    const metrics = ada.region('AOI metrics');
    const lines = metrics.locator('tbody tr[aria-rowindex]');
    await ada.button('Participants', metrics).click();
    await expect(metrics.getByRole('table')).toHaveAttribute('aria-rowcount', '9301');
    await metrics.locator('.data-table').evaluate((table) => table.scrollTo(0, 1e7));
    await expect(lines.last()).toContainText(/other\s*p299/);
    expect(await lines.count()).toBeLessThan(100);
    await metrics.locator('.data-table').evaluate((table) => table.scrollTo(0, 0));
    await ada.button('Sort by Dwell time').click();
    await expect(lines.first()).toContainText(/A0\s*p1\s*100\s*9,950/);
  });
});
