import { readFileSync } from 'node:fs';
import { hasRealData, realData } from './folders';

/** What each real export that is no recording by itself must say. */
const REFUSALS = [
  [/prolab-metrics/, 'Use Data export instead'],
  [/aoi_fixations/, 'Add it together with fixations.csv'],
  [/bids.*json$/, 'only describes columns'],
  [/\.(ias|xml)$/, 'defines AOIs'],
] as const;

interface RealRecording {
  file: string;
  refusal?: string;
  /** Of the eye that is read by default. Undefined for a file of samples. */
  fixations?: number;
  totalMs?: number;
  truth?: object;
}

function list(): RealRecording[] {
  const entries = JSON.parse(readFileSync(realData('expected/vendor-files.json'), 'utf8')).filter(({ file }) =>
    file.startsWith('vendors/'),
  );
  return [
    ...entries.map(({ file, truth }) => {
      const counts = truth.by_eye?.L ?? truth.by_eye?.R ?? truth;
      return {
        file,
        truth,
        refusal: REFUSALS.find(([name]) => name.test(file))?.[1],
        fixations: counts.fixations ?? undefined,
        totalMs: counts.fixation_duration_sum_ms,
      };
    }),
    ...Object.entries({ P1A: 77, P2B: 51, P9B: 57 }).map(([name, fixations]) => ({
      file: `car-pursuit/${name}-01-car pursuit.tsv`,
      fixations,
    })),
    { file: 'gps/route14_outbound.csv', fixations: 1533 },
  ];
}

export const realRecordings = hasRealData ? list() : [];
