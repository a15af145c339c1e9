import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { surfaceOf } from './surface';

const N = 20;
const volumeOf = (valueAt) => ({
  columns: N,
  rows: N,
  layers: N,
  cellSize: 1,
  layerMs: 1,
  values: Float32Array.from({ length: N ** 3 }, (_, i) =>
    valueAt(new Vector3(i % N, Math.floor(i / N) % N, Math.floor(i / N / N)).addScalar(0.5)),
  ),
});

/** It is the enclosed volume only if the surface is closed, and all its faces look outwards. */
function enclosed({ positions, indices }) {
  let total = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => new Vector3().fromArray(positions, 3 * indices[i + k]));
    total += a.dot(b.cross(c)) / 6;
  }
  return total;
}

test('the surface of a ball is a closed sphere, with normals that point outwards', () => {
  const middle = new Vector3(10, 9, 11);
  const surface = surfaceOf(
    volumeOf((point) => Math.max(0, 8 - point.distanceTo(middle))),
    2,
  );
  for (let i = 0; i < surface.positions.length; i += 3) {
    const out = new Vector3().fromArray(surface.positions, i).sub(middle);
    expect(Math.abs(out.length() - 6)).toBeLessThan(0.1);
    expect(out.angleTo(new Vector3().fromArray(surface.normals, i))).toBeLessThan(0.05);
  }
  expect(enclosed(surface) / ((4 / 3) * Math.PI * 6 ** 3)).toBeCloseTo(1, 1);
});

test('a surface is closed at the sides of the cube, and stays within them', () => {
  const surface = surfaceOf(
    volumeOf(() => 1),
    0.01,
  );
  expect([Math.min(...surface.positions), Math.max(...surface.positions)]).toEqual([0, N]);
  expect(enclosed(surface) / N ** 3).toBeCloseTo(1, 1);
});
