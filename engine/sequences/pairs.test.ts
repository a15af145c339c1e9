// The tuned paths must give the very numbers of the plain versions, with SIMD and without.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allPairs } from '@/engine/clustering/similarities';
import { median } from '@/engine/numbers';
import { withoutSimd } from '@/engine/wasm/workspace';
import { DIMENSIONS, multiMatch } from './multimatch';
import { multiMatchSimilarities } from './multimatch-pairs';
import { scanMatch, scanMatchScoring } from './scanmatch';
import { scanMatchSimilarities } from './scanmatch-pairs';
import { selectMedian } from './select-median';

const quiet = () => {};
const bothWays = (work) => [work(), withoutSimd(work)];
const several = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const coordinate = fc.integer({ min: -5000, max: 100_000 }).map((value) => value / 97);

function expectScanMatch(sequences, scoring) {
  const plain = allPairs(sequences.length, (p, q) => scanMatch(sequences[p], sequences[q], scoring), quiet);
  expect(bothWays(() => scanMatchSimilarities(sequences, scoring))).toEqual([plain, plain]);
}

function expectMultiMatch(paths) {
  const scores = allPairs(paths.length, (p, q) => multiMatch(paths[p], paths[q], 1200).scores, quiet);
  const plain = DIMENSIONS.map((name) => scores.map((row) => row.map((own) => own[name])));
  expect(bothWays(() => multiMatchSimilarities(paths, 1200))).toEqual([plain, plain]);
}

test('ScanMatch, for any number of sequences of any lengths', () => {
  fc.assert(
    fc.property(
      several(fc.int32Array({ min: 0, max: 4, maxLength: 40, size: 'max' }), 0, 20),
      several(fc.option(fc.tuple(coordinate, coordinate)), 5, 5),
      fc.constantFrom(0, 30, 700.1),
      fc.constantFrom(0, 0.1, 1, 100),
      (sequences, places, threshold, gapCost) =>
        expectScanMatch(sequences, scanMatchScoring(places, threshold, gapCost)),
    ),
    { seed: 7, numRuns: 200 },
  );
});

test('ScanMatch, with an AOI whose place is not a number', () => {
  const places = [0, NaN, 5].map((y) => [0, y]);
  expectScanMatch([Int32Array.of(0, 1, 2), Int32Array.of(2, 0), Int32Array.of(0)], scanMatchScoring(places, 9, 0));
});

test.each([
  ['anywhere', coordinate],
  ['on a small grid, where many ways cost the same', fc.nat(2)],
])('MultiMatch, for fixations %s', (_, along) => {
  const stop = fc.record({ x: along, y: along, durationMs: fc.nat(4).map((steps) => 110 * steps) });
  fc.assert(fc.property(several(several(stop, 2, 30), 0, 10), expectMultiMatch), { seed: 8, numRuns: 150 });
});

test.each([NaN, Infinity, 1e300])('MultiMatch, with a fixation at %d', (stray) => {
  const along = (...ys) => ys.map((y, x) => ({ x, y, durationMs: 100 }));
  expectMultiMatch([along(1, stray, 3, 9), along(4, 2, 7), along(stray, 0)]);
});

test('MultiMatch refuses scanpaths whose table would not fit', () => {
  const long = Array.from({ length: 15_000 }, (_, x) => ({ x, y: 0, durationMs: 100 }));
  expect(() => multiMatchSimilarities([long, long], 100)).toThrow('too long to align');
});

test('the median by selection is that by sorting', () => {
  fc.assert(
    fc.property(fc.oneof(several(coordinate, 1, 80), several(fc.nat(3), 1, 80)), (values) => {
      expect(selectMedian(Float64Array.from([...values, -1e9]), values.length)).toBe(median(values));
    }),
    { seed: 9, numRuns: 500 },
  );
});
