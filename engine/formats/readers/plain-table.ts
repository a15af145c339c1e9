// Any other delimited table. Its columns say whether it holds fixations, samples, GPS fixes, trials or participants.
import type { Format, ReaderInput } from '@/engine/formats/format';
import { gazeInSpace, isInSpace, isSteady, movementIn, valuesOf } from '@/engine/formats/table/contents';
import { numberedHeader, type Header } from '@/engine/formats/table/header';
import { findRoles, type RoleColumns } from '@/engine/formats/table/roles';
import { fixationIndexIn } from './fixation-rows';
import { readFixationTable } from './fixation-table';
import { readGpsTable } from './gps-table';
import { isParticipantTable, readParticipantTable } from './participant-table';
import { fixationNaming, sampleNaming } from './plain-columns';
import { FIXATION_NAMES, GPS_NAMES } from './plain-names';
import { inSpace, lacksColumns, lacksHeader } from './plain-refusals';
import { sourceOf } from './sample-sources';
import { isGazelessSampleTable, isSampleTable, readSampleTable } from './sample-table';
import { isTrialTable, readTrialTable } from './trial-table';

const hasFixations = ({ start, duration, end, x, y, aoi }: RoleColumns): boolean =>
  !!(duration ?? (start && end)) && !!(x || y ? x && y : aoi);

/** Samples can come with a duration too, of their trial or of themselves. It then stays the same while gaze creeps. */
const areSamples = (header: Header, { duration, x, y }: RoleColumns): boolean =>
  !!(duration && x && y) &&
  !fixationIndexIn(header) &&
  isSteady(header, duration) &&
  movementIn(header, x, y) === 'creeps';

/** Directions in space are no positions, whatever their columns are called. */
function refuseSpace(header: Header, { x }: RoleColumns, input: ReaderInput): void {
  if (
    x &&
    !input.options.columns?.x &&
    isInSpace(header, x) &&
    !valuesOf(header, x).some((value) => Math.abs(value) > 20)
  )
    throw inSpace(header, x, input);
}

function readerFor(header: Header, input: ReaderInput, mayGuess: boolean): (() => Promise<void>) | null {
  const chosen = input.options.columns;
  const fixations = fixationNaming(header, input, mayGuess);
  const samples = sampleNaming(header, input, mayGuess);
  const roles = findRoles(header, fixations.names, chosen);
  const isSampled = isSampleTable(header, samples, input);
  const isFixed =
    hasFixations(roles) &&
    (!!chosen?.duration || !isSampled || !(sourceOf(header, input.head) ?? areSamples(header, roles)));
  if (isFixed) return () => (refuseSpace(header, roles, input), readFixationTable(header, fixations, input));
  const gps = findRoles(header, GPS_NAMES);
  const keepsGps = (role: 'x' | 'y'): boolean =>
    !!gps[role] && findRoles(header, GPS_NAMES, chosen)[role] === gps[role];
  if (keepsGps('x') && keepsGps('y')) return () => readGpsTable(header, input);
  if (!isSampled) return null;
  // With a time and a position, it can still be fixations whose duration has a name that is not known.
  const guessed = fixationNaming(header, input, true);
  if (guessed.guessed.duration && !guessed.guessed.x && !sourceOf(header, input.head))
    return () => readFixationTable(header, guessed, input);
  return () => (
    refuseSpace(header, findRoles(header, samples.names, chosen), input),
    readSampleTable(header, samples, input)
  );
}

/** Whether no two of the first rows are about the same participant, stimulus and trial. */
function hasOneRowEach(header: Header): boolean {
  const { participant, stimulus, trial } = findRoles(header, FIXATION_NAMES);
  const owners = header.rows.map((cells) =>
    [participant, stimulus, trial].map((each) => each && cells[each.index]).join(),
  );
  return !!(participant ?? stimulus ?? trial) && new Set(owners).size === owners.length;
}

export const plainTable: Format = {
  name: 'Table',
  recognises: () => true,
  async read(input) {
    const { head, options } = input;
    const { start, duration, x } = options.columns ?? {};
    const isByNumber = [start, duration, x].some((name) => /^\d+$/.test(name ?? ''));
    const numbered = numberedHeader(head.lines);
    // A title above the numbers is no header, and neither is a row of data that is mostly words.
    const headers = head.headers.filter(
      (header) =>
        !isByNumber ||
        (header.delimiter === numbered?.delimiter &&
          header.line <= numbered.line &&
          header.columns.length >= numbered.columns.length),
    );
    for (const header of headers) {
      const read = readerFor(header, input, false);
      if (read) return read();
    }
    // The line that names the most roles is the header, even if one is missing: the message can then say which.
    const roles = (header: Header): number =>
      Object.values(findRoles(header, FIXATION_NAMES, options.columns)).filter(Boolean).length;
    const isAboveNumbers = (header: Header): boolean =>
      !!numbered &&
      head.lines[header.line - 1] === head.lines[numbered.line - 1] &&
      header.columns.length === numbered.columns.length;
    const header = headers
      .filter((candidate) => candidate.delimiter !== ' ' || roles(candidate) > 2 || isAboveNumbers(candidate))
      .sort((a, b) => Number(isAboveNumbers(b)) - Number(isAboveNumbers(a)) || roles(b) - roles(a) || b.names - a.names)
      .at(0);
    const isTabular =
      header?.rows.some(({ length }) => length === header.columns.length) &&
      header.rows.length * 2 > head.lines.length - header.line - 2;
    if (
      !header ||
      (numbered && roles(header) === 0 && !isAboveNumbers(header) && (!isTabular || numbered.line < header.line))
    ) {
      const read = numbered && isByNumber ? readerFor(numbered, input, false) : null;
      if (read) return read();
      throw numbered && isByNumber ? lacksColumns(numbered, input) : lacksHeader(numbered, input);
    }
    const read = hasOneRowEach(header) ? null : readerFor(header, input, true);
    if (read) return read();
    const space = hasOneRowEach(header) ? undefined : gazeInSpace(header);
    if (space && !options.columns?.aoi && options.columns?.x !== '') throw inSpace(header, space, input);
    if (isGazelessSampleTable(header, input)) return readSampleTable(header, sampleNaming(header, input, false), input);
    if (isTrialTable(header, input)) return readTrialTable(header, input);
    if (isParticipantTable(header, input)) return readParticipantTable(header, input);
    throw lacksColumns(header, input);
  },
};
