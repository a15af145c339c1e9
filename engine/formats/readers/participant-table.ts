import type { ReaderInput } from '@/engine/formats/format';
import type { Header, HeaderColumn } from '@/engine/formats/table/header';
import { assignRoles, findRoles } from '@/engine/formats/table/roles';
import type { Row } from '@/engine/formats/table/row';
import { eachRow } from '@/engine/formats/table/rows';
import type { Attribute } from '@/engine/recording/scanpath';
import { cleanName, quote } from '@/engine/words';
import { FIXATION_NAMES } from './plain-names';
import { lacksColumns } from './plain-refusals';

const NAMES = { participant: `${FIXATION_NAMES.participant}, id, code, name` };

export function isParticipantTable(header: Header, { options }: ReaderInput): boolean {
  const { stimulus, trial, x, y } = findRoles(header, FIXATION_NAMES, options.columns);
  return !stimulus && !trial && !x && !y && findRoles(header, NAMES, options.columns).participant !== undefined;
}

/** The cells that have a value. */
export const attributesIn = (row: Row, columns: readonly HeaderColumn[]): Attribute[] =>
  columns
    .map(({ name, index }): Attribute => [name, cleanName(row.cell(index).slice(0, 300))])
    .filter(([, value]) => !/^(|[-.?]|#?n\/?a|nan|null|unknown)$/i.test(value));

/** One row for each participant, whose other cells become their attributes. */
export async function readParticipantTable(header: Header, input: ReaderInput): Promise<void> {
  const { log, collector } = input;
  log.report.format = 'Participant table';
  // The other roles are offered in case this is a table of fixations whose columns have unknown names.
  const columns = assignRoles(header, { ...NAMES, duration: '', x: '', y: '' }, input);
  const others = header.columns.filter((column) => column.key && column !== columns.participant);
  const seen = new Set<string>();
  await eachRow(header, input, (row) => {
    const participant = row.text(columns.participant);
    if (!participant) return log.skip('without a participant', row.line);
    if (seen.has(participant)) {
      throw lacksColumns(
        header,
        input,
        ` It is no participant table either, since ${quote(participant)} has a second row in line ${row.line}.`,
      );
    }
    seen.add(participant);
    collector.participantRows.push({ participant, attributes: attributesIn(row, others) });
    return 'descriptions';
  });
}
