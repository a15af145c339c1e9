// All that the database holds of one study, beside its documents and its people: for erasing, and for archives.
import { eq, getTableColumns } from 'drizzle-orm';
import { inBatches, type Sql } from '@/db/database';
import { deeds, reviews, versions } from '@/db/schema/history';
import { imports, media, recordings } from '@/db/schema/studies';
import { evaluations, rounds, settlements } from '@/db/schema/teamwork';

export interface StudyRows {
  /** In the order of import. */
  imports: Omit<typeof imports.$inferSelect, 'position'>[];
  recordings: (typeof recordings.$inferSelect)[];
  media: (typeof media.$inferSelect)[];
  versions: (typeof versions.$inferSelect)[];
  reviews: (typeof reviews.$inferSelect)[];
  /** Oldest first. */
  deeds: Omit<typeof deeds.$inferSelect, 'id'>[];
  rounds: (typeof rounds.$inferSelect)[];
  settlements: (typeof settlements.$inferSelect)[];
  evaluations: (typeof evaluations.$inferSelect)[];
}

export async function readStudyRows(sql: Sql, studyId: string): Promise<StudyRows> {
  const { position, ...ofImport } = getTableColumns(imports);
  const { id, ...historyColumns } = getTableColumns(deeds);
  return {
    imports: await sql.select(ofImport).from(imports).where(eq(imports.studyId, studyId)).orderBy(position),
    recordings: await sql
      .select(getTableColumns(recordings))
      .from(recordings)
      .innerJoin(imports, eq(imports.id, recordings.importId))
      .where(eq(imports.studyId, studyId))
      .orderBy(position, recordings.stimulus),
    media: await sql.select().from(media).where(eq(media.studyId, studyId)),
    versions: await sql.select().from(versions).where(eq(versions.studyId, studyId)),
    reviews: await sql.select().from(reviews).where(eq(reviews.studyId, studyId)),
    deeds: await sql.select(historyColumns).from(deeds).where(eq(deeds.studyId, studyId)).orderBy(id),
    rounds: await sql.select().from(rounds).where(eq(rounds.studyId, studyId)),
    settlements: await sql
      .select(getTableColumns(settlements))
      .from(settlements)
      .innerJoin(rounds, eq(rounds.id, settlements.roundId))
      .where(eq(rounds.studyId, studyId)),
    evaluations: await sql.select().from(evaluations).where(eq(evaluations.studyId, studyId)),
  };
}

/** In place of the rows that the study has. Call it in a transaction. */
export async function writeStudyRows(sql: Sql, studyId: string, rows: StudyRows): Promise<void> {
  for (const table of [imports, media, versions, deeds, rounds, evaluations])
    await sql.delete(table).where(eq(table.studyId, studyId));
  await inBatches(rows.imports, (batch) => sql.insert(imports).values(batch));
  await inBatches(rows.recordings, (batch) => sql.insert(recordings).values(batch));
  await inBatches(rows.media, (batch) => sql.insert(media).values(batch));
  await inBatches(rows.versions, (batch) => sql.insert(versions).values(batch));
  await inBatches(rows.reviews, (batch) => sql.insert(reviews).values(batch));
  await inBatches(rows.deeds, (batch) => sql.insert(deeds).values(batch));
  await inBatches(rows.rounds, (batch) => sql.insert(rounds).values(batch));
  await inBatches(rows.settlements, (batch) => sql.insert(settlements).values(batch));
  await inBatches(rows.evaluations, (batch) => sql.insert(evaluations).values(batch));
}
