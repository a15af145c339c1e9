import { Grid2x2 } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { flowSimilarityModel } from '@/engine/flow/view-models';

export const flowSimilarityView = defineView(flowSimilarityModel, {
  icon: Grid2x2,
  summary: 'Whose gaze flows alike?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Each cell compares the flows of two scanpaths: 1 if they go the same ways in the same places, 0 if they have nothing in common, and −1 if they go opposite ways. The legend gives the shades, and similar scanpaths are sorted next to each other. It needs no AOIs. On a video, it is of the same part of the time as Flow: at first, the first shot.',
    'Raw saccades cancel where someone goes back and forth along one line. Bundles do not, but each scanpath is bundled by itself, and the side on which its bundles happen to lie then affects the score.',
    'Click a cell to see the two side by side in Flow, raw or bundled as they are compared here. Outlined blocks are clusters, which can become groups.',
  ],
  controls: {
    order: { label: 'Order', kind: 'choice', options: { cluster: 'By clustering', list: 'As in the list' } },
  },
  load: async () => (await import('./flow-similarity-view')).FlowSimilarityView,
});
