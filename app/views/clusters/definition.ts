import { Network } from 'lucide-react';
import { metricControls } from '@/app/charts/metrics/controls';
import { defineView } from '@/app/charts/view';
import { clustersModel } from '@/engine/metrics/view-models';

export const clustersView = defineView(clustersModel, {
  icon: Network,
  summary: 'Which groups do the weighted metrics suggest?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'The tree joins the nearest participants first, at the bottom, and ever more distant clusters higher up. It follows the weights and brushes in Metrics. Drag the dashed line to cut it, and the branches below become the clusters.',
    'The bars under the tree are silhouette widths: near 1 where someone sits well in their cluster, below 0 where another cluster is nearer. The bars on the right give the mean for each number of clusters; click one to cut there.',
    'Make groups turns the clusters into a shared grouping, which records these settings. Any data can be cut into clusters, so the line above the tree says whether the evidence supports groups, and marks a cut that it does not.',
  ],
  controls: metricControls,
  load: async () => (await import('./clusters-view')).ClustersView,
});
