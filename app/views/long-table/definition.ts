import { Table2 } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { longTableModel } from '@/engine/trials/view-models';

export const longTableView = defineView(longTableModel, {
  icon: Table2,
  summary: 'One table of all trials, with their variables, for R, Python or a spreadsheet.',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Trials by AOI has a row for each AOI in each trial that counts, on all stimuli. An AOI that nobody looked at has its row too, with zeros. The other tables have a row for each fixation, saccade, blink or event.',
    'The filters and the period above the board apply, and times count from the period’s opening event. Dwell time runs from a visit’s first fixation to the end of its last; fixation time leaves out the saccades between.',
    'Export saves what is shown as CSV. Point at a heading for its name in that file.',
  ],
  controls: {
    baselineMs: {
      label: 'Pupil baseline from time zero (ms)',
      kind: 'range',
      min: 0,
      max: 1000,
      step: 50,
      when: ['table', 'trials'],
    },
    pupil: { label: 'Read the samples for pupil size', kind: 'switch' },
  },
  load: async () => (await import('./long-table-view')).LongTableView,
});
