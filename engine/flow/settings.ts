// The settings that the flow view and its similarity matrix have in common.
import { z } from 'zod';
import { MAX_CLUSTERS } from '@/engine/clustering/clustering';
import { sizeAsText } from '@/engine/parameters';
import type { Size } from '@/engine/recording/scanpath';
import { onVideoSchema, timeInSteps, type TimeInView, type Timing } from '@/engine/shots/time-in-view';
import { flowParameters, type FlowParameters, type PhasedParameters } from './analysis';
import { CRITERIA, flowOptions } from './options';
import { MAX_PHASES } from './phases';
import { choiceSchema } from '@/engine/study/references';

/** The sectors of the colour wheel. */
export const SECTORS = 8;

const share = z.number().min(0).max(1);
const paper = flowOptions.parse({});
const option = (name: Exclude<keyof typeof paper, 'by'>): z.ZodType<number> =>
  flowOptions.shape[name].catch(paper[name]);

export const flowSettings = z.object({
  /** From 0, raw, through 1, clustered, to 2, bundled. */
  stage: z.number().min(0).max(2).catch(2),
  layer: z.enum(['bundles', 'streaks', 'fixations', 'saccades', 'horizontal', 'vertical']).catch('bundles'),
  colorBy: z.enum(['direction', 'length', 'time', 'participant', 'group']).catch('direction'),
  /** Two choices of `sidesOf`. */
  of: choiceSchema.catch(''),
  against: choiceSchema.catch(''),
  /** Whether the matrix compares flows after bundling, as in the paper, or raw. */
  scored: z.enum(['raw', 'bundled']).catch('raw'),
  phases: z.int().min(1).max(MAX_PHASES).catch(1),
  onVideo: onVideoSchema,
  overlay: z.boolean().catch(false),
  dark: z.boolean().catch(true),
  fade: share.catch(0.75),
  width: z.number().min(0).max(3).catch(1),
  droplets: z.number().min(0.05).max(1).catch(0.5),
  animate: z.boolean().catch(true),
  leastLoad: z.number().min(1).catch(1),
  sectors: z.array(z.int()).catch([]),
  fromShare: share.catch(0),
  toShare: share.catch(1),
  direction: z.boolean().catch(true),
  time: z.boolean().catch(false),
  length: z.boolean().catch(false),
  cellPx: option('cellPx'),
  kernel: option('kernel'),
  neighbourhood: option('neighbourhood'),
  clusterIterations: option('clusterIterations'),
  bundleIterations: option('bundleIterations'),
  degrees: option('degrees'),
  timeMs: option('timeMs'),
  lengthRatio: option('lengthRatio'),
  order: z.enum(['cluster', 'list']).catch('cluster'),
  clusters: z.int().min(0).max(MAX_CLUSTERS).catch(0),
});

export type FlowSettings = z.infer<typeof flowSettings>;

export const parametersOf = (settings: FlowSettings, size: Size): FlowParameters =>
  flowParameters.parse({
    ...settings,
    size: sizeAsText(size),
    by: CRITERIA.filter((name) => settings[name]).join() || 'none',
  });

/** The parameters of the flows that are drawn. Two that stand side by side leave no room for phases. */
export const drawnParameters = (settings: FlowSettings, size: Size, sides: number): PhasedParameters => ({
  ...parametersOf(settings, size),
  phases: sides > 1 ? 1 : settings.phases,
});

/** On a video, a flow is of the shot in view, or of the moment. */
export const flowTime = (study: Timing, { onVideo }: FlowSettings, playheadMs: number | null): TimeInView =>
  timeInSteps(study, onVideo, playheadMs);

/** The parameters of the flows that the matrix compares. */
export const scoredParameters = (settings: FlowSettings, size: Size): FlowParameters =>
  settings.scored === 'bundled'
    ? parametersOf(settings, size)
    : parametersOf(
        {
          ...flowSettings.parse({ cellPx: settings.cellPx, kernel: settings.kernel }),
          clusterIterations: 0,
          bundleIterations: 0,
        },
        size,
      );

export function describeParameters(all: FlowParameters): string {
  if (all.clusterIterations + all.bundleIterations === 0)
    return `of raw saccades, cells of ${all.cellPx}, kernel ${all.kernel}`;
  const limits = { direction: `${all.degrees}°`, time: `${all.timeMs} ms`, length: `a ratio of ${all.lengthRatio}` };
  const by = CRITERIA.filter((name) => all.by.includes(name)).map((name) => `${name} within ${limits[name]}`);
  return `cells of ${all.cellPx}, kernel ${all.kernel}, neighbourhood ${all.neighbourhood}, ${all.clusterIterations} clustering and ${all.bundleIterations} bundling steps${by.length > 0 ? `, by ${by.join(' and ')}` : ''}`;
}
