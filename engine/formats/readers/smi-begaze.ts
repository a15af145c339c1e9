import { tableFormat } from '@/engine/formats/format';
import { assignRoles, requireRoles } from '@/engine/formats/table/roles';
import { readFixationRows } from './fixation-rows';
import { withAddedColumns } from './plain-names';

const NAMES = withAddedColumns({
  participant: 'Participant, Subject',
  stimulus: 'Stimulus',
  trial: 'Trial',
  start: 'Event Start Trial Time',
  duration: 'Event Duration',
  end: 'Event End Trial Time',
  x: 'Fixation Position X, Visual Intake Position X',
  y: 'Fixation Position Y, Visual Intake Position Y',
  aoi: 'AOI Name',
});

export const beGaze = tableFormat(
  'SMI BeGaze',
  (header) => header.has('Event Start Trial Time'),
  async (header, input) => {
    const columns = assignRoles(header, NAMES, input);
    if (!columns.end) requireRoles(columns, NAMES, ['duration'], input);
    if (!columns.aoi || columns.x) requireRoles(columns, NAMES, ['x', 'y'], input);
    const category = header.find('Category');
    const trialEnd = header.find('Export End Trial Time');
    if (!category) input.log.warn('The export has no Category column, so every row was taken for a fixation.');
    await readFixationRows(header, input, {
      columns,
      eye: header.find('Eye L/R'),
      kind: category && { column: category, isFixation: (text) => /^(fixation|visual intake)$/i.test(text) },
      noAoi: /^(-|white ?space)$/i,
      technical:
        /^(Category|Export|Event|Fixation|Visual|Saccade|Index|Trial Start|Port|Annotation|Mouse|Scroll|Content)/i,
      visit(row, draft) {
        draft.zero = 0;
        draft.end ??= row.number(trialEnd);
      },
    });
  },
);
