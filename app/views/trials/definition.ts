import { ListChecks } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { trialListModel } from '@/engine/trials/view-models';

export const trialsView = defineView(trialListModel, {
  icon: ListChecks,
  summary: 'Which trials are there, what happened in each, and which of them count?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Each row is one participant’s recording of one showing. Click a row to see that trial alone on its stimulus, and step through them with the arrow keys. Click a heading to sort.',
    'Untick a trial to exclude it from every view, for everyone, and give the reason below the table. Rules that leave out many at once are above the board. Undo takes either back.',
    'A mark is an event that you set by hand, and can open or close a period. Times of events are in ms from the period’s opening event. To add variables from your experiment’s own log, add that table as a file.',
    'The overview has a row for each participant and a column for each stimulus, so that missing trials stand out.',
  ],
  controls: { thumbnails: { label: 'Thumbnails', kind: 'switch' } },
  load: async () => (await import('./trials-view')).TrialsView,
});
