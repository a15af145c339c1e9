import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { dwellSchema, dwellsOf } from './dwells';

const parameters = z.object({});
const result = z.array(
  z.object({
    key: z.string(),
    participant: z.string(),
    condition: z.string().optional(),
    dwells: z.array(dwellSchema),
  }),
);

export type DwellsResult = z.infer<typeof result>;

export const dwellsAnalysis: Analysis<z.infer<typeof parameters>, DwellsResult> = {
  name: 'dwells',
  summary: 'every visit to an AOI, in order, with its times',
  scope: 'stimulus',
  parameters,
  result,
  run: ({ scanpaths, aois, timeWindow }, _, report) =>
    scanpaths.map((path, i) => {
      report(i / scanpaths.length);
      const { key, participant, condition } = path;
      return {
        key,
        participant,
        ...(condition !== undefined && { condition }),
        dwells: dwellsOf(path, aois, timeWindow),
      };
    }),
  toJson: (rows) => ({ dwells: Object.fromEntries(rows.map(({ key, dwells }) => [key, dwells])) }),
  toTable: (rows) => ({
    columns: ['participant', 'aoi', 'start_ms', 'end_ms', 'dwell_ms', 'fixations', 'fixation_ms'],
    rows: rows.flatMap(({ key, dwells }) =>
      dwells.map((d) => [key, d.aoi, d.startMs, d.endMs, d.dwellMs, d.fixations, d.fixationMs]),
    ),
  }),
};
