// Files that are known but cannot be used, each with what to export instead.
import type { Format } from '@/engine/formats/format';
import type { Head } from '@/engine/formats/head';
import type { Header } from '@/engine/formats/table/header';
import { findRoles } from '@/engine/formats/table/roles';
import { FIXATION_NAMES } from './plain-names';

const refused = (name: string, recognises: (head: Head) => boolean, why: string, holdsGaze = true): Format => ({
  name,
  recognises,
  headerless: true,
  read: ({ log }) => Promise.reject(holdsGaze ? log.missed(why) : log.unusable(why)),
});

const binary =
  (extension: RegExp, magic?: string) =>
  (head: Head): boolean =>
    (magic !== undefined && head.magic.startsWith(magic)) || (head.isBinary && extension.test(head.name));
const table =
  (matches: (header: Header) => unknown) =>
  (head: Head): boolean =>
    head.headers.some(matches);
const hasKey = (header: Header, pattern: RegExp): boolean => header.columns.some(({ key }) => pattern.test(key));

export const UNUSABLE_FILES: readonly Format[] = [
  refused(
    'EyeLink EDF',
    binary(/\.edf$/i, 'SR_RESEARCH'),
    "this is EyeLink's binary EDF. Convert it to ASC with SR Research's edf2asc, or export a fixation report from Data Viewer.",
  ),
  refused(
    'SMI IDF',
    binary(/\.idf$/i),
    "this is SMI's binary IDF. Convert it to text with the IDF Converter, or export event statistics from BeGaze.",
  ),
  refused(
    'Pupil recording',
    binary(/\.(pldata|raw|time|npy)$/i),
    'this is part of a raw Pupil recording. Export it from Pupil Player or Pupil Cloud, and add fixations.csv.',
    false,
  ),
  refused(
    'Old Excel workbook',
    binary(/\.xls$/i, '\xd0\xcf\x11\xe0'),
    "this is a workbook in Excel's old format, or one with a password. Save it as .xlsx or CSV.",
  ),
  refused(
    'Other workbook',
    binary(/\.(ods|numbers|xlsb)$/i),
    'this kind of workbook cannot be read. Save it as .xlsx or CSV.',
    false,
  ),
  refused(
    'Data frame',
    binary(/\.(mat|sav|rds|rdata|feather|pkl)$/i, 'MATLAB'),
    'this is a binary file from a statistics program. Save the table as CSV or Parquet there.',
    false,
  ),
  refused(
    'Archive',
    binary(/\.(7z|rar|tar|tgz|tar\.gz|bz2|xz)$/i),
    'only zip and gzip can be unpacked. Unpack it yourself, and add the folder.',
  ),
  refused(
    'Binary file',
    (head) => head.isBinary,
    'this is not a text file. Export the fixations as CSV, tab-separated text or xlsx.',
    false,
  ),
  refused(
    'BIDS metadata',
    (head) =>
      /(^|\/)(dataset_description\.json|participants\.json|sub-[^/]+_(events|scans|sessions)\.tsv)$/.test(head.name) &&
      !head.headers.some((header) => findRoles(header, FIXATION_NAMES).x),
    'this BIDS file holds no gaze.',
    false,
  ),
  refused('Empty file', (head) => head.lines.every((line) => line.trim() === ''), 'the file is empty.', false),
];

/** Tried after the formats that they resemble. */
export const UNUSABLE_TABLES: readonly Format[] = [
  refused(
    'Tobii Pro Lab metrics',
    table(
      (header) =>
        header.has('TOI', 'Interval') &&
        !header.has('FixationPointX') &&
        !header.has('Event_type', 'Start', 'Duration', 'AOI'),
    ),
    'this is a Tobii Pro Lab metrics export, which holds totals and no single fixations. Use Data export instead, with the eye movement type, its index and duration, and the fixation point.',
    false,
  ),
  refused(
    'EyeLink Data Viewer report',
    table(
      (header) =>
        header.has('RECORDING_SESSION_LABEL') &&
        !header.has('TIMESTAMP') &&
        hasKey(header, /^(ia(id|label|dwelltime)|currentsac|fixationcount)/),
    ),
    'this Data Viewer report holds interest areas, saccades or trials, and no single fixations. Export a fixation report instead.',
    false,
  ),
  refused(
    'Pupil Core export',
    table((header) => hasKey(header, /^(gazetimestamp|pupiltimestamp)$/)),
    'this Pupil Player export holds no gaze. Add fixations.csv, gaze_positions.csv or their files for a surface.',
    false,
  ),
  refused(
    'Pupil Cloud export',
    table((header) => header.has('recording id') && hasKey(header, /timestampns$/) && !header.has('fixation x')),
    'this Pupil Cloud file holds no fixations. Add fixations.csv from the same download.',
    false,
  ),
];
