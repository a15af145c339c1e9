import { sum } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';
import type { QualityRow } from './analysis';

export const MEASURES = ['lostSamples', 'outside', 'short', 'overlapping'] as const;
export type QualityMeasure = (typeof MEASURES)[number];

export interface Share {
  count: number;
  of: number;
}

export type Tally = { name: string; participant: string; scanpaths: number; fixations: number } & Record<
  QualityMeasure,
  Share | null
>;

/** A share is taken over those scanpaths alone for which it is known. */
function shareOf(rows: readonly QualityRow[], measure: QualityMeasure): Share | null {
  const known = rows.filter((row) => row[measure] !== null);
  const of = sum(known.map((row) => (measure === 'lostSamples' ? (row.samples ?? 0) : row.fixations)));
  return of > 0 ? { count: sum(known.map((row) => row[measure] ?? 0)), of } : null;
}

export const tallyBy = (rows: readonly QualityRow[], field: 'participant' | 'stimulus' | 'key'): Tally[] =>
  [...groupBy(rows, (row) => row[field])].map(([name, own]) => ({
    name,
    participant: own[0].participant,
    scanpaths: own.length,
    fixations: sum(own.map((row) => row.fixations)),
    lostSamples: shareOf(own, 'lostSamples'),
    outside: shareOf(own, 'outside'),
    short: shareOf(own, 'short'),
    overlapping: shareOf(own, 'overlapping'),
  }));

/** What is unknown sorts below everything that is known. */
export const valueOf = (cell: number | Share | null): number =>
  typeof cell === 'number' ? cell : cell ? cell.count / cell.of : -1;
