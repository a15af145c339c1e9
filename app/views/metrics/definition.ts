import { ChartSpline } from 'lucide-react';
import { metricControls } from '@/app/charts/metrics/controls';
import { defineView } from '@/app/charts/view';
import { metricsModel } from '@/engine/metrics/view-models';

export const metricsView = defineView(metricsModel, {
  icon: ChartSpline,
  summary: 'How do participants differ over 16 metrics?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Each axis is a metric, and each line a participant, a scanpath or a stimulus. Lines run side by side between two metrics that rise together, and cross where one falls as the other rises; r gives their correlation. A missing value dips below its axis.',
    'Drag along an axis to brush it: only lines inside every brush stay in colour, and only they are clustered. Click the axis to clear its brush, or click a line to select it.',
    'Click the name of an axis to colour by it, double-click to invert it, and drag it to reorder. The button beside the name has all of this for the keyboard.',
    'The slider under an axis is its weight. The weighted metrics merge into the axis Combined, which the clusters and the similarity matrix follow as you move a slider.',
  ],
  controls: metricControls,
  load: async () => (await import('./metrics-view')).MetricsView,
});
