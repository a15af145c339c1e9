import { and, eq, gt } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { snapshots, updates } from '@/db/schema/documents';

export interface RoomKey {
  studyId: string;
  room: string;
}

export interface StoredDocument {
  snapshot: Uint8Array | undefined;
  /** The log entries after the snapshot. */
  tail: Uint8Array[];
}

export async function loadDocument(sql: Sql, { studyId, room }: RoomKey): Promise<StoredDocument> {
  const snapshot = (
    await sql
      .select()
      .from(snapshots)
      .where(and(eq(snapshots.studyId, studyId), eq(snapshots.room, room)))
  ).at(0);
  const tail = await sql
    .select({ data: updates.data })
    .from(updates)
    .where(and(eq(updates.studyId, studyId), eq(updates.room, room), gt(updates.id, snapshot?.upTo ?? 0)))
    .orderBy(updates.id);
  return { snapshot: snapshot?.data, tail: tail.map((row) => row.data) };
}

/** Commits the entries in one statement, and returns the id of the last. */
export async function appendUpdates(
  sql: Sql,
  key: RoomKey,
  entries: readonly { author: string | null; update: Uint8Array }[],
): Promise<number> {
  const rows = await sql
    .insert(updates)
    .values(entries.map(({ author, update }) => ({ ...key, authorId: author, data: update })))
    .returning({ id: updates.id });
  return Math.max(...rows.map((row) => row.id));
}

export async function saveSnapshot(sql: Sql, key: RoomKey, upTo: number, data: Uint8Array): Promise<void> {
  await sql
    .insert(snapshots)
    .values({ ...key, upTo, data })
    .onConflictDoUpdate({ target: [snapshots.studyId, snapshots.room], set: { upTo, data } });
}
