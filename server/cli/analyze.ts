import { Option, type Command } from 'commander';
import { z } from 'zod';
import { analyses } from '@/engine/analyses';
import type { Analysis } from '@/engine/analysis';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { printJson, printTable, printWarnings } from './output';
import {
  chooseStimulus,
  imageSizes,
  readAois,
  readInput,
  takesAois,
  takesFiles,
  type AoiFlags,
  type ReadingFlags,
} from './reading';

type Flags = ReadingFlags & AoiFlags & { stimulus?: string; json?: boolean };

const flagOf = (key: PropertyKey): string =>
  `--${String(key).replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

function optionFor(key: string, schema: z.ZodType): Option {
  const option = new Option(`${flagOf(key)} <value>`, schema.description).default(schema.safeParse(undefined).data);
  const inner = schema instanceof z.ZodDefault ? schema.unwrap() : schema;
  return inner instanceof z.ZodEnum ? option.choices(inner.options.map(String)) : option;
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
  const given = analysis.ignoresAois ? undefined : await readAois(flags, recording.scanpaths, stimulus);
  const aois = given?.aois.get(stimulus ?? '') ?? [];
  const cuts = given?.cuts.flatMap((cut) => (cut.stimulus === stimulus ? [cut.ms] : []));
  printWarnings(recording.warnings);
  if (!analysis.ignoresAois && (analysis.needsAois?.(parameters.data) ?? true) && aois.length === 0)
    printWarnings([`The stimulus has no AOIs, so every fixation is in "other". Give its AOIs with --aois.`]);
  const scanpaths = keyScanpaths(recording.scanpaths.filter((path) => path.stimulus === (stimulus ?? path.stimulus)));
  const sizes = await imageSizes(recording);
  const result = analysis.run({ scanpaths, aois, timeWindow: null, sizes, cuts }, parameters.data, () => {});
  printWarnings(analysis.warnings?.(result) ?? []);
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
    if (!analysis.ignoresAois) takesAois(command);
    for (const [key, schema] of Object.entries(analysis.parameters.shape)) command.addOption(optionFor(key, schema));
    command.action((paths: string[], flags: Flags) => analyze(analysis, paths, flags, command));
  }
}
