import { and, eq, getTableColumns, inArray, sql as raw, type SQL } from 'drizzle-orm';
import { inBatches, type Sql } from '@/db/database';
import type { Holdings } from '@/db/schema/history';
import { imports, media, recordings, type ImportDetails } from '@/db/schema/studies';

export type StoredImport = typeof imports.$inferSelect;
export type StoredRecording = typeof recordings.$inferSelect;
export type StoredMedia = typeof media.$inferSelect;

type Held = Pick<Holdings, 'imports'>;

/** The imports that a study has now, or those that a version held. */
const importsOf = (studyId: string, held?: Held): SQL | undefined =>
  and(eq(imports.studyId, studyId), held ? inArray(imports.id, held.imports) : eq(imports.removed, false));

export async function addImport(
  sql: Sql,
  row: Pick<StoredImport, 'id' | 'studyId' | 'details' | 'aoisFile'>,
  parts: readonly Omit<StoredRecording, 'importId'>[],
): Promise<void> {
  await sql.insert(imports).values(row);
  await inBatches(parts, (batch) =>
    sql.insert(recordings).values(batch.map((part) => ({ ...part, importId: row.id }))),
  );
}

export const listImports = (sql: Sql, studyId: string, held?: Held): Promise<StoredImport[]> =>
  sql.select().from(imports).where(importsOf(studyId, held)).orderBy(imports.position);

export async function removeImport(sql: Sql, id: string): Promise<void> {
  await sql.update(imports).set({ removed: true }).where(eq(imports.id, id));
}

/** Moves these imports behind all others, in the order given. */
export async function moveImportsLast(sql: Sql, ids: readonly string[]): Promise<void> {
  for (const id of ids) await sql.execute(raw`update imports set position = default where id = ${id}`);
}

/** In the order of import. */
export const listRecordings = (sql: Sql, studyId: string, stimulus?: string, held?: Held): Promise<StoredRecording[]> =>
  sql
    .select(getTableColumns(recordings))
    .from(recordings)
    .innerJoin(imports, eq(imports.id, recordings.importId))
    .where(and(importsOf(studyId, held), stimulus === undefined ? undefined : eq(recordings.stimulus, stimulus)))
    .orderBy(imports.position);

export const listImportIds = async (sql: Sql, studyId: string): Promise<string[]> =>
  (await sql.select({ id: imports.id }).from(imports).where(importsOf(studyId))).map(({ id }) => id);

export interface Adoptable extends Pick<StoredImport, 'id' | 'aoisFile'>, Pick<ImportDetails, 'cuts'> {
  participants: string[];
}

/** What these imports bring to a study's document, in the order of import. */
export async function listAdoptables(sql: Sql, ids: string[]): Promise<Adoptable[]> {
  if (ids.length === 0) return [];
  const rows = await sql.select().from(imports).where(inArray(imports.id, ids)).orderBy(imports.position);
  const names = await sql
    .selectDistinct({
      id: recordings.importId,
      name: raw<string>`jsonb_array_elements_text(${recordings.outline}->'participants')`,
    })
    .from(recordings)
    .where(inArray(recordings.importId, ids));
  return rows.map(({ id, aoisFile, details }) => ({
    id,
    aoisFile,
    cuts: details.cuts,
    participants: names.flatMap((row) => (row.id === id ? [row.name] : [])),
  }));
}

export interface RecordingFile extends Pick<StoredRecording, 'stimulus' | 'hash'> {
  samplesFile: string | undefined;
}

/** Only the files, in the order of import, which is the order in which repeated viewings are numbered. */
export const listRecordingFiles = async (
  sql: Sql,
  studyId: string,
  stimulus?: string,
  held?: Held,
): Promise<RecordingFile[]> => {
  const rows = await sql
    .select({ stimulus: recordings.stimulus, hash: recordings.hash, importId: recordings.importId })
    .from(recordings)
    .innerJoin(imports, eq(imports.id, recordings.importId))
    .where(and(importsOf(studyId, held), stimulus === undefined ? undefined : eq(recordings.stimulus, stimulus)))
    .orderBy(imports.position, recordings.stimulus);
  const sampled = await sql
    .select({ id: imports.id, file: raw<string | null>`${imports.details} ->> 'samplesFile'` })
    .from(imports)
    .where(importsOf(studyId, held));
  const samplesFiles = new Map(sampled.map(({ id, file }) => [id, file ?? undefined]));
  return rows.map(({ importId, ...row }) => ({ ...row, samplesFile: samplesFiles.get(importId) }));
};

export const hasRecording = async (sql: Sql, studyId: string, hash: string, held?: Held): Promise<boolean> =>
  (
    await sql
      .select({ hash: recordings.hash })
      .from(recordings)
      .innerJoin(imports, eq(imports.id, recordings.importId))
      .where(and(importsOf(studyId, held), eq(recordings.hash, hash)))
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
