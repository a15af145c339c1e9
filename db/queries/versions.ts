import { and, desc, eq, inArray, isNull, notInArray } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { versions, type Holdings } from '@/db/schema/history';
import { imports, media } from '@/db/schema/studies';
import { markForDeletion } from './files';
import { listMedia, setMedia } from './recordings';

export type Version = typeof versions.$inferSelect;
export type VersionHeading = Pick<Version, 'id' | 'name' | 'authorId' | 'createdAt'>;

export async function addVersion(sql: Sql, version: typeof versions.$inferInsert): Promise<void> {
  await sql.insert(versions).values(version);
}

/** Newest first. */
export const listVersions = (sql: Sql, studyId: string): Promise<VersionHeading[]> =>
  sql
    .select({ id: versions.id, name: versions.name, authorId: versions.authorId, createdAt: versions.createdAt })
    .from(versions)
    .where(eq(versions.studyId, studyId))
    .orderBy(desc(versions.createdAt));

export const listVersionFiles = async (sql: Sql, studyId: string): Promise<string[]> =>
  (await sql.selectDistinct({ file: versions.decisionsFile }).from(versions).where(eq(versions.studyId, studyId))).map(
    ({ file }) => file,
  );

export const findVersion = async (sql: Sql, studyId: string, id: string): Promise<Version | undefined> =>
  (
    await sql
      .select()
      .from(versions)
      .where(and(eq(versions.studyId, studyId), eq(versions.id, id)))
  ).at(0);

export async function updateVersion(sql: Sql, id: string, fields: Partial<Version>): Promise<void> {
  await sql.update(versions).set(fields).where(eq(versions.id, id));
}

/** One that has been named meanwhile stays. */
export async function deleteAutomaticVersions(sql: Sql, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const deleted = await sql
    .delete(versions)
    .where(and(inArray(versions.id, ids), isNull(versions.name)))
    .returning({ file: versions.decisionsFile });
  await markForDeletion(
    sql,
    'replaced',
    deleted.map(({ file }) => file),
  );
}

export async function readHoldings(sql: Sql, studyId: string): Promise<Holdings> {
  const rows = await sql
    .select({ id: imports.id })
    .from(imports)
    .where(and(eq(imports.studyId, studyId), eq(imports.removed, false)))
    .orderBy(imports.position);
  return { imports: rows.map(({ id }) => id), media: await listMedia(sql, studyId) };
}

export async function restoreHoldings(sql: Sql, studyId: string, held: Holdings): Promise<void> {
  await sql
    .update(imports)
    .set({ removed: notInArray(imports.id, held.imports) })
    .where(eq(imports.studyId, studyId));
  await sql.delete(media).where(eq(media.studyId, studyId));
  for (const row of held.media) await setMedia(sql, row);
}
