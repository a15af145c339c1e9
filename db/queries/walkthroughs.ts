import { and, desc, eq, getTableColumns, gte, lt, type SQL } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { walkthroughPieces as pieces, walkthroughs } from '@/db/schema/walkthroughs';

export type StoredWalkthrough = typeof walkthroughs.$inferSelect;
export type ListedWalkthrough = Omit<StoredWalkthrough, 'transcript'>;

/** Reading many pieces at once would hold up the embedded database. */
const PIECES_AT_ONCE = 100;

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it is named to leave it out
const { transcript, ...listed } = getTableColumns(walkthroughs);

export async function addWalkthrough(sql: Sql, row: typeof walkthroughs.$inferInsert): Promise<void> {
  await sql.insert(walkthroughs).values(row);
}

/** Newest first. */
export const listWalkthroughs = (sql: Sql, studyId: string): Promise<ListedWalkthrough[]> =>
  sql.select(listed).from(walkthroughs).where(eq(walkthroughs.studyId, studyId)).orderBy(desc(walkthroughs.startedAt));

/** In a transaction, it also keeps others from changing it. */
export const findWalkthrough = async (sql: Sql, studyId: string, id: string): Promise<StoredWalkthrough | undefined> =>
  (
    await sql
      .select()
      .from(walkthroughs)
      .where(and(eq(walkthroughs.studyId, studyId), eq(walkthroughs.id, id)))
      .for('update')
  ).at(0);

export async function updateWalkthrough(sql: Sql, id: string, fields: Partial<StoredWalkthrough>): Promise<void> {
  await sql.update(walkthroughs).set(fields).where(eq(walkthroughs.id, id));
}

/** Deletes one walk-through, or all of one evaluation. */
export async function deleteWalkthroughs(sql: Sql, by: 'id' | 'evaluationId', id: string): Promise<void> {
  await sql.delete(walkthroughs).where(eq(walkthroughs[by], id));
}

export async function addPiece(sql: Sql, piece: typeof pieces.$inferInsert): Promise<void> {
  await sql.insert(pieces).values(piece);
}

const batchOf = (id: string, from: number): SQL | undefined =>
  and(eq(pieces.walkthroughId, id), gte(pieces.number, from), lt(pieces.number, from + PIECES_AT_ONCE));

export async function* readSteps(sql: Sql, row: ListedWalkthrough): AsyncGenerator<{ number: number; steps: string }> {
  const { number, steps } = pieces;
  for (let from = 0; from < row.pieces; from += PIECES_AT_ONCE)
    yield* await sql.select({ number, steps }).from(pieces).where(batchOf(row.id, from)).orderBy(number);
}

export async function* readVoice(sql: Sql, row: ListedWalkthrough): AsyncGenerator<Uint8Array> {
  for (let from = 0; from < row.pieces; from += PIECES_AT_ONCE) {
    const batch = await sql
      .select({ voice: pieces.voice })
      .from(pieces)
      .where(batchOf(row.id, from))
      .orderBy(pieces.number);
    for (const { voice } of batch) yield voice;
  }
}

export async function replaceSteps(sql: Sql, id: string, number: number, steps: string): Promise<void> {
  await sql
    .update(pieces)
    .set({ steps })
    .where(and(eq(pieces.walkthroughId, id), eq(pieces.number, number)));
}

export async function deleteVoice(sql: Sql, id: string): Promise<void> {
  await sql.update(pieces).set({ voice: new Uint8Array() }).where(eq(pieces.walkthroughId, id));
  await updateWalkthrough(sql, id, { voiceType: null });
}
