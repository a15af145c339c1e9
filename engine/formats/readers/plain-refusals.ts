// Why a plain table cannot be read, with the readings that are worth trying before any advice is given.
import type { ReaderInput } from '@/engine/formats/format';
import type { Remedy, UnusableFile } from '@/engine/formats/report';
import { advances, movementIn, positionsIn, valuesOf, varies } from '@/engine/formats/table/contents';
import type { Header, HeaderColumn } from '@/engine/formats/table/header';
import { assignRoles, findRoles, listColumns } from '@/engine/formats/table/roles';
import { quote } from '@/engine/words';
import { FIXATION_NAMES } from './plain-names';

export function inSpace(header: Header, column: HeaderColumn, input: ReaderInput): UnusableFile {
  assignRoles(header, FIXATION_NAMES, input);
  return input.log.missed(
    `this is gaze in three dimensions, as a headset records it or a tracker in its own space (column ${quote(column.name)}). JointGaze needs positions on a screen or a picture, or the name of what was looked at. If a column has such names, choose it for the AOI, with none for x and y (--column aoi=NAME --column x= --column y=).`,
  );
}

const moving = (header: Header): HeaderColumn[] => header.columns.filter((column) => varies(header, column));

/** The columns whose values could be the durations of fixations, in ms or in seconds. */
export function durationRemedies(header: Header, input: ReaderInput): Remedy[] {
  const used = Object.values(findRoles(header, FIXATION_NAMES, input.options.columns));
  return moving(header)
    .filter(
      (column) => !used.includes(column) && /len|dwell|time|ms|^dt?$|dur/.test(column.key) && !advances(header, column),
    )
    .map(({ name }) => ({ label: `Take ${quote(name)} for the duration`, options: { columns: { duration: name } } }));
}

/** Gaze is a pair of neighbouring columns that creep, and time is a column before or after them that advances. */
function sampleRemedies(header: Header, mustCreep: boolean): Remedy[] {
  const isCounter = (column: HeaderColumn): boolean =>
    valuesOf(header, column).every((value, i, all) => value === all[0] + i);
  const clocks = moving(header).filter((column) => advances(header, column));
  const start = clocks.find((column) => !isCounter(column)) ?? clocks.at(0);
  // Gaze can be lost in all of the first rows.
  const others = header.columns.filter(
    (column) =>
      column !== start && !isCounter(column) && (varies(header, column) || valuesOf(header, column).some(Number.isNaN)),
  );
  return others.slice(0, 4).flatMap((x) => {
    const y = others.find(({ index }) => index === x.index + 1);
    if (!start || !y || (mustCreep && movementIn(header, x, y) !== 'creeps')) return [];
    const columns = { start: start.name, x: x.name, y: y.name };
    return [
      {
        label: `Read them as samples, with time, x and y in columns ${Object.values(columns).map(quote).join(', ')}`,
        options: { columns },
      },
    ];
  });
}

export function lacksHeader(numbered: Header | undefined, input: ReaderInput): UnusableFile {
  const { log } = input;
  if (!numbered)
    return log.unusable(
      'found no header row, and no table of numbers. A table needs columns that are separated by commas, semicolons, tabs or spaces.',
    );
  assignRoles(numbered, FIXATION_NAMES, input);
  return log.missed(
    'found no header row, so the columns must be chosen by number.',
    sampleRemedies(numbered, false),
    'Fixations need duration, x and y. Samples need x, y, and either start or their number in a second (--column ROLE=NUMBER, --sample-rate).',
  );
}

export function lacksColumns(header: Header, input: ReaderInput, aside = ''): UnusableFile {
  const { log } = input;
  const found = assignRoles(header, FIXATION_NAMES, input);
  const pair = positionsIn(header).at(0);
  const { x = pair?.x, y = pair?.y } = found;
  const lacks = (role: string): string => `there is no column for ${role} among ${listColumns(header)}.${aside}`;
  if (x && y && movementIn(header, x, y) === 'creeps')
    return log.missed(
      `these look like gaze samples, and ${lacks('their time')}`,
      [],
      'Choose it, or give the number of samples in a second (--column start=NAME, --sample-rate).',
    );
  if ((x && y) || (found.aoi && !x && !y))
    return log.missed(
      lacks('duration'),
      durationRemedies(header, input),
      'Choose it (--column duration=NAME).',
      header.line,
    );
  if (x ?? y ?? found.duration) {
    const role = x ? 'y' : 'x';
    return log.missed(lacks(role), [], `Choose it (--column ${role}=NAME).`, header.line);
  }
  return log.unusable(lacks('a position or a duration'), header.line, {
    remedies: sampleRemedies(header, true),
    otherwise:
      'Choose start, x and y for samples, duration, x and y for fixations, or start and aoi for a list of what was looked at (--column ROLE=NAME).',
  });
}
