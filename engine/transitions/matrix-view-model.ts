import { z } from 'zod';
import { OTHER } from '@/engine/aoi/aoi';
import { trackOf, type Track } from '@/engine/dwells/dwells';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { chosenPair, everyone, groupCohorts, inWords, theSelected, within, type Cohort } from '@/engine/study/cohorts';
import type { ResolvedStudy } from '@/engine/study/resolve';
import type { Results } from '@/engine/study/results';
import { requireAois, type ViewModel } from '@/engine/study/view-model';
import { matricesOf, type Matrices } from './matrix';
import { transitionMatrixAnalysis } from './matrix-analysis';

const transitionMatrixSettings = z.object({
  values: z.enum(['counts', 'probabilities']).catch('counts'),
  other: z.boolean().catch(true),
  /** The ids of two cohorts. */
  of: z.string().catch(''),
  less: z.string().catch(''),
});

export type TransitionMatrixSettings = z.infer<typeof transitionMatrixSettings>;

export interface CohortMatrices extends Matrices {
  cohort: Cohort;
}

export const matrixCohorts = (study: ResolvedStudy): Cohort[] => [
  everyone(study),
  ...groupCohorts(study),
  theSelected(study),
];

const namesOf = ({ other }: TransitionMatrixSettings, { chartAois }: ResolvedStudy): string[] => [
  ...chartAois.map(({ name }) => name),
  ...(other ? [OTHER] : []),
];

/** The matrices of the chosen cohort, and of the one that is subtracted from it. */
export const cohortMatrices = (
  tracks: readonly Track<KeyedScanpath>[],
  settings: TransitionMatrixSettings,
  study: ResolvedStudy,
): CohortMatrices[] =>
  chosenPair(matrixCohorts(study), settings.of, settings.less).map((cohort) => {
    const own = within(cohort, tracks, ({ path }) => path);
    return { cohort, ...matricesOf(own, namesOf(settings, study), study.timeWindow) };
  });

export function transitionMatrixResults(
  sides: readonly CohortMatrices[],
  settings: TransitionMatrixSettings,
  study: ResolvedStudy,
): Results {
  const names = namesOf(settings, study);
  const [first, ...subtracted] = sides.map(({ cohort }) => cohort);
  return {
    tables: {
      Transitions: () => ({
        columns: ['group', 'aoi', 'to_aoi', 'count', 'probability'],
        rows: sides.flatMap(({ cohort, pooled }) =>
          names.flatMap((from, p) =>
            names.map((to, q) => [cohort.name, from, to, pooled.counts[p][q], pooled.probabilities[p][q]]),
          ),
        ),
      }),
      Entropies: () => ({
        columns: ['group', 'participant', 'stationary_bits', 'transition_bits'],
        rows: sides.flatMap(({ cohort, scanpaths }) =>
          scanpaths.map((own) => [cohort.name, own.path.key, own.stationaryBits, own.transitionBits]),
        ),
      }),
    },
    method: () =>
      `The matrix shows the ${settings.values} of transitions from each row’s AOI, ${settings.other ? 'with' : 'without'} “other”, pooled over ${inWords([first])}${subtracted.length > 0 ? `, less ${inWords(subtracted)}` : ''}. Entropies follow Krejtz et al. (2015).`,
    sources: ['krejtz'],
  };
}

export const transitionMatrixModel: ViewModel<TransitionMatrixSettings> = {
  id: 'transition-matrix',
  title: 'Transition matrix',
  settings: transitionMatrixSettings,
  pooling: () => 'aois',
  analyses: [transitionMatrixAnalysis],
  results(study, settings) {
    requireAois(study);
    const tracks = study.scanpaths.map((path) => trackOf(path, study.activeAois));
    return transitionMatrixResults(cohortMatrices(tracks, settings, study), settings, study);
  },
};
