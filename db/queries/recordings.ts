import { and, eq, getTableColumns, or } from 'drizzle-orm';
import { inBatches, type Sql } from '@/db/database';
import { imports, media, recordings, type ImportDetails } from '@/db/schema/studies';

export type StoredImport = typeof imports.$inferSelect;
export type StoredRecording = typeof recordings.$inferSelect;
export type StoredMedia = typeof media.$inferSelect;

export async function addImport(
  sql: Sql,
  row: { id: string; studyId: string; details: ImportDetails },
  parts: readonly Omit<StoredRecording, 'importId'>[],
): Promise<void> {
  await sql.insert(imports).values(row);
  await inBatches(parts, (batch) =>
    sql.insert(recordings).values(batch.map((part) => ({ ...part, importId: row.id }))),
  );
}

export const listImports = (sql: Sql, studyId: string): Promise<StoredImport[]> =>
  sql.select().from(imports).where(eq(imports.studyId, studyId)).orderBy(imports.position);

/** True if the study had this import. */
export const deleteImport = async (sql: Sql, studyId: string, id: string): Promise<boolean> =>
  (
    await sql
      .delete(imports)
      .where(and(eq(imports.studyId, studyId), eq(imports.id, id)))
      .returning({ id: imports.id })
  ).length > 0;

/** In the order of import, which is the order in which repeated viewings are numbered. */
export const listRecordings = (sql: Sql, studyId: string, stimulus?: string): Promise<StoredRecording[]> =>
  sql
    .select(getTableColumns(recordings))
    .from(recordings)
    .innerJoin(imports, eq(imports.id, recordings.importId))
    .where(and(eq(imports.studyId, studyId), stimulus === undefined ? undefined : eq(recordings.stimulus, stimulus)))
    .orderBy(imports.position);

export const hasRecording = async (sql: Sql, studyId: string, hash: string): Promise<boolean> =>
  (
    await sql
      .select({ hash: recordings.hash })
      .from(recordings)
      .innerJoin(imports, eq(imports.id, recordings.importId))
      .where(and(eq(imports.studyId, studyId), eq(recordings.hash, hash)))
  ).length > 0;

export async function setMedia(sql: Sql, row: StoredMedia): Promise<void> {
  await sql
    .insert(media)
    .values(row)
    .onConflictDoUpdate({ target: [media.studyId, media.stimulus, media.participant], set: row });
}

export async function deleteMedia(sql: Sql, studyId: string, stimulus: string, participant: string): Promise<void> {
  await sql
    .delete(media)
    .where(and(eq(media.studyId, studyId), eq(media.stimulus, stimulus), eq(media.participant, participant)));
}

export const listMedia = (sql: Sql, studyId: string): Promise<StoredMedia[]> =>
  sql.select().from(media).where(eq(media.studyId, studyId)).orderBy(media.stimulus, media.participant);

/** The study's image or video that has this hash, or whose thumbnail has. */
export const findMedia = async (sql: Sql, studyId: string, hash: string): Promise<StoredMedia | undefined> =>
  (
    await sql
      .select()
      .from(media)
      .where(and(eq(media.studyId, studyId), or(eq(media.hash, hash), eq(media.thumbnailHash, hash))))
  ).at(0);
