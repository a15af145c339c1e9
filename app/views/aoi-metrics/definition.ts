import { Table2 } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { aoiMetricsModel } from '@/engine/aoi-metrics/view-model';

export const aoiMetricsView = defineView(aoiMetricsModel, {
  icon: Table2,
  summary: 'How long, how often and how soon was each AOI looked at?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'A visit is an unbroken run of fixations in one AOI, and dwell time is the sum of the visits. Share is of the whole scanpath. First fixation is the time from zero to the first look.',
    'A group’s value is the mean of its participants. Those who never looked count as 0 for times and counts, but have no first fixation, mean or longest look: that is a dash, and is left out of the mean. Looked is the share of participants who did.',
    'Click a heading to plot each participant’s value for it, as a dot beside the mean’s stroke. The arrow beside a heading sorts. A fixation counts, whole, if its middle is in the time window.',
  ],
  controls: { rows: { label: 'Rows', kind: 'choice', options: { groups: 'Groups', participants: 'Participants' } } },
  load: async () => (await import('./aoi-metrics-view')).AoiMetricsView,
});
