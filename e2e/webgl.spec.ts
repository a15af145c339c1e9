import { GROUP_COLORS } from '@/collab/palette';
import { scratchFile } from '@/server/testing/folders';
import { isFullRun } from '@/server/testing/sample';
import type { Person } from './support/person';
import { expect, test } from './support/test';

const SIZE = [800, 600];
const TABLE =
  'participant,stimulus,start,duration,x,y\nann,map,0,900,200,150\nbob,map,0,900,600,450\nbob,map,900,10,800,600\n';
const [FIRST, SECOND] = GROUP_COLORS;

async function openStudy(lab, ada: Person) {
  await ada.arrive(lab, 'Ada');
  await ada.createStudy([scratchFile('table.csv', TABLE)]);
}

test('heat lies where people looked, and a difference takes the colour of the group that looked more', async ({
  lab,
  person,
}) => {
  const ada = await person();
  await openStudy(lab, ada);
  const pixel = async (x, y) => ada.pixelAt('Stimulus', await ada.onStimulus([x, y], SIZE));
  const layer = ada.region('Stimulus').getByLabel('Layer');
  await layer.selectOption('none');
  // Until its first frame, the canvas is clear everywhere.
  await expect.poll(async () => (await pixel(400, 150))[3]).toBe(255);
  const blank = await pixel(400, 150);
  await expect.poll(() => pixel(200, 150)).toEqual(blank);

  await layer.selectOption('heat');
  await expect.poll(() => pixel(200, 150)).not.toEqual(blank);
  expect(await pixel(400, 150)).toEqual(blank);

  await ada.group('Left', 'ann');
  await ada.group('Right', 'bob');
  await ada.page.keyboard.press('Escape');
  await layer.selectOption('difference');
  const isBlue = async (x, y) => pixel(x, y).then(([red, , blue]) => blue > red);
  await expect.poll(async () => [await isBlue(200, 150), await isBlue(600, 450)]).toEqual([true, false]);
});

test('the cube picks without new buffers, recovers a lost context, and leaks none as it is reopened', async ({
  lab,
  person,
}) => {
  const ada = await person();
  await ada.page.addInitScript(() => {
    const contexts = new Set();
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      const context = getContext.call(this, kind, ...rest);
      if (kind === 'webgl2') contexts.add(context);
      return context;
    };
    const buffers = new Set();
    const createBuffer = WebGL2RenderingContext.prototype.createBuffer;
    WebGL2RenderingContext.prototype.createBuffer = function () {
      const buffer = createBuffer.call(this);
      buffers.add(buffer);
      return buffer;
    };
    Object.assign(window, { contexts, buffers });
  });
  const contexts = () =>
    ada.page.evaluate<{ made: number; live: number }>(
      '({ made: contexts.size, live: [...contexts].filter((gl) => !gl.isContextLost()).length })',
    );
  await openStudy(lab, ada);
  await ada.openBoard('Space-time');
  const cube = ada.region('Space-time cube');
  const drawn = async (color) => (await ada.pixelsOf('Space-time cube', color)) > 20;
  await expect.poll(() => drawn(SECOND)).toBe(true);
  await expect.poll(() => ada.pixelsOf('Stimulus', SECOND)).toBeGreaterThan(20);
  const buffers = await ada.page.evaluate('buffers.size');

  await ada.page.mouse.click(...(await ada.whereIs('Space-time cube', FIRST)));
  await expect(ada.button('ann', ada.region('Participants'))).toHaveAttribute('aria-pressed', 'true');
  await expect.poll(() => drawn(SECOND)).toBe(false);
  expect(await ada.page.evaluate('buffers.size')).toBe(buffers);

  await cube.locator('canvas').evaluate(async (canvas: HTMLCanvasElement) => {
    const control = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const event = (name) => new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve)));
    await Promise.all([event('webglcontextlost'), control.loseContext()]);
    await Promise.all([event('webglcontextrestored'), control.restoreContext()]);
  });
  await expect.poll(() => drawn(FIRST)).toBe(true);

  // The cube alone, in a small window, against a board that draws nothing.
  for (const view of ['Stimulus', 'Scarf plot'])
    await ada.choose(ada.button('Panel actions', ada.region(view)), 'Remove from the board');
  await ada.page.setViewportSize({ width: 900, height: 520 });
  const before = await contexts();
  // A browser keeps at most 16 contexts.
  const openings = isFullRun ? 50 : 20;
  for (let i = 0; i < openings; i++) {
    await ada.page.getByRole('tab', { name: 'Statistics' }).dispatchEvent('click');
    await cube.waitFor({ state: 'detached' });
    await ada.page.getByRole('tab', { name: 'Space-time' }).dispatchEvent('click');
    await cube.locator('canvas').waitFor();
  }
  await expect.poll(() => drawn(FIRST)).toBe(true);
  const after = await contexts();
  expect(after.made - before.made).toBeGreaterThanOrEqual(openings);
  expect(after.live).toBe(before.live);
});

test('without WebGL, a view says so and the others work', async ({ lab, person }) => {
  const ada = await person({}, /WebGL/);
  await ada.page.addInitScript(() => {
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await openStudy(lab, ada);
  await expect(ada.region('Stimulus')).toContainText('needs WebGL 2');
  await expect(ada.button('Draw an AOI', ada.region('Scarf plot'))).toBeVisible();
});
