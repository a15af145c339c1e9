import { describe, expect, test } from 'vitest';
import { layoutDiff } from './diff';
import { arcWidth, columnsFor, layoutGraph } from './geometry';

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
    // Shades are against the larger total, 800 ms.
    expect(diff().sectors[0].sides.map(({ shade }) => shade)).toEqual([1 / 8, 4 / 8]);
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
