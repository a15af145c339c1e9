import { ChartArea } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { attentionOverTimeModel } from '@/engine/dwells/view-models';

export const attentionOverTimeView = defineView(attentionOverTimeModel, {
  icon: ChartArea,
  summary: 'How does attention shift between the AOIs over time?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'At each moment, the height of a colour is the share of scanpaths that are in that AOI. What is missing to 100% are those in a saccade between AOIs, or already finished.',
    'There is one chart for each group, or one for the selected participants. Drag sideways to set the time window, and click a band to select its AOI.',
  ],
  controls: {
    who: { label: 'Charts for', kind: 'choice', options: { groups: 'Each group', selection: 'The selection, or all' } },
    bins: { label: 'Time steps', kind: 'range', min: 10, max: 200, step: 10 },
  },
  load: async () => (await import('./attention-over-time-view')).AttentionOverTimeView,
});
