import { generateNKeysBetween } from 'fractional-indexing';
import { z } from 'zod';
import { addRecord, readRecords, updateRecord, type SharedDoc } from '@/collab/doc';
import { inOrder, moveRecord, orderSchema, reorderRecords } from './order';

export const PARTICIPANTS = 'participants';

const participantSchema = z.object({ order: orderSchema, excluded: z.boolean().catch(false) });

/** The id is the participant's name in the recordings. */
export type StoredParticipant = z.infer<typeof participantSchema> & { id: string };

export const readParticipants = (doc: SharedDoc): StoredParticipant[] =>
  inOrder(readRecords(doc, PARTICIPANTS, participantSchema));

/** Only the server may call this, since the ids are not random. */
export function addParticipants(doc: SharedDoc, names: readonly string[]): void {
  const added = names.filter((name) => !doc.getMap(PARTICIPANTS).has(name));
  const keys = generateNKeysBetween(readParticipants(doc).at(-1)?.order ?? null, null, added.length);
  doc.transact(() =>
    added.forEach((name, i) => addRecord(doc, PARTICIPANTS, name, { order: keys[i], excluded: false })),
  );
}

export function moveParticipant(doc: SharedDoc, name: string, target: string): void {
  moveRecord(doc, PARTICIPANTS, readParticipants(doc), name, target);
}

export function reorderParticipants(doc: SharedDoc, names: readonly string[]): void {
  reorderRecords(doc, PARTICIPANTS, readParticipants(doc), names);
}

export function setExcluded(doc: SharedDoc, names: readonly string[], excluded: boolean): void {
  doc.transact(() => names.forEach((name) => updateRecord(doc, PARTICIPANTS, name, { excluded })));
}
