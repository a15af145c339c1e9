// The stimulus view, which draws the fixations themselves and their heat maps.
import { z } from 'zod';
import type { Table } from '@/engine/csv';
import { formatNumber } from '@/engine/number-format';
import type { KeyedScanpath, TimeWindow } from '@/engine/recording/scanpath';
import {
  hasShots,
  onVideoSchema,
  timeInView,
  timeSentence,
  type TimeInView,
  type Timing,
} from '@/engine/shots/time-in-view';
import { groupCohorts, ofCohort, type Cohort, type People } from '@/engine/study/cohorts';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { fixationsOn, type Results } from '@/engine/study/results';
import { requirePositions, type ViewModel } from '@/engine/study/view-model';
import { suggestionsAnalysis } from '@/engine/suggestions/analysis';
import { heatOf, type HeatRequest } from './heat';

export const colorBySchema = z.enum(['auto', 'participant', 'group', 'time']).catch('auto');
export type ColorBy = z.infer<typeof colorBySchema>;

export const LAYER_NAMES = ['gaze', 'heat', 'both', 'difference', 'none'] as const;

const stimulusSettings = z.object({
  layer: z.enum(LAYER_NAMES).catch('gaze'),
  colorBy: colorBySchema,
  markSize: z.number().min(0.3).max(3).catch(1),
  weight: z.enum(['duration', 'count']).catch('duration'),
  kernel: z.number().min(0.5).max(8).catch(2),
  /** Ids of the groups that the difference compares; by default the first two. */
  groupA: z.string().catch(''),
  groupB: z.string().catch(''),
  onVideo: onVideoSchema,
  trailS: z.number().min(0.2).max(10).catch(1),
  fade: z.number().min(0).max(1).catch(0.35),
  saccades: z.boolean().catch(true),
  aois: z.boolean().catch(true),
});

export type StimulusSettings = z.infer<typeof stimulusSettings>;

/**
 * On a video, a gaze plot is of the moment, and a heat map of the shot, since it needs more fixations. A time window asks
 * for more than a moment, and a replay for no more. During a replay, the window is the shot that its trail stays within.
 */
export function stimulusTime(
  study: Timing,
  { onVideo, layer, trailS }: StimulusSettings,
  playheadMs: number | null,
): TimeInView {
  const wantsShot = layer === 'heat' || layer === 'difference' ? hasShots(study) : study.timeWindow !== null;
  const mode = onVideo !== 'auto' ? onVideo : wantsShot && playheadMs === null ? 'shot' : 'moment';
  return timeInView(study, mode, playheadMs, (ms, shot) => (playheadMs === null ? [ms, ms + 1000 * trailS] : shot));
}

export const heatQuantity = (weight: StimulusSettings['weight']): string =>
  `${weight === 'count' ? 'Fixations' : 'Fixation time'} nearby, per scanpath`;

export interface HeatMap {
  /** Null while no map is shown. */
  request: HeatRequest | null;
  /** The groups or conditions whose difference is shown. Null if there are no two to compare. */
  compared: [Cohort, Cohort] | null;
}

export const comparableCohorts = (study: People): Cohort[] => groupCohorts(study).filter(({ id }) => id !== 'no-group');

/** The heat map of the selected participants, or of all, or the difference between two groups. */
export function heatMapOf(
  paths: readonly KeyedScanpath[],
  {
    layer,
    weight,
    kernel,
    groupA,
    groupB,
  }: Pick<StimulusSettings, 'layer' | 'weight' | 'kernel' | 'groupA' | 'groupB'>,
  study: People & { timeWindow: TimeWindow | null },
  selected: readonly string[],
): HeatMap {
  const {
    stimulus: { size },
    timeWindow,
  } = study;
  const present = comparableCohorts(study).filter((cohort) => ofCohort(cohort, paths).length > 0);
  const first = present.find(({ id }) => id === groupA) ?? present.at(0);
  const others = present.filter((group) => group !== first);
  const second = others.find(({ id }) => id === groupB) ?? others.at(0);
  const compared: HeatMap['compared'] = layer === 'difference' && first && second ? [first, second] : null;
  if (layer !== 'heat' && layer !== 'both' && !compared) return { request: null, compared };
  const sides = compared?.map((cohort) => ofCohort(cohort, paths)) ?? [
    selected.length > 0 ? ofCohort({ members: [...selected] }, paths) : paths,
  ];
  return {
    request: { sides, size, weight, timeWindow, sigma: (kernel / 100) * Math.max(size.width, size.height) },
    compared,
  };
}

function heatTable(request: HeatRequest): Table {
  const { columns, cellSize, values } = heatOf(request, null);
  return {
    columns: ['x', 'y', 'value'],
    rows: Array.from(values, (value, i) => [
      ((i % columns) + 0.5) * cellSize,
      (Math.floor(i / columns) + 0.5) * cellSize,
      value,
    ]),
  };
}

export const stimulusResults = (
  paths: readonly KeyedScanpath[],
  { request, compared }: HeatMap,
  { layer, weight }: StimulusSettings,
  study: ResolvedStudy,
  time: TimeInView,
): Results => ({
  tables: { ...fixationsOn(paths, study), ...(request && { 'Heat map': () => heatTable(request) }) },
  method: () =>
    [
      (layer === 'gaze' || layer === 'both') &&
        'Fixations are discs whose area is in proportion to their duration, joined in order.',
      request &&
        `The heat map shows the ${heatQuantity(weight).toLowerCase()}, smoothed by a Gaussian with σ = ${formatNumber(request.sigma, 1)} ${study.stimulus.unit}.`,
      compared && `It is that of ${compared[0].name} less that of ${compared[1].name}.`,
      layer !== 'none' && timeSentence(time).trim(),
    ]
      .filter(Boolean)
      .join(' ') || 'The stimulus with its AOIs.',
});

export const stimulusModel: ViewModel<StimulusSettings> = {
  id: 'stimulus',
  title: 'Stimulus',
  settings: stimulusSettings,
  showsOneTrial: true,
  pooling: ({ layer }) => (layer === 'heat' || layer === 'difference' ? 'geometry' : undefined),
  analyses: [suggestionsAnalysis],
  results(study, settings) {
    requirePositions(study);
    const paths = study.inspected ? [study.inspected] : study.scanpaths;
    const time = stimulusTime(study, settings, study.playheadMs);
    const heat = heatMapOf(paths, settings, { ...study, timeWindow: time.window }, study.selection.participants);
    return stimulusResults(paths, heat, settings, study, time);
  },
};
