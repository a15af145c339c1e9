import { z } from 'zod';
import { addRecord, deleteRecord, newId, readRecords, updateRecord, type SharedDoc } from '@/collab/doc';
import { GROUP_COLORS, nextColor } from '@/collab/palette';
import type { Group } from '@/engine/study/decisions';
import { colorSchema, inOrder, moveRecord, orderAfter, orderSchema } from './order';

export const GROUPS = 'groups';
/** One flat key, "grouping/participant", for each member. A participant is thus in at most one group of a grouping. */
export const MEMBERSHIP = 'membership';

/** The grouping that every study has. */
export const MAIN_GROUPING = 'main';

const groupSchema = z.object({
  grouping: z.string(),
  name: z.string().min(1).catch('Group'),
  color: colorSchema,
  order: orderSchema,
});

export function readGroups(doc: SharedDoc, grouping = MAIN_GROUPING): Group[] {
  const prefix = `${grouping}/`;
  const membership = [...doc.getMap(MEMBERSHIP)].filter(([key]) => key.startsWith(prefix));
  return inOrder(readRecords(doc, GROUPS, groupSchema).filter((group) => group.grouping === grouping)).map((group) => ({
    ...group,
    members: membership.flatMap(([key, id]) => (id === group.id ? [key.slice(prefix.length)] : [])).sort(),
  }));
}

/** A null group takes the participants out of theirs. */
export function assignGroup(
  doc: SharedDoc,
  participants: readonly string[],
  groupId: string | null,
  grouping = MAIN_GROUPING,
): void {
  const membership = doc.getMap(MEMBERSHIP);
  doc.transact(() => {
    for (const participant of participants) {
      if (groupId === null) membership.delete(`${grouping}/${participant}`);
      else membership.set(`${grouping}/${participant}`, groupId);
    }
  });
}

export function createGroup(
  doc: SharedDoc,
  members: readonly string[],
  name?: string,
  grouping = MAIN_GROUPING,
): string {
  const groups = readGroups(doc, grouping);
  let n = groups.length + 1;
  while (groups.some((group) => group.name === `Group ${n}`)) n++;
  const color = nextColor(
    GROUP_COLORS,
    groups.map((group) => group.color),
  );
  return doc.transact(() => {
    const id = addRecord(doc, GROUPS, newId(), {
      grouping,
      name: name ?? `Group ${n}`,
      color,
      order: orderAfter(groups),
    });
    assignGroup(doc, members, id, grouping);
    return id;
  });
}

export function updateGroup(doc: SharedDoc, id: string, fields: { name?: string; color?: string }): void {
  updateRecord(doc, GROUPS, id, fields);
}

export function moveGroup(doc: SharedDoc, id: string, targetId: string, grouping = MAIN_GROUPING): void {
  moveRecord(doc, GROUPS, readGroups(doc, grouping), id, targetId);
}

/** The members' keys stay and dangle, so that undo brings the group back whole. */
export function deleteGroup(doc: SharedDoc, id: string): void {
  deleteRecord(doc, GROUPS, id);
}
