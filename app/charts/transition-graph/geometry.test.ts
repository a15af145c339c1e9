import { describe, expect, test } from 'vitest';
import { layoutDiff } from './diff';
import { arcWidth, columnsFor, layoutGraph } from './geometry';
import { LABELLED, LINE_HEIGHT, ringLabels } from './ring-labels';

const aois = ['A', 'B', 'C'].map((name) => ({ id: name, name, color: '' }));
const graph = {
  nodes: [
    { aoi: 'C', dwellMs: 300 },
    { aoi: 'A', dwellMs: 100 },
  ],
  edges: [
    { from: 'A', to: 'C', count: 1 },
    { from: 'C', to: 'A', count: 2 },
  ],
};
const turns = ({ sectors }) =>
  sectors.map(({ aoi, endAngle }) => [aoi.name, Number((endAngle / (2 * Math.PI)).toFixed(3))]);

test('sectors follow the shared order, by share of dwell time or equal', () => {
  expect(turns(layoutGraph(graph, aois, false, 2))).toEqual([
    ['A', 0.25],
    ['C', 1],
  ]);
  expect(turns(layoutGraph(graph, aois.toReversed(), true, 2))).toEqual([
    ['C', 0.333],
    ['B', 0.667],
    ['A', 1],
  ]);
});

test('an arc runs from an outgoing anchor to an incoming one', () => {
  const [arc] = layoutGraph(graph, aois, false, 2).arcs;
  const numbers = arc.path.split(/[MC ]/).filter(Boolean).map(Number);
  expect([numbers.slice(0, 2), numbers.slice(-2)]).toEqual([arc.from.outgoing, arc.to.incoming]);
  expect(arc.from.outgoing).not.toEqual(arc.from.incoming);
});

test('doubling a count always adds the same width', () => {
  expect(arcWidth(2, 50) - arcWidth(1, 50)).toBeCloseTo(arcWidth(40, 50) - arcWidth(20, 50));
});

test('a graph without dwells has no undefined geometry', () => {
  expect(layoutGraph({ nodes: [], edges: [] }, aois, true, 1).sectors.map(({ share }) => share)).toEqual([0, 0, 0]);
});

test('cards are as large as fits, and no smaller than can be read', () => {
  expect([4, 24, 300].map((cards) => columnsFor(cards, { width: 600, height: 500 }))).toEqual([4, 6, 8]);
});

describe('a diff', () => {
  const outer = {
    nodes: [
      { aoi: 'A', dwellMs: 400 },
      { aoi: 'B', dwellMs: 300 },
      { aoi: 'C', dwellMs: 100 },
    ],
    edges: [
      { from: 'A', to: 'C', count: 4 },
      { from: 'C', to: 'A', count: 2 },
      { from: 'A', to: 'B', count: 3 },
    ],
  };
  const diff = (options = {}, inner = graph) =>
    layoutDiff(inner, outer, aois, { equal: false, most: 4, normalise: false, ...options });
  const rings = ({ sectors }) =>
    sectors.map(({ sides }) =>
      sides.map(({ startAngle, endAngle }) => Number(((endAngle - startAngle) / (2 * Math.PI)).toFixed(3))),
    );
  const leads = ({ arcs }) =>
    Object.fromEntries(arcs.map(({ from, to, sides }) => [from.aoi.name + to.aoi.name, sides.lead]));

  test('has sectors by the larger dwell time, and a ring for each side', () => {
    // The larger times are 400, 300 and 300 ms, of 1,000.
    expect(turns(diff()).map(([, end]) => end)).toEqual([0.4, 0.7, 1]);
    expect(rings(diff())).toEqual([
      [0.1, 0.4],
      [0, 0.3],
      [0.3, 0.1],
    ]);
    expect(rings(diff({ equal: true }))).toEqual([
      [0.083, 0.333],
      [0, 0.333],
      [0.333, 0.111],
    ]);
  });

  test('has arcs as wide as the larger count, and coloured by who leads', () => {
    expect(diff().arcs.map(({ width }) => width)).toEqual([4, 3, 2].map((count) => arcWidth(count, 4)));
    expect(leads(diff())).toEqual({ AC: -3 / 4, AB: -1, CA: 0 });
  });

  test('compares shares when it is normalised', () => {
    // Three transitions against nine: the inner ones count three times.
    expect(leads(diff({ normalise: true }))).toEqual({ AC: -1 / 4, AB: -1, CA: 4 / 6 });
    expect(rings(diff({ normalise: true }, { nodes: [], edges: [] }))).toEqual([
      [0, 0.5],
      [0, 0.375],
      [0, 0.125],
    ]);
  });
});

test.each([6, 40])('the names of %i sectors stay outside the ring, in the picture and apart', (n) => {
  const aois = Array.from({ length: n }, (_, i) => ({ id: `${i}`, name: `Railway station ${i}`, color: '' }));
  const nodes = aois.map(({ name }, i) => ({ aoi: name, dwellMs: i === 0 ? 1000 : 10 }));
  const labels = ringLabels(layoutGraph({ nodes, edges: [] }, aois, false, 1).sectors);
  expect(labels.length).toBeGreaterThanOrEqual(6);
  for (const label of labels) {
    const half = (label.lines.length * LINE_HEIGHT) / 2;
    const [x, y] = label.at;
    expect(Math.hypot(x, Math.max(0, Math.abs(y) - half))).toBeGreaterThan(100);
    expect(Math.abs(y) + half).toBeLessThanOrEqual(LABELLED.y);
    for (const other of labels.filter((each) => each !== label && each.at[0] * x > 0))
      expect(Math.abs(other.at[1] - y)).toBeGreaterThanOrEqual(half + (other.lines.length * LINE_HEIGHT) / 2);
  }
});
