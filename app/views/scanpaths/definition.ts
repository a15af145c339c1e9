import { Images } from 'lucide-react';
import { metricControls, metricFamily, metricSettings } from '@/app/charts/metrics/settings';
import { defineView } from '@/app/charts/view';

export const scanpathsView = defineView({
  id: 'gallery',
  title: 'Scanpaths',
  icon: Images,
  summary: 'What do the selected scanpaths look like, side by side?',
  preview: new URL('./preview.webp', import.meta.url),
  family: metricFamily,
  help: [
    'The scanpaths of whatever is selected in the metric views, each on its stimulus, and coloured from its first fixation to its last. Those on the open stimulus come first.',
    'Click one to open its stimulus in the other views.',
  ],
  settings: metricSettings,
  controls: { unit: metricControls.unit },
  load: async () => (await import('./scanpaths-view')).ScanpathsView,
});
