import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { trackOf } from '@/engine/dwells/dwells';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { LETTER_AOIS, looks } from '@/engine/testing/fixtures';
import { transitionMatrixAnalysis } from '@/engine/transitions/matrix-analysis';
import { treeAnalysis } from './analysis';
import { gapOf, largestDifferences, MAX_RUN_LENGTH } from './differences';
import { buildTrees } from './forest';
import { findMatches, parsePattern } from './search';
import { runOf, TransitionTree } from './tree';
import { transitionTreesModel, transitionTreesResults, wholeShots } from './view-model';

const SEEDED = { seed: 9, numRuns: 300 };
const words = (letters, maxLength = 14) => fc.string({ unit: fc.constantFrom(...letters), maxLength });
const treeOf = (strings) => new TransitionTree(strings.map((string) => ({ aois: [...string] })));
const inputOf = (strings) => ({
  scanpaths: keyScanpaths(strings.map((s, i) => looks(`p${i}`, s))),
  aois: LETTER_AOIS,
  timeWindow: null,
});
const analyze = (strings, parameters = {}) =>
  treeAnalysis.toJson(treeAnalysis.run(inputOf(strings), treeAnalysis.parameters.parse(parameters), () => {}));

function bruteForce(strings) {
  const counts = new Map();
  for (const string of strings)
    for (let from = 0; from < string.length; from++)
      for (let to = from + 1; to <= string.length; to++)
        counts.set(string.slice(from, to), (counts.get(string.slice(from, to)) ?? 0) + 1);
  return counts;
}

describe('the tree', () => {
  test('drops "other", merges neighbours and counts overlapping occurrences', () => {
    expect(analyze(['A.ABABA', 'BBC'], { minCount: 2 }).shots).toEqual([
      { startMs: 0, counts: { A: 3, B: 3, 'A > B': 2, 'B > A': 2, 'A > B > A': 2 } },
    ]);
    expect(analyze(['A.A'], { other: 'keep' }).shots[0].counts['A > other > A']).toBe(1);
  });

  test('a fixation is in the shot of its midpoint, and only sequences that reach the cut go on', () => {
    // The third fixation lasts from 240 to 340 ms.
    expect(analyze(['ABCA'], { cuts: '290' })).toEqual({
      shots: [
        { startMs: 0, counts: { A: 1, B: 1, 'A > B': 1 } },
        { startMs: 290, counts: { C: 1, A: 1, 'C > A': 1 } },
      ],
      onward: [{ 'B > C': 1, 'A > B > C': 1 }, {}],
    });
    expect(analyze(['ABCA'], { cuts: '291' }).shots[0].counts.C).toBe(1);
    // "A > B" is filtered out, so nothing goes on from A.
    expect(analyze(['ABC', 'CBC', 'A.'], { cuts: '240', minCount: 2 }).onward[0]).toEqual({ 'B > C': 2 });
  });

  test('equals brute-force counting, with children in descending order', () => {
    fc.assert(
      fc.property(
        fc.oneof(...['A', 'AB', 'ABCD'].map((letters) => fc.array(words(letters), { maxLength: 6 }))),
        fc.integer({ min: 1, max: 4 }),
        (strings, least) => {
          const tree = treeOf(strings);
          const nodes = [...tree.nodes(least)];
          const plain = [...bruteForce(strings)].filter(([, count]) => count >= least);
          expect(nodes.map((node) => [runOf(node).join(''), node.count]).sort()).toEqual(plain.sort());
          expect(tree.depth(least)).toBe(Math.max(0, ...plain.map(([run]) => run.length)));
          for (const node of [null, ...nodes]) {
            const counts = tree.children(node).map(({ count }) => count);
            expect(counts).toEqual(counts.toSorted((a, b) => b - a));
          }
        },
      ),
      SEEDED,
    );
  });

  test('its second level is the transition matrix', () => {
    fc.assert(
      fc.property(fc.array(words('ABC.'), { maxLength: 5 }), fc.constantFrom('keep', 'drop'), (strings, other) => {
        const { aois, counts } = transitionMatrixAnalysis.run(inputOf(strings), { other }, () => {});
        const [shot] = analyze(strings, { other }).shots;
        expect(aois.map((from) => aois.map((to) => shot.counts[`${from} > ${to}`] ?? 0))).toEqual(counts);
      }),
      SEEDED,
    );
  });

  test('goes to any depth, and refuses only to spell all of it out', () => {
    const long = 'AB'.repeat(10_000);
    expect([...treeOf([long]).nodes(1)]).toHaveLength(39_999);
    expect(() => analyze([long])).toThrow('--max-length');
    expect(analyze([long], { maxLength: 1 }).shots[0].counts).toEqual({ A: 10_000, B: 10_000 });
  });
});

const sideOf = (strings, minCount) => ({ tree: treeOf(strings), size: strings.length, minCount });

test('the largest differences are those of a full comparison, with one for each kind of run', () => {
  const group = fc.array(words('ABC'), { minLength: 1, maxLength: 4 });
  const least = fc.integer({ min: 1, max: 3 });
  fc.assert(
    fc.property(group, group, least, least, (a, b, leastInA, leastInB) => {
      const [inA, inB] = [bruteForce(a), bruteForce(b)];
      const kinds = new Map();
      for (const run of new Set([...inA.keys(), ...inB.keys()])) {
        const lead = (inA.get(run) ?? 0) / a.length - (inB.get(run) ?? 0) / b.length;
        const isShown = inA.get(run) >= leastInA || inB.get(run) >= leastInB;
        if (!isShown || lead === 0 || run.length < 2 || run.length > MAX_RUN_LENGTH) continue;
        const links = ['AA', 'BB', 'CC', 'AB|BA', 'AC|CA', 'BC|CB'].map((link) => new RegExp(link).test(run));
        const kind = String([lead > 0, ...links]);
        kinds.set(
          kind,
          [...(kinds.get(kind) ?? []), Math.abs(lead)].sort((p, q) => q - p),
        );
      }
      const plain = [...kinds.values()].map(([gap]) => gap).sort((p, q) => q - p);
      const found = largestDifferences([sideOf(a, leastInA), sideOf(b, leastInB)], 3);
      expect(found.map(gapOf)).toEqual(plain.slice(0, 3));
      const wholeKinds = [...kinds.values()].map((gaps) => gaps.filter((gap) => gap >= (plain[2] ?? 0)));
      for (const finding of found) expect(wholeKinds).toContainEqual([finding, ...finding.folded].map(gapOf));
    }),
    SEEDED,
  );
});

test('going back and forth is one finding', () => {
  const found = largestDifferences([sideOf(['ABABAB'], 2), sideOf(['CD', 'CD'], 2)], 8);
  expect(found.map(({ run, rates, folded }) => [run.join(''), rates, folded.map((each) => each.run.join(''))])).toEqual(
    [
      ['AB', [3, 0], ['BA', 'ABA', 'BAB', 'ABAB']],
      ['CD', [0, 1], []],
    ],
  );
});

test('two groups that look alike have the same sequences, whatever their sizes', () => {
  const tracks = [2, 8].map((size) => Array(size).fill(trackOf(looks('p', 'ABC'), LETTER_AOIS)));
  const sequencesOfFew = (stored) =>
    transitionTreesResults(
      buildTrees(tracks, wholeShots([]), false),
      null,
      [{ name: 'Few' }, { name: 'Many' }],
      transitionTreesModel.settings.parse(stored),
    )
      .tables.Sequences()
      .rows.filter(([group]) => group === 'Few').length;
  expect([{}, { minCount: 8 }, { minCount: 9 }, { perScanpath: false }].map(sequencesOfFew)).toEqual([6, 6, 0, 0]);
});

describe('search', () => {
  test('reads whole and partial names, and says what it cannot', () => {
    const names = ['Left eye', 'Right eye', 'eye', 'Mouth'];
    expect(parsePattern('eye > ? -> mou → *', names)).toEqual([{ aoi: 'eye' }, '?', { aoi: 'Mouth' }, '*']);
    expect(() => parsePattern('t eye', names)).toThrow('could be "Left eye", "Right eye"');
    expect(() => parsePattern('nose', names)).toThrow('No AOI is called "nose"');
    expect(() => parsePattern('*', names)).toThrow('at least one');
  });

  test('finds what a lazy regular expression finds', () => {
    fc.assert(
      fc.property(words('ABC', 20), words('AB?*', 4), (string, rest) => {
        const pattern = `A${rest}`.replace(/\*+$/, '');
        const regular = new RegExp(`(?=(${pattern.replaceAll('?', '.').replaceAll('*', '.*?')}))`, 'g');
        const steps = [...pattern].map((step) => ('?*'.includes(step) ? step : { aoi: step }));
        expect(findMatches([...string], steps)).toEqual(
          [...string.matchAll(regular)].map((m) => [m.index, m.index + m[1].length - 1]),
        );
      }),
      SEEDED,
    );
  });
});

test('a panel’s table lists sequences of any length', () => {
  const tracks = [[trackOf(looks('p1', 'AB'.repeat(15)), LETTER_AOIS)]];
  const settings = transitionTreesModel.settings.parse({ minCount: 1 });
  const { tables } = transitionTreesResults(
    buildTrees(tracks, wholeShots([]), false),
    null,
    [{ name: 'Everyone' }],
    settings,
  );
  expect(Math.max(...tables.Sequences().rows.map((row) => row[3].split(' > ').length))).toBe(30);
});
