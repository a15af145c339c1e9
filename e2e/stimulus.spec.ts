import { readFileSync } from 'node:fs';
import { GROUP_COLORS } from '@/collab/palette';
import { scratchFile } from '@/server/testing/folders';
import type { Person } from './support/person';
import { expect, test } from './support/test';

const SIZE = [800, 600];
const TABLE =
  'participant,stimulus,start,duration,x,y\nann,map,0,400,200,150\nann,map,420,400,600,150\nbob,map,0,400,200,450\nbob,map,420,400,800,600\n';
const GREEN =
  '<svg xmlns="http://www.w3.org/2000/svg" width="800" height="600"><rect width="400" height="600" fill="#00c000"/></svg>';
const [ANN, BOB] = GROUP_COLORS;

async function openStudy(lab, ada: Person) {
  await ada.arrive(lab, 'Ada');
  await ada.createStudy([scratchFile('table.csv', TABLE)]);
}

async function savedShapes(ada: Person) {
  const download = ada.page.waitForEvent('download');
  await ada.button('Save AOIs to a file').click();
  return JSON.parse(readFileSync(await (await download).path(), 'utf8')).aois.map((aoi) => aoi.shape);
}

/** The pointer lands on whole screen pixels, each more than one stimulus pixel. */
const near = (value) =>
  JSON.parse(JSON.stringify(value), (_, part) => (typeof part === 'number' ? expect.closeTo(part, -0.7) : part));

test('draw, move, resize and undo each kind of AOI', async ({ lab, person }) => {
  const ada = await person();
  await openStudy(lab, ada);
  const at = (x, y) => ada.onStimulus([x, y], SIZE);
  const drag = async (x1, y1, x2, y2) => ada.drag(await at(x1, y1), await at(x2, y2));

  await ada.button('Draw an AOI', ada.region('Scarf plot')).click();
  await drag(100, 100, 300, 200);
  await drag(200, 150, 220, 170);
  await drag(320, 220, 360, 260);
  await ada.button('Draw an ellipse').click();
  await drag(700, 200, 500, 100);
  await drag(700, 150, 740, 150);
  await ada.button('Draw a polygon').click();
  for (const [x, y] of [
    [100, 400],
    [300, 400],
    [200, 550],
    [100, 400],
  ])
    await ada.page.mouse.click(...(await at(x, y)));
  await drag(200, 550, 220, 580);
  expect(await savedShapes(ada)).toEqual(
    near([
      { type: 'rect', x: 120, y: 120, width: 240, height: 140 },
      { type: 'ellipse', cx: 620, cy: 150, rx: 120, ry: 50 },
      {
        type: 'polygon',
        points: [
          [100, 400],
          [300, 400],
          [220, 580],
        ],
      },
    ]),
  );

  await ada.page.keyboard.press('Escape');
  await ada.button('ann', ada.region('Scarf plot')).locator('g rect').last().hover();
  await expect(ada.page.getByRole('tooltip')).toContainText(/ann in AOI 2.*400 ms/);

  await ada.button('AOI AOI 1').focus();
  await ada.page.keyboard.press('Shift+ArrowRight');
  await ada.page.keyboard.press('Shift+Alt+ArrowDown');
  expect((await savedShapes(ada))[0]).toEqual(near({ type: 'rect', x: 130, y: 120, width: 240, height: 150 }));
  await ada.button('AOI AOI 1').press('Delete');
  await expect(ada.names('AOIs')).toHaveText(['AOI 2', 'AOI 3']);
  await ada.page.keyboard.press('Control+z');
  await expect(ada.names('AOIs')).toHaveText(['AOI 1', 'AOI 2', 'AOI 3']);

  await ada.chooseFiles(ada.button('Load AOIs from a file'), scratchFile('aois.json', '{"aois": [{"name": "A"}]}'));
  await expect(ada.page.getByText('aois.json, AOI 1: "A" needs a "shape"')).toBeVisible();
});

test('two people who drag one AOI at once end with one AOI, in one place', async ({ lab, person }) => {
  const [ada, ben] = [await person(), await person()];
  await openStudy(lab, ada);
  await ada.button('Draw a rectangle').click();
  await ada.page.keyboard.press('Enter');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');
  const at = (x, y) => ada.onStimulus([x, y], SIZE);

  await ada.drag(await at(400, 300), await at(200, 300), { release: false });
  await expect(ben.page.locator('.aoi-draft')).toBeVisible();
  await ben.drag(await at(200, 300), await at(200, 100), { release: false });
  await Promise.all([ada.page.mouse.up(), ben.page.mouse.up()]);
  for (const { saveState } of [ada, ben]) await expect(saveState).toHaveText('Saved');
  await expect
    .poll(
      async () => new Set(await Promise.all([ada, ben].map((who) => who.button('AOI AOI 1').getAttribute('d')))).size,
    )
    .toBe(1);
  expect(await savedShapes(ben)).toHaveLength(1);
});

test('the stimulus and the cube draw the scanpaths, pick them, and take an image later', async ({ lab, person }) => {
  const ada = await person();
  await openStudy(lab, ada);
  const bothColors = (view) => Promise.all([ANN, BOB].map(async (color) => (await ada.pixelsOf(view, color)) > 20));
  await expect.poll(() => bothColors('Stimulus')).toEqual([true, true]);

  await ada.page.mouse.click(...(await ada.onStimulus([200, 450], SIZE)));
  await expect(ada.button('bob')).toHaveAttribute('aria-pressed', 'true');
  await expect.poll(() => bothColors('Stimulus')).toEqual([false, true]);

  await test.step('zooming holds the point under the pointer, and dragging pans', async () => {
    const [x, y] = await ada.onStimulus([600, 150], SIZE);
    await ada.page.mouse.move(x, y);
    await ada.page.mouse.wheel(0, -900);
    await expect.poll(() => bothColors('Stimulus')).toEqual([false, false]);
    await ada.drag([x, y + 80], [x - 120, y + 130]);
    await ada.page.mouse.move(x - 120, y + 50);
    await expect(ada.page.getByRole('tooltip')).toContainText('ann, fixation 2 of 2');
    await ada.button('Show the whole stimulus').click();
  });

  await ada.chooseFiles(ada.button('Add image or video'), scratchFile('any name.svg', GREEN));
  await ada.button('Settings', ada.region('Stimulus')).click();
  await ada.page.getByLabel('Fade the image').fill('0');
  await expect.poll(() => ada.pixelsOf('Stimulus', '#00c000')).toBeGreaterThan(100_000);

  await ada.openBoard('Space-time');
  await expect.poll(() => bothColors('Space-time cube')).toEqual([false, true]);
  await ada.button('Deselect 1').click();
  await expect.poll(() => bothColors('Space-time cube')).toEqual([true, true]);
  const cube = ada.page.getByRole('application', { name: 'Space-time cube' });
  const label = ada.region('Space-time cube').getByText('0.8 s');
  const before = await label.boundingBox();
  await cube.press('ArrowRight');
  await expect.poll(() => label.boundingBox()).not.toEqual(before);
});
