// Where the shots of each stimulus begin.
import { z } from 'zod';
import { newId, readRecords, type SharedDoc } from '@/collab/doc';
import type { Cut } from '@/engine/aoi/files/entry';

export const CUTS = 'cuts';

/** Each cut is one value under an id of its own, so two people who move one at once leave one. */
const cutSchema = z.object({ stimulus: z.string(), ms: z.number().positive() });

const idsOf = (doc: SharedDoc, stimulus: string, ms?: number): string[] =>
  readRecords(doc, CUTS, cutSchema).flatMap((cut) =>
    cut.stimulus === stimulus && cut.ms === (ms ?? cut.ms) ? [cut.id] : [],
  );

/** In order of time. Two people can add the same cut, which counts once. */
export function readCuts(doc: SharedDoc): Cut[] {
  const cuts = readRecords(doc, CUTS, cutSchema).map(({ stimulus, ms }) => ({ stimulus, ms }));
  return [...new Map(cuts.map((cut) => [`${cut.ms} ${cut.stimulus}`, cut])).values()].sort((a, b) => a.ms - b.ms);
}

export function addCut(doc: SharedDoc, cut: Cut): void {
  doc.getMap(CUTS).set(newId(), cut);
}

export function moveCut(doc: SharedDoc, { stimulus, ms }: Cut, toMs: number): void {
  doc.transact(() => idsOf(doc, stimulus, ms).forEach((id) => doc.getMap(CUTS).set(id, { stimulus, ms: toMs })));
}

/** Without a time, all of the stimulus. */
export function deleteCuts(doc: SharedDoc, stimulus: string, ms?: number): void {
  doc.transact(() => idsOf(doc, stimulus, ms).forEach((id) => doc.getMap(CUTS).delete(id)));
}

/** These take the place of the cuts that their stimuli had. */
export function putCuts(doc: SharedDoc, cuts: readonly Cut[]): void {
  doc.transact(() => {
    for (const stimulus of new Set(cuts.map((cut) => cut.stimulus))) deleteCuts(doc, stimulus);
    for (const cut of cuts) addCut(doc, cut);
  });
}
