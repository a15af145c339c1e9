// Any other delimited table. Its columns say whether it holds fixations, samples, GPS fixes, trials or participants.
import type { Format, ReaderInput } from '@/engine/formats/format';
import type { Header } from '@/engine/formats/table/header';
import { assignRoles, findRoles, listColumns, type RoleColumns } from '@/engine/formats/table/roles';
import { readFixationTable } from './fixation-table';
import { readGpsTable } from './gps-table';
import { isParticipantTable, readParticipantTable } from './participant-table';
import { FIXATION_NAMES, GPS_NAMES } from './plain-names';
import { isGazelessSampleTable, isSampleTable, readSampleTable } from './sample-table';
import { isTrialTable, readTrialTable } from './trial-table';

function missingForFixations({ start, duration, end, x, y, aoi }: RoleColumns): string | null {
  if (!duration && !(start && end)) return 'duration';
  if (!x && (y || !aoi)) return 'x';
  return x && !y ? 'y' : null;
}

function readerFor(header: Header, input: ReaderInput): typeof readFixationTable | null {
  const chosen = input.options.columns;
  const gps = findRoles(header, GPS_NAMES);
  const keepsGps = (role: 'x' | 'y'): boolean =>
    !!gps[role] && findRoles(header, GPS_NAMES, chosen)[role] === gps[role];
  if (!missingForFixations(findRoles(header, FIXATION_NAMES, chosen))) return readFixationTable;
  if (keepsGps('x') && keepsGps('y')) return readGpsTable;
  return isSampleTable(header, input) ? readSampleTable : null;
}

export const plainTable: Format = {
  name: 'Table',
  recognises: () => true,
  async read(input) {
    const { head, options, log } = input;
    for (const header of head.headers) {
      const read = readerFor(header, input);
      if (read) return read(header, input);
    }
    // The line that names the most roles is the header, even if one is missing: the message can then say which.
    const roles = (header: Header): number =>
      Object.values(findRoles(header, FIXATION_NAMES, options.columns)).filter(Boolean).length;
    const header = head.headers
      .filter((candidate) => candidate.delimiter !== ' ' || roles(candidate) > 2)
      .sort((a, b) => roles(b) - roles(a) || b.names - a.names)
      .at(0);
    if (!header) {
      throw log.unusable(
        'found no header row. A fixation table needs columns for duration, x and y, separated by commas, semicolons or tabs.',
      );
    }
    if (isGazelessSampleTable(header, input)) return readSampleTable(header, input);
    if (isTrialTable(header, input)) return readTrialTable(header, input);
    if (isParticipantTable(header, input)) return readParticipantTable(header, input);
    const missing = missingForFixations(assignRoles(header, FIXATION_NAMES, input));
    throw log.unusable(
      `there is no column for ${missing} among ${listColumns(header)}. Choose it (--column ${missing}=NAME).`,
      header.line,
    );
  },
};
