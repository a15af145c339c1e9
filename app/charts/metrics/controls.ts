import type { Control } from '@/app/charts/view';
import { SCALING_NAMES } from '@/engine/metrics/settings';

export const metricControls = {
  unit: {
    label: 'Compare',
    kind: 'choice',
    options: { participant: 'Participants', scanpath: 'Scanpaths', stimulus: 'Stimuli' },
  },
  scaling: { label: 'Scale metrics by', kind: 'choice', options: SCALING_NAMES },
  within: { label: 'Compare within each stimulus', kind: 'switch' },
  zScores: {
    label: 'Z-scores in K',
    kind: 'choice',
    options: { pooled: 'Over all scanpaths', scanpath: 'Within each scanpath' },
  },
} satisfies Record<string, Control>;
