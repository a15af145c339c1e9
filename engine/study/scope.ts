// From a study to the input of one analysis. The scope between them is plain JSON, so a page can send it to the server.
import { z } from 'zod';
import type { Analysis, AnalysisInput } from '@/engine/analysis';
import { aoiSchema, type Aoi } from '@/engine/aoi/aoi';
import { participantRowSchema } from '@/engine/recording/attributes';
import { keyScanpaths, type Scanpath, type Size, type TimeWindow } from '@/engine/recording/scanpath';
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
  excluded: z.array(z.string()).default([]),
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
}

/** AOIs without their colours and their order, on which no result depends. */
export const analysedAois = (aois: readonly Aoi[]): Aoi[] =>
  aois
    .map(({ name, region, margin, parent, merged }) => ({ name, region, margin, parent, merged }))
    .sort((a, b) => compareNames(a.name, b.name));

/** The names of the participants whom an analysis leaves out, in their shared order. */
export const leftOutOf = (analysis: Pick<Analysis, 'withExcluded'>, { participants }: ResolvedStudy): string[] =>
  participants.flatMap((participant) => (analysis.withExcluded || isAnalysed(participant) ? [] : [participant.name]));

/** The scope holds only what the result depends on, since it is also the key under which the result is cached. */
export function scopeOf<Parameters, Result>(query: Query<Parameters, Result>, study: ResolvedStudy): Scope {
  const { analysis, timeWindow, stimuli, keys, aoisByStimulus, participants, origins } = query;
  const isWhole = analysis.scope === 'study';
  return {
    stimulus: isWhole ? undefined : study.stimulus.name,
    stimuli,
    keys,
    excluded: leftOutOf(analysis, study)
      .filter((name) => isWhole || study.stimulus.participants.includes(name))
      .sort(),
    timeWindow: timeWindow ? [...timeWindow] : null,
    aois: isWhole || analysis.ignoresAois ? [] : analysedAois(study.activeAois),
    aoisByStimulus,
    participants,
    origins,
  };
}

export const takesStimulus = ({ stimulus, stimuli }: Pick<Scope, 'stimulus' | 'stimuli'>, name: string): boolean =>
  name === (stimulus ?? name) && (stimuli?.includes(name) ?? true);

/** `recorded` are in the order of their files, and `sizes` are those of the stimuli's images. */
export function inputOf(recorded: readonly Scanpath[], scope: Scope, sizes?: ReadonlyMap<string, Size>): AnalysisInput {
  const { aois, timeWindow, participants, origins, cuts } = scope;
  const fileOrder = recorded.filter(({ stimulus }) => takesStimulus(scope, stimulus));
  const excluded = new Set(scope.excluded);
  const keys = scope.keys && new Set(scope.keys);
  // Keys number a participant's repeats, so they are given before anything is left out.
  const scanpaths = keyScanpaths(fileOrder).filter(
    ({ participant, key }) => !excluded.has(participant) && (keys?.has(key) ?? true),
  );
  const aoisByStimulus = new Map(scope.aoisByStimulus);
  return { scanpaths, fileOrder, aois, aoisByStimulus, participants, origins, timeWindow, sizes, cuts };
}
