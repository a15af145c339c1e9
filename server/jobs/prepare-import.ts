// Reads uploaded files into everything that an import would store, and stores none of it.
import { readFile } from 'node:fs/promises';
import { hashFile, stageBytes, type StagedFile } from '@/db/file-store';
import type { ImportDetails } from '@/db/schema/studies';
import type { ReportProgress } from '@/engine/analysis';
import { aoisFromLabels } from '@/engine/aoi/aoi';
import { readAoiFile } from '@/engine/aoi/aoi-file';
import type { ReadOptions } from '@/engine/formats/options';
import { readFiles, warningsOf } from '@/engine/formats/read';
import { decodeText } from '@/engine/formats/text/encoding';
import { InputError } from '@/engine/input-error';
import { encodeScanpaths } from '@/engine/recording/codec';
import { matchStimulus } from '@/engine/recording/match-stimulus';
import { groupBy } from '@/engine/recording/scanpath';
import { countScanpaths, outlineOf, type Outline } from '@/engine/recording/summary';
import { count, listSome } from '@/engine/words';
import { diskFile } from '@/server/disk-file';
import { isImageName, prepareImage, type PreparedImage } from './images';

export interface Upload {
  name: string;
  path: string;
  size: number;
}

export interface ImportJob {
  uploads: Upload[];
  options: ReadOptions;
  /** The stimuli that the study already has. */
  stimuli: string[];
  /** Takes the upload as this stimulus's image, whatever it is called. */
  imageFor?: string;
  /** An empty folder for what the job makes. */
  scratch: string;
}

export interface PreparedImport {
  details: ImportDetails;
  originals: StagedFile[];
  recordings: { stimulus: string; file: StagedFile; outline: Outline }[];
  images: (PreparedImage & { stimulus: string })[];
  warnings: string[];
}

const isAoiFile = ({ name, size }: Upload): boolean => /\.json$/i.test(name) && size < 50e6;
const staged = async ({ path }: Upload): Promise<StagedFile> => ({ path, hash: await hashFile(path) });

export async function prepareImport(
  { uploads, options, scratch, ...study }: ImportJob,
  report: ReportProgress,
): Promise<PreparedImport> {
  const pictures = uploads.filter(({ name }) => study.imageFor !== undefined || isImageName(name));
  const aoiFiles = uploads.filter((upload) => !pictures.includes(upload) && isAoiFile(upload));
  const exports = uploads.filter((upload) => !pictures.includes(upload) && !aoiFiles.includes(upload));
  if (exports.length === 0 && study.stimuli.length === 0) {
    throw new InputError('None of these files holds fixations. Add the table that your eye tracker exported.');
  }
  const readingShare = pictures.length ? 0.6 : 1;
  const sources = exports.map(({ path, name, size }) => diskFile(path, name, size));
  const { scanpaths, files } = await readFiles(sources, options, (done) => report(done * readingShare));
  const warnings = warningsOf(files);

  const recordings: PreparedImport['recordings'] = [];
  for (const [stimulus, paths] of groupBy(scanpaths, (path) => path.stimulus)) {
    recordings.push({ stimulus, file: await stageBytes(scratch, encodeScanpaths(paths)), outline: outlineOf(paths) });
  }
  const stimuli = [...new Set([...study.stimuli, ...recordings.map(({ stimulus }) => stimulus)])];

  const aois = recordings.flatMap(({ stimulus, outline }) =>
    aoisFromLabels(outline.labels).map((aoi) => ({ ...aoi, stimulus })),
  );
  for (const { name, path } of aoiFiles) {
    const file = readAoiFile(name, decodeText(await readFile(path)), stimuli, stimuli.length === 1 ? stimuli[0] : null);
    aois.push(...file.aois);
    warnings.push(...file.warnings);
  }

  const images: PreparedImport['images'] = [];
  const unmatched: string[] = [];
  for (const [i, picture] of pictures.entries()) {
    report(readingShare + ((1 - readingShare) * i) / pictures.length);
    const only = pictures.length === 1 && stimuli.length === 1 ? stimuli[0] : null;
    const stimulus = study.imageFor ?? matchStimulus(picture.name, stimuli) ?? only;
    if (stimulus === null) unmatched.push(picture.name);
    else images.push({ stimulus, ...(await prepareImage(picture.name, await staged(picture), scratch)) });
  }
  if (unmatched.length) {
    warnings.push(
      `Left out ${count(unmatched.length, 'image')} whose name matches no stimulus: ${listSome(unmatched)}. You can add an image to any stimulus from its view.`,
    );
  }

  const originals = await Promise.all(exports.map(staged));
  const named = exports.map(({ name, size }, i) => ({ name, size, hash: originals[i].hash }));
  return {
    details: { counts: countScanpaths(scanpaths), files, originals: named, aois },
    originals,
    recordings,
    images,
    warnings,
  };
}
