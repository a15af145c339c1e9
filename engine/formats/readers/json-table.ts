// JSON that is a list of samples, fixations or scanpaths, whole or with one record on each line.
import { isRecord, parallelLists, rowsOf, type FlatRecord } from '@/engine/formats/containers/records';
import { lineOf, textFile } from '@/engine/formats/containers/table-text';
import type { Format, ReaderInput } from '@/engine/formats/format';
import { readWhole, type SourceFile } from '@/engine/formats/source-file';
import { decodeText } from '@/engine/formats/text/encoding';
import { readLines } from '@/engine/formats/text/lines';
import { count } from '@/engine/words';
import { readInnerTable } from './inner-table';
import { columnKey } from '@/engine/formats/table/header';
import { WHO_AND_WHAT } from './plain-names';

const NO_GAZE =
  'this JSON holds no gaze that can be read. It must be a list of samples, of fixations, or of scanpaths with a list each for x, y and duration.';

/** Python writes NaN, which is not JSON. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(/(?<=[[,:]\s*)(NaN|-?Infinity)(?=\s*[,\]}])/g, 'null'));
  } catch {
    return undefined;
  }
}

/** An object whose values are all alike, such as one for each image, is a list whose keys name its records. */
function recordsIn(value: unknown): Record<string, unknown>[] {
  if (Array.isArray(value)) return value.filter(isRecord);
  if (!isRecord(value)) return [];
  const entries = Object.entries(value);
  const shapeOf = (inner: unknown): string | undefined => {
    const first: unknown = Array.isArray(inner) ? inner[0] : inner;
    return isRecord(first) ? Object.keys(first).join() : undefined;
  };
  const isKeyed =
    entries.length > 1 && entries.every(([, inner]) => shapeOf(inner) && shapeOf(inner) === shapeOf(entries[0][1]));
  return isKeyed
    ? entries.flatMap(([key, inner]) =>
        Array.isArray(inner) ? [{ key, inner }] : recordsIn([inner]).map((own) => ({ key, ...own })),
      )
    : [value];
}

const namesIn = (rows: readonly FlatRecord[]): string[] => [...new Set(rows.flatMap((row) => [...row.keys()]))];
const linesFor = (rows: readonly FlatRecord[], names: string[]): string[] =>
  rows.map((row) => lineOf(names.map((name) => row.get(name))));

const RECORDS_LOOKED_AT = 2000;

/** A record on each line streams, so that its size does not matter. */
const lineByLine = ({ file, options, log }: ReaderInput): SourceFile =>
  textFile(file, async function* (onRead) {
    let names: string[] | undefined;
    let held: FlatRecord[] = [];
    const flush = (): string => {
      const header = names ? '' : lineOf((names = namesIn(held)));
      const text = header + linesFor(held, names).join('');
      held = [];
      return text;
    };
    let line = 0;
    let broken = 0;
    for await (const lines of readLines(file.open(onRead), options.encoding, log)) {
      for (const text of lines) {
        line++;
        if (text.trim() === '') continue;
        if (broken) throw log.fault('this line is not JSON.', broken);
        const record = parse(text.replace(/,\s*$/, ''));
        if (isRecord(record)) held.push(...rowsOf(record));
        else broken = line;
      }
      if (held.length >= RECORDS_LOOKED_AT) yield flush();
    }
    if (broken) log.warn('Left out the last line, which was cut short.');
    yield flush();
  });

async function whole({ file, options, log }: ReaderInput): Promise<SourceFile> {
  const value = parse(decodeText(await readWhole(file), options.encoding));
  if (value === undefined) throw log.unusable('this is not complete JSON. It may have been cut short.');
  const records = recordsIn(value);
  const { listed, uneven } = parallelLists(records);
  if (uneven > 0)
    log.warn(
      `In ${count(uneven, 'scanpath')}, the lists differ in length. They were matched from their start, as far as x goes.`,
    );
  const paths = records.map((record) => rowsOf(record, listed));
  // Each scanpath is a trial of its own, even where two have the same names.
  const isNested = paths.some((rows) => rows.length > 1) && !namesIn(paths[0]).some((name) => /^trial/i.test(name));
  const people = WHO_AND_WHAT.participant.split(', ').map(columnKey);
  const counts = new Map<unknown, number>();
  const rows = paths.flatMap((own) => {
    const person = [...(own.at(0) ?? [])].find(([name]) => people.includes(columnKey(name)))?.[1];
    counts.set(person, (counts.get(person) ?? 0) + 1);
    return isNested ? own.map((row) => row.set('trial', counts.get(person))) : own;
  });
  const names = namesIn(rows);
  return textFile(file, () => [lineOf(names), ...linesFor(rows, names)]);
}

export const jsonTable: Format = {
  name: 'JSON',
  headerless: true,
  isBinary: true,
  recognises: (head) => head.isJson,
  async read(input) {
    const [first, second] = input.head.lines.filter((line) => line.trim() !== '');
    const isLines = second !== undefined && isRecord(parse(first.replace(/,\s*$/, '')));
    await readInnerTable(isLines ? lineByLine(input) : await whole(input), input, NO_GAZE);
  },
};
