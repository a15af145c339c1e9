import type { Sql } from '@/db/database';
import { deleteInvitation, type Invitation } from '@/db/queries/invitations';
import { listReviews, setReviewer } from '@/db/queries/reviews';
import { updateRound } from '@/db/queries/rounds';
import { refusal } from '@/server/refusal';
import { MAX_CODERS, requireRound } from './rounds';

/** Gives someone the review or the coding round that their link is for. Returns its path within the study. */
export async function takeUpRequest(
  sql: Sql,
  studyId: string,
  { id, reviewId, roundId }: Invitation,
  userId: string,
): Promise<string | undefined> {
  if (reviewId) {
    const review = (await listReviews(sql, studyId)).find((each) => each.id === reviewId);
    if (!review) throw refusal('NOT_FOUND', 'This request for a review has been withdrawn.');
    // Someone who tries their own link does not use it up.
    if (review.requesterId !== userId) {
      if (!(await deleteInvitation(sql, id))) throw refusal('NOT_FOUND', 'Someone else has taken this review.');
      await setReviewer(sql, reviewId, userId);
    }
    return `/versions/${review.versionId}#review`;
  }
  if (!roundId) return undefined;
  const round = await requireRound(sql, studyId, roundId);
  const coders = [...new Set([...round.coders, userId])];
  if (round.labels) throw refusal('CONFLICT', 'This round has already been revealed.');
  if (coders.length > MAX_CODERS) throw refusal('CONFLICT', `This round has its ${MAX_CODERS} coders.`);
  await updateRound(sql, roundId, { coders });
  return `#coding/${roundId}`;
}
