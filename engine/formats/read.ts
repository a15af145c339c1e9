import type { ReportProgress } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import { sum } from '@/engine/numbers';
import type { ParticipantRow } from '@/engine/recording/attributes';
import { groupBy, type Frame, type Scanpath } from '@/engine/recording/scanpath';
import { count, listSome } from '@/engine/words';
import { Budget } from './collector';
import { unpack } from './containers/unpack';
import { Duplicates, type KnownScanpath } from './duplicates';
import { isMediaName, namesFromPaths } from './file-names';
import type { Format } from './format';
import { Head } from './head';
import { joinParticipants } from './join';
import type { ReadOptions } from './options';
import { projectTracks } from './project';
import { readFile } from './read-file';
import { aoiFile, recognise } from './readers';
import { FileLog, UnusableFile, warningsOf, type FileReport } from './report';
import type { SourceFile } from './source-file';

export interface ReadRequest {
  /** The options for all files, or for each layout. */
  options?: ReadOptions | ((layout: string) => ReadOptions);
  /** What the study that the files are for already has. */
  study?: { scanpaths: readonly KnownScanpath[]; frames: ReadonlyMap<string, Frame> };
  report?: ReportProgress;
}

export interface Recording {
  scanpaths: Scanpath[];
  participantRows: ParticipantRow[];
  /** The files that were read. */
  files: FileReport[];
  /** The images and videos that came with the recordings, to be read by whoever knows the study. */
  media: SourceFile[];
  aoiFiles: SourceFile[];
  warnings: string[];
}

/** Carries what was understood of each file up to the fault, which is what the user needs to put it right. */
export class ReadError extends InputError {
  constructor(
    message: string,
    readonly files: FileReport[],
  ) {
    super(message);
  }
}

interface FileToRead {
  file: SourceFile;
  format: Format;
  log: FileLog;
}

async function identify(file: SourceFile): Promise<FileToRead> {
  const head = await Head.of(file);
  const format = recognise(head);
  const log = new FileLog(file.name);
  Object.assign(log.report, {
    format: format.name,
    layout: format.headerless ? format.name : head.layoutAs(format.name),
  });
  return { file, format, log };
}

/**
 * Reads exports, whatever they are packed in, into scanpaths. Throws an `InputError` that names the file and the line
 * or column at fault.
 */
export async function readFiles(
  given: readonly SourceFile[],
  { options = {}, study, report }: ReadRequest = {},
): Promise<Recording> {
  const files = await unpack(given);
  const identified: FileToRead[] = [];
  for (const file of files) if (!isMediaName(file.name)) identified.push(await identify(file));
  const sources = identified.filter(({ format }) => format !== aoiFile);

  const leftOut = new Map<FileToRead, UnusableFile>();
  const companions = new Set<FileToRead>();
  const reports = (): FileReport[] =>
    sources.flatMap((source) => (leftOut.has(source) || companions.has(source) ? [] : [source.log.toReport()]));
  const attempt = async (source: FileToRead, work: () => unknown): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (error instanceof UnusableFile && source.file.incidental) leftOut.set(source, error);
      else throw error instanceof InputError ? new ReadError(error.message, reports()) : error;
    }
  };

  const totalBytes = sum(sources.map(({ file }) => file.size));
  const names = namesFromPaths(sources.map(({ file, format }) => ({ path: file.name, ownerOf: format.ownerOf })));
  const budget = new Budget();
  const duplicates = new Duplicates(study?.scanpaths ?? []);
  const parts: { source: FileToRead; scanpaths: Scanpath[]; geographic: boolean; rows: ParticipantRow[] }[] = [];
  let bytesRead = 0;
  const onRead = (bytes: number): void => report?.(Math.min(1, (bytesRead += bytes) / totalBytes));
  for (const source of sources) {
    const { file, log } = source;
    const own = typeof options === 'function' ? options(log.report.layout) : options;
    const others = sources.filter((other) => other !== source);
    await attempt(source, async () => {
      const { collector, scanpaths } = await readFile({
        ...source,
        options: own,
        others,
        budget,
        onRead,
        fallbackName: names.get(file.name) ?? file.name,
      });
      if (collector.isCompanion) companions.add(source);
      else parts.push({ source, scanpaths, geographic: collector.geographic, rows: collector.participantRows });
    });
  }
  if (parts.length === 0 && leftOut.size > 0) {
    // The file that came nearest to being a recording has the most useful complaint.
    const [[source, error]] = [...leftOut].sort(
      ([a], [b]) => Number(b.log.report.header.length > 0) - Number(a.log.report.header.length > 0),
    );
    throw new ReadError(error.message, [source.log.toReport()]);
  }

  // All tracks on a stimulus share one projection, so it can be chosen only now.
  const tracks = groupBy(
    parts.flatMap((part) => (part.geographic ? part.scanpaths : [])),
    (path) => path.stimulus,
  );
  for (const [stimulus, paths] of tracks)
    projectTracks(paths, study?.frames.get(stimulus)?.geo).forEach((projected, i) =>
      Object.assign(paths[i], projected),
    );
  const scanpaths = parts.flatMap(({ scanpaths: paths, source }) => duplicates.sift(paths, source.log));

  const participants = new Set([...scanpaths, ...(study?.scanpaths ?? [])].map((path) => path.participant));
  const participantRows: ParticipantRow[] = [];
  for (const { source, rows } of parts.filter((part) => part.rows.length > 0)) {
    await attempt(source, () => {
      if (participants.size === 0)
        throw source.log.unusable(
          'it looks like a participant table, with no column for duration, x or y. Add it together with recordings, or choose its columns (--column).',
        );
      participantRows.push(...joinParticipants(rows, participants, source.log));
    });
  }

  const reasons = [...leftOut.values()].map((error) => error.message);
  return {
    scanpaths,
    participantRows,
    files: reports(),
    media: files.filter(({ name }) => isMediaName(name)),
    aoiFiles: identified.flatMap(({ file, format }) => (format === aoiFile ? [file] : [])),
    warnings: [
      ...warningsOf(reports()),
      ...reasons.slice(0, 8).map((reason) => `Left out ${reason}`),
      ...(reasons.length > 8
        ? [
            `Left out ${count(reasons.length - 8, 'more file')} with no usable recording: ${listSome(
              [...leftOut.keys()].slice(8).map(({ file }) => file.name),
              8,
            )}.`,
          ]
        : []),
    ],
  };
}
