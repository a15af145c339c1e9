import { expect, test } from 'vitest';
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
