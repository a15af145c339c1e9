// Pupil Invisible and Neon. A download is a folder: fixations.csv, and beside it files that add AOIs and names.
import type { Draft } from '@/engine/formats/draft';
import { folderOf } from '@/engine/formats/file-names';
import { tableFormat, type Format, type ReaderInput } from '@/engine/formats/format';
import { Head } from '@/engine/formats/head';
import { shareOut } from '@/engine/formats/incidents';
import { linesOf } from '@/engine/formats/read-file';
import { FileLog } from '@/engine/formats/report';
import type { Header } from '@/engine/formats/table/header';
import { assignRoles, requireRoles } from '@/engine/formats/table/roles';
import { eachRow } from '@/engine/formats/table/rows';
import { screenForFractions } from '@/engine/formats/units';
import { recordingOf, SCENE_CAMERA, surfaceIn } from './pupil-core';
import { readPupilIncidents } from './pupil-incidents';
import { WHO_AND_WHAT } from './plain-names';
import type { Row } from '@/engine/formats/table/row';

const NAMES = {
  ...WHO_AND_WHAT,
  participant: `${WHO_AND_WHAT.participant}, recording id`,
  start: 'start timestamp [ns]',
  duration: 'duration [ms]',
  x: 'fixation x [normalized], fixation x [px]',
  y: 'fixation y [normalized], fixation y [px]',
};

const companion = (name: string, matches: (header: Header) => boolean, why: string): Format =>
  tableFormat(name, matches, ({ line }, { others, collector, log }) => {
    collector.isCompanion = others.some(({ format }) => format.name === 'Pupil Cloud');
    return collector.isCompanion
      ? Promise.resolve()
      : Promise.reject(log.unusable(`${why} Add it together with fixations.csv from the same download.`, line));
  });

export const pupilCloudAois = companion(
  'Pupil Cloud AOI fixations',
  (header) => header.has('aoi name', 'recording id', 'fixation id'),
  'this Pupil Cloud file says which fixations were in which AOI, without their times or positions.',
);

export const pupilCloudSections = companion(
  'Pupil Cloud sections',
  (header) => header.has('section id', 'recording id', 'recording name'),
  'this Pupil Cloud file only names the recordings.',
);

/** From a companion file: the `value` for each combination of `keys`, the first where there are several. */
async function lookUp(
  { others, file, options }: ReaderInput,
  format: Format,
  keys: string[],
  value: string,
): Promise<Map<string, string>> {
  const candidates = others.filter((other) => other.format === format);
  const beside = candidates.filter((other) => folderOf(other.file.name) === folderOf(file.name));
  const found = new Map<string, string>();
  // Downloads of several enrichments number the same fixations, so a companion elsewhere counts only if it is the only download.
  for (const { file: source } of beside.length > 0 || others.some((other) => other.format === pupilCloud)
    ? beside
    : candidates) {
    const context = { options, log: new FileLog(source.name) };
    const header = (await Head.of(source)).headers.find((candidate) => candidate.has(...keys, value));
    if (!header) continue;
    const [valueColumn, ...keyColumns] = [value, ...keys].map((name) => header.find(name));
    await eachRow(header, { ...context, eachLine: linesOf(source, context) }, (row) => {
      const key = keyColumns.map((column) => row.id(column)).join();
      if (!found.has(key)) found.set(key, row.text(valueColumn));
      return 'descriptions';
    });
  }
  return found;
}

const table = tableFormat(
  'Pupil Cloud',
  (header) => header.has('fixation id', 'start timestamp [ns]'),
  async (header, input) => {
    const { collector, log } = input;
    const columns = assignRoles(header, NAMES, input);
    const [recording, id, section, end] = ['recording id', 'fixation id', 'section id', 'end timestamp [ns]'].map(
      (name) => header.find(name),
    );
    if (!end) requireRoles(columns, NAMES, ['duration'], input);
    const onTarget = header.find('fixation detected on surface', 'fixation detected in reference image');
    collector.fillsScreen = !!columns.x?.key.endsWith('normalized');
    const placed = collector.fillsScreen || !!onTarget || !!input.options.columns?.x;
    const { width, height } = collector.fillsScreen
      ? (collector.geometry.screen = screenForFractions(undefined, input))
      : { width: 1, height: 1 };
    collector.coordinates = null;
    if (!placed) log.warn(SCENE_CAMERA);
    // Neon Player writes a file for each surface, and the share of each fixation that was on it.
    const surface = surfaceIn(input.file.name) || 'Surface';
    const isOn = (row: Row): boolean => !onTarget || row.flag(onTarget) || row.numberOrNaN(onTarget) >= 0.5;
    const labels = await lookUp(input, pupilCloudAois, ['recording id', 'fixation id'], 'aoi name');
    const names = await lookUp(input, pupilCloudSections, ['recording id'], 'recording name');

    const sections = new Map<string, string[]>();
    const draftsOf = new Map<string, Set<Draft>>();
    /** `Row.time` counts nanoseconds from the file's first, and the files beside it do not. */
    let firstMs: number | undefined;
    await eachRow(
      header,
      input,
      (row) => {
        const { line } = row;
        const start = row.time(columns.start) / 1e6;
        if (Number.isNaN(start)) return log.skip('without a start time', line);
        const participant = names.get(row.text(columns.participant)) || row.text(columns.participant);
        const own = sections.get(participant) ?? [];
        sections.set(participant, own);
        if (!own.includes(row.text(section))) own.push(row.text(section));
        if (!isOn(row)) log.tally('Kept {rows} off the surface, with positions outside it or none', line);
        // Every section shows the same surface, so sections are trials and not stimuli.
        const draft = collector.of(
          participant,
          row.text(columns.stimulus) || input.options.stimulusName || (placed ? surface : ''),
          row.id(columns.trial) || String(own.indexOf(row.text(section)) + 1),
        );
        firstMs ??= row.numberOrNaN(columns.start) / 1e6 - start;
        draftsOf.set(row.id(recording), (draftsOf.get(row.id(recording)) ?? new Set<Draft>()).add(draft));
        const [x, y] = placed ? [row.number(columns.x) * width, row.number(columns.y) * height] : [NaN, NaN];
        const duration = columns.duration ? row.number(columns.duration) : row.time(end) / 1e6 - start;

        return collector.fixation(
          draft,
          { start, duration, x, y, label: labels.get([row.id(recording), row.id(id)].join()) ?? '', line },
          placed && isOn(row),
        );
      },
      { columns },
    );
    for (const [name, incidents] of await readPupilIncidents(input))
      shareOut(
        incidents.map((each) => ({ ...each, start: each.start - (firstMs ?? 0) })),
        [...(draftsOf.get(name) ?? [])],
      );
    if (placed && !columns.stimulus) log.settle('stimulusName', input.options.stimulusName || surface);
  },
);

export const pupilCloud: Format = { ...table, ownerOf: recordingOf };
