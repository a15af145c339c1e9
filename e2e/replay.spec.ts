import { readFileSync } from 'node:fs';
import { GROUP_COLORS } from '@/collab/palette';
import { hasRealData, realData, scratchFile } from '@/server/testing/folders';
import { isFullRun } from '@/server/testing/sample';
import type { Person } from './support/person';
import { expect, test } from './support/test';

const playhead = (who: Person) => who.page.getByRole('slider', { name: 'Playhead' });
const timeOf = async (who: Person) => Number(await playhead(who).getAttribute('aria-valuenow'));
const outlines = (who: Person) => who.surface.getByRole('button', { name: /^AOI / });
const outlined = (who: Person) => outlines(who).evaluateAll((all) => all.map((each) => each.ariaLabel.slice(4)).sort());

async function scrub(who: Person, share: number) {
  await who.page.mouse.click(...(await who.at(playhead(who), share)));
}

async function showOnlyThePicture(who: Person) {
  await who.region('Stimulus').getByLabel('Layer').selectOption('none');
  await who.button('Settings', who.region('Stimulus')).click();
  await who.page.getByLabel('Fade the image').fill('0');
  await who.page.keyboard.press('Escape');
}

/** How far, in stimulus pixels, the middle of an AOI's outline is from a point. */
async function offBy(who: Person, name: string, point: number[], size: number[]) {
  const [[x, y], [wantedX, wantedY], [nextX]] = [
    await who.at(who.button(`AOI ${name}`)),
    await who.onStimulus(point, size),
    await who.onStimulus([point[0] + 1, point[1]], size),
  ];
  return Math.hypot(x - wantedX, y - wantedY) / (nextX - wantedX);
}

test('two people replay the demo film together, and move an AOI by keyframes', async ({ lab, person }) => {
  const [ada, bo] = [await person(), await person()];
  const [SIZE, SEA, GRASS] = [[960, 540], '#4f97c6', '#5fa066'];
  await ada.arriveInDemo(lab, 'Ada');
  await ada.pickStimulus('Travel film');
  await bo.arriveAsGuest(ada, 'viewer', 'Bo');
  await bo.button('Follow Ada').click();

  await test.step('only the gaze of the frame is drawn: its moment, or its shot', async () => {
    const [legend, part] = [bo.region('Stimulus').locator('.legend'), ada.page.getByLabel('Part of the video')];
    await expect(legend).toContainText('0.00–1.00 s');
    const marks = () => bo.pixelsOf('Stimulus', GROUP_COLORS[1]);
    await ada.select('P02');
    await expect(bo.button('Deselect 1')).toBeVisible();
    const numbers = bo.region('Stimulus').locator('.order-numbers text');
    await expect.poll(marks).toBeGreaterThan(0);
    const highest = async () => Math.max(...(await numbers.allTextContents()).map(Number));
    await expect.poll(highest).toBeLessThan(6);
    await part.selectOption('shot');
    await expect(legend).toContainText('shot 1, 0.00–4.00 s');
    await expect.poll(highest).toBeGreaterThan(6);
    await scrub(ada, 0.9);
    await expect(legend).toContainText('shot 3, 8.00–12.00 s');
    await ada.button('Deselect 1').click();
  });

  await showOnlyThePicture(ada);

  await scrub(ada, 0.5);
  await expect.poll(() => outlined(bo)).toEqual(['Ferry', 'Gull']);
  await expect.poll(() => bo.pixelsOf('Stimulus', SEA)).toBeGreaterThan(30_000);

  await test.step('dragging sets a keyframe here, and leaves other times alone', async () => {
    await ada.button('Gull', ada.region('AOIs')).click();
    await ada.drag(await ada.at(ada.button('AOI Gull')), await ada.onStimulus([800, 100], SIZE));
    await expect.poll(() => offBy(bo, 'Gull', [800, 100], SIZE)).toBeLessThan(6);
    await scrub(ada, 7 / 12);
    await expect.poll(() => offBy(bo, 'Gull', [635, 91], SIZE)).toBeLessThan(15);
  });

  await ada.button('Play').click();
  await expect.poll(() => bo.pixelsOf('Stimulus', GRASS)).toBeGreaterThan(5000);
  await expect.poll(() => timeOf(bo)).toBe(12_000);
  await ada.button('Step back').click();
  await expect.poll(() => timeOf(bo)).toBe(11_960);

  await test.step("the cube's slice is the frame at the playhead", async () => {
    await bo.page.close();
    await ada.openBoard('Space-time');
    await ada.button('Settings', ada.region('Space-time cube')).click();
    await ada.page.getByLabel('Fade the image').fill('0');
    await ada.page.keyboard.press('Escape');
    await ada.button('Go to shot 2, at 4.00 s').click();
    await expect.poll(() => timeOf(ada)).toBe(4000);
    await ada.button('Top').click();
    await scrub(ada, 0.5);
    await expect.poll(() => ada.pixelsOf('Space-time cube', SEA)).toBeGreaterThan(8000);
    await scrub(ada, 0.9);
    await expect.poll(() => ada.pixelsOf('Space-time cube', SEA)).toBeLessThan(4000);
  });

  await test.step('the cube of many is a density, which tells its shares, and one person is a line in it', async () => {
    await expect(ada.button('Density')).toHaveAttribute('aria-pressed', 'true');
    await ada.button('Front').click();
    await expect.poll(() => ada.pixelsOf('Space-time cube', '#6357e6')).toBeGreaterThan(500);
    await ada.page.mouse.move(...(await ada.whereIs('Space-time cube', '#6357e6')));
    await expect(ada.page.getByRole('tooltip')).toContainText(/Looking near .*Everyone\s*\d+%/);
    await ada.select('P02');
    await expect(ada.button('Both')).toHaveAttribute('aria-pressed', 'true');
    await expect.poll(() => ada.pixelsOf('Space-time cube', GROUP_COLORS[1])).toBeGreaterThan(100);
  });
});

test('a video that the browser cannot play says what works', async ({ lab, person }) => {
  const ada = await person();
  const film = readFileSync('engine/demo/film.webm');
  // The container stays whole, so the server takes it, but no decoder can start on such a first frame.
  const firstFrame = film.indexOf(Buffer.from([0x1f, 0x43, 0xb6, 0x75])) + 24;
  film.fill(0xff, firstFrame, firstFrame + 200);
  await ada.arrive(lab, 'Ada');
  await ada.createStudy([
    scratchFile('table.csv', 'stimulus,start,duration,x,y\nclip,0,200,5,5'),
    scratchFile('clip.webm', film),
  ]);
  await expect(ada.region('Stimulus')).toContainText(/cannot play this video.*H\.264/);
});

test('the real video plays with its eight AOIs, and the car-pursuit AOIs import', async ({ lab, person }) => {
  test.skip(!hasRealData || !isFullRun, 'It needs JOINTGAZE_REAL_DATA and a full run');
  const ada = await person();
  const file = (name) => realData('data/video', name);
  await ada.arrive(lab, 'Ada');
  await ada.createStudy(['fixations.csv', 'three-scenes.mp4', 'aois.json'].map(file));
  await expect(ada.names('AOIs')).toHaveCount(8);
  await showOnlyThePicture(ada);

  const { aois } = JSON.parse(readFileSync(file('aois.json'), 'utf8'));
  const seen = [];
  for (const share of [0.15, 0.5, 0.85]) {
    const before = await ada
      .region('Stimulus')
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    await scrub(ada, share);
    await expect
      .poll(() =>
        ada
          .region('Stimulus')
          .locator('canvas')
          .evaluate((canvas: HTMLCanvasElement, old) => canvas.toDataURL() !== old, before),
      )
      .toBe(true);
    const now = await timeOf(ada);
    for (const name of await outlined(ada)) {
      const { shape } = aois.find((aoi) => aoi.name === name).keyframes.find(({ time }) => Math.abs(time - now) <= 240);
      expect(await offBy(ada, name, [shape.x + shape.width / 2, shape.y + shape.height / 2], [1280, 720])).toBeLessThan(
        30,
      );
      seen.push(name);
    }
  }
  expect(seen.sort()).toEqual(aois.map(({ name }) => name).sort());

  await ada.page.goto(lab.server.url);
  await ada.createStudy(['P1A', 'P2B', 'P9B'].map((name) => realData(`data/car-pursuit/${name}-01-car pursuit.tsv`)));
  await ada.chooseFiles(ada.button('Load AOIs from a file'), realData('data/car-pursuit/01-car pursuit.xml'));
  await expect(ada.names('AOIs')).toHaveText([/Red Car/, /White Car/, /White Car/]);
});
