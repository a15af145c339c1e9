import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rect, scanpath } from '@/engine/testing/fixtures';
import { assignAois, shapeAt } from './aoi';
import { readAoiFile } from './aoi-file';
import { writeAoiFile } from './files/own';
import { area, boundsOf, contains, fitToBox, type Shape } from './shape';

// prettier-ignore
const ell: Shape = { type: 'polygon', points: [[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]] };

describe('shapes', () => {
  test('edges and corners are inside', () => {
    const ellipse: Shape = { type: 'ellipse', cx: 0, cy: 0, rx: 5, ry: 5 };
    expect([
      contains(rect('', 0.1, 0, 0.7, 1).region.shape, 0.8, 1),
      contains(ellipse, 3, 4),
      contains(ell, 4, 1),
      contains(ell, 1, 2.5),
    ]).toEqual([true, true, true, true]);
    expect([contains(ellipse, 3.01, 4), contains(ell, 2, 2), contains(ell, 5, 0), contains(ell, NaN, NaN)]).toEqual([
      false,
      false,
      false,
      false,
    ]);
  });

  test('a triangle holds exactly the points that are on the inner side of all three edges', () => {
    const point = fc.tuple(fc.integer({ min: -6, max: 6 }), fc.integer({ min: -6, max: 6 }));
    fc.assert(
      fc.property(point, point, point, point, (a, b, c, [x, y]) => {
        const shape: Shape = { type: 'polygon', points: [a, b, c] };
        fc.pre(area(shape) > 0);
        const side = (p, q) => (q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0]);
        const sides = [side(a, b), side(b, c), side(c, a)];
        expect(contains(shape, x, y)).toBe(sides.every((s) => s >= 0) || sides.every((s) => s <= 0));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  test('stretching a polygon scales its area', () => {
    const box = { x: 10, y: 20, width: 8, height: 12 };
    expect([area(ell), area(fitToBox(ell, box)), boundsOf(fitToBox(ell, box))]).toEqual([7, 42, box]);
  });
});

describe('assigning fixations', () => {
  const at = (...xs) => scanpath(xs.map((x, i) => [i * 100, 100, x, 5]));

  test('the smallest AOI wins, and equal ones go by name, in any order', () => {
    const aois = [rect('page', 0, 0, 100, 100), rect('word', 0, 0, 10, 10), rect('twin', 5, 0, 10, 10)];
    for (const order of [aois, aois.toReversed()])
      expect(assignAois(at(1, 7, 50, 200), order)).toEqual(['word', 'twin', 'page', 'other']);
  });

  test('a shape wins over the label that a fixation came with', () => {
    const path = { ...at(1, 50, 50), labels: ['A', 'A', 'B'] };
    expect(assignAois(path, [{ name: 'renamed', region: { label: 'A' } }, rect('drawn', 0, 0, 10, 10)])).toEqual([
      'drawn',
      'renamed',
      'other',
    ]);
  });

  test('a moving AOI is interpolated, hidden by a null keyframe, and met at the midpoint of a fixation', () => {
    const box = (x) => rect('', x, 0, 10, 10).region.shape;
    const region = {
      keyframes: [
        { time: 100, shape: box(0) },
        { time: 200, shape: box(100) },
        { time: 300, shape: null },
        { time: 400, shape: box(7) },
      ],
    };
    expect([99, 125, 250, 350, 400, 401].map((ms) => shapeAt(region, ms))).toEqual([
      null,
      box(25),
      box(100),
      null,
      box(7),
      null,
    ]);
    expect(assignAois(at(55, 55), [{ name: 'car', region }])).toEqual(['other', 'car']);
  });
});

describe('the AOI file', () => {
  const shape = { type: 'rect', x: 0, y: 0, width: 5, height: 5 };
  const read = (aois, fallback = null) =>
    readAoiFile('a.json', JSON.stringify({ aois }), { stimuli: ['Zürich.jpg', 'b.png'], fallback });

  test('what is written reads back', () => {
    const aois = [{ name: 'hub', stimulus: 'b.png', region: { shape: ell }, color: '#112233' }];
    expect(readAoiFile('a.json', writeAoiFile(aois), { stimuli: ['b.png'], fallback: null })).toEqual({
      aois,
      warnings: [],
    });
  });

  test('matches stimuli loosely, numbers repeated names, and reports what it left out', () => {
    const { aois, warnings } = read(
      ['Zu\u0308rich.jpg', 'ZÜRICH', 'c.png'].map((stimulus) => ({ name: 'A', stimulus, shape })),
    );
    expect(aois.map(({ name, stimulus }) => `${stimulus}/${name}`)).toEqual(['Zürich.jpg/A', 'Zürich.jpg/A (2)']);
    expect(warnings.join()).toMatch(/Left out 1 AOI.*"c.png".*numbered: A \(2\)/);
  });

  test.each([
    [[{ name: 'A', shape: { ...shape, width: -1 } }], /AOI 1: shape.width is wrong/],
    [[{ name: 'A', stimulus: 'b.png' }], /needs a "shape" or "keyframes"/],
    [[{ name: 'A', shape }], /names no "stimulus"/],
    [[{ name: 'other', stimulus: 'b.png', shape }], /Choose another name/],
    [[{ name: 'A', stimulus: 'c.png', shape }], /only for "c.png"/],
    [undefined, /no "aois" list/],
  ])('names the fault in %j', (aois, message) => {
    expect(() => read(aois)).toThrow(message);
  });
});
