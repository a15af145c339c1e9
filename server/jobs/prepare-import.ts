// Reads uploaded files into everything that an import would store, and stores none of it.
import { join } from 'node:path';
import { createDoc } from '@/collab/doc';
import { putAois } from '@/collab/study/aois';
import { MAX_DOCUMENT_BYTES, sizeOf, tooManyAois } from '@/collab/sync/limits';
import { FileStore, hashFile, stageBytes, type StagedFile } from '@/db/file-store';
import type { ImportDetails } from '@/db/schema/studies';
import type { ReportProgress } from '@/engine/analysis';
import { aoisFromLabels } from '@/engine/aoi/aoi';
import { readAoiFile, type PlacedAoi } from '@/engine/aoi/aoi-file';
import type { Cut } from '@/engine/aoi/files/entry';
import type { KnownScanpath } from '@/engine/formats/duplicates';
import { isMediaName } from '@/engine/formats/file-names';
import type { ReadOptions } from '@/engine/formats/options';
import { ReadError, readFiles, type Recording } from '@/engine/formats/read';
import type { FileReport } from '@/engine/formats/report';
import { readWhole } from '@/engine/formats/source-file';
import { decodeText } from '@/engine/formats/text/encoding';
import { InputError } from '@/engine/input-error';
import { studyAttributes } from '@/engine/recording/attributes';
import { encodeScanpaths } from '@/engine/recording/codec';
import type { Display } from '@/engine/recording/display';
import { bytesOf, type SampleStore } from '@/engine/recording/samples';
import { groupBy, withReach, type Frame } from '@/engine/recording/scanpath';
import { countEvents, countScanpaths, outlineOf, type Outline } from '@/engine/recording/summary';
import { diskFile } from '@/server/disk-file';
import { sum } from '@/engine/numbers';
import { listSome } from '@/engine/words';
import { encodeJson } from '@/server/json-files';
import { withSampleStore } from '@/server/sample-files';
import { readRecordings, type AnalysisJob } from './analyze';
import { stageSamples } from './stage-samples';
import { checkSizes, prepareDisplays, prepareMedia, type MediaPlace, type PreparedMedia } from './prepare-media';
import type { Renames } from '@/engine/recording/renames';
import { worstFirst } from '@/engine/formats/warnings';
import { glimpsesOf, type Glimpse } from '@/engine/formats/glimpses';

export interface Upload {
  name: string;
  path: string;
  size: number;
}

export interface ImportJob {
  uploads: Upload[];
  /** The options for each layout of file. */
  options: Map<string, ReadOptions>;
  /** What the study already has. */
  study: {
    scanpaths: KnownScanpath[];
    frames: Map<string, Frame>;
    frameRates: Map<string, number>;
    originals: Set<string>;
    /** The stimuli that have an image or a video. */
    pictured?: string[];
    displays?: Map<string, Display>;
    /** Where its recordings are, for joining a trial table to them. */
    stored?: { store: string; recordings: AnalysisJob['recordings'] };
  };
  /** The uploads are an earlier import's stored originals, which gave each of these stimuli these AOI labels. */
  earlier?: Map<string, string[]>;
  /** The names that people have given since. */
  renames?: Renames;
  /** Takes the upload as the image or video for this place, whatever it is called. */
  place?: MediaPlace;
  /** An empty folder for what the job makes. */
  scratch: string;
}

export interface PreparedAois {
  file: StagedFile;
  count: number;
  /** The room that they take in a study's document. */
  documentBytes: number;
}

export interface PreparedImport {
  details: ImportDetails;
  files: FileReport[];
  /** The names of the attributes that were found. */
  attributes: string[];
  /** How many trials were read, how many got a row of a trial table, and the names of their events. */
  trials: { read: number; described: number; events: string[] };
  /** A few trials, to be shown on their stimuli. */
  glimpses: Glimpse[];
  originals: StagedFile[];
  samples: StagedFile | null;
  aois: PreparedAois | null;
  recordings: { stimulus: string; file: StagedFile; outline: Outline }[];
  media: PreparedMedia[];
}

/** An import that cannot go on, with what was understood of its files up to then. */
export interface FailedImport {
  fault: string;
  files: FileReport[];
}

async function prepareAois(aois: readonly PlacedAoi[], scratch: string): Promise<PreparedAois> {
  const doc = createDoc();
  putAois(doc, aois);
  const documentBytes = sizeOf(doc);
  if (documentBytes > MAX_DOCUMENT_BYTES) throw new InputError(tooManyAois(documentBytes));
  return { file: await stageBytes(scratch, encodeJson(aois)), count: aois.length, documentBytes };
}

/** The file that reading wrote, or a copy if that also holds what was left out, which erasing would never find. */
async function keepSamples(
  { trials }: Recording,
  store: SampleStore,
  path: string,
  scratch: string,
): Promise<StagedFile | null> {
  const used = sum(trials.map(({ detail }) => (detail ? bytesOf(detail) : 0)));
  return used > 0 && used === store.size
    ? { path, hash: await hashFile(path) }
    : stageSamples(trials, store.read, scratch);
}

async function assemble(
  recording: Recording,
  samples: StagedFile | null,
  job: ImportJob,
  report: ReportProgress,
): Promise<PreparedImport> {
  const { trials, participantRows, files } = recording;
  const { study, uploads, scratch, earlier } = job;
  const warnings = [...recording.warnings];
  const recordings: PreparedImport['recordings'] = [];
  for (const [stimulus, own] of groupBy(trials, (path) => path.stimulus)) {
    const paths = withReach(own);
    recordings.push({ stimulus, file: await stageBytes(scratch, encodeScanpaths(paths)), outline: outlineOf(paths) });
  }
  const stimuli = [...new Set([...study.scanpaths, ...recordings].map(({ stimulus }) => stimulus))];
  if (stimuli.length === 0) {
    const stray = files.length === 0 && recording.aoiFiles.at(0);
    if (stray)
      throw new InputError(
        `${stray.name} defines AOIs, and is not a recording. Add it together with the recordings, or load it from a study's AOI list.`,
      );
    throw new InputError(
      files.length > 0
        ? 'No fixation was found in these samples. Try another detection method, or a shorter least duration.'
        : 'None of these files holds fixations. Add what your eye tracker exported.',
    );
  }

  const displays = new Map(job.place ? [] : study.displays);
  for (const { stimulus, outline } of recordings) if (outline.display) displays.set(stimulus, outline.display);
  const drawn = await prepareDisplays(recording.media, displays, scratch, warnings);
  const others = stimuli.filter((name) => !drawn.media.some(({ stimulus }) => stimulus === name));
  // Reading again must not bring back the pictures and the AOIs that people have since changed or removed.
  const media = [...drawn.media, ...(await prepareMedia(drawn.unused, others, job, warnings, report))].filter(
    ({ stimulus }) => !earlier?.has(stimulus),
  );
  warnings.push(
    ...checkSizes(
      media,
      new Map([...study.frames, ...recordings.map(({ stimulus, outline }) => [stimulus, outline.frame] as const)]),
    ),
  );
  const aois: PlacedAoi[] = recordings.flatMap(({ stimulus, outline }) =>
    aoisFromLabels(outline.labels.filter((label) => !earlier?.get(stimulus)?.includes(label))).map((aoi) => ({
      ...aoi,
      stimulus,
    })),
  );
  const cuts: Cut[] = [];
  const frameRateOf = (name: string): number | undefined =>
    media.find(({ stimulus }) => stimulus === name)?.frameRate ?? study.frameRates.get(name);
  for (const source of earlier ? [] : recording.aoiFiles) {
    try {
      const file = readAoiFile(source.name, decodeText(await readWhole(source)), {
        stimuli,
        fallback: stimuli.length === 1 ? stimuli[0] : null,
        frameRateOf,
      });
      aois.push(...file.aois);
      cuts.push(...(file.cuts ?? []));
      warnings.push(...file.warnings);
    } catch (error) {
      if (!(source.incidental && error instanceof InputError)) throw error;
      warnings.push(`Left out ${error.message}`);
    }
  }
  if (recordings.length + aois.length + media.length + participantRows.length === 0) {
    throw new InputError(
      ['These files add nothing to the study.', ...warnings.filter((warning) => warning.includes('Left out'))].join(
        ' ',
      ),
    );
  }

  const kept = uploads.filter(({ name }) => job.place === undefined && !isMediaName(name));
  const originals: StagedFile[] = [];
  for (const { path } of kept) originals.push({ path, hash: await hashFile(path) });
  const again = kept.filter((_, i) => study.originals.has(originals[i].hash)).map(({ name }) => name);
  if (again.length > 0 && recordings.length > 0)
    warnings.unshift(
      `The study already has ${listSome(again, 3)}, read with other settings. Remove that import first, or the recording will count twice.`,
    );
  const layouts = new Map(files.map(({ layout, format }) => [layout, format]));
  const details: ImportDetails = {
    counts: countScanpaths(trials),
    formats: [...layouts].map(([layout, name]) => ({ layout, name, options: job.options.get(layout) ?? {} })),
    originals: kept.map(({ name, size }, i) => ({ name, size, hash: originals[i].hash })),
    cuts,
    participantRows,
    samplesFile: samples?.hash,
    keepsTrials: true,
    renames: job.renames,
    warnings: worstFirst(warnings),
  };
  return {
    details,
    files,
    attributes: studyAttributes(trials, participantRows).map(({ name }) => name),
    trials: {
      read: trials.filter(({ isTableRow }) => !isTableRow).length,
      described: trials.filter(({ isTableRow }) => isTableRow).length,
      events: countEvents(trials)
        .sort((a, b) => b[1] - a[1])
        .slice(0, 50)
        .map(([name]) => name),
    },
    glimpses: glimpsesOf(trials, new Set([...media.map(({ stimulus }) => stimulus), ...(study.pictured ?? [])])),
    originals: earlier ? [] : originals,
    samples,
    aois: aois.length > 0 ? await prepareAois(aois, scratch) : null,
    recordings,
    media,
  };
}

export async function prepareImport(job: ImportJob, report: ReportProgress): Promise<PreparedImport | FailedImport> {
  // Only a folder gives a name a slash.
  const sources = job.uploads.map(({ path, name, size }) => diskFile(path, name, size, name.includes('/')));
  const readingShare = sources.some(({ name }) => isMediaName(name)) ? 0.6 : 0.95;
  let files: FileReport[] = [];
  try {
    const options = (layout: string): ReadOptions => job.options.get(layout) ?? {};
    const { stored } = job.study;
    const path = join(job.scratch, 'samples');
    const [recording, samples] = await withSampleStore(path, async (store) => {
      const read = await readFiles(job.place === undefined ? sources : [], {
        options,
        study: {
          ...job.study,
          trials: stored && (() => readRecordings(new FileStore(stored.store), stored.recordings)),
        },
        renames: job.renames,
        samples: store,
        report: (done) => report(done * readingShare),
      });
      return [read, await keepSamples(read, store, path, job.scratch)] as const;
    });
    files = recording.files;
    return await assemble(
      job.place === undefined ? recording : { ...recording, media: sources },
      samples,
      job,
      (done) => report(readingShare + done * (1 - readingShare)),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: error.message, files: error instanceof ReadError ? error.files : files };
  }
}
