// From a study to the input of one analysis. The scope between them is plain JSON, so a page can send it to the server.
import { z } from 'zod';
import type { Analysis, AnalysisInput } from '@/engine/analysis';
import { aoiSchema, roleAois, type Aoi } from '@/engine/aoi/aoi';
import { participantRowSchema } from '@/engine/recording/attributes';
import type { Scanpath, TimeWindow } from '@/engine/recording/scanpath';
import { planSchema, WHOLE_TRIALS, type TrialPlan } from '@/engine/trials/plan';
import { isKept, poolTrials, prepareTrials, type Trial } from '@/engine/trials/trials';
import { compareNames } from '@/engine/words';
import { isAnalysed } from './participants';
import type { ResolvedStudy } from './resolve';

/** Which scanpaths an analysis takes, and the decisions that bear on it. */
export const scopeSchema = z.object({
  /** An analysis of the whole study can do without a stimulus. */
  stimulus: z.string().optional(),
  /** Narrows an analysis of the whole study to these stimuli. */
  stimuli: z.array(z.string()).optional(),
  /** Narrows it to the scanpaths with these keys. */
  keys: z.array(z.string()).optional(),
  /** Takes these stimuli together as if they were `stimulus`, each with its own AOIs. */
  pool: z.array(z.tuple([z.string(), z.array(aoiSchema)])).optional(),
  excluded: z.array(z.string()).default([]),
  plan: planSchema.optional(),
  timeWindow: z.tuple([z.number(), z.number()]).nullable().default(null),
  aois: z.array(aoiSchema).default([]),
  aoisByStimulus: z.array(z.tuple([z.string(), z.array(aoiSchema)])).optional(),
  participants: z.array(participantRowSchema).optional(),
  origins: z.array(z.tuple([z.string(), z.string()])).optional(),
  cuts: z.array(z.number()).optional(),
});

export type Scope = z.infer<typeof scopeSchema>;

/** What a view asks for. The study supplies the rest of the scope. */
export interface Query<Parameters, Result> extends Pick<
  Scope,
  'stimuli' | 'keys' | 'aoisByStimulus' | 'participants' | 'origins'
> {
  analysis: Analysis<Parameters, Result>;
  parameters: Parameters;
  /** Without it, the analysis takes the whole recording. */
  timeWindow?: TimeWindow | null;
  /** Whether the result must say which condition each scanpath is in. */
  byCondition?: boolean;
}

/** AOIs without their colours and their order, on which no result depends. */
export const analysedAois = (aois: readonly Aoi[]): Aoi[] =>
  aois
    .map(({ name, region, margin, parent, merged }) => ({ name, region, margin, parent, merged }))
    .sort((a, b) => compareNames(a.name, b.name));

/** The names of the participants whom an analysis leaves out, in their shared order. */
export const leftOutOf = (analysis: Pick<Analysis, 'withExcluded'>, { participants }: ResolvedStudy): string[] =>
  participants.flatMap((participant) => (analysis.withExcluded || isAnalysed(participant) ? [] : [participant.name]));

/** The part of a plan that bears on an analysis. */
export const planFor = ({ asRecorded }: Pick<Analysis, 'asRecorded'>, plan: TrialPlan): TrialPlan =>
  asRecorded ? { ...WHOLE_TRIALS, placements: plan.placements, asRecorded } : plan;

/** What the trials of the open stimulus, or of those that are pooled with it, are prepared with. */
export function openScope({
  stimulus,
  pool,
  plan,
}: Pick<ResolvedStudy, 'stimulus' | 'pool' | 'plan'>): Pick<Scope, 'stimulus' | 'pool' | 'plan'> {
  const isOpen = (each: { stimulus: string }): boolean => pool !== null || each.stimulus === stimulus.name;
  return {
    stimulus: stimulus.name,
    pool: pool?.map((each) => [each.stimulus.name, analysedAois(each.aois)]),
    plan: {
      ...plan,
      exclusions: plan.exclusions.filter(isOpen),
      marks: plan.marks.filter(isOpen),
      placements: plan.placements.filter(isOpen),
    },
  };
}

/** The scope holds only what the result depends on, since it is also the key under which the result is cached. */
export function scopeOf<Parameters, Result>(query: Query<Parameters, Result>, study: ResolvedStudy): Scope {
  const { analysis, timeWindow, stimuli, keys, aoisByStimulus, participants, origins } = query;
  const isWhole = analysis.scope === 'study';
  const { plan = study.plan, ...open } = isWhole ? { plan: study.plan } : openScope(study);
  return {
    ...open,
    stimuli,
    keys,
    excluded: leftOutOf(analysis, study)
      .filter((name) => isWhole || study.stimulus.participants.includes(name))
      .sort(),
    plan: planFor(analysis, query.byCondition ? plan : { ...plan, condition: null }),
    timeWindow: timeWindow ? [...timeWindow] : null,
    aois: isWhole || analysis.ignoresAois ? [] : analysedAois(study.activeAois),
    aoisByStimulus,
    participants,
    origins,
  };
}

export const takesStimulus = (
  { stimulus, stimuli, pool }: Pick<Scope, 'stimulus' | 'stimuli' | 'pool'>,
  name: string,
): boolean =>
  (pool?.some(([each]) => each === name) ?? name === (stimulus ?? name)) && (stimuli?.includes(name) ?? true);

/** Everyone's trials. Keys number a participant's repeats, so they are given before anything is left out. */
export function trialsIn(
  recorded: readonly Scanpath[],
  scope: Pick<Scope, 'stimulus' | 'stimuli' | 'pool' | 'plan'>,
): Trial[] {
  const taken = new Set(
    [...new Set(recorded.map(({ stimulus }) => stimulus))].filter((name) => takesStimulus(scope, name)),
  );
  const trials = prepareTrials(
    recorded.filter(({ stimulus }) => taken.has(stimulus)),
    scope.plan ?? WHOLE_TRIALS,
  );
  return scope.pool ? poolTrials(trials, new Map(scope.pool)) : trials;
}

export const isScanpath = (trial: Trial): boolean => isKept(trial) && !trial.isEmpty;

/** `recorded` are in the order of their files. */
export function inputOf(
  recorded: readonly Scanpath[],
  scope: Scope,
  stored: Pick<AnalysisInput, 'sizes' | 'readBytes'> = {},
): AnalysisInput {
  const { timeWindow, participants, origins, cuts, plan = WHOLE_TRIALS } = scope;
  const all = trialsIn(recorded, scope);
  const excluded = new Set(scope.excluded);
  const keys = scope.keys && new Set(scope.keys);
  const trials = all.filter(({ participant, key }) => !excluded.has(participant) && (keys?.has(key) ?? true));
  const withRoles = (aois: readonly Aoi[]): Aoi[] => [
    ...aois,
    ...roleAois(
      plan.roles.map(({ name }) => ({ name })),
      aois,
    ),
  ];
  return {
    ...stored,
    scanpaths: trials.filter(isScanpath),
    trials,
    plan,
    fileOrder: all.filter(({ isEmpty }) => !isEmpty).sort((a, b) => a.index - b.index),
    aois: withRoles(scope.aois),
    aoisByStimulus: new Map(scope.aoisByStimulus?.map(([stimulus, aois]) => [stimulus, withRoles(aois)])),
    participants,
    origins,
    timeWindow,
    cuts,
  };
}
