import { z } from 'zod';
import { addRecord, newId, readRecords, updateRecord, type SharedDoc } from '@/collab/doc';
import { GROUP_COLORS, nextColor } from '@/collab/palette';
import { colorSchema, inOrder, orderAfter, orderSchema } from './order';

export const GROUPS = 'groups';
/** One flat key, "grouping/participant", for each member. A participant is thus in at most one group of a grouping. */
export const MEMBERSHIP = 'membership';

const GROUPING = 'main';
const PREFIX = `${GROUPING}/`;

const groupSchema = z.object({
  grouping: z.literal(GROUPING),
  name: z.string().min(1).catch('Group'),
  color: colorSchema,
  order: orderSchema,
});

export type Group = z.infer<typeof groupSchema> & { id: string; members: string[] };

export function readGroups(doc: SharedDoc): Group[] {
  const membership = [...doc.getMap(MEMBERSHIP)].filter(([key]) => key.startsWith(PREFIX));
  return inOrder(readRecords(doc, GROUPS, groupSchema)).map((group) => ({
    ...group,
    members: membership.flatMap(([key, id]) => (id === group.id ? [key.slice(PREFIX.length)] : [])).sort(),
  }));
}

/** A null group takes the participants out of theirs. */
export function assignGroup(doc: SharedDoc, participants: readonly string[], groupId: string | null): void {
  const membership = doc.getMap(MEMBERSHIP);
  doc.transact(() => {
    for (const participant of participants) {
      if (groupId === null) membership.delete(PREFIX + participant);
      else membership.set(PREFIX + participant, groupId);
    }
  });
}

export function createGroup(doc: SharedDoc, members: readonly string[], name?: string): string {
  const groups = readGroups(doc);
  let n = groups.length + 1;
  while (groups.some((group) => group.name === `Group ${n}`)) n++;
  const color = nextColor(
    GROUP_COLORS,
    groups.map((group) => group.color),
  );
  return doc.transact(() => {
    const id = addRecord(doc, GROUPS, newId(), {
      grouping: GROUPING,
      name: name ?? `Group ${n}`,
      color,
      order: orderAfter(groups),
    });
    assignGroup(doc, members, id);
    return id;
  });
}

/** Puts these groups in the place of those there are. */
export function replaceGroups(doc: SharedDoc, groups: readonly { name: string; members: string[] }[]): void {
  doc.transact(() => {
    for (const { id } of readGroups(doc)) deleteGroup(doc, id);
    for (const { name, members } of groups) createGroup(doc, members, name);
  });
}

export function updateGroup(doc: SharedDoc, id: string, fields: { name?: string; color?: string }): void {
  updateRecord(doc, GROUPS, id, fields);
}

/** The members' keys stay and dangle, so that undo brings the group back whole. */
export function deleteGroup(doc: SharedDoc, id: string): void {
  doc.getMap(GROUPS).delete(id);
}
