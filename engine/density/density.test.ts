import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellAt, density } from './density';

const SIZE = { width: 800, height: 600 };

test('is within 3% of the total weight of a plain sum of Gaussians', () => {
  const point = fc.record({
    x: fc.integer({ min: -50, max: 850 }),
    y: fc.integer({ min: -50, max: 650 }),
    weight: fc.integer({ min: 1, max: 500 }),
  });
  fc.assert(
    fc.property(fc.array(point, { minLength: 1, maxLength: 6 }), fc.integer({ min: 12, max: 120 }), (points, sigma) => {
      const { columns, cellSize, values } = density(points, SIZE, sigma);
      const worst = values.reduce((most, value, i) => {
        const [cx, cy] = [((i % columns) + 0.5) * cellSize, (Math.floor(i / columns) + 0.5) * cellSize];
        let plain = 0;
        for (const { x, y, weight } of points)
          plain += weight * Math.exp(-((x - cx) ** 2 + (y - cy) ** 2) / (2 * sigma ** 2));
        return Math.max(most, Math.abs(value - plain));
      }, 0);
      expect(worst).toBeLessThan(0.03 * points.reduce((total, { weight }) => total + weight, 0));
    }),
    { seed: 4, numRuns: 30 },
  );
});

test('points without a position add nothing, and places outside have no cell', () => {
  const grid = density([{ x: NaN, y: NaN, weight: 1 }], SIZE, 20);
  expect([new Set(grid.values), cellAt(grid, -1, 5), cellAt(grid, 0, 0)]).toEqual([new Set([0]), -1, 0]);
});
