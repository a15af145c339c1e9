import type { Draft } from '@/engine/formats/draft';
import { tableFormat } from '@/engine/formats/format';
import { eventAt } from '@/engine/formats/incidents';
import type { Header } from '@/engine/formats/table/header';
import { assignRoles, requireRoles, type RoleColumns } from '@/engine/formats/table/roles';
import type { Row } from '@/engine/formats/table/row';
import { readFixationRows } from './fixation-rows';
import { withAddedColumns } from './plain-names';

const NAMES = withAddedColumns({
  participant: 'RECORDING_SESSION_LABEL, DATA_FILE',
  trial: 'TRIAL_INDEX, TRIAL_LABEL',
  start: 'CURRENT_FIX_START',
  duration: 'CURRENT_FIX_DURATION',
  end: 'CURRENT_FIX_END',
  x: 'CURRENT_FIX_X',
  y: 'CURRENT_FIX_Y',
  aoi: 'CURRENT_FIX_INTEREST_AREA_LABEL',
});

/** A fixation's row can also tell of the saccade after it, of a blink in that, and of the messages during it. */
function incidentsOfFixation(header: Header, columns: RoleColumns): (row: Row, draft: Draft) => void {
  const saccade = [
    'START_TIME',
    'DURATION',
    'START_X',
    'START_Y',
    'END_X',
    'END_Y',
    'AMPLITUDE',
    'PEAK_VELOCITY',
    'BLINK_START',
    'BLINK_DURATION',
  ].map((name) => header.find(`NEXT_SAC_${name}`));
  const messages = header.columns.flatMap((text) => {
    const time = /^CURRENT_FIX_MSG_TEXT_/i.test(text.name) && header.find(text.name.replace(/TEXT/i, 'TIME'));
    return time ? [{ text, time }] : [];
  });
  return (row, { incidents }) => {
    const { line } = row;
    const [stated, duration, fromX, fromY, toX, toY, amplitudeDeg, peakDegPerS, blinkStart, blinkMs] = saccade.map(
      (column) => row.numberOrNaN(column),
    );
    const start = stated || row.numberOrNaN(columns.start) + row.numberOrNaN(columns.duration);
    if (duration > 0 || amplitudeDeg >= 0)
      incidents.push({ kind: 'saccade', start, duration, fromX, fromY, toX, toY, amplitudeDeg, peakDegPerS, line });
    if (blinkMs > 0) incidents.push({ kind: 'blink', start: blinkStart || start, duration: blinkMs, line });
    for (const { text, time } of messages)
      if (row.numberOrNaN(time) >= 0) incidents.push(eventAt(row.numberOrNaN(time), row.cell(text.index), line));
  };
}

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
      visit: incidentsOfFixation(header, columns),
    });
    for (const draft of collector.drafts) draft.zero = 0;
  },
);
