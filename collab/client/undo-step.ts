// One step of undo, as the values that it changed. Yjs's own undo works on the items that a step wrote, and deletes
// them even where a colleague's concurrent write keeps it from restoring what was there, which leaves nothing.
import * as Y from 'yjs';
import { DELETED, deleteRecord, readEntry, restoreRecord, updateRecord, type SharedDoc } from '@/collab/doc';
import { fieldsOf, same } from '@/collab/history/differences';
import { JOINT, NOTES } from '@/collab/notes/notes';
import { BOARDS, PANELS } from '@/collab/study/boards';
import { GROUPINGS } from '@/collab/study/groupings';
import { GROUPS, MEMBERSHIP } from '@/collab/study/groups';

/** What a step did to one entry of a root map. A value is undefined where the entry is absent or deleted. */
export interface EntryChange {
  root: string;
  key: string;
  isRecord: boolean;
  before: unknown;
  after: unknown;
}

/** The root map whose entries depend on an entry of another, and how each names the entry that it belongs to. */
const DEPENDENTS: Partial<Record<string, { root: string; ownerOf(value: unknown): unknown }>> = {
  [BOARDS]: { root: PANELS, ownerOf: (panel) => fieldsOf(panel).board },
  [GROUPINGS]: { root: GROUPS, ownerOf: (group) => fieldsOf(group).grouping },
  [GROUPS]: { root: MEMBERSHIP, ownerOf: (group) => group },
  [NOTES]: { root: NOTES, ownerOf: (note) => fieldsOf(note).replyTo },
};

/** The changes that an event tells of. Call it from an observer, while Yjs still has the old values. */
export function changesIn(doc: SharedDoc, root: string, event: Y.YMapEvent<unknown>): EntryChange[] {
  const { target, changes, path } = event;
  if (path.length === 0)
    return [...changes.keys].map(([key, { oldValue }]) => ({
      root,
      key,
      isRecord: target.get(key) instanceof Y.Map,
      before: oldValue,
      after: readEntry(doc, root, key),
    }));
  const before = new Map(target);
  for (const [field, { action, oldValue }] of changes.keys) {
    if (action === 'add') before.delete(field);
    else before.set(field, oldValue);
  }
  const key = String(path[0]);
  return [
    {
      root,
      key,
      isRecord: true,
      before: before.has(DELETED) ? undefined : Object.fromEntries(before),
      after: readEntry(doc, root, key),
    },
  ];
}

function differingFields(a: unknown, b: unknown): string[] {
  const first = fieldsOf(a);
  const second = fieldsOf(b);
  return Object.keys({ ...first, ...second }).filter((field) => !same(first[field], second[field]));
}

/** Whether the entry still is as the change expects to find it, in all that the change would touch. */
function canApply(doc: SharedDoc, { root, key, isRecord, before, after }: EntryChange): boolean {
  const now = readEntry(doc, root, key);
  if (!isRecord || before === undefined) return same(now, before);
  if (now === undefined) return false;
  const changedSince = new Set(differingFields(before, now));
  if (after === undefined) return [...changedSince].every((field) => field === 'order');
  return differingFields(before, after).every((field) => !changedSince.has(field));
}

function apply(doc: SharedDoc, { root, key, isRecord, before, after }: EntryChange): void {
  if (!isRecord) {
    if (after === undefined) doc.getMap(root).delete(key);
    else doc.getMap(root).set(key, after);
  } else if (after === undefined) deleteRecord(doc, root, key);
  else if (before === undefined) restoreRecord(doc, root, key, fieldsOf(after));
  else {
    const changed = new Set(differingFields(before, after));
    const wanted = fieldsOf(after);
    const written = Object.entries(wanted).filter(([field]) => changed.has(field));
    updateRecord(doc, root, key, Object.fromEntries(written), (field) => changed.has(field) && !(field in wanted));
  }
}

/** Whether a colleague has built on something that these changes made. Its place in a list does not count. */
function isBuiltOn(doc: SharedDoc, changes: readonly EntryChange[]): boolean {
  const own = new Set(changes.map(({ root, key }) => `${root}/${key}`));
  const made = changes.filter(({ before }) => before === undefined);
  const isEdited = ({ root, key, isRecord, after }: EntryChange): boolean => {
    const now = isRecord ? readEntry(doc, root, key) : undefined;
    return now !== undefined && differingFields(after, now).some((field) => field !== 'order');
  };
  const hasDependents = ({ root, key }: EntryChange): boolean => {
    const dependents = DEPENDENTS[root];
    if (!dependents) return false;
    return [...doc.getMap(dependents.root).keys()].some(
      (other) =>
        !own.has(`${dependents.root}/${other}`) && dependents.ownerOf(readEntry(doc, dependents.root, other)) === key,
    );
  };
  const isTypedIn = ({ root, key, after }: EntryChange): boolean => {
    const joint = root === NOTES ? doc.getMap(JOINT).get(key) : undefined;
    return joint instanceof Y.Text && joint.toString() !== fieldsOf(after).text;
  };
  return made.some((change) => isEdited(change) || hasDependents(change) || isTypedIn(change));
}

const reversed = (change: EntryChange): EntryChange => ({ ...change, before: change.after, after: change.before });

/** Makes the changes again where nobody has changed their entries since, and returns those that it made. */
export function redoChanges(doc: SharedDoc, changes: readonly EntryChange[]): EntryChange[] {
  const possible = changes.filter((change) => canApply(doc, change));
  doc.transact(() => possible.forEach((change) => apply(doc, change)));
  return possible;
}

/** Takes back what nobody has changed since, and returns it. A step that a colleague has built on stays whole. */
export const undoChanges = (doc: SharedDoc, changes: readonly EntryChange[]): EntryChange[] =>
  isBuiltOn(doc, changes) ? [] : redoChanges(doc, changes.map(reversed)).map(reversed);
