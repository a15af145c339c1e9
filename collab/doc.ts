import * as Y from 'yjs';
import type { z } from 'zod';

/** A shared document. Outside collab/ it is only ever passed to commands and selectors. */
export type SharedDoc = Y.Doc;

export const createDoc = (): SharedDoc => new Y.Doc();

/** Works on plain HTTP too, where browsers withhold `crypto.randomUUID`. */
export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => (byte % 36).toString(36)).join('');

/**
 * The field that marks a record as deleted, with the time. Yjs would discard what a colleague writes into a record that
 * has been taken out of its map, and undo could not bring that back.
 */
export const DELETED = 'deleted';

export const isDeleted = (value: unknown): boolean => value instanceof Y.Map && value.has(DELETED);

/** What a root map holds under a key, as plain JSON. It is undefined for a deleted record. */
export function readEntry(doc: SharedDoc, root: string, key: string): unknown {
  const value = doc.getMap(root).get(key);
  if (isDeleted(value)) return undefined;
  return value instanceof Y.AbstractType ? value.toJSON() : value;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each root map has one schema, which gives the type
type Parsed = WeakMap<object, any>;

const parsedByDoc = new WeakMap<SharedDoc, Parsed>();

/** Each record as it was last parsed, so that an edit to one does not parse them all again. */
function parsedIn(doc: SharedDoc): Parsed {
  const known = parsedByDoc.get(doc);
  if (known) return known;
  const parsed: Parsed = new WeakMap();
  parsedByDoc.set(doc, parsed);
  doc.on('beforeObserverCalls', ({ changed }) => changed.forEach((_, type) => parsed.delete(type)));
  return parsed;
}

/**
 * The records of a root map, by id. Anyone with write access can store anything, so malformed ones are passed over.
 * A record that has not changed is the same object each time, and must not be modified.
 */
export function readRecords<T extends object>(
  doc: SharedDoc,
  root: string,
  schema: z.ZodType<T>,
): (T & { id: string })[] {
  const parsed = parsedIn(doc);
  const records: (T & { id: string })[] = [];
  doc.getMap(root).forEach((value, id) => {
    let record: (T & { id: string }) | null | undefined = value instanceof Y.Map ? parsed.get(value) : undefined;
    if (record === undefined) {
      const { data } = schema.safeParse(readEntry(doc, root, id));
      record = data ? { ...data, id } : null;
      if (value instanceof Y.Map) parsed.set(value, record);
    }
    if (record) records.push(record);
  });
  return records;
}

/** Lets `change` work on a record, which may be a deleted one. */
function changeRecord(doc: SharedDoc, root: string, id: string, change: (record: Y.Map<unknown>) => void): void {
  const record = doc.getMap(root).get(id);
  if (!(record instanceof Y.Map)) return;
  doc.transact(() => {
    change(record);
    // A command may read it again before its transaction ends.
    parsedIn(doc).delete(record);
  });
}

/**
 * Adds a record whose fields merge one by one. `id` must be new to every replica, as a random id is: two people who
 * create a record under one id would lose one side.
 */
export function addRecord(doc: SharedDoc, root: string, id: string, fields: object): string {
  doc.getMap(root).set(id, new Y.Map(Object.entries(fields)));
  return id;
}

/** Removes the fields that `isObsolete` picks, and writes the given ones. It does nothing to a deleted record. */
export function updateRecord(
  doc: SharedDoc,
  root: string,
  id: string,
  fields: object,
  isObsolete?: (field: string) => boolean,
): void {
  changeRecord(doc, root, id, (record) => {
    if (isDeleted(record)) return;
    if (isObsolete) for (const field of [...record.keys()].filter(isObsolete)) record.delete(field);
    for (const [field, value] of Object.entries(fields)) {
      if (JSON.stringify(record.get(field)) !== JSON.stringify(value)) record.set(field, value);
    }
  });
}

export function deleteRecord(doc: SharedDoc, root: string, id: string): void {
  changeRecord(doc, root, id, (record) => isDeleted(record) || record.set(DELETED, Date.now()));
}

/** Brings a deleted record back as it is now. If it has been purged, it is made anew from `fields`. */
export function restoreRecord(doc: SharedDoc, root: string, id: string, fields: object): void {
  if (doc.getMap(root).get(id) instanceof Y.Map) changeRecord(doc, root, id, (record) => record.delete(DELETED));
  else addRecord(doc, root, id, fields);
}

/** Frees the room of records that were deleted before a time. */
export function purgeDeleted(doc: SharedDoc, roots: readonly string[], beforeMs: number): void {
  for (const map of roots.map((root) => doc.getMap(root)))
    for (const [id, record] of [...map])
      if (record instanceof Y.Map && isDeleted(record) && !(Number(record.get(DELETED)) >= beforeMs)) map.delete(id);
}
