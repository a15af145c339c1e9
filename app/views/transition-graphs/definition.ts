import { LifeBuoy } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { LAYOUTS, ORDERS, transitionGraphsModel, UNITS } from '@/engine/transitions/graphs-view-model';

export const transitionGraphsView = defineView(transitionGraphsModel, {
  icon: LifeBuoy,
  summary: 'Whose transitions between AOIs are alike, and how do two differ?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'A ring stands for a participant, a group, a stimulus or a time range. Its sectors are the AOIs, clockwise from the top in the order of the list on the left, and as large as their share of the dwell time. Grey is gaze outside every AOI. An arc is a transition: it leaves at the black dot and enters at the white dot, and its width grows with the logarithm of its count.',
    'The graphs are shaded by their similarity to the selected one, from 0 for nothing in common to 1. Until you select one, that is the most typical: the one most like all the others. The bar under each is its total dwell time. Unless the panel is small, it also shows that graph large, with the names of its AOIs, its scarf plot and sliders; click a sector or an arc there to highlight it in every view.',
    'Drag one graph onto another, or press C on it, to see their diff. The dragged one is blue and inside, the other red and outside. Their thin rings are as long as their dwell time in each AOI. An arc has the colour of the one that made that transition more often, and is grey if they are equal.',
    'The grid shows every pair, or those you have ticked, shaded by similarity. Above the diagonal is the pair’s diff, and below it the similarity as a number. Zoom in for both in each cell, or if there are too many for either.',
    'To reorder, drop a graph on the left or right edge of another, or press Shift and an arrow key.',
  ],
  controls: {
    layout: { label: 'Layout', kind: 'choice', options: LAYOUTS },
    unit: { label: 'A graph for each', kind: 'choice', options: UNITS },
    parts: { label: 'Equal ranges', kind: 'range', min: 2, max: 12, step: 1, when: ['unit', 'range'] },
    order: { label: 'Order', kind: 'choice', options: ORDERS },
    sectors: { label: 'Sectors', kind: 'choice', options: { dwell: 'By dwell time', equal: 'Equal' } },
    by: {
      label: 'Similarity by',
      kind: 'choice',
      options: { transitions: 'Transitions', dwell: 'Dwell times', mix: 'A mix of both' },
    },
    dwellWeight: { label: 'Weight of dwell times', kind: 'range', min: 0, max: 1, step: 0.05, when: ['by', 'mix'] },
    normalise: { label: 'Compare shares, not totals', kind: 'switch' },
    above: { label: 'Least similarity', kind: 'range', min: 0, max: 1, step: 0.01 },
    other: { label: 'Count "other"', kind: 'switch' },
  },
  load: async () => (await import('./transition-graphs-view')).TransitionGraphsView,
});
