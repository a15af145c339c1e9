// Several ways to divide the same participants, side by side, each with how it came about.
import { z } from 'zod';
import { addRecord, deleteRecord, newId, readRecords, updateRecord, type SharedDoc } from '@/collab/doc';
import type { Grouping } from '@/engine/study/decisions';
import { createGroup, MAIN_GROUPING, readGroups } from './groups';
import { inOrder, orderAfter, orderSchema } from './order';

export const GROUPINGS = 'groupings';

const originSchema = z.object({
  /** How it was made, in sentences. */
  method: z.string(),
  author: z.string(),
  time: z.number(),
  /** The groups as they were made. Written once, so that later moves show against it. */
  groups: z.array(z.object({ id: z.string(), name: z.string(), members: z.array(z.string()) })),
});

const groupingSchema = z.object({
  name: z.string().min(1).catch('Grouping'),
  order: orderSchema,
  /** Null for one that began empty. */
  origin: originSchema.nullable().catch(null),
});

export interface GroupingDraft {
  name: string;
  method: string;
  /** What its maker should be told at once. */
  caveat?: string;
  /** Groups without a name are numbered. */
  groups: readonly { name?: string; members: readonly string[] }[];
}

/** The main grouping comes first. It has no record, so it cannot be deleted and older documents have it too. */
export const readGroupings = (doc: SharedDoc): Grouping[] =>
  [
    { id: MAIN_GROUPING, name: 'By hand', order: 'a0', origin: null },
    ...inOrder(readRecords(doc, GROUPINGS, groupingSchema).filter(({ id }) => id !== MAIN_GROUPING)),
  ].map((grouping) => ({ ...grouping, groups: readGroups(doc, grouping.id) }));

/** A name that is taken gets a number. */
export function addGrouping(doc: SharedDoc, stem: string): string {
  const groupings = readGroupings(doc);
  let name = stem;
  for (let n = 2; groupings.some((grouping) => grouping.name === name); n++) name = `${stem} (${n})`;
  return addRecord(doc, GROUPINGS, newId(), { name, order: orderAfter(groupings), origin: null });
}

export function makeGrouping(doc: SharedDoc, draft: GroupingDraft, author: string, time: number): string {
  return doc.transact(() => {
    const id = addGrouping(doc, draft.name);
    for (const { name, members } of draft.groups) createGroup(doc, members, name, id);
    const groups = readGroups(doc, id).map((group) => ({ id: group.id, name: group.name, members: group.members }));
    updateRecord(doc, GROUPINGS, id, { origin: { method: draft.method, author, time, groups } });
    return id;
  });
}

export function renameGrouping(doc: SharedDoc, id: string, name: string): void {
  updateRecord(doc, GROUPINGS, id, { name });
}

/** Its groups stay and dangle, so that undo brings it back whole. */
export function deleteGrouping(doc: SharedDoc, id: string): void {
  deleteRecord(doc, GROUPINGS, id);
}

/** The groups' names; null is no group. */
export interface Move {
  participant: string;
  from: string | null;
  to: string | null;
}

/** Who is no longer where the method put them. */
export function movedByHand({ origin, groups }: Grouping): Move[] {
  if (!origin) return [];
  const placesIn = (all: typeof origin.groups): Map<string, { id: string; name: string }> =>
    new Map(all.flatMap((group) => group.members.map((name) => [name, group] as const)));
  const then = placesIn(origin.groups);
  const now = placesIn(groups);
  return [...new Set([...then.keys(), ...now.keys()])].flatMap((participant) => {
    const [from, to] = [then.get(participant), now.get(participant)];
    const fromName = (groups.find(({ id }) => id === from?.id) ?? from)?.name;
    return from?.id === to?.id ? [] : [{ participant, from: fromName ?? null, to: to?.name ?? null }];
  });
}
