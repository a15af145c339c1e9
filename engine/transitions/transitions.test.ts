import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runsIn, stepsBetween, trackOf } from '@/engine/dwells/dwells';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { LETTER_AOIS as aois, looks } from '@/engine/testing/fixtures';
import { transitionsAnalysis } from './analysis';
import { countCrossings, untangle } from './crossings';
import { graphOf } from './graph';
import { transitionMatrix } from './matrix';
import { graphSimilarities, typicalAndFurthest } from './similarity';

const analyze = (paths, other = 'keep', timeWindow = null) =>
  transitionsAnalysis.toJson(
    transitionsAnalysis.run({ scanpaths: keyScanpaths(paths), aois, timeWindow }, { other }, () => {}),
  );

test('a dwell includes the saccades within it, and transitions join dwells', () => {
  expect(analyze([looks('p', 'AA.AB')]).graphs.p).toEqual({
    dwellMs: { A: 320, other: 100, B: 100 },
    transitions: { A: { other: 1, B: 1 }, other: { A: 1 } },
  });
});

test('dropping "other" merges the dwells around it, without the time spent away', () => {
  expect(analyze([looks('p', 'AA.AB')], 'drop').graphs.p).toEqual({
    dwellMs: { A: 320, B: 100 },
    transitions: { A: { B: 1 } },
  });
});

test('a time window takes the fixations whose midpoints are in it', () => {
  // The midpoints are at 50, 170, 290 and 410 ms.
  expect(analyze([looks('p', 'ABAB')], 'keep', [170, 410]).graphs.p.transitions).toEqual({ B: { A: 1 } });
});

test('similarity, worked by hand', () => {
  // p: A→B 2, B→A 1. q: A→B 1, B→other 1. The differences sum to 3 and the counts to 5.
  const { similarity } = analyze([looks('p', 'ABAB'), looks('q', 'AB.'), looks('r', 'A'), looks('s', 'B')]);
  expect(similarity.p).toEqual({ p: 1, q: 1 - 3 / 5, r: 0, s: 0 });
  expect(similarity.r.s).toBe(1);
});

test('later viewings are numbered, around a participant who has such a name', () => {
  const { graphs } = analyze([looks('p1', 'A'), looks('p1 (2)', 'B'), looks('p1', '.'), looks('__proto__', 'A')]);
  expect(Object.entries(graphs).map(([key, graph]) => [key, ...Object.keys(graph.dwellMs)])).toEqual([
    ['__proto__', 'A'],
    ['p1', 'A'],
    ['p1 (3)', 'other'],
    ['p1 (2)', 'B'],
  ]);
});

test("the matrix agrees with the paper's formula, written out plainly", () => {
  const letters = ['A', 'B', 'C', 'D'];
  const sequence = fc
    .array(fc.constantFrom(...letters), { maxLength: 30 })
    .map((all) => all.filter((letter, i) => letter !== all[i - 1]));
  const plain = (s, t) => {
    const count = (list, p, q) => list.filter((letter, i) => letter === p && list[i + 1] === q).length;
    let [difference, total] = [0, 0];
    for (const p of letters) {
      for (const q of letters) {
        difference += Math.abs(count(s, p, q) - count(t, p, q));
        total += count(s, p, q) + count(t, p, q);
      }
    }
    return total === 0 ? 1 : 1 - difference / total;
  };
  fc.assert(
    fc.property(fc.array(sequence, { maxLength: 6 }), (sequences) => {
      const graphs = sequences.map((list) => graphOf(list.map((aoi) => ({ aoi, dwellMs: 1 }))));
      expect(graphSimilarities(graphs)).toEqual(sequences.map((s) => sequences.map((t) => plain(s, t))));
    }),
    { seed: 2 },
  );
});

const dwells = (letters) => [...letters].map((aoi) => ({ aoi, dwellMs: 100 }));

test('similarity by dwell times, by a mix, and normalised, worked by hand', () => {
  const [p, q] = [graphOf(dwells('ABAB')), graphOf(dwells('ABC'))];
  const similarity = (graphs, options) => graphSimilarities(graphs, options)[0][1];
  // Dwell times 200, 200, 0 against 100, 100, 100.
  expect(similarity([p, q], { dwellWeight: 1 })).toBeCloseTo(1 - 300 / 700);
  expect(similarity([p, q], { dwellWeight: 0.25 })).toBeCloseTo(0.75 * (1 - 3 / 5) + 0.25 * (1 - 300 / 700));
  // Shares 2/3, 1/3, 0 against 1/2, 0, 1/2.
  expect(similarity([p, q], { normalise: true })).toBeCloseTo(0.5);
  const three = graphOf(dwells('ABAB'), dwells('ABAB'), dwells('ABAB'));
  expect([false, true].map((normalise) => similarity([p, three], { normalise, dwellWeight: 0.5 }))).toEqual([0.5, 1]);
});

test('no transition leads from one time range to the next, and overlapping ranges count once', () => {
  const track = trackOf(looks('p', 'ABCAB'), aois);
  const edgesIn = (...ranges) => graphOf(...runsIn(track, ranges, true)).edges;
  expect(edgesIn([360, 600], [0, 240])).toEqual([{ from: 'A', to: 'B', count: 2 }]);
  expect(edgesIn([0, 400], [100, 600])).toEqual(edgesIn([0, 600]));
});

test('a transition is found through "other" only where that is dropped', () => {
  const visited = ['A', 'other', 'B', 'A', 'A', 'B'];
  expect([false, true].map((via) => stepsBetween(visited, 'A', 'B', via).join(' '))).toEqual(['4,5', '0,2 4,5']);
});

test('the transition matrix and its entropies, worked by hand', () => {
  // Dwells: A 4, B 2, C 2. A is left for B twice and for C twice; B always for A; C never.
  expect(transitionMatrix([dwells('ABAC'), dwells('ABAC')], ['A', 'B', 'C'])).toEqual({
    counts: [
      [0, 2, 2],
      [2, 0, 0],
      [0, 0, 0],
    ],
    probabilities: [
      [0, 0.5, 0.5],
      [1, 0, 0],
      [null, null, null],
    ],
    stationaryBits: 1.5,
    transitionBits: 0.5,
  });
  expect(transitionMatrix([dwells('A')], ['A'])).toMatchObject({ stationaryBits: 0, transitionBits: null });
  expect(transitionMatrix([[]], ['A'])).toMatchObject({ stationaryBits: null, transitionBits: null });
});

test('a round trip is untangled completely', () => {
  const [graph, names] = [graphOf(dwells('ACEBDAC')), [...'ABCDE']];
  // A pentagram has five crossings, and the arc that is made twice is in two of them.
  expect([countCrossings(graph, names), countCrossings(graph, untangle(graph, names))]).toEqual([7, 0]);
});

test('after untangling, moving any one AOI removes no crossing', () => {
  const names = [...'ABCDEFG'];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...names), { maxLength: 40, size: 'max' }), (letters) => {
      const graph = graphOf(dwells(letters.filter((letter, i) => letter !== letters[i - 1])));
      const order = untangle(graph, names);
      const moves = order.flatMap((name, from) =>
        order.map((_, to) => order.toSpliced(from, 1).toSpliced(to, 0, name)),
      );
      expect([order.toSorted(), order.at(-1)]).toEqual([names, 'G']);
      expect(Math.min(...[names, ...moves].map((other) => countCrossings(graph, other)))).toBe(
        countCrossings(graph, order),
      );
    }),
    { seed: 7 },
  );
});

test('the typical graph is most like all that have dwells, and the furthest is least like it', () => {
  const graphs = [1, 1, 1, 0].map((length) => ({ nodes: Array(length).fill({}), edges: [] }));
  const similarity = [
    [1, 0.8, 0.1, 1],
    [0.8, 1, 0.4, 0],
    [0.1, 0.4, 1, 0],
    [1, 0, 0, 1],
  ];
  expect(typicalAndFurthest(graphs, similarity)).toEqual({ typical: 1, furthest: 2 });
  expect(typicalAndFurthest([], [])).toEqual({ typical: undefined, furthest: undefined });
});
