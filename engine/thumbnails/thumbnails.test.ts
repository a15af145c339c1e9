import { hcl, rgb } from 'd3-color';
import { randomLcg } from 'd3-random';
import { expect, test } from 'vitest';
import { cannyEdges } from './canny';
import { meanShiftFilter } from './mean-shift';
import { lightnessOf, toLab } from './picture';
import { makeThumbnail } from './thumbnail';

const SIZE = { width: 24, height: 24 };
const greys = (at) => Float32Array.from({ length: 24 * 24 }, (_, i) => at(i % 24, Math.floor(i / 24)));
const pictureOf = (at) => ({
  ...SIZE,
  data: Uint8ClampedArray.from([...greys(at)].flatMap((grey) => [grey, grey, grey, 255])),
});
const placesOf = (edges) => [...edges.keys()].filter((i) => edges[i]).map((i) => [i % 24, Math.floor(i / 24)]);

test('mean shift flattens noise and keeps an edge sharp', () => {
  const random = randomLcg(1);
  const noisy = toLab(pictureOf((x) => (x < 12 ? 60 : 190) + 12 * random()));
  const spreads = (picture) =>
    [0, 1].map((half) => {
      const values = lightnessOf(picture).filter((_, i) => Math.floor((i % 24) / 12) === half);
      return Math.max(...values) - Math.min(...values);
    });
  const [before, after] = [spreads(noisy), spreads(meanShiftFilter(noisy, 3, 6))];
  for (const half of [0, 1]) expect(after[half]).toBeLessThan(before[half] / 2);
});

test('Canny gives a step a line of one pixel, and a gentle ramp none', () => {
  expect(
    placesOf(
      cannyEdges(
        greys((x) => (x < 12 ? 0 : 64)),
        SIZE,
        3,
        7,
      ),
    ),
  ).toEqual(Array.from({ length: 24 }, (_, y) => [11, y]));
  expect(
    placesOf(
      cannyEdges(
        greys((x) => 2 * x),
        SIZE,
        3,
        7,
      ),
    ),
  ).toEqual([]);
});

test('Canny keeps a weak edge only where it joins a strong one', () => {
  expect(
    placesOf(
      cannyEdges(
        greys((x) => (x < 12 ? 0 : 16)),
        SIZE,
        3,
        7,
      ),
    ),
  ).toEqual([]);
  const fading = greys((x, y) => (x < 12 ? 0 : Math.max(16, 36 - y)));
  expect(placesOf(cannyEdges(fading, SIZE, 3, 7)).some(([, y]) => y === 23)).toBe(true);
});

test("a thumbnail has the AOI's hue, the picture's light and dark, and darker edges", () => {
  const { data } = makeThumbnail(
    pictureOf((x) => (x < 12 ? 90 : 160)),
    '#009e73',
  );
  const row = Array.from({ length: 24 }, (_, x) => hcl(rgb(...data.slice(4 * x, 4 * x + 3))));
  for (const { h } of row) expect(Math.abs(h - hcl('#009e73').h)).toBeLessThan(12);
  expect(row[20].l - row[3].l).toBeGreaterThan(50);
  expect(Math.min(row[11].l / row[3].l, row[12].l / row[20].l)).toBeLessThan(0.8);
});
