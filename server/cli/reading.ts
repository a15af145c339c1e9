// The options and steps that every command with files shares.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { aoisFromLabels, isDrawn, type Aoi } from '@/engine/aoi/aoi';
import type { Cut } from '@/engine/aoi/files/entry';
import { DEFAULT_DISPERSION, DEFAULT_VELOCITY, DETECTORS } from '@/engine/detection/detect';
import { isImageName } from '@/engine/formats/file-names';
import { COORDINATES, readOptionsSchema, ROLES, type ReadOptions } from '@/engine/formats/options';
import { readFiles, type Recording } from '@/engine/formats/read';
import { readWhole } from '@/engine/formats/source-file';
import { decodeText } from '@/engine/formats/text/encoding';
import { InputError } from '@/engine/input-error';
import { matchStimulus } from '@/engine/recording/match-stimulus';
import type { SampleStore } from '@/engine/recording/samples';
import { groupBy, type Scanpath, type Size } from '@/engine/recording/scanpath';
import { labelsIn } from '@/engine/recording/summary';
import { compareNames, listSome, quote } from '@/engine/words';
import { measureImage } from '@/server/jobs/images';
import { fetchNamed, findFiles, openFile } from './find-files';
import { printWarnings } from './output';

export type ReadingFlags = Omit<ReadOptions, 'columns'> & { column?: ReadOptions['columns'] };

function parseColumn(text: string, previous: ReadOptions['columns']): ReadOptions['columns'] {
  const role = ROLES.find((known) => text.startsWith(`${known}=`));
  if (!role) throw new InvalidArgumentError(`Write ROLE=NAME, where ROLE is one of ${ROLES.join(', ')}.`);
  return { ...previous, [role]: text.slice(role.length + 1) };
}

function parseSize(text: string): Size {
  const [width, height, ...rest] = text.split(/[x×]/i).map(Number);
  if (!(width > 0 && height > 0 && Number.isFinite(width + height)) || rest.length) {
    throw new InvalidArgumentError('Write width and height with an x between them, such as 1920x1080.');
  }
  return { width, height };
}

function parseNumber(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new InvalidArgumentError('Write a number above 0.');
  return Number(text);
}

function parsePoint(text: string): [number, number] {
  if (!/^-?\d+(\.\d+)?,-?\d+(\.\d+)?$/.test(text))
    throw new InvalidArgumentError('Write x and y with a comma between them, such as 560,240.');
  const [x, y] = text.split(',').map(Number);
  return [x, y];
}

const choice = (flags: string, help: string, values: readonly string[]): Option =>
  new Option(flags, help).choices(values);

export const takesFiles = (command: Command): Command =>
  command
    .argument('<file...>', 'eye-tracker exports, or zips or folders of them')
    .optionsGroup('Reading options:')
    .option(
      '--column <role=name>',
      `the column for a role (${ROLES.join(', ')}), by name or number; repeatable`,
      parseColumn,
    )
    .option('--participant-name <name>', "the participant, where a file names none (default: the file's name)")
    .option('--stimulus-name <name>', 'the stimulus, where a file names none (default: one for each trial)')
    .addOption(choice('--eye <eye>', 'the eye to use where both were recorded (default: left)', ['left', 'right']))
    .addOption(choice('--time-zero <zero>', 'what times count from', ['file', 'first-fixation']))
    .option('--zero-message <text>', 'in EyeLink ASC, the message that marks the stimulus onset')
    .addOption(choice('--time-unit <unit>', 'the unit of time columns whose names state none', ['s', 'ms', 'us']))
    .option('--sample-rate <Hz>', 'the samples in a second, for a table of samples without times', parseNumber)
    .addOption(
      choice('--coordinates <system>', 'where positions count from, and their unit (default: top-left)', COORDINATES),
    )
    .option('--screen <WxH>', 'the screen in pixels (default: as the file says, or 1920x1080)', parseSize)
    .option('--origin <X,Y>', "where the stimulus's top left corner was on the screen", parsePoint)
    .addOption(choice('--decimal <mark>', 'the decimal mark, where the file leaves it open', ['point', 'comma']))
    .option('--encoding <name>', 'the encoding of text that is not Unicode (default: windows-1252)')
    .optionsGroup('Detecting fixations in samples:')
    .addOption(choice('--detect <method>', "detect fixations, even where a file has the tracker's own", DETECTORS))
    .option('--screen-cm <WxH>', 'the screen in centimetres (default: as the file says, or 53x30)', parseSize)
    .option('--distance-cm <cm>', 'from eye to screen (default: as the file says, or 65)', parseNumber)
    .option('--velocity <degrees/s>', `the threshold of ivt (default: ${DEFAULT_VELOCITY})`, parseNumber)
    .option('--dispersion <degrees>', `the threshold of idt (default: ${DEFAULT_DISPERSION})`, parseNumber)
    .option('--min-duration-ms <ms>', 'the shortest fixation (default: 50; ivt 60; idt 100)', parseNumber)
    .optionsGroup('Options:');

export async function readInput(
  paths: readonly string[],
  flags: ReadingFlags,
  samples?: SampleStore,
): Promise<Recording> {
  const recording = await readFiles(await findFiles(paths), {
    options: readOptionsSchema.parse({ ...flags, columns: flags.column }),
    samples,
    fetch: fetchNamed,
  });
  const stray = recording.files.length === 0 && recording.aoiFiles.at(0);
  if (stray)
    throw new InputError(
      `${stray.name}: this file defines AOIs, and is not a recording. Give it with --aois, beside the recordings.`,
    );
  if (recording.files.length === 0)
    throw new InputError('None of these files holds a recording. Name what your eye tracker exported.');
  return recording;
}

export interface AoiFlags {
  aois?: string;
  frameRate?: number;
}

export const takesAois = (command: Command): Command =>
  command
    .option(
      '--aois <file>',
      "an AOI file: JointGaze's own, Tobii .aois, EyeLink .ias, SMI XML or ViPER XML (default: the AOI labels in the data)",
    )
    .option('--frame-rate <fps>', 'of the video that a ViPER file is about (default: its own, or 25)', parseNumber);

/** Each stimulus's AOIs: those of the AOI file, with its cuts, or without one the labels that came with the data. */
export async function readAois(
  { aois: path, frameRate }: AoiFlags,
  scanpaths: readonly Scanpath[],
  chosen: string | undefined,
  /** Whether it also takes the AOIs that an export only names, and that nobody looked at. */
  withUnseen: boolean,
): Promise<{ aois: Map<string, Aoi[]>; cuts: Cut[] }> {
  const byStimulus = groupBy(scanpaths, (scanpath) => scanpath.stimulus);
  if (path === undefined)
    return {
      aois: new Map(
        [...byStimulus].map(([stimulus, paths]) => [
          stimulus,
          aoisFromLabels(labelsIn(paths, (area) => withUnseen || isDrawn(area))),
        ]),
      ),
      cuts: [],
    };
  const stimuli = [...byStimulus.keys()];
  const { readAoiFile } = await import('@/engine/aoi/aoi-file');
  const file = readAoiFile(path, decodeText(await readWhole(await openFile(path))), {
    stimuli,
    fallback: chosen ?? (stimuli.length === 1 ? stimuli[0] : null),
    frameRateOf: () => frameRate,
  });
  printWarnings(file.warnings);
  if (chosen !== undefined && !file.aois.some(({ stimulus }) => stimulus === chosen))
    printWarnings([`${path} has no AOIs for ${chosen}: it is about ${file.aois[0].stimulus}.`]);
  return { aois: groupBy(file.aois, (aoi) => aoi.stimulus), cuts: file.cuts ?? [] };
}

/** The sizes of the images that came with the recordings, by stimulus. */
export async function imageSizes({ media, scanpaths }: Recording): Promise<Map<string, Size>> {
  const stimuli = [...new Set(scanpaths.map((path) => path.stimulus))];
  const sizes = new Map<string, Size>();
  for (const image of media.filter(({ name }) => isImageName(name))) {
    const stimulus = matchStimulus(image.name, stimuli);
    if (stimulus === null) continue;
    const { width, height } = await measureImage(image.name, await readWhole(image));
    sizes.set(stimulus, { width, height });
  }
  for (const { stimulus, display } of scanpaths)
    if (display) sizes.set(stimulus, { width: display.width, height: display.height });
  return sizes;
}

export function chooseStimulus(scanpaths: readonly Scanpath[], wanted: string | undefined, command: Command): string {
  const stimuli = [...new Set(scanpaths.map((path) => path.stimulus))].sort(compareNames);
  if (stimuli.length === 0) throw new InputError('No fixations were found, so there is nothing to analyse.');
  const listed = listSome(stimuli.map(quote), 3);
  if (wanted === undefined) {
    return stimuli.length === 1
      ? stimuli[0]
      : command.error(`error: the data has several stimuli (${listed}). Choose one with --stimulus.`);
  }
  const found = matchStimulus(wanted, stimuli);
  if (found === null) throw new InputError(`The data has no stimulus ${quote(wanted)}. It has ${listed}.`);
  return found;
}
