// Taking several stimuli together, as if they were one. Their AOIs are matched by name.
import { reportedAois } from '@/engine/aoi/aoi';
import type { ResolvedAoi } from '@/engine/aoi/resolve';
import type { Stimulus } from './catalog';
import { isAnalysed } from './participants';
import type { ResolvedStudy } from './resolve';

/** What a view needs its stimuli to have in common: the names of AOIs, or also the size. */
export type Pooling = 'aois' | 'geometry';

export type PoolSource = Pick<ResolvedStudy, 'stimuli' | 'stimulus' | 'activeAois' | 'chartAois' | 'aoisOn'>;

/**
 * The open stimulus, and each other that has an AOI of the same name. To pool positions, they must be of its size too,
 * and where it has no AOIs the size alone decides.
 */
export function relatedStimuli(
  { stimuli, stimulus, activeAois, chartAois, aoisOn }: PoolSource,
  pooling: Pooling,
): NonNullable<ResolvedStudy['pool']> {
  const names = new Set(chartAois.map(({ name }) => name));
  const fits = ({ size, hasPositions }: Stimulus): boolean =>
    pooling === 'aois' || (hasPositions && size.width === stimulus.size.width && size.height === stimulus.size.height);
  const sharesAoi = (aois: ResolvedAoi[]): boolean =>
    names.size === 0 ? pooling === 'geometry' : reportedAois(aois).some(({ name }) => names.has(name));
  return stimuli.flatMap((each) => {
    if (each.name === stimulus.name) return [{ stimulus: each, aois: activeAois }];
    return fits(each) && sharesAoi(aoisOn(each.name)) ? [{ stimulus: each, aois: aoisOn(each.name) }] : [];
  });
}

type PooledParts = Pick<
  ResolvedStudy,
  'pool' | 'stimulus' | 'aois' | 'activeAois' | 'chartAois' | 'cuts' | 'endMs' | 'shown' | 'trial'
>;

/** What differs in a study whose open stimulus stands for all related ones. Null if it has no relatives. */
export function pooledParts(
  study: PoolSource & Pick<ResolvedStudy, 'participants' | 'keptOn'>,
  pooling: Pooling,
): PooledParts | null {
  const pool = relatedStimuli(study, pooling);
  if (pool.length < 2) return null;
  const stimuli = pool.map(({ stimulus }) => stimulus);
  const kept = stimuli.map((each) => study.keptOn(each));
  const present = new Set(kept.flatMap((each) => each.kept.map(([name]) => name)));
  const { media } = study.stimulus;
  const aois = study.chartAois.map(({ id, name, color }) => ({
    id,
    name,
    color,
    hidden: false,
    region: { label: name },
  }));
  return {
    pool,
    stimulus: {
      ...study.stimulus,
      participants: [...new Set(stimuli.flatMap(({ participants }) => participants))],
      fixations: stimuli.reduce((total, { fixations }) => total + fixations, 0),
      endMs: Math.max(...stimuli.map(({ endMs }) => endMs)),
      // One stimulus's picture under everyone's gaze would be false.
      media: stimuli.every((each) => each.media?.url === media?.url) ? media : null,
      participantMedia: [],
      recordingUrls: stimuli.flatMap(({ recordingUrls }) => recordingUrls),
    },
    aois,
    activeAois: aois,
    chartAois: aois,
    cuts: [],
    endMs: Math.max(1, ...kept.map(({ endMs }) => endMs)),
    shown: new Map(
      study.participants.flatMap((each) => (present.has(each.name) && isAnalysed(each) ? [[each.name, each]] : [])),
    ),
    trial: null,
  };
}
