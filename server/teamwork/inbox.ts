// What waits for one person in one study.
import { listEvaluations } from '@/db/queries/evaluations';
import { wasMentioned } from '@/db/queries/history';
import { listMembers } from '@/db/queries/members';
import { listReadNotes } from '@/db/queries/read-notes';
import { listReviews } from '@/db/queries/reviews';
import { listRounds } from '@/db/queries/rounds';
import { listWalkthroughs } from '@/db/queries/walkthroughs';
import { count } from '@/engine/words';
import type { Services } from '@/server/services';
import { sheetOf, tasksSchema } from './evaluations';
import { countLabels } from './rounds';
import { countUnits } from '@/engine/agreement/units';

export interface Waiting {
  kind: 'review' | 'changes' | 'coding' | 'evaluation' | 'mention' | 'walkthrough';
  text: string;
  url: string;
  since: number;
}

export async function waitingIn(
  { database: { sql }, rooms }: Services,
  studyId: string,
  userId: string,
  expertOnly: boolean,
): Promise<Waiting[]> {
  const people = await listMembers(sql, studyId);
  const nameOf = (id: string): string => people.find((person) => person.id === id)?.name ?? 'Someone';
  const items: Waiting[] = [];
  const add = (kind: Waiting['kind'], text: string, path: string, since: Date | number): void =>
    void items.push({ kind, text, url: `/studies/${studyId}${path}`, since: Number(since) });

  for (const evaluation of await listEvaluations(sql, studyId)) {
    if (evaluation.stage === 'closed' || !evaluation.experts.includes(userId)) continue;
    const done = (await sheetOf(rooms, evaluation, userId)).timings.filter(({ finishedAt }) => finishedAt !== null);
    const left = tasksSchema.parse(evaluation.tasks).length - done.length;
    if (left > 0)
      add(
        'evaluation',
        `${count(left, 'task')} to do in “${evaluation.name}”`,
        `/evaluations/${evaluation.id}`,
        evaluation.createdAt,
      );
  }
  if (expertOnly) return items;

  const reviews = await listReviews(sql, studyId);
  for (const review of reviews) {
    const { reviewerId, requesterId, verdict, versionId, versionName, createdAt, decidedAt } = review;
    if (reviewerId === userId && verdict === null)
      add(
        'review',
        `${nameOf(requesterId)} asks you to review “${versionName}”`,
        `/versions/${versionId}#review`,
        createdAt,
      );
    const isLatest =
      reviews.find((other) => other.requesterId === requesterId && other.reviewerId === reviewerId) === review;
    if (requesterId === userId && verdict === 'changes' && isLatest)
      add('changes', `${nameOf(reviewerId)} asks for changes to “${versionName}”`, '#review', decidedAt ?? createdAt);
  }
  for (const round of await listRounds(sql, studyId)) {
    if (round.labels || !round.coders.includes(userId)) continue;
    const left = round.participants.length - (await countLabels(rooms, round, userId));
    if (left > 0)
      add('coding', `${countUnits(round, left)} to label in “${round.name}”`, `#coding/${round.id}`, round.createdAt);
  }
  const walkthroughs = await listWalkthroughs(sql, studyId);
  const played = new Set(walkthroughs.length > 0 ? await listReadNotes(sql, studyId, userId) : []);
  for (const { id, authorId, replyTo, evaluationId, startedAt } of walkthroughs) {
    const answered = walkthroughs.find((each) => each.id === replyTo && each.authorId === userId);
    if (answered && !evaluationId && !played.has(id))
      add('walkthrough', `${nameOf(authorId)} has answered “${answered.name}”`, `#walkthroughs/${id}`, startedAt);
  }
  // Checked first, so that the home page does not load every study's notes.
  if (!(await wasMentioned(sql, studyId, userId))) return items;
  const read = new Set(await listReadNotes(sql, studyId, userId));
  for (const note of await rooms.read(studyId, 'annotations', 'unreadMentions', { userId, read }))
    add(
      'mention',
      `${nameOf(note.authorId)} mentioned you: ${note.text.slice(0, 140)}`,
      `#notes/${note.thread}`,
      note.createdAt,
    );
  return items;
}
