import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { LETTER_AOIS, looks, scanpath } from '@/engine/testing/fixtures';
import { align, alignmentScore, editScoring } from './alignment';
import { sequencesAnalysis } from './analysis';
import { editDistances } from './levenshtein';
import { multiMatch } from './multimatch';
import { simplify } from './saccade-vectors';
import { defaultThreshold, scanMatchScoring } from './scanmatch';

const run = (paths, options = {}, aois = LETTER_AOIS) =>
  sequencesAnalysis.run(
    { scanpaths: keyScanpaths(paths), aois, timeWindow: null },
    sequencesAnalysis.parameters.parse(options),
    () => {},
  );
const compare = (a, b, options = {}, aois = LETTER_AOIS) =>
  run([looks('p', a), looks('q', b)], options, aois).similarity[0][1];

function plainDistance(a, b) {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  a.forEach((x, i) =>
    b.forEach(
      (y, j) => (table[i + 1][j + 1] = Math.min(table[i][j] + (x !== y), table[i][j + 1] + 1, table[i + 1][j] + 1)),
    ),
  );
  return table[a.length][b.length];
}

// Lengths around the ends of the 32-symbol blocks matter most.
const sequence = fc
  .oneof(fc.nat(140), fc.constantFrom(0, 1, 31, 32, 33, 64, 65, 96))
  .chain((length) => fc.int32Array({ min: 0, max: 3, minLength: length, maxLength: length }));

describe('Levenshtein', () => {
  test('worked by hand', () => {
    // A B C A becomes A C B by dropping one and changing one.
    expect(compare('AABCA', 'ACB')).toBe(1 - 2 / 4);
    expect(compare('A.AB', 'AB')).toBe(1 - 2 / 4);
    expect(compare('A.AB', 'AB', { other: 'drop' })).toBe(1);
    expect([compare('.', '.', { other: 'drop' }), compare('.', 'A', { other: 'drop' })]).toEqual([1, 0]);
  });

  test('bins repeat a dwell by its time', () => {
    expect(run([looks('p', 'AAAB')], { binMs: 110 }).rows[0].sequence).toEqual(['A', 'A', 'A', 'B']);
    expect(() => run([looks('p', 'AB')], { binMs: 1e-9 })).toThrow('Choose longer ones');
  });

  test('the bit-parallel distance, and the alignment, agree with the whole table', () => {
    fc.assert(
      fc.property(sequence, sequence, (a, b) => {
        const distance = plainDistance(a, b);
        expect(editDistances([a, b, a])[1]).toEqual([distance, 0, distance]);
        expect(align(a, b, editScoring(4)).filter(([i, j]) => a[i] !== b[j])).toHaveLength(distance);
      }),
      { seed: 5, numRuns: 300 },
    );
  });
});

describe('ScanMatch', () => {
  const options = { measure: 'scanmatch', threshold: 16 };

  test('a near AOI stands in for part of a match, and a far one gives way to gaps', () => {
    expect(compare('.A', '.B', options)).toBeCloseTo((1 + (1 - 10 / 16)) / 2);
    expect(compare('.A', '.C', options)).toBe(1 / 2);
    expect(compare('.A', '.C', { ...options, gapCost: 1 })).toBeCloseTo((1 + (1 - 20 / 16)) / 2);
    expect(compare('A', '.', options)).toBe(0);
  });

  test('an AOI that is only a label is where its fixations are', () => {
    const aois = ['A', 'B'].map((name) => ({ name, region: { label: name } }));
    const paths = ['A', 'B'].map((name) => ({ ...looks(name, name), labels: [name] }));
    expect(run(paths, options, aois).similarity[0][1]).toBeCloseTo(1 - 10 / 16);
  });

  test('the default threshold is twice the SD of the saccades', () => {
    // Lengths 10, 20 and 0.
    expect([defaultThreshold([looks('p', 'BAC'), looks('q', 'AA')]), defaultThreshold([looks('p', 'A')])]).toEqual([
      20, 0,
    ]);
  });

  test('the alignment holds both sequences whole, and has the best score', () => {
    const scoring = scanMatchScoring([[0, 0], [3, 4], [20, 0], null], 10, 0.2);
    const best = (a, b) =>
      a.length === 0 || b.length === 0
        ? -0.2 * (a.length + b.length)
        : Math.max(
            scoring.pairs[a[0]][b[0]] + best(a.slice(1), b.slice(1)),
            best(a.slice(1), b) - 0.2,
            best(a, b.slice(1)) - 0.2,
          );
    const short = fc.int32Array({ min: 0, max: 3, maxLength: 6 });
    fc.assert(
      fc.property(short, short, (a, b) => {
        const pairs = align(a, b, scoring);
        expect([0, 1].map((side) => pairs.flatMap((pair) => pair[side] ?? []))).toEqual([[...a.keys()], [...b.keys()]]);
        const score = pairs.reduce((total, [i, j]) => total + (scoring.pairs[a[i]]?.[b[j]] ?? -0.2), 0);
        expect([score, alignmentScore(a, b, scoring)]).toEqual([0, 1].map(() => expect.closeTo(best(a, b), 9)));
      }),
      { seed: 6 },
    );
  });
});

describe('MultiMatch', () => {
  const stops = (...rows) => rows.map(([x, y, durationMs = 100]) => ({ x, y, durationMs }));
  const limits = { degrees: 45, durationMs: 300, amplitude: 10 };

  test('one saccade each, worked by hand', () => {
    expect(multiMatch(stops([0, 0, 100], [30, 0]), stops([6, 8, 400], [6, 48]), 100).scores).toEqual({
      vector: 1 - 50 / 200,
      direction: 0.5,
      length: 1 - 10 / 100,
      position: 1 - 10 / 100,
      duration: 1 - 300 / 400,
    });
  });

  test('one saccade can match several', () => {
    const { pairs } = multiMatch(stops([0, 0], [9, 0], [9, 9]), stops([0, 0], [9, 0], [18, 0], [18, 9]), 100);
    expect(pairs.join(' ')).toBe('0,0 0,1 1,2');
  });

  test('simplifying joins straight and short saccades, but not across a long fixation', () => {
    expect(simplify(stops([0, 0], [50, 5], [100, 0], [102, -3], [100, 90]), limits)).toEqual(
      stops([0, 0], [100, 0], [100, 90]),
    );
    const resting = stops([0, 0], [50, 5, 300], [100, 0]);
    expect(simplify(resting, limits)).toEqual(resting);
    expect(simplify(stops([0, 0], [50, 0], [50, 4]), limits)).toEqual(stops([0, 0], [50, 4]));
  });

  test('it needs no AOIs, and names those who have no saccade', () => {
    const result = run(
      [
        looks('p', 'AB'),
        looks('q', 'AB'),
        looks('r', 'A'),
        scanpath([
          [0, 1, NaN, NaN],
          [1, 1, NaN, NaN],
        ]),
      ],
      { measure: 'multimatch' },
      [],
    );
    expect(result.similarity.flat()).toEqual([1, 1, 1, 1]);
    expect(sequencesAnalysis.warnings(result)).toEqual([expect.stringContaining('leaves out p1, r')]);
  });
});
