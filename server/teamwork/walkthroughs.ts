import { z } from 'zod';
import { stepsSchema } from '@/collab/walkthroughs/steps';
import type { Sql } from '@/db/database';
import { findEvaluation } from '@/db/queries/evaluations';
import {
  deleteVoice,
  findWalkthrough,
  listWalkthroughs,
  readSteps,
  replaceSteps,
  updateWalkthrough,
  type ListedWalkthrough,
  type StoredWalkthrough,
} from '@/db/queries/walkthroughs';
import type { Access } from '@/server/access/authorize';
import { refusal } from '@/server/refusal';
import { moderates } from './evaluations';

export const transcriptSchema = z
  .array(z.object({ fromMs: z.number().min(0), toMs: z.number().min(0), text: z.string().max(2000) }))
  .max(10_000, 'A transcript can have at most 10,000 entries.');

/** The team's are for the whole team. An expert's is for them and the moderator, even once the answers are shared. */
export async function mayWatch(sql: Sql, row: ListedWalkthrough, userId: string, access: Access): Promise<boolean> {
  if (row.evaluationId === null) return !access.expertOnly;
  const evaluation = await findEvaluation(sql, row.studyId, row.evaluationId);
  return row.authorId === userId || (evaluation !== undefined && moderates(sql, evaluation, userId, access));
}

export async function requireWalkthrough(
  sql: Sql,
  { studyId, id }: { studyId: string; id: string },
  userId: string,
  access: Access,
): Promise<StoredWalkthrough> {
  const row = await findWalkthrough(sql, studyId, id);
  if (!row || !(await mayWatch(sql, row, userId, access)))
    throw refusal('NOT_FOUND', 'There is no such walk-through, or you cannot open it.');
  return row;
}

export interface NameChange {
  within(value: unknown): unknown;
  /** Given when a participant is erased, whose name must also go from what people have written. */
  prose?(text: string): string;
}

/** Puts other names into a study's walk-throughs. Those under way end, since their pages still have the old names. */
export async function renameInWalkthroughs(sql: Sql, studyId: string, change: NameChange): Promise<void> {
  const { prose = String } = change;
  for (const row of await listWalkthroughs(sql, studyId)) {
    const { transcript = [] } = (await findWalkthrough(sql, studyId, row.id)) ?? {};
    await updateWalkthrough(sql, row.id, {
      ended: true,
      name: prose(row.name),
      transcript: transcriptSchema.parse(change.within(transcript)),
    });
    for await (const { number, steps } of readSteps(sql, row)) {
      // A cursor names the marks that it points at.
      const stored: unknown = JSON.parse(steps, (field, value: unknown) =>
        ['spot', 'surface'].includes(field) && typeof value === 'string' ? prose(value) : value,
      );
      const renamed = JSON.stringify(change.within(stepsSchema.parse(stored)));
      if (renamed !== steps) await replaceSteps(sql, row.id, number, renamed);
    }
  }
}

/** A name cannot be taken out of a voice. */
export async function deleteVoices(sql: Sql, studyId: string): Promise<void> {
  for (const { id, voiceType } of await listWalkthroughs(sql, studyId)) if (voiceType) await deleteVoice(sql, id);
}
