import { and, eq, gt, like, lte, max, type SQL } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import type { Content } from '@/db/file-store';
import { snapshots, updates } from '@/db/schema/documents';
import { deeds } from '@/db/schema/history';
import { markForDeletion } from './files';
import type { NewHistoryEntry } from './history';

export interface RoomKey {
  studyId: string;
  room: string;
}

export interface StoredDocument {
  snapshot: Content | undefined;
  /** The log entries after the snapshot. */
  tail: Content[];
  /** The id of the last entry that these cover. */
  upTo: number;
}

export const contentsOf = ({ snapshot, tail }: StoredDocument): Content[] => (snapshot ? [snapshot, ...tail] : tail);

/** Held while a room's log is read or written, so that its entries are committed in the order of their ids. */
export const lockOf = ({ studyId, room }: RoomKey): string => `${studyId}/${room}`;

const EMPTY: Content = { data: new Uint8Array(), file: null };
const ENTRIES_AT_ONCE = 2000;

/** An empty entry says that the document was rebuilt, and that no copy from before it is of use. */
export const marksRebuilding = ({ data, file }: Content): boolean => data.length === 0 && file === null;

/** Reads a long log in several queries, between which others get their turn. */
export async function readLogAfter(sql: Sql, key: RoomKey, id: number): Promise<(Content & { id: number })[]> {
  const entries = await sql
    .select({ id: updates.id, data: updates.data, file: updates.file })
    .from(updates)
    .where(and(inRoom(updates, key), gt(updates.id, id)))
    .orderBy(updates.id)
    .limit(ENTRIES_AT_ONCE);
  if (entries.length < ENTRIES_AT_ONCE) return entries;
  return entries.concat(await readLogAfter(sql, key, entries[entries.length - 1].id));
}

const inRoom = (table: typeof updates | typeof snapshots, { studyId, room }: RoomKey): SQL | undefined =>
  and(eq(table.studyId, studyId), eq(table.room, room));

export async function loadDocument(sql: Sql, key: RoomKey): Promise<StoredDocument> {
  const snapshot = (await sql.select().from(snapshots).where(inRoom(snapshots, key))).at(0);
  const tail = await readLogAfter(sql, key, snapshot?.upTo ?? 0);
  return { snapshot, tail, upTo: tail.at(-1)?.id ?? snapshot?.upTo ?? 0 };
}

/** The id of the last entry of each of a study's rooms. */
export async function listLogEnds(sql: Sql, studyId: string): Promise<Map<string, number>> {
  const rows = await sql
    .select({ room: updates.room, upTo: max(updates.id) })
    .from(updates)
    .where(eq(updates.studyId, studyId))
    .groupBy(updates.room);
  return new Map(rows.map(({ room, upTo }) => [room, upTo ?? 0]));
}

/** Puts a new document in the place of a room's whole log. Call it in a transaction, while holding the room's lock. */
export async function replaceDocument(sql: Sql, key: RoomKey, state: Content): Promise<void> {
  await sql.delete(updates).where(inRoom(updates, key));
  await saveSnapshot(sql, key, await appendUpdates(sql, key, [{ author: null, ...EMPTY }]), state);
}

/** Commits the entries, and what is to be told of them, in one statement, and returns the id of the last. */
export async function appendUpdates(
  sql: Sql,
  key: RoomKey,
  entries: readonly (Content & { author: string | null })[],
  history: NewHistoryEntry[] = [],
): Promise<number> {
  const telling =
    history.length > 0 ? [sql.$with('history').as(sql.insert(deeds).values(history).returning({ id: deeds.id }))] : [];
  const rows = await sql
    .with(...telling)
    .insert(updates)
    .values(entries.map(({ author, data, file }) => ({ ...key, authorId: author, data, file })))
    .returning({ id: updates.id });
  return Math.max(...rows.map((row) => row.id));
}

/** It never takes the place of a later one. Call it in a transaction. */
export async function saveSnapshot(sql: Sql, key: RoomKey, upTo: number, content: Content): Promise<void> {
  const [old] = await sql
    .select({ upTo: snapshots.upTo, file: snapshots.file })
    .from(snapshots)
    .where(inRoom(snapshots, key));
  const isLatest = !old || old.upTo < upTo;
  const { file } = isLatest ? (old ?? EMPTY) : content;
  if (file !== null) await markForDeletion(sql, 'replaced', [file]);
  if (!isLatest) return;
  await sql
    .insert(snapshots)
    .values({ ...key, upTo, ...content })
    .onConflictDoUpdate({ target: [snapshots.studyId, snapshots.room], set: { upTo, ...content } });
}

export const readLog = (sql: Sql, key: RoomKey, upTo: number): Promise<(typeof updates.$inferSelect)[]> =>
  sql
    .select()
    .from(updates)
    .where(and(inRoom(updates, key), lte(updates.id, upTo)))
    .orderBy(updates.id);

/** Deletes the sheets of a coding round or an evaluation. */
export async function deleteSheets(sql: Sql, studyId: string, activityId: string): Promise<void> {
  for (const table of [updates, snapshots]) {
    const deleted = await sql
      .delete(table)
      .where(and(eq(table.studyId, studyId), like(table.room, `sheet.${activityId}.%`)))
      .returning({ file: table.file });
    const files = deleted.flatMap(({ file }) => file ?? []);
    if (files.length > 0) await markForDeletion(sql, 'replaced', files);
  }
}
