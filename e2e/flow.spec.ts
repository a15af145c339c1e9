import { isFullRun } from '@/server/testing/sample';
import { expect, test } from './support/test';

const settled = (who) => expect(who.page.locator('.flow-panes')).toHaveAttribute('aria-busy', 'false');

/** The green channel of the middle of the first flow's canvas, after the frame that is due. */
const middleOf = (who, side = 200) =>
  who
    .region('Flow')
    .locator('canvas')
    .first()
    .evaluate(async (canvas: HTMLCanvasElement, side) => {
      await new Promise(requestAnimationFrame);
      const context = new OffscreenCanvas(side, side).getContext('2d');
      context.drawImage(canvas, (side - canvas.width) >> 1, (side - canvas.height) >> 1);
      return [...context.getImageData(0, 0, side, side).data.filter((_, i) => i % 4 === 1)];
    }, side);

async function setting(who, label, value) {
  await who.button('Settings', who.region('Flow')).click();
  await who.page.getByLabel(label).fill(value);
  await who.page.keyboard.press('Escape');
}

test('two people see the same flow, pick a bundle and compare', async ({ lab, person }) => {
  const [ada, ben] = [await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await ada.openBoard('Flow');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');
  const panel = ada.region('Flow');

  await test.step('a slider shows a draft without the server, and then everyone has one picture', async () => {
    await settled(ada);
    const before = await middleOf(ada);
    const held = [];
    await ada.page.route('**/analysis.run*', (route) => void held.push(route));
    await ada.button('Bundling').click();
    await ada.page.getByLabel('Neighbourhood, cells').fill('24');
    await ada.page.keyboard.press('Escape');
    await expect(panel).toContainText('Draft');
    await expect.poll(() => middleOf(ada)).not.toEqual(before);
    await expect.poll(() => held.length).toBe(1);
    await Promise.all(held.map((route) => route.continue()));
    await ada.page.unroute('**/analysis.run*');
    await Promise.all([settled(ada), settled(ben)]);
    await expect.poll(async () => String(await middleOf(ada)) === String(await middleOf(ben))).toBe(true);
  });

  await test.step('phases stand side by side, and arrowheads outlast the colours of direction', async () => {
    await panel.getByLabel('Phases').selectOption('3');
    await expect(ben.page.getByRole('application', { name: /^Flow of Everyone, phase/ })).toHaveCount(3);
    await panel.getByLabel('Phases').selectOption('1');
    await panel.getByLabel('Colour by').selectOption('time');
    expect(String(await ada.exportFigure('Flow', 'SVG'))).toMatch(/<path[^>]* fill="#ffffff" fill-opacity="1"/);
    await panel.getByLabel('Colour by').selectOption('direction');
    await Promise.all([settled(ada), settled(ben)]);
  });

  await test.step('the wheel filters, and a bundle tells what it holds and selects it', async () => {
    await ada.button('Only saccades going left').click();
    for (const who of [ada, ben]) await expect.poll(() => who.pixelsOf('Flow', '#ffb238')).toBe(0);
    const point = await ada.whereIs('Flow', '#4d94ff');
    await ada.page.mouse.move(...point);
    const [, saccades, people] = /(\d+) saccades by (\d+) participants/.exec(
      await ada.page.getByRole('tooltip').textContent(),
    );
    expect(Number(saccades)).toBeGreaterThanOrEqual(Number(people));
    await ada.page.mouse.click(...point);
    await expect(ben.button(`Deselect ${people}`)).toBeVisible();
    await ada.button(/Deselect/).click();
    await panel.getByLabel('Flow of', { exact: true }).selectOption('selected');
    await expect(ben.region('Flow')).toContainText('Nobody is selected');
  });

  await test.step('a cell of the matrix opens two flows with its score, and clusters become groups', async () => {
    await expect(ada.button('Make groups')).toBeEnabled();
    await ada.page.mouse.move(
      ...(await ada.at(ada.page.getByRole('application', { name: 'Similarity matrix' }), 0.7, 0.3)),
    );
    const score = Number(/Similarity(-?[\d.]+)/.exec(await ada.page.getByRole('tooltip').textContent())[1]);
    await ada.page.mouse.down();
    await ada.page.mouse.up();
    await expect(ben.page.getByRole('application', { name: /^Flow of P/ })).toHaveCount(2);
    await settled(ben);
    expect(Number((await ben.page.locator('.flow-score strong').textContent()).replace('−', '-'))).toBeCloseTo(
      score,
      2,
    );
    await expect(ben.page.locator('.flow-score')).toContainText('Similarity of the raw saccades');
    await ada.button('Bundled').click();
    await expect(ben.page.locator('.flow-score')).toContainText('Similarity of the bundles');
    await ada.button('Make groups').click();
    await expect(ben.page.getByLabel('Grouping', { exact: true })).toContainText('Flow clusters');
  });
});

test('streaks run along the flow with their bright end in front, and move unless motion is reduced', async ({
  lab,
  person,
}) => {
  test.skip(!isFullRun, 'It needs a full run');
  // On each stimulus, 41 parallel saccades make an even flow.
  const WAYS = { right: [1, 0], 'up-left': [-0.6, -0.8] };
  const rows = Object.entries(WAYS).flatMap(([name, [dx, dy]]) =>
    Array.from({ length: 41 }, (_, p) =>
      [-330, 330].map(
        (along, i) =>
          `p${p},${name},${300 * i},200,${500 + along * dx - (p - 20) * 15 * dy},${500 + along * dy + (p - 20) * 15 * dx}\n`,
      ),
    ).flat(),
  );
  const ada = await person({ reducedMotion: 'reduce' });
  await ada.arrive(lab, 'Ada');
  await ada.createStudy({
    name: 'even.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(`participant,stimulus,start_ms,duration_ms,x,y\n${rows.join('')}`),
  });
  await ada.openBoard('Flow');
  await ada.button('Raw').click();
  await ada.region('Flow').getByLabel('Layer').selectOption('streaks');
  await setting(ada, 'Density of streaks', '0.15');

  for (const [name, [dx, dy]] of Object.entries(WAYS)) {
    await ada.pickStimulus(name);
    await settled(ada);
    await expect.poll(async () => Math.max(...(await middleOf(ada)))).toBeGreaterThan(100);
    const pixels = await middleOf(ada);
    let [xx, xy, yy, squares, cubes] = [0, 0, 0, 0, 0];
    for (let i = 200; i < pixels.length - 200; i++) {
      if (i % 200 === 0 || i % 200 === 199) continue;
      const across = (step, side) =>
        3 * (pixels[i + step - side] - pixels[i - step - side] + pixels[i + step + side] - pixels[i - step + side]) +
        10 * (pixels[i + step] - pixels[i - step]);
      const [gx, gy] = [across(1, 200), across(200, 1)];
      [xx, xy, yy] = [xx + gx * gx, xy + gx * gy, yy + gy * gy];
      [squares, cubes] = [squares + (gx * dx + gy * dy) ** 2, cubes + (gx * dx + gy * dy) ** 3];
    }
    // Brightness changes most across the streaks. Along them it rises slowly and drops at once, which skews its slope.
    const steepest = Math.atan2(2 * xy, xx - yy) / 2;
    expect(Math.abs(Math.cos(steepest) * dx + Math.sin(steepest) * dy)).toBeLessThan(0.05);
    expect(cubes / pixels.length / (squares / pixels.length) ** 1.5).toBeLessThan(-1);
    expect(await middleOf(ada)).toEqual(pixels);
  }
  await ada.page.emulateMedia({ reducedMotion: 'no-preference' });
  const frames = new Set();
  await expect.poll(async () => frames.add(String(await middleOf(ada, 60))).size).toBeGreaterThan(3);
});
