// Reads uploaded files into everything that an import would store, and stores none of it.
import { hashFile, stageBytes, type StagedFile } from '@/db/file-store';
import type { ImportDetails } from '@/db/schema/studies';
import type { ReportProgress } from '@/engine/analysis';
import { aoisFromLabels } from '@/engine/aoi/aoi';
import { readAoiFile } from '@/engine/aoi/aoi-file';
import type { KnownScanpath } from '@/engine/formats/duplicates';
import { isImageName } from '@/engine/formats/file-names';
import type { ReadOptions } from '@/engine/formats/options';
import { ReadError, readFiles, type Recording } from '@/engine/formats/read';
import type { FileReport } from '@/engine/formats/report';
import { readWhole, type SourceFile } from '@/engine/formats/source-file';
import { decodeText } from '@/engine/formats/text/encoding';
import { formatSize } from '@/engine/formats/units';
import { InputError } from '@/engine/input-error';
import { studyAttributes } from '@/engine/recording/attributes';
import { encodeScanpaths } from '@/engine/recording/codec';
import { matchStimulus } from '@/engine/recording/match-stimulus';
import { groupBy, type Frame } from '@/engine/recording/scanpath';
import { countScanpaths, outlineOf, type Outline } from '@/engine/recording/summary';
import { count, listSome } from '@/engine/words';
import { diskFile } from '@/server/disk-file';
import { prepareImage, type PreparedImage } from './images';

export interface Upload {
  name: string;
  path: string;
  size: number;
}

export interface ImportJob {
  uploads: Upload[];
  /** For each layout of file. */
  options: Map<string, ReadOptions>;
  /** What the study already has. */
  study: { scanpaths: KnownScanpath[]; frames: Map<string, Frame> };
  /** Takes the upload as this stimulus's image, whatever it is called. */
  imageFor?: string;
  /** An empty folder for what the job makes. */
  scratch: string;
}

export interface PreparedImport {
  details: ImportDetails;
  files: FileReport[];
  /** The names of the attributes that were found. */
  attributes: string[];
  originals: StagedFile[];
  recordings: { stimulus: string; file: StagedFile; outline: Outline }[];
  images: (PreparedImage & { stimulus: string })[];
}

/** An import that cannot go on, with what was understood of its files up to then. */
export interface FailedImport {
  fault: string;
  files: FileReport[];
}

async function prepareImages(
  pictures: readonly SourceFile[],
  stimuli: readonly string[],
  { imageFor, scratch }: ImportJob,
  warnings: string[],
  report: ReportProgress,
): Promise<PreparedImport['images']> {
  const images = new Map<string, PreparedImport['images'][number]>();
  const unmatched: string[] = [];
  for (const [i, picture] of pictures.entries()) {
    report(i / pictures.length);
    const only = pictures.length === 1 && stimuli.length === 1 ? stimuli[0] : null;
    const stimulus = imageFor ?? matchStimulus(picture.name, stimuli) ?? only;
    if (stimulus === null) unmatched.push(picture.name);
    else if (images.has(stimulus))
      warnings.push(`Left out ${picture.name}, since ${stimulus} already has an image of that name.`);
    else images.set(stimulus, { stimulus, ...(await prepareImage(picture.name, await readWhole(picture), scratch)) });
  }
  if (unmatched.length > 0) {
    warnings.push(
      `Left out ${count(unmatched.length, 'image')} whose name matches no stimulus: ${listSome(unmatched)}. You can add an image to any stimulus from its view.`,
    );
  }
  return [...images.values()];
}

/** Positions that refer to the screen are off on an image of another size. */
function checkSizes(images: PreparedImport['images'], frames: ReadonlyMap<string, Frame | null>): string[] {
  const misfits = images.flatMap(({ stimulus, width, height }) => {
    const frame = frames.get(stimulus);
    const fits = !frame || frame.geo || Math.max(Math.abs(frame.width - width), Math.abs(frame.height - height)) <= 2;
    return fits ? [] : [`${stimulus} (${formatSize({ width, height })}, not ${formatSize(frame)})`];
  });
  if (misfits.length === 0) return [];
  return [
    `Fixations may be misplaced on ${listSome(misfits, 2)}: the image is not the size of the area that positions refer to. Set the screen size or the stimulus's corner when importing the recordings.`,
  ];
}

async function assemble(recording: Recording, job: ImportJob, report: ReportProgress): Promise<PreparedImport> {
  const { scanpaths, participantRows, files } = recording;
  const { study, uploads, scratch } = job;
  const warnings = [...recording.warnings];
  const recordings: PreparedImport['recordings'] = [];
  for (const [stimulus, paths] of groupBy(scanpaths, (path) => path.stimulus)) {
    recordings.push({ stimulus, file: await stageBytes(scratch, encodeScanpaths(paths)), outline: outlineOf(paths) });
  }
  const stimuli = [...new Set([...study.scanpaths, ...recordings].map(({ stimulus }) => stimulus))];
  if (stimuli.length === 0) {
    throw new InputError(
      files.length > 0
        ? 'No fixation was found in these samples. Try another detection method, or a shorter least duration.'
        : 'None of these files holds fixations. Add what your eye tracker exported.',
    );
  }

  const aois = recordings.flatMap(({ stimulus, outline }) =>
    aoisFromLabels(outline.labels).map((aoi) => ({ ...aoi, stimulus })),
  );
  for (const source of recording.aoiFiles) {
    const file = readAoiFile(
      source.name,
      decodeText(await readWhole(source)),
      stimuli,
      stimuli.length === 1 ? stimuli[0] : null,
    );
    aois.push(...file.aois);
    warnings.push(...file.warnings);
  }
  const images = await prepareImages(recording.images, stimuli, job, warnings, report);
  warnings.push(
    ...checkSizes(
      images,
      new Map([...study.frames, ...recordings.map(({ stimulus, outline }) => [stimulus, outline.frame] as const)]),
    ),
  );
  if (recordings.length + aois.length + images.length + participantRows.length === 0) {
    throw new InputError(
      ['These files add nothing to the study.', ...warnings.filter((warning) => warning.includes('Left out'))].join(
        ' ',
      ),
    );
  }

  const kept = uploads.filter(({ name }) => job.imageFor === undefined && !isImageName(name));
  const originals: StagedFile[] = [];
  for (const { path } of kept) originals.push({ path, hash: await hashFile(path) });
  const layouts = new Map(files.map(({ layout, format }) => [layout, format]));
  const details: ImportDetails = {
    counts: countScanpaths(scanpaths),
    formats: [...layouts].map(([layout, name]) => ({ layout, name, options: job.options.get(layout) ?? {} })),
    originals: kept.map(({ name, size }, i) => ({ name, size, hash: originals[i].hash })),
    aois,
    participantRows,
    warnings,
  };
  return {
    details,
    files,
    attributes: studyAttributes(scanpaths, participantRows).map(({ name }) => name),
    originals,
    recordings,
    images,
  };
}

export async function prepareImport(job: ImportJob, report: ReportProgress): Promise<PreparedImport | FailedImport> {
  // Only a folder gives a name a slash.
  const sources = job.uploads.map(({ path, name, size }) => diskFile(path, name, size, name.includes('/')));
  const readingShare = sources.some(({ name }) => isImageName(name)) ? 0.6 : 0.95;
  let files: FileReport[] = [];
  try {
    const options = (layout: string): ReadOptions => job.options.get(layout) ?? {};
    const recording = await readFiles(job.imageFor === undefined ? sources : [], {
      options,
      study: job.study,
      report: (done) => report(done * readingShare),
    });
    files = recording.files;
    return await assemble(job.imageFor === undefined ? recording : { ...recording, images: sources }, job, (done) =>
      report(readingShare + done * (1 - readingShare)),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: error.message, files: error instanceof ReadError ? error.files : files };
  }
}
