import type { ReportProgress } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import { sum } from '@/engine/numbers';
import type { ParticipantRow } from '@/engine/recording/attributes';
import type { Display } from '@/engine/recording/display';
import type { SampleStore } from '@/engine/recording/samples';
import { groupBy, hasFixations, type Frame, type Scanpath } from '@/engine/recording/scanpath';
import { Budget } from './collector';
import { unpack } from './containers/unpack';
import { separateStimuli } from './displays';
import { Duplicates, type KnownScanpath } from './duplicates';
import { isMediaName, namesFromPaths } from './file-names';
import { firstFixations, ONE_FOR_EACH_TRIAL, type ReadTrial } from './finish';
import type { Format } from './format';
import { Head } from './head';
import { joinParticipants } from './join';
import { joinTrials, type TrialRow } from './join-trials';
import type { ReadOptions } from './options';
import { projectTracks } from './project';
import { readFile } from './read-file';
import { aoiFile, recognise } from './readers';
import { drawList } from './readers/eyelink-screens';
import { fileFinder } from './references';
import { FileLog, UnusableFile, type FileReport } from './report';
import type { SourceFile } from './source-file';
import { apartByBlock } from './blocks';
import { warningsOf, warningsOfLeftOut, worstFirst } from './warnings';
import { hasRenames, NO_RENAMES, renamer, type Renames } from '@/engine/recording/renames';

export interface ReadRequest {
  /** The options for all files, or for each layout. */
  options?: ReadOptions | ((layout: string) => ReadOptions);
  /** What the study that the files are for already has. */
  study?: {
    scanpaths: readonly KnownScanpath[];
    frames: ReadonlyMap<string, Frame>;
    displays?: ReadonlyMap<string, Display>;
    /** It is called only if there is a trial table to join. */
    trials?(): Promise<Scanpath[]>;
  };
  /** The names to use in place of those in the files. */
  renames?: Renames;
  /** Takes the samples, saccades and blinks. Without it, they are not kept. */
  samples?: SampleStore;
  /** Fetches a file that the file `from` names, and that was not given. */
  fetch?(path: string, from: string): Promise<SourceFile | undefined>;
  report?: ReportProgress;
}

export interface Recording {
  /** The trials that have fixations. One that was recorded in several blocks has a scanpath for each. */
  scanpaths: Scanpath[];
  /** Every trial, and then the rows of trial tables. */
  trials: Scanpath[];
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

interface FileContents {
  source: FileToRead;
  scanpaths: ReadTrial[];
  geographic: boolean;
  rows: ParticipantRow[];
  trialRows: TrialRow[];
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
  { options = {}, study, renames = NO_RENAMES, samples, fetch: fetchFile, report }: ReadRequest = {},
): Promise<Recording> {
  const files = await unpack(given);
  const identified: FileToRead[] = [];
  for (const file of files) if (!isMediaName(file.name)) identified.push(await identify(file));
  const sources = identified.filter(({ format }) => format !== aoiFile && format !== drawList);
  const find = fileFinder(files);
  const followed = new Set<SourceFile | undefined>();

  const leftOut = new Map<FileToRead, UnusableFile>();
  const companions = new Set<FileToRead>();
  const reports = (): FileReport[] =>
    sources.flatMap((source) => (leftOut.has(source) || companions.has(source) ? [] : [source.log.toReport()]));
  const attempt = async (source: FileToRead, work: () => unknown): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (error instanceof UnusableFile && source.file.incidental) leftOut.set(source, error);
      else if (error instanceof InputError && source.file.incidental && source.log.isGuess)
        leftOut.set(source, new UnusableFile(error.message, true));
      else throw error instanceof InputError ? new ReadError(error.message, reports()) : error;
    }
  };

  const totalBytes = sum(sources.map(({ file }) => file.size));
  const names = namesFromPaths(sources.map(({ file, format }) => ({ path: file.name, ownerOf: format.ownerOf })));
  const budget = new Budget();
  const duplicates = new Duplicates(study?.scanpaths ?? []);
  const parts: FileContents[] = [];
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
        async follow(path) {
          const found = find(path, file.name) ?? (await fetchFile?.(path, file.name));
          followed.add(found);
          return found;
        },
        budget,
        store: samples,
        onRead,
        fallbackName: names.get(file.name) ?? file.name,
      });
      const { geographic, participantRows: rows, trialRows } = collector;
      if (collector.isCompanion) companions.add(source);
      else parts.push({ source, scanpaths, geographic, rows, trialRows });
    });
  }
  if (parts.length === 0 && leftOut.size > 0) {
    // The file that came nearest to being a recording has the most useful complaint.
    const [[source, error]] = [...leftOut].sort(
      ([a, aError], [b, bError]) =>
        Number(bError.isMissed) - Number(aError.isMissed) ||
        Number(b.log.report.header.length > 0) - Number(a.log.report.header.length > 0),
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
  if (
    separateStimuli(
      parts.flatMap((part) => part.scanpaths),
      study?.displays,
    )
  )
    for (const { source, scanpaths } of parts.filter((part) => part.scanpaths.length > 0)) {
      source.log.withdraw(ONE_FOR_EACH_TRIAL);
      source.log.warn('Trials of the same number show different things, so stimuli are named after what they show.');
      source.log.report.firstFixations = firstFixations(scanpaths);
    }
  const rename = renamer(renames);
  for (const part of hasRenames(renames) ? parts : []) {
    Object.assign(part, {
      scanpaths: part.scanpaths.map(rename),
      rows: part.rows.map(rename),
      trialRows: part.trialRows.map(rename),
    });
    if (part.scanpaths.length > 0) part.source.log.report.firstFixations = firstFixations(part.scanpaths);
  }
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

  const tableRows: Scanpath[][] = [];
  const tables = parts.filter((part) => part.trialRows.length > 0);
  const known = tables.length > 0 ? [...((await study?.trials?.()) ?? []), ...scanpaths] : [];
  for (const { source, trialRows } of tables) {
    await attempt(source, () => {
      if (known.length === 0)
        throw source.log.unusable(
          'it looks like a table of trials, with no column for duration, x or y. Add it together with recordings, or choose its columns (--column).',
        );
      tableRows.push(
        joinTrials(
          trialRows,
          known.filter((path) => !path.isTableRow),
          source.log,
        ),
      );
    });
  }

  const unused = [...leftOut].map(([{ file, log }, { message, isMissed }]) => ({
    name: file.name,
    message,
    isMissed: isMissed || !!log.report.columns.x,
  }));
  return {
    scanpaths: apartByBlock(scanpaths).filter(hasFixations),
    trials: [...scanpaths, ...tableRows.flat()],
    participantRows,
    files: reports(),
    media: files.filter(({ name }) => isMediaName(name)),
    aoiFiles: identified.flatMap(({ file, format }) => (format === aoiFile && !followed.has(file) ? [file] : [])),
    warnings: worstFirst([
      ...warningsOf(reports()),
      ...warningsOfLeftOut(
        unused,
        parts.map(({ source }) => source.file.name),
      ),
    ]),
  };
}
