import { TableCellsMerge } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { transitionMatrixModel } from '@/engine/transitions/matrix-view-model';

export const transitionMatrixView = defineView(transitionMatrixModel, {
  icon: TableCellsMerge,
  summary: 'How often does gaze move from each AOI to each other?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'A cell is the transition from the AOI of its row to that of its column: how often it was made, or its probability among all that leave that AOI. Click it to highlight it in every view.',
    'Choose whose transitions are shown, and a second group to subtract. Blue is then more in the first and red more in the second. Counts grow with the size of a group, so compare groups of different size by probabilities.',
    'Stationary entropy is high when dwells are spread evenly over the AOIs. Transition entropy is high when the next AOI is hard to predict from the current one. The number is of all scanpaths pooled, and each dot is one scanpath.',
  ],
  controls: { other: { label: 'Count "other"', kind: 'switch' } },
  load: async () => (await import('./transition-matrix-view')).TransitionMatrixView,
});
