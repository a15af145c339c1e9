import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { otherParameter, trackOf } from '@/engine/dwells/dwells';
import { numberFrom } from '@/engine/parameters';
import { shotsBetween } from '@/engine/shots/shots';
import { buildTrees, sequenceLister } from './forest';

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
    const tracks = scanpaths.map((path) => trackOf(path, aois));
    const forest = buildTrees([tracks], shots, other === 'keep');
    const list = sequenceLister(maxLength, 'Raise --min-count, or set --max-length.');
    return shots.map(([startMs], shot) => {
      report(shot / shots.length);
      const counts: [string, number][] = [];
      const onward: [string, number][] = [];
      for (const each of list(forest.treesOf(shot)[0], minCount))
        (each.onward ? onward : counts).push([each.sequence, each.count]);
      for (const own of [counts, onward]) own.sort((a, b) => b[1] - a[1]);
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
