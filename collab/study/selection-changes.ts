// Whose changes the shared selection rests on. That tells who made the last one, and whether one of mine was overwritten.
import { z } from 'zod';
import type { SharedDoc } from '@/collab/doc';
import { FOCUS } from './focus';

const CHANGES = 'changes';
const MAX_CLIENTS = 20;

const changesSchema = z.array(z.tuple([z.number(), z.number()])).catch([]);

/** How many changes each recent client has made. The last entry is of the client that made the newest. */
export const readChanges = (doc: SharedDoc): Map<number, number> =>
  new Map(changesSchema.parse(doc.getMap(FOCUS).get(CHANGES)));

/** Notes one more change by this client, and returns its number. */
export function countChange(doc: SharedDoc): number {
  const changes = readChanges(doc);
  const count = (changes.get(doc.clientID) ?? 0) + 1;
  changes.delete(doc.clientID);
  doc.getMap(FOCUS).set(CHANGES, [...changes.set(doc.clientID, count)].slice(-MAX_CLIENTS));
  return count;
}
