import { z } from 'zod';
import { listMedia, listRecordingFiles } from '@/db/queries/recordings';
import { findAnalysis } from '@/engine/registry';
import { analysedAois, planFor, scopeSchema, takesStimulus } from '@/engine/study/scope';
import { WHOLE_TRIALS } from '@/engine/trials/plan';
import { authorize } from '@/server/access/authorize';
import { requireVersion } from '@/server/history/versions';
import type { AnalysisJob } from '@/server/jobs/analyze';
import { refusal } from '@/server/refusal';
import { exploreProcedure, idSchema, router } from './trpc';

export const analysisRouter = router({
  /** Runs any analysis in the registry. Yields progress, then the result as JSON. */
  run: exploreProcedure
    .input(
      scopeSchema.extend({
        name: z.string(),
        parameters: z.unknown().optional(),
        /** Takes the recordings that this version held. */
        versionId: idSchema.optional(),
      }),
    )
    .query(async function* ({ ctx, input, signal }) {
      const analysis = findAnalysis(input.name);
      if (!analysis) throw refusal('NOT_FOUND', `There is no analysis called ${input.name}.`);
      if (input.stimulus === undefined && analysis.scope === 'stimulus')
        throw refusal('BAD_REQUEST', 'This analysis needs a stimulus.');
      if (input.versionId) await authorize(ctx.database.sql, ctx.user, input.studyId, 'view');
      const held = input.versionId
        ? (await requireVersion(ctx.database.sql, input.studyId, input.versionId)).holdings
        : undefined;
      const recordings = (
        await listRecordingFiles(ctx.database.sql, input.studyId, input.pool ? undefined : input.stimulus, held)
      ).filter(({ stimulus }) => takesStimulus(input, stimulus));
      if (recordings.length === 0) throw refusal('NOT_FOUND', 'The study has no such stimulus.');
      const images = (held?.media ?? (await listMedia(ctx.database.sql, input.studyId))).filter(
        ({ stimulus, participant }) => !participant && stimulus === (input.stimulus ?? stimulus),
      );
      const parameters = analysis.parameters.safeParse(input.parameters ?? {});
      if (!parameters.success) throw refusal('BAD_REQUEST', z.prettifyError(parameters.error));
      const job: AnalysisJob = {
        name: analysis.name,
        parameters: parameters.data,
        recordings: recordings.map(({ hash, samplesFile }) => ({ hash, samplesFile })),
        pool: input.pool,
        plan: planFor(analysis, input.plan ?? WHOLE_TRIALS),
        // No result depends on these orders, so neither should the cache.
        aois: analysedAois(input.aois),
        excluded: input.excluded.toSorted(),
        keys: input.keys?.toSorted(),
        aoisByStimulus: input.aoisByStimulus,
        participants: input.participants,
        origins: input.origins,
        timeWindow: input.timeWindow,
        cuts: input.cuts,
        sizes: images.map(({ stimulus, width, height }) => [stimulus, { width, height }]),
      };
      yield* ctx.quota.within(ctx.user.id, signal, () => ctx.analyses.run(job, signal));
    }),
});
