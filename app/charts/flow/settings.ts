// The settings that the flow view and its similarity matrix have in common.
import { z } from 'zod';
import type { Control, Family } from '@/app/charts/view';
import { MOST_CLUSTERS } from '@/engine/clustering/clustering';
import { flowParameters, type FlowParameters } from '@/engine/flow/analysis';
import { CRITERIA, flowOptions } from '@/engine/flow/options';
import { sizeAsText } from '@/engine/parameters';
import type { Size } from '@/engine/recording/scanpath';

export const LAYERS = {
  bundles: 'Saccades',
  streaks: 'Flow as streaks',
  fixations: 'Fixation density',
  saccades: 'Saccade density',
  horizontal: 'Horizontal flow',
  vertical: 'Vertical flow',
};
export const COLORINGS = {
  direction: 'direction',
  length: 'length',
  time: 'time',
  participant: 'participant',
  group: 'group',
};
export const STAGES = ['Raw', 'Clustered', 'Bundled'];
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
  of: z.string().catch(''),
  against: z.string().catch(''),
  /** Whether flows are compared after bundling, as in the paper, or raw. */
  scored: z.enum(['raw', 'bundled']).catch('raw'),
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
  clusters: z.int().min(0).max(MOST_CLUSTERS).catch(0),
});

export type FlowSettings = z.infer<typeof flowSettings>;

export const flowFamily: Family = { id: 'flow' };

export const bundlingControls = {
  direction: { label: 'By direction', kind: 'switch' },
  degrees: { label: 'Within degrees', kind: 'range', min: 10, max: 120, step: 5, when: ['direction', true] },
  time: { label: 'By onset time', kind: 'switch' },
  timeMs: { label: 'Within ms', kind: 'range', min: 250, max: 15000, step: 250, when: ['time', true] },
  length: { label: 'By length', kind: 'switch' },
  lengthRatio: { label: 'Within a ratio of', kind: 'range', min: 1.1, max: 4, step: 0.1, when: ['length', true] },
  cellPx: { label: 'Cell size, px', kind: 'range', min: 2, max: 12, step: 1 },
  kernel: { label: 'Kernel, cells', kind: 'range', min: 7, max: 61, step: 2 },
  neighbourhood: { label: 'Neighbourhood, cells', kind: 'range', min: 8, max: 80, step: 2 },
  clusterIterations: { label: 'Clustering steps', kind: 'range', min: 0, max: 20, step: 1 },
  bundleIterations: { label: 'Bundling steps', kind: 'range', min: 0, max: 40, step: 1 },
} satisfies Record<string, Control>;

export const filterControls = {
  leastLoad: { label: 'Fewest saccades in a bundle', kind: 'range', min: 1, max: 50, step: 1 },
  fromShare: { label: 'From, share of the time', kind: 'range', min: 0, max: 1, step: 0.01 },
  toShare: { label: 'To', kind: 'range', min: 0, max: 1, step: 0.01 },
} satisfies Record<string, Control>;

export const parametersOf = (settings: FlowSettings, size: Size): FlowParameters =>
  flowParameters.parse({
    ...settings,
    size: sizeAsText(size),
    by: CRITERIA.filter((name) => settings[name]).join() || 'none',
  });

/** The scales of the maps are made for a light backdrop. */
export const isDark = ({ dark, layer }: FlowSettings): boolean => dark && (layer === 'bundles' || layer === 'streaks');

/** The maps are of a whole stage, the nearest. */
export const stageOfMaps = ({ stage }: FlowSettings): number => Math.round(stage);

export const SCORED = { raw: 'Raw saccades', bundled: 'Bundles' };

/** The parameters of the flows that are compared. */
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
