// The settings that the parallel coordinates, the dendrogram, the matrix and the scanpaths have in common.
import { z } from 'zod';
import { MAX_CLUSTERS } from '@/engine/clustering/clustering';
import { LINKAGES } from '@/engine/clustering/linkage';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { UNITS } from './analysis';
import { SCALINGS } from './columns';
import { choiceSchema } from '@/engine/study/references';

/** The weights of the paper's figures 12 and 14. */
export const PAPER_WEIGHTS = { skewX: 0.3, skewY: 0.3, kurtosisX: 0.7, kurtosisY: 0.7 };

/** Pace, extent and spread, each counted once. Rates and counts mostly repeat these. */
export const GENERAL_WEIGHTS = { meanFixationMs: 1, meanSaccadePx: 1, fixationCount: 1, sdX: 0.5, sdY: 0.5 };

/** A study begins with the first. The second is what the settings fall back to, so that older studies keep their results. */
export const PRESETS = {
  general: {
    name: 'pace and spread',
    settings: { weights: GENERAL_WEIGHTS, scaling: 'z', on: 'distance', linkage: 'ward', within: true },
  },
  paper: {
    name: 'the paper’s example',
    settings: { weights: PAPER_WEIGHTS, scaling: 'max', on: 'combined', linkage: 'average', within: false },
  },
} as const;

export const NEW_STUDY_SETTINGS = { ...PRESETS.general.settings, cells: 'combined' };

const choices = z.array(choiceSchema).catch([]);
const keys = z.array(z.string()).catch([]);
const share = z.number().min(0).max(1);

export const metricSettings = z.object({
  unit: z.enum(UNITS).catch('participant'),
  stimuli: z.union([z.enum(['all', 'current']), z.array(z.string())]).catch('all'),
  zScores: z.enum(['pooled', 'scanpath']).catch('pooled'),
  /** The AOI metrics and attributes that have joined the 16. */
  added: keys,
  order: keys,
  hidden: keys,
  inverted: keys,
  /** Brushes are kept by "unit/axis", since a range of participants' means says nothing about single scanpaths. Null is an open end. */
  brushes: z.record(z.string(), z.tuple([z.number().nullable(), z.number().nullable()])).catch({}),
  /** The lines that were taken out. */
  removed: choices,
  /** The selected scanpaths or stimuli. Participants are in the selection that all views share. */
  picked: choices,
  /** "cluster", "group" or an axis. */
  colorBy: z.string().catch('cluster'),
  smoothing: share.catch(0),
  bundling: share.catch(0),
  weights: z.record(z.string(), share).catch(PAPER_WEIGHTS),
  scaling: z.enum(SCALINGS).catch('max'),
  on: z.enum(['combined', 'distance']).catch('combined'),
  linkage: z.enum(LINKAGES).catch('average'),
  /** Whether scanpaths are compared with the others on their stimulus. */
  within: z.boolean().catch(false),
  /** What the matrix shows: "stacked", "combined" or one axis. */
  cells: z.string().catch('stacked'),
  hues: z.enum(['distinct', 'paper']).catch('distinct'),
  /** 0 takes the cut that comes nearest to the groups that the evidence supports. */
  clusters: z.int().min(0).max(MAX_CLUSTERS).catch(0),
  rows: z.enum(['cluster', 'name']).catch('cluster'),
});

export type MetricSettings = z.infer<typeof metricSettings>;

export const NOUNS = {
  participant: ['participant', 'participants'],
  scanpath: ['scanpath', 'scanpaths'],
  stimulus: ['stimulus', 'stimuli'],
} as const;
export const SCALING_NAMES = { max: 'Share of the largest', z: 'Z-scores', 'min-max': 'Lowest to highest' };
export const LINKAGE_NAMES = { average: 'Average', complete: 'Complete', single: 'Single', ward: 'Ward' };
export const BASES = { combined: 'Combined metric', distance: 'Weighted distance' };

/** If none of the chosen stimuli is left in the study, all are. */
export function chosenStimuli({ stimuli: chosen }: MetricSettings, study: ResolvedStudy): string[] {
  const all = study.stimuli.map(({ name }) => name);
  const names = all.filter((name) =>
    chosen === 'current' ? name === study.stimulus.name : chosen !== 'all' && chosen.includes(name),
  );
  return names.length > 0 ? names : all;
}

/** The preset whose weights are in use, if any. */
export const presetOf = ({ weights }: MetricSettings): string | undefined =>
  Object.entries(PRESETS).find(([, { settings }]) => {
    const own = Object.entries(settings.weights);
    return (
      own.every(([key, weight]) => weights[key] === weight) &&
      Object.values(weights).filter((weight) => weight > 0).length === own.length
    );
  })?.[0];
