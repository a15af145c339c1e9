import type { Input } from '@/engine/formats/format';
import { Extras } from '@/engine/formats/table/extras';
import { TIME_UNITS_MS, type Column, type Header } from '@/engine/formats/table/header';
import { assignRoles } from '@/engine/formats/table/roles';
import type { Row } from '@/engine/formats/table/row';
import { eachRow } from '@/engine/formats/table/rows';
import { quote } from '@/engine/words';
import { GPS_NAMES } from './plain-names';

const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/;

/** From an ISO date and time, taken as UTC if it has no zone, or from a number. */
function timeMs(row: Row, column: Column, { log, options }: Input): number {
  const cell = row.cell(column.index).trim();
  const iso = ISO_TIME.exec(cell);
  if (iso)
    return Date.parse(
      `${iso[1]}T${iso[2]}${(iso[3] ?? 'Z').replace('UTC', 'Z').replace(/^([+-]\d\d):?(\d\d)?$/, (_, h: string, m = '00') => `${h}:${m}`)}`,
    );
  if (/\d[/.:-]\d+[/.:-]\d/.test(cell)) {
    throw log.fault(
      `the order of day and month in ${quote(cell)} cannot be told. Write times as 2026-01-31 14:05:00.`,
      row.line,
    );
  }
  const value = row.number(column);
  // As seconds, 1e11 would be three thousand years.
  const unit = column.timeUnit ?? options.timeUnit ?? (value > 1e11 ? 'ms' : 's');
  if (!column.timeUnit) log.settle('timeUnit', unit === 's' ? 'seconds' : 'milliseconds');
  if (!column.timeUnit && !options.timeUnit && !Number.isNaN(value))
    log.warn(
      `Column ${quote(column.name)} states no unit, and was read as ${log.report.settled.timeUnit}. If not, set the time unit (--time-unit).`,
    );
  return value * TIME_UNITS_MS[unit];
}

/** One row for each GPS fix, which becomes a fixation without duration. All tracks share one stimulus. */
export async function readGpsTable(header: Header, input: Input): Promise<void> {
  const { log, collector, options } = input;
  log.report.format = 'GPS tracks';
  collector.geographic = true;
  const columns = assignRoles(header, { ...GPS_NAMES, trial: '' }, input);
  const extras = new Extras(header, columns);
  const stimulus = options.stimulusName || 'Tracks';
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
    const draft = collector.of(participant, stimulus, row.id(columns.trial) || '1');
    const start = columns.start ? timeMs(row, columns.start, input) : draft.fixations.length * 1000;
    if (Number.isNaN(start)) return log.skip('without a time', line);
    draft.zero = Math.min(draft.zero ?? start, start);
    collector.fixation(draft, { start, duration: 0, x, y, label: '', line });
    extras.note(draft, row);
  });
  extras.finish();
}
