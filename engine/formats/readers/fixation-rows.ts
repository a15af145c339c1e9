// What all tables with one row for each fixation share.
import { eyeOf, type Draft } from '@/engine/formats/draft';
import { keepOneEye } from '@/engine/formats/eyes';
import type { Input } from '@/engine/formats/format';
import { Extras } from '@/engine/formats/table/extras';
import type { Column, Header } from '@/engine/formats/table/header';
import type { RoleColumns } from '@/engine/formats/table/roles';
import type { Row } from '@/engine/formats/table/row';
import { eachRow } from '@/engine/formats/table/rows';

export interface FixationRows {
  columns: RoleColumns;
  eye?: Column;
  /** The column that says what a row is, and what it says for a fixation. */
  kind?: { column: Column; isFixation(text: string): boolean };
  /** Labels that stand for no AOI. */
  noAoi: RegExp;
  /** Columns that describe the tracker's events, and so are no attributes. */
  technical?: RegExp;
  /** For a table without a trial column. */
  trialOf?(participant: string, stimulus: string, start: number): string;
  visit?(row: Row, draft: Draft): void;
}

export async function readFixationRows(
  header: Header,
  input: Input,
  { columns, eye, kind, noAoi, technical, trialOf, visit }: FixationRows,
): Promise<void> {
  const { log, collector } = input;
  const extras = new Extras(header, { ...columns, ...(eye && { eye }), ...(kind && { kind: kind.column }) }, technical);
  await eachRow(header, input, (row) => {
    const { line } = row;
    if (kind && !kind.isFixation(row.text(kind.column)))
      return log.skip('of other events, such as saccades and blinks', line);
    const [participant, stimulus, label] = [
      row.text(columns.participant),
      row.text(columns.stimulus),
      row.text(columns.aoi),
    ];

    const start = row.time(columns.start);
    const duration = columns.duration ? row.number(columns.duration) : row.time(columns.end) - start;
    const [x, y] = [row.number(columns.x), row.number(columns.y)];
    if (columns.start && Number.isNaN(start) && !Number.isNaN(duration)) return log.skip('without a start time', line);
    if (columns.participant && !participant) return log.skip('without a participant', line);
    const trial = row.id(columns.trial) || (trialOf?.(participant, stimulus, start) ?? '1');
    const draft = collector.of(participant, stimulus, trial, eye && eyeOf(row.text(eye)));
    collector.fixation(
      draft,
      { start, duration, x, y, label: noAoi.test(label) ? '' : label, line },
      columns.x !== undefined,
    );
    extras.note(draft, row);
    visit?.(row, draft);
  });
  extras.finish();
  collector.drafts = keepOneEye(collector.drafts, input).filter((draft) => draft.fixations.length > 0);
}
