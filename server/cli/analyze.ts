import { InvalidArgumentError, Option, type Command } from 'commander';
import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { sizeAsText } from '@/engine/parameters';
import { analyses } from '@/engine/registry';
import { originsOf } from '@/engine/study/decisions';
import { inputOf, leftOutOf, type Scope } from '@/engine/study/scope';
import { listSome } from '@/engine/words';
import { printJson, printTable, printWarnings, spreadsheetOption, type TableFlags } from './output';
import { addPanelCommand } from './panel';
import { takesAois, takesFiles } from './reading';
import { readSubject, type SubjectFlags } from './subject';

type AnalyzeFlags = SubjectFlags & TableFlags & { json?: boolean; timeWindow?: [number, number] | 'all' };

function parseWindow(text: string): AnalyzeFlags['timeWindow'] {
  const [from, to, ...more] = text.split(',').map(Number);
  if (text === 'all') return text;
  if (from < to && more.length === 0) return [from, to];
  throw new InvalidArgumentError('Write its start and its end in ms, such as 0,5000, or all.');
}

const flagOf = (key: PropertyKey): string =>
  `--${String(key).replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

function optionFor(key: string, schema: z.ZodType): Option {
  const option = new Option(`${flagOf(key)} <value>`, schema.description).default(schema.safeParse(undefined).data);
  const inner = schema instanceof z.ZodDefault || schema instanceof z.ZodOptional ? schema.unwrap() : schema;
  return inner instanceof z.ZodEnum ? option.choices(inner.options.map(String)) : option;
}

async function analyze(analysis: Analysis, paths: string[], flags: AnalyzeFlags, command: Command): Promise<void> {
  const checked = analysis.parameters.safeParse(flags);
  if (!checked.success) {
    const [{ path, message }] = checked.error.issues;
    command.error(`error: ${flagOf(path[0])}: ${message}`);
  }
  const subject = await readSubject(paths, flags, command, {
    oneStimulus: analysis.scope === 'stimulus',
    withAois: !analysis.ignoresAois,
  });
  const { stimulus = '', study } = subject;
  const size = study?.stimuli.find(({ name }) => name === stimulus)?.size;
  const parameters = size ? analysis.parameters.parse({ size: sizeAsText(size), ...flags }) : checked.data;
  const aois = subject.aois.get(stimulus) ?? [];
  printWarnings(subject.warnings);
  if (!analysis.ignoresAois && (analysis.needsAois?.(parameters) ?? true) && aois.length === 0)
    printWarnings([`The stimulus has no AOIs, so every fixation is in "other". Give its AOIs with --aois.`]);

  // As on the page, a time window belongs to the open stimulus, and to analyses of the whole study.
  const follows = !analysis.withExcluded && (analysis.scope === 'study' || stimulus === study?.stimulus.name);
  const saved = (follows && study?.timeWindow) || null;
  if (saved && !flags.timeWindow)
    printWarnings([
      `This takes the archive's time window, ${saved.join(' to ')} ms. For all of the time, add --time-window all.`,
    ]);
  const leftOut = study ? leftOutOf(analysis, study) : [];
  if (leftOut.length > 0) printWarnings([`Left out, as in the study: ${listSome(leftOut)}.`]);
  const scope: Scope = {
    excluded: leftOut,
    timeWindow: flags.timeWindow === 'all' ? null : (flags.timeWindow ?? saved),
    aois,
    aoisByStimulus: [...subject.aois],
    participants: subject.participants,
    origins: study && originsOf(study.groupings),
    cuts: subject.cuts.flatMap((cut) => (cut.stimulus === stimulus ? [cut.ms] : [])),
  };
  const result = analysis.run(inputOf(subject.scanpaths, scope, await subject.imageSizes()), parameters, () => {});
  printWarnings(analysis.warnings?.(result) ?? []);
  if (flags.json) printJson(analysis.toJson(result));
  else await printTable(analysis.toTable(result), flags);
}

export function addAnalyzeCommand(program: Command): void {
  const parent = program.command('analyze').description('run an analysis');
  addPanelCommand(parent);
  for (const analysis of analyses) {
    const command = takesFiles(parent.command(analysis.name))
      .description(analysis.summary)
      .option(
        '--stimulus <name>',
        analysis.scope === 'study' ? 'one stimulus (default: all)' : 'the stimulus, where the data has several',
      )
      .option('--time-window <from,to>', "only this span, in ms (default: all, or an archive's own)", parseWindow)
      .option('--json', 'print JSON in place of CSV')
      .addOption(spreadsheetOption().conflicts('json'));
    if (!analysis.ignoresAois) takesAois(command);
    for (const [key, schema] of Object.entries(analysis.parameters.shape)) command.addOption(optionFor(key, schema));
    command.action((paths: string[], flags: AnalyzeFlags) => analyze(analysis, paths, flags, command));
  }
}
