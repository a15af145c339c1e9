import type { ReaderInput } from '@/engine/formats/format';
import { Extras } from '@/engine/formats/table/extras';
import { TIME_UNITS_MS, type HeaderColumn, type Header } from '@/engine/formats/table/header';
import { assignRoles } from '@/engine/formats/table/roles';
import { eachRow } from '@/engine/formats/table/rows';
import { DateParser } from '@/engine/formats/text/dates';
import { typicalStep } from '@/engine/formats/units';
import { quote } from '@/engine/words';
import { GPS_NAMES } from './plain-names';

/** Milliseconds for each unit of a time column that holds plain numbers. */
function scaleOf(column: HeaderColumn, { collector: { drafts }, options, log }: ReaderInput): number {
  const stated = column.timeUnit ?? options.timeUnit;
  if (stated) return TIME_UNITS_MS[stated];
  const first = drafts[0].fixations[0].start;
  const step = typicalStep(drafts.map(({ fixations }) => fixations.map(({ start }) => start)));
  // As seconds, 1e11 would be three thousand years. Spreadsheets count days from 1900.
  const [unit, scale] =
    first > 1e11
      ? ['milliseconds', 1]
      : first > 3e4 && first < 8e4 && step < 0.05
        ? ['spreadsheet days', 86_400_000]
        : ['seconds', 1000];
  log.settle('timeUnit', unit);
  log.warn(
    `Column ${quote(column.name)} states no unit, and was read as ${unit}. If not, set the time unit (--time-unit).`,
  );
  return scale;
}

/** One row for each GPS fix, which becomes a fixation without duration. All tracks share one stimulus. */
export async function readGpsTable(header: Header, input: ReaderInput): Promise<void> {
  const { log, collector, options } = input;
  log.report.format = 'GPS tracks';
  collector.geographic = true;
  collector.coordinates = null;
  const columns = assignRoles(header, { ...GPS_NAMES, trial: '' }, input);
  const extras = new Extras(header, columns);
  const stimulus = options.stimulusName || 'Tracks';
  const dates = new DateParser();
  let dated = false;
  log.settle('stimulusName', stimulus);
  if (!columns.start) log.warn('There is no column for time, so fixes are taken to be one second apart.');

  await eachRow(header, input, (row) => {
    const { line } = row;
    const [x, y] = [row.number(columns.x), row.number(columns.y)];
    if (Number.isNaN(x + y) || (x === 0 && y === 0)) return log.skip('without a position', line);
    if (Math.abs(y) > 90 || Math.abs(x) > 360)
      throw log.fault(`${y}, ${x} is not a latitude and a longitude in degrees.`, line);
    const participant = row.text(columns.participant);
    if (columns.participant && !participant) return log.skip('without a participant', line);
    const cell = columns.start ? row.cell(columns.start.index).trim() : '';
    const moment = dates.parse(cell);
    if (moment === 'ambiguous')
      throw log.fault(
        `${quote(cell)} is ambiguous: day or month may come first. Write times as 2026-01-31 14:05:00.`,
        line,
      );
    dated ||= moment !== null;
    const draft = collector.of(participant, stimulus, row.id(columns.trial) || '1');
    const start = moment ?? (columns.start ? row.number(columns.start) : draft.fixations.length * 1000);
    if (Number.isNaN(start)) return log.skip('without a time', line);
    extras.note(draft, row);
    return collector.fixation(draft, { start, duration: 0, x, y, label: '', line });
  });
  extras.finish();

  collector.drafts = collector.drafts.filter(({ fixations }) => fixations.length > 0);
  const scale = columns.start && !dated && collector.drafts.length > 0 ? scaleOf(columns.start, input) : 1;
  for (const draft of collector.drafts) {
    for (const fixation of draft.fixations) fixation.start = Math.round(fixation.start * scale);
    draft.zero = draft.fixations.reduce((earliest, { start }) => Math.min(earliest, start), Infinity);
  }
}
