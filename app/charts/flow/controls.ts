import type { Control } from '@/app/charts/view';
import type { FlowSettings } from '@/engine/flow/settings';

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

/** The scales of the maps are made for a light backdrop. */
export const isDark = ({ dark, layer }: FlowSettings): boolean => dark && (layer === 'bundles' || layer === 'streaks');

/** The maps are of a whole stage, the nearest. */
export const stageOfMaps = ({ stage }: FlowSettings): number => Math.round(stage);
