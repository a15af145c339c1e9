import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ParallelCurves } from './curves';
import { NO_LAYER, opacities, Raster } from './raster';

const heights = [
  [2, 10, 18],
  [18, 2, 10],
  [5, 5, 15],
].map((values) => Float32Array.from(values));
const curvesWith = (options = {}) =>
  new ParallelCurves({ heights, gap: 8, smoothing: 0, bundling: 0, bundles: null, ...options });

function traced(curves, line) {
  const out = new Float32Array(17);
  curves.trace(line, out);
  return out;
}

test('a line meets every axis at its value, and bundling pulls it to its bundle between them', () => {
  const bundled = curvesWith({ bundling: 1, bundles: Int16Array.of(0, 0, -1) });
  expect([0, 1, 2].map((line) => [curvesWith(), bundled].map((curves) => traced(curves, line)[4]))).toEqual([
    [10, 8],
    [6, 8],
    [14, 14],
  ]);
  const smooth = traced(curvesWith({ smoothing: 1, bundling: 0.5, bundles: Int16Array.of(0, 0, 0) }), 0);
  expect([smooth[0], smooth[8], smooth[16]]).toEqual([2, 18, 5]);
});

test('smoothing takes the corner out at an axis', () => {
  const corner = (line) => Math.abs(line[7] - 2 * line[8] + line[9]);
  expect(corner(traced(curvesWith({ smoothing: 1 }), 0))).toBeLessThan(corner(traced(curvesWith(), 0)) / 3);
});

test('the pointer finds the nearest line, if one is near', () => {
  expect([7, 13, 30].map((y) => curvesWith().nearest([0, 1, 2], 4, y, 5))).toEqual([1, 2, undefined]);
});

function pixelsAfter(...brushes) {
  const raster = new Raster(curvesWith({ smoothing: 0.5 }), 20);
  const pixels = new Uint8ClampedArray(4 * 16 * 20);
  for (const layers of brushes) raster.update(Int16Array.from(layers));
  raster.paint(
    pixels,
    [
      [255, 0, 0],
      [0, 0, 255],
    ],
    opacities(0.5, 1, 4),
  );
  return pixels;
}

test('adding and subtracting lines gives the picture that drawing them afresh would', () => {
  const layers = fc.array(fc.constantFrom(NO_LAYER, 0, 1), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(layers, { minLength: 1 }), (brushes) => {
      expect(pixelsAfter(...brushes)).toEqual(pixelsAfter(brushes.at(-1)));
    }),
    { seed: 8 },
  );
  expect(pixelsAfter([7, NO_LAYER, NO_LAYER])).toEqual(pixelsAfter([0, NO_LAYER, NO_LAYER]));
  const at = 4 * (6 * 16 + 3);
  expect([...pixelsAfter([NO_LAYER, 1, NO_LAYER]).slice(at, at + 4)]).toEqual([
    0,
    0,
    255,
    expect.toSatisfy((alpha) => alpha > 50),
  ]);
});
