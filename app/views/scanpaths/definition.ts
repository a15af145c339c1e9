import { Images } from 'lucide-react';
import { metricControls } from '@/app/charts/metrics/controls';
import { defineView } from '@/app/charts/view';
import { scanpathsModel } from '@/engine/metrics/view-models';

export const scanpathsView = defineView(scanpathsModel, {
  icon: Images,
  summary: 'What do the selected scanpaths look like, side by side?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'The scanpaths of whatever is selected in the metric views, each on its stimulus, and coloured from its first fixation to its last. Those on the open stimulus come first.',
    'Click one to open its stimulus in the other views.',
  ],
  controls: { unit: metricControls.unit },
  load: async () => (await import('./scanpaths-view')).ScanpathsView,
});
