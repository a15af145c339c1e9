import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { rect, scanpath } from '@/engine/testing/fixtures';
import { transitionsAnalysis } from './analysis';
import { graphOf, similarityMatrix } from './graph';

const aois = [rect('A', 0, 0, 9, 9), rect('B', 10, 0, 9, 9)];
const X = { A: 5, B: 15, '.': 99 };

/** Fixations of 100 ms, with 20 ms between them. */
const looks = (participant, letters) =>
  scanpath(
    [...letters].map((letter, i) => [i * 120, 100, X[letter], 5]),
    { participant },
  );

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
      expect(similarityMatrix(graphs)).toEqual(sequences.map((s) => sequences.map((t) => plain(s, t))));
    }),
    { seed: 2 },
  );
});
