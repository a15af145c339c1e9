import { LifeBuoy } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { LAYOUTS, ORDERS, transitionGraphsModel, UNITS } from '@/engine/transitions/graphs-view-model';

export const transitionGraphsView = defineView(transitionGraphsModel, {
  icon: LifeBuoy,
  summary: 'Whose transitions between AOIs are alike, and how do two differ?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'A ring stands for a participant, a group, a stimulus or a time range. Its sectors are the AOIs, clockwise from the top in the order of the list on the left, and as large as their share of the dwell time. An arc is a transition: it leaves at the black dot and enters at the white dot, and its width grows with the logarithm of its count.',
    'Select a graph, and the others are shaded by their similarity to it, from 0 for nothing in common to 1. The bar under each is its total dwell time. A wide panel also shows the selected one large, above its scarf plot and sliders; click a sector or an arc there to highlight it in every view.',
    'Drag one graph onto another, or press C on it, to see their diff. The dragged one is the inner ring. Blue arcs are transitions that it made more often, red ones those of the outer, grey ones equal. The grid shows the diff of every pair, or of those you have ticked.',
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
