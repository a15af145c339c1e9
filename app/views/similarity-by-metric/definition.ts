import { LayoutGrid } from 'lucide-react';
import { metricControls } from '@/app/charts/metrics/controls';
import { defineView } from '@/app/charts/view';
import { similarityByMetricModel } from '@/engine/metrics/view-models';

export const similarityByMetricView = defineView(similarityByMetricModel, {
  icon: LayoutGrid,
  summary: 'In which metrics is each pair alike?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Each cell compares two participants, and is itself a small grid with one square for each axis shown in Metrics. The hue says which metric, and the stronger the colour, the more alike the two are in it. Correlated metrics lie next to each other, and the key shows where each is. The list at the top shows one metric alone, or all the weighted ones combined.',
    'In cluster order, alike participants form strong blocks along the diagonal. Zoom in to tell the metrics apart, and hover for the values.',
    'Click a cell, or drag over a block, to select those participants: their lines are highlighted and their scanpaths are shown.',
  ],
  controls: {
    rows: { label: 'Rows', kind: 'choice', options: { cluster: 'In cluster order', name: 'By name' } },
    hues: {
      label: 'Hues',
      kind: 'choice',
      options: { distinct: 'Easy to tell apart', paper: 'Along the curve, as in the paper' },
    },
    ...metricControls,
  },
  load: async () => (await import('./similarity-by-metric-view')).SimilarityByMetricView,
});
