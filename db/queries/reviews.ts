import { and, desc, eq, getTableColumns, isNull } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { reviews, versions } from '@/db/schema/history';

export type StoredReview = typeof reviews.$inferSelect & { versionName: string | null };

/** It takes the place of a request to the same reviewer that still waits. */
export async function addReview(sql: Sql, review: typeof reviews.$inferInsert): Promise<void> {
  const { studyId, requesterId, reviewerId } = review;
  await sql
    .delete(reviews)
    .where(
      and(
        eq(reviews.studyId, studyId),
        eq(reviews.requesterId, requesterId),
        eq(reviews.reviewerId, reviewerId),
        isNull(reviews.verdict),
      ),
    );
  await sql.insert(reviews).values(review);
}

/** Newest first. */
export const listReviews = (sql: Sql, studyId: string): Promise<StoredReview[]> =>
  sql
    .select({ ...getTableColumns(reviews), versionName: versions.name })
    .from(reviews)
    .innerJoin(versions, eq(versions.id, reviews.versionId))
    .where(eq(reviews.studyId, studyId))
    .orderBy(desc(reviews.createdAt));

export async function decideReview(
  sql: Sql,
  id: string,
  decision: Pick<StoredReview, 'verdict' | 'remark'>,
): Promise<void> {
  await sql
    .update(reviews)
    .set({ ...decision, decidedAt: new Date() })
    .where(eq(reviews.id, id));
}

export async function deleteReview(sql: Sql, id: string): Promise<void> {
  await sql.delete(reviews).where(eq(reviews.id, id));
}

export async function setReviewer(sql: Sql, id: string, reviewerId: string): Promise<void> {
  await sql.update(reviews).set({ reviewerId }).where(eq(reviews.id, id));
}
