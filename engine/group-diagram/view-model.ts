import { z } from 'zod';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { onVideoSchema, timeInSteps, timeSentence, type TimeInView } from '@/engine/shots/time-in-view';
import type { Stimulus } from '@/engine/study/catalog';
import { cohortsOf, everyone, ofCohort, type Cohort } from '@/engine/study/cohorts';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { stackTables, type Results } from '@/engine/study/results';
import { requirePositions, type ViewModel } from '@/engine/study/view-model';
import { DISTANCES, groupDiagramAnalysis, type DiagramResult } from './analysis';
import { GOALS } from './costs';
import { choiceSchema, idOf, type Choice } from '@/engine/study/references';

export const groupDiagramSettings = z.object({
  /** There is a delta for each unit, since a distance in pixels says nothing about one in metres. */
  deltas: z.record(z.string(), z.number().min(0.01)).catch({}),
  distance: z.enum(DISTANCES).catch('frechet'),
  goal: z.enum(GOALS).catch('routes'),
  windowMs: z.number().min(0).catch(500),
  onVideo: onVideoSchema,
  byGroup: z.boolean().catch(false),
  /** Whether rare links are drawn too. */
  links: z.boolean().catch(false),
  colors: z.enum(['one', 'participant']).catch('one'),
  raw: z.boolean().catch(false),
  fade: z.number().min(0).max(1).catch(0.55),
  /** The keys of scanpaths that these diagrams do without, by stimulus. */
  leftOut: z.record(z.string(), z.array(choiceSchema)).catch({}),
});

export type GroupDiagramSettings = z.infer<typeof groupDiagramSettings>;

const ROUND = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

/** The stops of the slider, and the one to begin at. Vehicles keep to a road far more closely than gaze does to a line. */
export function sliderStops({ size, unit }: Pick<Stimulus, 'size' | 'unit'>): { stops: number[]; first: number } {
  const diagonal = Math.max(1, Math.hypot(size.width, size.height));
  const [least, usual, most] = (unit === 'm' ? [1 / 500, 1 / 100, 1 / 5] : [1 / 42, 1 / 11, 1 / 2]).map(
    (share) => share * diagonal,
  );
  const power = Math.floor(Math.log10(least));
  const stops = [0, 1, 2, 3]
    .flatMap((decade) => ROUND.map((value) => Number((value * 10 ** (power + decade)).toPrecision(3))))
    .filter((stop) => stop >= Math.max(0.01, least) && stop <= most);
  return { stops, first: stops.find((stop) => stop >= usual) ?? stops[0] };
}

/** The index of the stop nearest to a value. */
export const stopNear = (stops: readonly number[], delta: number): number =>
  stops.reduce(
    (best, stop, i) => (Math.abs(Math.log(stop / delta)) < Math.abs(Math.log(stops[best] / delta)) ? i : best),
    0,
  );

/** Each diagram takes a WebGL context, of which a browser has few. */
export const MAX_PANES = 9;

export const DISTANCE_NOTES = { frechet: '', 'equal-time': ', at equal times', 'similar-time': ', at similar times' };

/** The diagrams that a panel shows. */
export interface DiagramPlan {
  delta: number;
  cohorts: Cohort[];
  /** How many cohorts there are, with those that have no room. */
  wanted: number;
  /** The keys of each cohort's scanpaths. */
  keys: string[][];
  leftOut: string[];
}

export const leftOutOn = (stimulus: string, { leftOut }: GroupDiagramSettings): Choice[] =>
  new Map(Object.entries(leftOut)).get(stimulus) ?? [];

export function planDiagrams(
  paths: readonly KeyedScanpath[],
  settings: GroupDiagramSettings,
  study: ResolvedStudy,
): DiagramPlan {
  const { stimulus } = study;
  const leftOut = leftOutOn(stimulus.name, settings).map(idOf);
  const wanted = settings.byGroup ? cohortsOf(study) : [everyone(study)];
  const cohorts = wanted.slice(0, MAX_PANES);
  const keys = cohorts.map((cohort) =>
    ofCohort(cohort, paths).flatMap(({ key, x }) => (x.length > 0 && !leftOut.includes(key) ? [key] : [])),
  );
  return {
    delta: settings.deltas[stimulus.unit] ?? sliderStops(stimulus).first,
    cohorts,
    wanted: wanted.length,
    keys,
    leftOut,
  };
}

/** The window counts for one distance alone, so for the others it must not change what is cached. */
export const distanceParameters = ({
  distance,
  goal,
  windowMs,
}: GroupDiagramSettings): Pick<GroupDiagramSettings, 'distance' | 'goal' | 'windowMs'> => ({
  distance,
  goal,
  windowMs: distance === 'similar-time' ? windowMs : 0,
});

export const groupDiagramResults = (
  diagrams: readonly DiagramResult[],
  { cohorts, delta, leftOut }: DiagramPlan,
  settings: GroupDiagramSettings,
  { stimulus }: ResolvedStudy,
  time: TimeInView,
): Results => ({
  tables: {
    Representatives: () =>
      stackTables(
        'group',
        diagrams.map((diagram, i) => [cohorts[i].name, groupDiagramAnalysis.toTable(diagram)]),
      ),
  },
  method: () =>
    `The Group Diagram (Buchin et al. 2020, applied to scanpaths by Schäfer et al.) represents every stretch of every scanpath to within δ = ${delta} ${stimulus.unit}${DISTANCE_NOTES[settings.distance] || ', by the Fréchet distance'}, aiming at ${settings.goal === 'routes' ? 'a connected map of routes' : 'the fewest segments'}.${timeSentence(time)}${leftOut.length > 0 ? ` Left out: ${leftOut.join(', ')}.` : ''}`,
  sources: ['buchin', 'schaefer'],
});

export const groupDiagramModel: ViewModel<GroupDiagramSettings> = {
  id: 'routes',
  title: 'Group Diagram',
  settings: groupDiagramSettings,
  analyses: [groupDiagramAnalysis],
  results(study, settings) {
    requirePositions(study);
    const plan = planDiagrams(study.scanpaths, settings, study);
    const parameters = { delta: plan.delta, ...distanceParameters(settings) };
    const time = timeInSteps(study, settings.onVideo, study.playheadMs);
    const diagrams = plan.keys.map((keys) =>
      study.run({ analysis: groupDiagramAnalysis, parameters, timeWindow: time.window, keys }),
    );
    return groupDiagramResults(diagrams, plan, settings, study, time);
  },
};
