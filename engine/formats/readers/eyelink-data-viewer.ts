import { tableFormat } from '@/engine/formats/format';
import { assignRoles, requireRoles } from '@/engine/formats/table/roles';
import { readFixationRows } from './fixation-rows';
import { WHO_AND_WHAT } from './plain-names';

const NAMES = {
  participant: 'RECORDING_SESSION_LABEL, DATA_FILE',
  // There is no standard column: it is one of the experimenter's own variables.
  stimulus: WHO_AND_WHAT.stimulus,
  trial: 'TRIAL_INDEX, TRIAL_LABEL',
  start: 'CURRENT_FIX_START',
  duration: 'CURRENT_FIX_DURATION',
  end: 'CURRENT_FIX_END',
  x: 'CURRENT_FIX_X',
  y: 'CURRENT_FIX_Y',
  aoi: 'CURRENT_FIX_INTEREST_AREA_LABEL',
};

export const dataViewer = tableFormat(
  'EyeLink Data Viewer',
  (header) => header.columns.some(({ key }) => key.startsWith('currentfix')),
  async (header, input) => {
    const { log, collector } = input;
    const columns = assignRoles(header, NAMES, input);
    if (!columns.start || !columns.end) requireRoles(columns, NAMES, ['duration'], input);
    if (!columns.aoi || columns.x) requireRoles(columns, NAMES, ['x', 'y'], input);
    if (!columns.start) log.warn('The report has no CURRENT_FIX_START, so fixations follow one another without gaps.');
    if (!columns.trial)
      log.warn('The report has no TRIAL_INDEX, so a trial begins wherever the stimulus changes or time starts again.');

    const latest = new Map<string, { trial: number; stimulus: string; start: number }>();
    await readFixationRows(header, input, {
      columns,
      noAoi: /^\.$/,
      technical: /^(CURRENT|PREVIOUS|NEXT)_(FIX|SAC)/i,
      trialOf(participant, stimulus, start) {
        const last = latest.get(participant);
        const trial = !last ? 1 : last.trial + Number(stimulus !== last.stimulus || start < last.start);
        latest.set(participant, { trial, stimulus, start });
        return String(trial);
      },
    });
    for (const draft of collector.drafts) draft.zero = 0;
  },
);
