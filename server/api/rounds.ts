import { z } from 'zod';
import { newId } from '@/collab/doc';
import { deleteSheets } from '@/db/queries/documents';
import { withdrawLinksTo } from '@/db/queries/invitations';
import { listRecordings } from '@/db/queries/recordings';
import {
  addRound,
  deleteRound,
  listRounds,
  listSettlements,
  settle,
  updateRound,
  type StoredRound,
} from '@/db/queries/rounds';
import type { User } from '@/db/queries/users';
import type { RevealedLabels } from '@/db/schema/teamwork';
import { MAX_ROUND_TRIALS, unitsOf } from '@/engine/agreement/units';
import { count } from '@/engine/words';
import { requireCommenters, type Access } from '@/server/access/authorize';
import { createLink, LINK_DAYS, requireInviter } from '@/server/access/links';
import { recordHistory } from '@/server/history/record';
import { refusal } from '@/server/refusal';
import { countLabels, labelsOf, MAX_CODERS, requireRound } from '@/server/teamwork/rounds';
import { commentProcedure, editProcedure, idSchema, nameSchema, proseSchema, router, viewProcedure } from './trpc';

const ofRound = z.object({ roundId: idSchema });
const distinct = (values: readonly string[]): boolean => new Set(values).size === values.length;

const TOO_FEW_CODERS = 'A round needs at least two coders.';

const codersSchema = z
  .array(idSchema)
  .max(MAX_CODERS, `A round can have at most ${MAX_CODERS} coders.`)
  .refine(distinct, 'A coder is named twice.');

const codebookSchema = z
  .array(z.object({ name: nameSchema, description: proseSchema }))
  .min(2, 'A codebook needs at least two categories.')
  .max(20, 'A codebook can have at most 20 categories.')
  .refine((all) => distinct(all.map(({ name }) => name.toLowerCase())), 'Two categories have the same name.');

function requireLead(round: StoredRound, { user, role }: Access & { user: User }): void {
  if (round.leadId !== user.id && role !== 'owner')
    throw refusal('FORBIDDEN', 'Only the person who started this round, or an owner, can do that.');
}

function requireBlind(round: StoredRound): void {
  if (round.labels) throw refusal('CONFLICT', 'This round has already been revealed.');
}

export const roundsRouter = router({
  /** `labels` is null until the reveal. */
  list: viewProcedure.query(async ({ ctx: { database }, input }) =>
    Promise.all(
      (await listRounds(database.sql, input.studyId)).map(async (round) => ({
        ...round,
        settlements: await listSettlements(database.sql, round.id),
      })),
    ),
  ),

  /** How many participants each coder has labelled. */
  progress: viewProcedure.input(ofRound).query(async ({ ctx, input }) => {
    const round = await requireRound(ctx.database.sql, input.studyId, input.roundId);
    return Promise.all(
      round.coders.map(async (coder) => ({ coder, labelled: await countLabels(ctx.rooms, round, coder) })),
    );
  }),

  create: editProcedure
    .input(
      z
        .object({
          name: nameSchema,
          stimulus: z.string(),
          participants: z.array(z.string()).min(1, 'There is nobody to label.'),
          /** With this, trials are labelled: one for each place in `participants`. */
          trials: z
            .array(z.object({ stimulus: z.string(), trial: z.string() }))
            .max(MAX_ROUND_TRIALS, `A round can have at most ${count(MAX_ROUND_TRIALS, 'trial')}.`)
            .nullish(),
          categories: codebookSchema,
          coders: codersSchema,
          /** Whether more coders will come by a link, so that fewer than two are enough to begin. */
          awaitsCoders: z.boolean().default(false),
        })
        .refine(({ coders, awaitsCoders }) => awaitsCoders || coders.length >= 2, TOO_FEW_CODERS)
        .refine(({ participants, trials }) => trials || distinct(participants), 'A participant is named twice.')
        .refine(
          ({ participants, trials }) => !trials || trials.length === participants.length,
          'Each trial needs its participant.',
        )
        .refine(
          ({ participants, trials }) =>
            distinct((trials ?? []).map((each, i) => JSON.stringify([participants[i], each]))),
          'A trial is named twice.',
        ),
    )
    .mutation(async ({ ctx, input }) => {
      const { sql } = ctx.database;
      await requireCommenters(sql, input.studyId, input.coders, ctx.user);
      const recordings = await listRecordings(sql, input.studyId);
      const known = new Set(recordings.flatMap(({ outline }) => outline.participants));
      if (
        !recordings.some(({ stimulus }) => stimulus === input.stimulus) ||
        !input.participants.every((name) => known.has(name))
      )
        throw refusal('NOT_FOUND', 'The study has no such stimulus or participant.');
      const viewings = new Set(
        recordings.flatMap(({ stimulus, outline }) => outline.participants.map((name) => `${stimulus}\n${name}`)),
      );
      if (input.trials?.some(({ stimulus }, i) => !viewings.has(`${stimulus}\n${input.participants[i]}`)))
        throw refusal('NOT_FOUND', 'The study has no such trial.');
      const id = newId();
      const trials = input.trials?.map((trial) => ({ ...trial, id: newId() })) ?? null;
      const categories = input.categories.map((category) => ({ ...category, id: newId() }));
      await addRound(sql, { ...input, id, trials, categories, leadId: ctx.user.id });
      await recordHistory(ctx, input.studyId, `started the coding round “${input.name}”`);
      ctx.rooms.nudge(input.studyId, 'rounds');
      return { roundId: id };
    }),

  addCoder: editProcedure.input(ofRound.extend({ coder: idSchema })).mutation(async ({ ctx, input }) => {
    await requireCommenters(ctx.database.sql, input.studyId, [input.coder], ctx.user);
    await ctx.database.transaction(async (sql) => {
      const round = await requireRound(sql, input.studyId, input.roundId);
      requireLead(round, ctx);
      requireBlind(round);
      const coders = codersSchema.safeParse([...round.coders, input.coder]);
      if (!coders.success) throw refusal('BAD_REQUEST', coders.error.issues[0].message);
      await updateRound(sql, round.id, { coders: coders.data });
    });
    ctx.rooms.nudge(input.studyId, 'rounds');
    ctx.rooms.nudge(input.studyId, 'progress');
  }),

  /** Whoever opens the link before the reveal joins the study as a commenter, and this round as a coder. */
  invite: editProcedure.input(ofRound).mutation(async ({ ctx, input: { studyId, roundId } }) => {
    requireInviter(ctx.role);
    requireBlind(await requireRound(ctx.database.sql, studyId, roundId));
    return createLink(ctx, { studyId, role: 'commenter', roundId }, LINK_DAYS);
  }),

  /** Makes every coder's labels final, and shows them to everyone in the study. */
  reveal: editProcedure.input(ofRound).mutation(async ({ ctx, input: { studyId, roundId } }) => {
    const round = await requireRound(ctx.database.sql, studyId, roundId);
    requireLead(round, ctx);
    if (round.coders.length < 2) throw refusal('CONFLICT', TOO_FEW_CODERS);
    const readAll = (): Promise<RevealedLabels> =>
      Promise.all(round.coders.map((coder) => labelsOf(ctx.rooms, round, coder)));
    const labels = await readAll();
    await ctx.database.transaction(async (sql) => {
      requireBlind(await requireRound(sql, studyId, roundId));
      await updateRound(sql, roundId, { labels, coders: round.coders });
      await withdrawLinksTo(sql, roundId);
    });
    ctx.rooms.reconnect({ studyId, activityId: roundId });
    // The sheets took labels until now, and whatever a coder was told is saved must count.
    await updateRound(ctx.database.sql, roundId, { labels: await readAll() });
    await recordHistory(ctx, studyId, `revealed the labels of the coding round “${round.name}”`);
    ctx.rooms.nudge(studyId, 'rounds');
  }),

  /** Decides a participant's category after the reveal. Null leaves them out. */
  settle: commentProcedure
    .input(
      ofRound.extend({
        /** In a round of trials, a trial's id. */
        participant: z.string(),
        category: idSchema.nullable(),
        /** Refuses if someone has settled it meanwhile. */
        ifOpen: z.boolean().default(false),
      }),
    )
    .mutation(async ({ ctx, input: { studyId, roundId, participant, category, ifOpen } }) => {
      const round = await requireRound(ctx.database.sql, studyId, roundId);
      if (ctx.role === 'commenter' && !round.coders.includes(ctx.user.id))
        throw refusal('FORBIDDEN', 'Only its coders and the study’s editors can settle a round.');
      if (!round.labels) throw refusal('CONFLICT', 'This round has not been revealed yet.');
      const chosen = round.categories.find(({ id }) => id === category);
      const name = unitsOf(round).find(({ key }) => key === participant)?.name;
      if (name === undefined || (category !== null && !chosen))
        throw refusal('NOT_FOUND', 'The round has no such participant or category.');
      await ctx.database.transaction(async (sql) => {
        const earlier = (await listSettlements(sql, roundId)).find((each) => each.participant === participant);
        if (ifOpen && earlier && earlier.authorId !== ctx.user.id && earlier.category !== category)
          throw refusal(
            'CONFLICT',
            `A colleague has just settled ${name} otherwise. Open ${name} again to change that.`,
          );
        await settle(sql, { roundId, participant, category, authorId: ctx.user.id });
      });
      await recordHistory(
        ctx,
        studyId,
        `${chosen ? `settled ${name} as ${chosen.name}` : `left ${name} out`} in “${round.name}”`,
      );
      ctx.rooms.nudge(studyId, 'rounds');
    }),

  delete: editProcedure.input(ofRound).mutation(async ({ ctx, input: { studyId, roundId } }) => {
    const round = await requireRound(ctx.database.sql, studyId, roundId);
    requireLead(round, ctx);
    await ctx.database.transaction(async (sql) => {
      await withdrawLinksTo(sql, roundId);
      await deleteRound(sql, roundId);
      await deleteSheets(sql, studyId, roundId);
    });
    ctx.rooms.drop(studyId, roundId);
    await recordHistory(ctx, studyId, `deleted the coding round “${round.name}”`);
    ctx.rooms.nudge(studyId, 'rounds');
  }),
});
