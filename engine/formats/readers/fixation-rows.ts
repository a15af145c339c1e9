// What all tables with one row for each fixation share.
import { eyeOf, type Draft, type Incident } from '@/engine/formats/draft';
import { keepOneEye, numberRecordings, OTHER_EYE } from '@/engine/formats/eyes';
import type { ReaderInput } from '@/engine/formats/format';
import { Extras } from '@/engine/formats/table/extras';
import { TIME_UNITS_MS, type HeaderColumn, type Header } from '@/engine/formats/table/header';
import type { RoleColumns } from '@/engine/formats/table/roles';
import type { Row } from '@/engine/formats/table/row';
import { eachRow } from '@/engine/formats/table/rows';
import { incidentReader } from './incident-rows';
import { RestartColumns } from '@/engine/formats/table/restarts';
import type { RowFate } from '@/engine/formats/ledger';

export interface FixationRows {
  columns: RoleColumns;
  eye?: HeaderColumn;
  /** The column that says what a row is, and what it says for a fixation. */
  kind?: { column: HeaderColumn; isFixation(text: string): boolean };
  /** Labels that stand for no AOI. */
  noAoi: RegExp;
  /** Columns that describe the tracker's events, and so are no attributes. */
  technical?: RegExp;
  /** Gives the trial, in a table without a trial column. */
  trialOf?(participant: string, stimulus: string, start: number): string;
  /** Whether a fixation's duration and position stand in a row for each of its samples. */
  repeatsForSamples?: boolean;
  /** Whether the caller numbers the trials afterwards. */
  numbersTrials?: boolean;
  visit?(row: Row, draft: Draft): void;
}

export const fixationIndexIn = (header: Header): HeaderColumn | undefined =>
  header.find('fixation index', 'fixation id', 'fixation number', 'fix index', 'fix id');

export async function readFixationRows(
  header: Header,
  input: ReaderInput,
  { columns, eye, kind, noAoi, technical, trialOf, repeatsForSamples, numbersTrials, visit }: FixationRows,
): Promise<void> {
  const { log, collector } = input;
  const extras = new Extras(header, { ...columns, ...(eye && { eye }), ...(kind && { kind: kind.column }) }, technical);
  const [startUnit, endUnit] = [columns.start?.timeUnit, columns.end?.timeUnit];
  const endScale = startUnit && endUnit ? TIME_UNITS_MS[endUnit] / TIME_UNITS_MS[startUnit] : 1;
  const index = fixationIndexIn(header);
  const restarts = new RestartColumns(header, { ...columns, ...(eye && { eye }) }, technical);
  const pupil = header.find(
    'Fixation Average Pupil Diameter mm',
    'CURRENT_FIX_PUPIL',
    'pupil',
    'pupil size',
    'pupil diameter',
    'mean pupil',
    'avg pupil',
  );
  if (pupil) collector.pupilUnit = pupil.key.endsWith('mm') ? 'mm' : '';
  const readIncident = incidentReader(header);
  const keyOf = (...names: (string | undefined)[]): string => names.join('\n');
  const incidents = new Map<string, Incident[]>();
  let lastIndex = '';
  const read = (row: Row): RowFate => {
    const { line } = row;
    const participant = row.text(columns.participant);
    const stimulus = row.text(columns.stimulus);
    if (kind && !kind.isFixation(row.text(kind.column))) {
      const start = columns.start?.holdsMoments ? row.time(columns.start) : row.numberOrNaN(columns.start);
      const duration = columns.duration
        ? row.numberOrNaN(columns.duration)
        : row.numberOrNaN(columns.end) * endScale - start;
      // `Row.time` counts longer timestamps from the file's first.
      const incident = readIncident(
        row,
        row.text(kind.column),
        start < 1e15 ? start : start && row.time(columns.start),
        duration,
      );
      if (!incident) return log.skip('of other kinds than fixations, saccades, blinks and messages', line);
      const key = keyOf(
        participant,
        stimulus,
        row.id(columns.trial) || '1',
        incident.kind === 'event' ? undefined : eye && eyeOf(row.text(eye)),
      );
      if (!incidents.get(key)?.push(incident)) incidents.set(key, [incident]);
      return 'events';
    }
    const label = row.text(columns.aoi);

    const start = row.time(columns.start);
    const duration = columns.duration ? row.number(columns.duration) : row.time(columns.end) * endScale - start;
    const [x, y] = [row.number(columns.x), row.number(columns.y)];
    if (columns.start && Number.isNaN(start) && !Number.isNaN(duration)) return log.skip('without a start time', line);
    if (columns.participant && !participant) return log.skip('without a participant', line);
    const trial = row.id(columns.trial) || (trialOf?.(participant, stimulus, start) ?? '1');
    const draft = collector.of(participant, stimulus, trial, eye && eyeOf(row.text(eye)));
    // One fixation can fill several rows: one for each of its samples, or for each AOI that it is in.
    const last = draft.fixations.at(-1);
    const ownIndex = index ? row.cell(index.index) : '';
    const repeats =
      last?.duration === duration &&
      (ownIndex ? ownIndex === lastIndex : (last.start === start || repeatsForSamples) && last.x === x && last.y === y);
    lastIndex = ownIndex;
    if (repeats) return (log.tally('Merged {rows} into the fixation before them', line), 'merged');
    restarts.note(row, start);
    const fate = collector.fixation(
      draft,
      { start, duration, x, y, label: noAoi.test(label) ? '' : label, line, pupil: row.numberOrNaN(pupil) },
      columns.x !== undefined,
    );
    extras.note(draft, row);
    visit?.(row, draft);
    return fate;
  };
  await eachRow(header, input, read, { columns });
  collector.restarts.columns = restarts.names;
  extras.finish();
  collector.drafts = keepOneEye(collector.drafts, input).filter((draft) => columns.trial ?? draft.fixations.length > 0);
  // The pieces of one draft share their incidents until they are divided.
  const shared = new Map<Incident[], Incident[]>();
  const unused = new Map(incidents);
  for (const draft of collector.drafts) {
    const keys = [
      ...new Set([draft.eye, undefined].map((own) => keyOf(draft.participant, draft.stimulus, draft.trial, own))),
    ];
    const all = shared.get(draft.incidents) ?? draft.incidents.concat(...keys.map((key) => incidents.get(key) ?? []));
    shared.set(draft.incidents, all);
    draft.incidents = all;
    for (const key of keys) unused.delete(key);
  }
  for (const [key, { length }] of unused)
    log.ledger.takeBack(
      'events',
      /\n(left|right)$/.test(key) ? OTHER_EYE : 'of events in no trial that has fixations',
      length,
    );
  if (!numbersTrials) collector.restarts.count += numberRecordings(collector.drafts);
}
