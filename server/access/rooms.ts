import { parseSheetRoom } from '@/collab/sheets/sheet';
import type { Sql } from '@/db/database';
import { findEvaluation, listEvaluations } from '@/db/queries/evaluations';
import { findRound } from '@/db/queries/rounds';
import type { User } from '@/db/queries/users';
import { refusal } from '@/server/refusal';
import type { Standing } from '@/server/sync/client';
import { moderates } from '@/server/teamwork/evaluations';
import { authorize, objectionTo } from './authorize';

/**
 * A room is the unit of permission. Everyone in a study reads its two, except that experts get no notes. A sheet opens for its one owner, and for no
 * administrator. Returns why the user may not write, or null if they may.
 */
export async function authorizeRoom(sql: Sql, user: User, studyId: string, room: string): Promise<string | null> {
  const access = await authorize(sql, user, studyId, room === 'annotations' ? 'view' : 'explore');
  if (room === 'analysis') return objectionTo(access, 'edit');
  if (room === 'annotations') return objectionTo(access, 'comment');
  const sheet = parseSheetRoom(room);
  if (sheet?.userId === user.id) {
    const round = await findRound(sql, studyId, sheet.activityId);
    if (round?.coders.includes(user.id))
      return round.labels ? 'This round has been revealed, so its labels are final.' : objectionTo(access, 'comment');
    const evaluation = await findEvaluation(sql, studyId, sheet.activityId);
    if (evaluation?.experts.includes(user.id))
      return evaluation.stage === 'closed' ? 'This evaluation has ended.' : objectionTo(access, 'answer');
    if (evaluation && (await moderates(sql, evaluation, user.id, access))) return objectionTo(access, 'edit');
  }
  throw refusal('NOT_FOUND', 'There is no such room.');
}

/** Someone with a higher role than a viewer's belongs to the team, even while they are an expert too. */
export async function standingOf(sql: Sql, user: User, studyId: string): Promise<Standing> {
  const { role, expertOnly } = await authorize(sql, user, studyId, 'explore');
  if (role !== 'viewer') return 'team';
  if (expertOnly) return 'expert';
  const isExpert = (await listEvaluations(sql, studyId)).some(
    ({ stage, experts }) => stage !== 'closed' && experts.includes(user.id),
  );
  return isExpert ? 'expert' : 'viewer';
}
