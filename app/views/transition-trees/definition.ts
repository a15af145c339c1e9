import { ListTree } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { transitionTreesModel } from '@/engine/tree/view-model';

export const transitionTreesView = defineView(transitionTreesModel, {
  icon: ListTree,
  summary: 'Which sequences of AOIs are common, shot by shot?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Each shot of a video has a tree of the sequences of AOIs that people looked at in it, and an image has one tree. A box is an AOI, with its picture. The first column is not where the shot begins: it counts all visits to each AOI, at any time in the shot. Each further column splits them by what came next. Height is frequency, on a scale of its own in each shot.',
    'An arrow is where a sequence reached the end of the shot, in the colour of the first AOI after the cut. A fixation counts in the shot that holds its midpoint. Longer shots are wider. Cuts are found and moved on the timeline.',
    'Click a box to select the sequence that ends there. It gets a solid outline, dashed ones show where it is part of longer sequences, and the scarf plot and the cube mark each occurrence. Drag across the scarf plot for a tree of that time span.',
    'Rare sequences are left out, as the slider says. Two groups share one scale and one limit, both in occurrences per scanpath, so the smaller group is pruned no more than the larger. “Differ most” folds sequences that join the same AOIs, such as going back and forth between two, into one entry.',
    'To search, put > between AOIs. ? stands for any one AOI, and * for any number of them. A search does not cross cuts.',
  ],
  controls: {
    length: {
      label: 'Most columns',
      kind: 'choice',
      options: { 2: '2', 3: '3', 4: '4', 6: '6', 10: '10', any: 'Any number' },
    },
    other: { label: 'Count "other"', kind: 'switch' },
    frames: { label: 'Reference frames', kind: 'switch' },
    perScanpath: { label: 'Scale groups by their size', kind: 'switch' },
  },
  load: async () => (await import('./transition-trees-view')).TransitionTreesView,
});
