import { ChartGantt } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { aoiTimelineModel } from '@/engine/dwells/view-models';

export const aoiTimelineView = defineView(aoiTimelineModel, {
  icon: ChartGantt,
  summary: 'How did one participant move between the AOIs?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'One scanpath, with a row for each AOI. A block is a dwell, and a line between two is a transition. It shows the first selected participant, or without a selection the first in the list.',
    'Click a block to move the playhead to its start. Drag sideways to set the time window.',
  ],
  controls: { unvisited: { label: 'Unvisited AOIs', kind: 'switch' } },
  load: async () => (await import('./aoi-timeline-view')).AoiTimelineView,
});
