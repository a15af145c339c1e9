import * as Y from 'yjs';
import type { z } from 'zod';

/** A shared document. Outside collab/ it is only ever passed to commands and selectors. */
export type SharedDoc = Y.Doc;

export const createDoc = (): SharedDoc => new Y.Doc();

/** Works on plain HTTP too, where browsers withhold `crypto.randomUUID`. */
export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => (byte % 36).toString(36)).join('');

/** The records of a root map, by id. Anyone with write access can store anything, so malformed ones are passed over. */
export function readRecords<T extends object>(
  doc: SharedDoc,
  root: string,
  schema: z.ZodType<T>,
): (T & { id: string })[] {
  return [...doc.getMap(root)].flatMap(([id, value]) => {
    const parsed = schema.safeParse(value instanceof Y.Map ? value.toJSON() : value);
    return parsed.success ? [{ ...parsed.data, id }] : [];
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

/** Does nothing if someone has deleted the record. */
export function updateRecord(doc: SharedDoc, root: string, id: string, fields: object): void {
  const record = doc.getMap(root).get(id);
  if (!(record instanceof Y.Map)) return;
  doc.transact(() => {
    for (const [key, value] of Object.entries(fields)) {
      if (JSON.stringify(record.get(key)) !== JSON.stringify(value)) record.set(key, value);
    }
  });
}
