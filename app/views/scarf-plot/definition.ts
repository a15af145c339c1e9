import { ChartNoAxesGantt } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { scarfPlotModel } from '@/engine/dwells/view-models';

export const scarfPlotView = defineView(scarfPlotModel, {
  icon: ChartNoAxesGantt,
  summary: 'Who looked at which AOI, and when? One row for each scanpath.',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Each row is one scanpath, from left to right in time. A block is a dwell: an unbroken run of fixations in one AOI, in the colour of that AOI. Thin grey blocks are looks outside every AOI.',
    'Click a row to select its participant, with Shift to select several. With time in seconds, drag sideways to set the time window. Click an AOI in the legend to highlight it. A selected transition shows as the pairs of dwells that make it.',
  ],
  controls: {
    time: {
      label: 'Time',
      kind: 'choice',
      options: { absolute: 'Seconds', relative: 'Share of each scanpath', ordinal: 'Order of dwells' },
    },
    order: {
      label: 'Order',
      kind: 'choice',
      options: { group: 'By group', list: 'As in the list', name: 'By name', similarity: 'Alike ones together' },
    },
  },
  load: async () => (await import('./scarf-plot-view')).ScarfPlotView,
});
