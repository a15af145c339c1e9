import { ClipboardCheck } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { dataQualityModel } from '@/engine/quality/view-model';

export const dataQualityView = defineView(dataQualityModel, {
  icon: ClipboardCheck,
  summary: 'Whose recordings lost samples or left the stimulus?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Lost samples are those in which the tracker found no gaze. Outside counts fixations beyond the edge of the stimulus, or without a position. Overlapping fixations begin more than 1 ms before an earlier one has ended.',
    'A dash means that it cannot be known: the file had no samples, or the stimulus has no image or screen size to be outside of. Each bar is as long as its share of the largest in its column. Click a heading to sort.',
    'Untick a participant to exclude them from every view, for everyone. Under This stimulus, a tick is about that one trial. Undo takes it back. Rows of stimuli count only those who are included.',
  ],
  controls: {
    rows: {
      label: 'Rows',
      kind: 'choice',
      options: { participants: 'Participants', stimuli: 'Stimuli', scanpaths: 'Scanpaths on this stimulus' },
    },
    shortMs: { label: 'Very short (ms)', kind: 'range', min: 20, max: 200, step: 10 },
  },
  load: async () => (await import('./data-quality-view')).DataQualityView,
});
