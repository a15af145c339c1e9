import { Option, type Command } from 'commander';
import { z } from 'zod';
import { analyses } from '@/engine/analyses';
import type { Analysis } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import { matchStimulus } from '@/engine/recording/match-stimulus';
import { keyScanpaths, type Scanpath } from '@/engine/recording/scanpath';
import { compareNames, listSome, quote } from '@/engine/words';
import { printJson, printTable, printWarnings } from './output';
import { imageSizes, readAois, readInput, takesFiles, type ReadingFlags } from './reading';

type Flags = ReadingFlags & { stimulus?: string; aois?: string; json?: boolean };

const flagOf = (key: PropertyKey): string =>
  `--${String(key).replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

function optionFor(key: string, schema: z.ZodType): Option {
  const option = new Option(`${flagOf(key)} <value>`, schema.description).default(schema.safeParse(undefined).data);
  const inner = schema instanceof z.ZodDefault ? schema.unwrap() : schema;
  return inner instanceof z.ZodEnum ? option.choices(inner.options.map(String)) : option;
}

function chooseStimulus(scanpaths: readonly Scanpath[], wanted: string | undefined, command: Command): string {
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

async function analyze(analysis: Analysis, paths: string[], flags: Flags, command: Command): Promise<void> {
  const parameters = analysis.parameters.safeParse(flags);
  if (!parameters.success) {
    const [{ path, message }] = parameters.error.issues;
    command.error(`error: ${flagOf(path[0])}: ${message}`);
  }
  const recording = await readInput(paths, flags);
  const whole = analysis.scope === 'study';
  const stimulus =
    whole && flags.stimulus === undefined ? undefined : chooseStimulus(recording.scanpaths, flags.stimulus, command);
  const aois = whole ? [] : ((await readAois(flags.aois, recording.scanpaths, stimulus)).get(stimulus ?? '') ?? []);
  printWarnings(recording.warnings);
  if (!whole && aois.length === 0)
    printWarnings([`The stimulus has no AOIs, so every fixation is in "other". Give its AOIs with --aois.`]);
  const scanpaths = keyScanpaths(recording.scanpaths.filter((path) => path.stimulus === (stimulus ?? path.stimulus)));
  const sizes = whole ? await imageSizes(recording) : undefined;
  const result = analysis.run({ scanpaths, aois, timeWindow: null, sizes }, parameters.data, () => {});
  if (flags.json) printJson(analysis.toJson(result));
  else await printTable(analysis.toTable(result));
}

export function addAnalyzeCommand(program: Command): void {
  const parent = program.command('analyze').description('run an analysis');
  for (const analysis of analyses) {
    const command = takesFiles(parent.command(analysis.name))
      .description(analysis.summary)
      .option(
        '--stimulus <name>',
        analysis.scope === 'study' ? 'one stimulus (default: all)' : 'the stimulus, where the data has several',
      )
      .option('--json', 'print JSON in place of CSV');
    if (analysis.scope === 'stimulus')
      command.option('--aois <file>', 'an AOI file (default: the AOI labels in the data)');
    for (const [key, schema] of Object.entries(analysis.parameters.shape)) command.addOption(optionFor(key, schema));
    command.action((paths: string[], flags: Flags) => analyze(analysis, paths, flags, command));
  }
}
