import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { otherParameter, trackOf } from '@/engine/dwells/dwells';
import { InputError } from '@/engine/input-error';
import { numberFrom } from '@/engine/parameters';
import { shotsBetween } from '@/engine/shots/shots';
import { TransitionTree, runOf } from './tree';
import { stringsIn, visitsIn } from './visits';

/** The tree is cheap at any depth. A list that spells out each of its runs is not. */
const MOST_NAMES = 10_000_000;

const parameters = z.object({
  minCount: numberFrom(1)
    .int('must be a whole number')
    .default(1)
    .describe('leave out sequences that occur less often'),
  maxLength: numberFrom(1)
    .int('must be a whole number')
    .optional()
    .describe('the most AOIs in a sequence (default: any)'),
  cuts: z
    .string()
    .regex(/^(none|\d+(\.\d+)?(,\s*\d+(\.\d+)?)*)$/, 'must be times in ms with commas between them, or none')
    .optional()
    .describe('where shots begin, in ms, such as 4000,8000 (default: as the AOI file says)'),
  other: otherParameter.unwrap().default('drop').describe('whether looks outside every AOI count as an AOI'),
});

const runs = z.array(z.tuple([z.string(), z.number()]));
const result = z.array(z.object({ startMs: z.number(), counts: runs, onward: runs }));

export const treeAnalysis: Analysis<z.infer<typeof parameters>, z.infer<typeof result>> = {
  name: 'tree',
  summary: 'how often each sequence of AOIs occurs, shot by shot',
  scope: 'stimulus',
  parameters,
  result,
  run({ scanpaths, aois, timeWindow, cuts: known = [] }, { minCount, maxLength, cuts, other }, report) {
    const shots = shotsBetween(cuts === 'none' ? [] : (cuts?.split(',').map(Number) ?? known), timeWindow);
    const visits = scanpaths.map((path) => visitsIn(trackOf(path, aois), shots, other === 'keep'));
    let names = 0;
    return shots.map(([startMs], shot) => {
      report(shot / shots.length);
      const [counts, onward]: [string, number][][] = [[], []];
      for (const node of new TransitionTree(stringsIn(visits, shot)).nodes(minCount, maxLength)) {
        if ((names += node.depth) > MOST_NAMES)
          throw new InputError('There are too many sequences to list. Raise --min-count, or set --max-length.');
        (node.onward ? onward : counts).push([runOf(node).join(' > '), node.count]);
      }
      for (const list of [counts, onward]) list.sort((a, b) => b[1] - a[1]);
      return { startMs: Math.max(0, startMs), counts, onward };
    });
  },
  toJson: (shots) => ({
    shots: shots.map(({ startMs, counts }) => ({ startMs, counts: Object.fromEntries(counts) })),
    onward: shots.map(({ onward }) => Object.fromEntries(onward)),
  }),
  toTable: (shots) => ({
    columns: ['shot', 'start_ms', 'sequence', 'count', 'ends_in_next_shot'],
    rows: shots.flatMap(({ startMs, counts, onward }, i) =>
      [counts, onward].flatMap((list) =>
        list.map(([sequence, count]) => [i + 1, startMs, sequence, count, list === onward ? 'yes' : 'no']),
      ),
    ),
  }),
};
