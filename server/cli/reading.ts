// The options and steps that every command with files shares.
import { access, constants, readFile, stat } from 'node:fs/promises';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { aoisFromLabels, type Aoi } from '@/engine/aoi/aoi';
import { readAoiFile } from '@/engine/aoi/aoi-file';
import type { SourceFile } from '@/engine/formats/format';
import { readOptionsSchema, ROLES, type ReadOptions } from '@/engine/formats/options';
import { readFiles, type Recording } from '@/engine/formats/read';
import { decodeText } from '@/engine/formats/text/encoding';
import { InputError } from '@/engine/input-error';
import { groupBy, type Scanpath, type Size } from '@/engine/recording/scanpath';
import { outlineOf } from '@/engine/recording/summary';
import { diskFile } from '@/server/disk-file';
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

export const takesFiles = (command: Command): Command =>
  command
    .argument('<file...>', 'eye-tracker exports')
    .optionsGroup('Reading options:')
    .option('--column <role=name>', `the column for a role (${ROLES.join(', ')}); repeatable`, parseColumn)
    .addOption(new Option('--time-zero <zero>', 'what times count from').choices(['file', 'first-fixation']))
    .addOption(
      new Option('--time-unit <unit>', 'the unit of time columns whose names state none').choices(['s', 'ms', 'us']),
    )
    .option('--screen <WxH>', 'the screen in pixels, for positions given as fractions', parseSize)
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where the file leaves it open').choices(['point', 'comma']),
    )
    .option('--encoding <name>', 'the encoding of text that is not Unicode (default: windows-1252)')
    .optionsGroup('Options:');

async function openFile(path: string): Promise<SourceFile> {
  const info = await stat(path).catch(() => null);
  if (!info) throw new InputError(`${path}: there is no such file.`);
  if (info.isDirectory()) throw new InputError(`${path} is a folder. Name the files in it.`);
  await access(path, constants.R_OK).catch(() => {
    throw new InputError(`${path}: you do not have permission to read it.`);
  });
  return diskFile(path, path, info.size);
}

export async function readInput(paths: readonly string[], flags: ReadingFlags): Promise<Recording> {
  return readFiles(
    await Promise.all(paths.map(openFile)),
    readOptionsSchema.parse({ ...flags, columns: flags.column }),
  );
}

/** Each stimulus's AOIs: those of the AOI file, or without one the labels that came with the data. */
export async function readAois(
  path: string | undefined,
  scanpaths: readonly Scanpath[],
  chosen?: string,
): Promise<Map<string, Aoi[]>> {
  const byStimulus = groupBy(scanpaths, (scanpath) => scanpath.stimulus);
  if (path === undefined)
    return new Map([...byStimulus].map(([stimulus, paths]) => [stimulus, aoisFromLabels(outlineOf(paths).labels)]));
  await openFile(path);
  const stimuli = [...byStimulus.keys()];
  const file = readAoiFile(
    path,
    decodeText(await readFile(path)),
    stimuli,
    chosen ?? (stimuli.length === 1 ? stimuli[0] : null),
  );
  printWarnings(file.warnings);
  return groupBy(file.aois, (aoi) => aoi.stimulus);
}
