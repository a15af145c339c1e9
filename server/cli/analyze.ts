import { InvalidArgumentError, Option, type Command } from 'commander';
import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { sizeAsText } from '@/engine/parameters';
import { analyses } from '@/engine/registry';
import { originsOf } from '@/engine/study/decisions';
import { inputOf, leftOutOf, planFor, type Scope } from '@/engine/study/scope';
import { listSome } from '@/engine/words';
import { printJson, printTable, printWarnings, spreadsheetOption, type TableFlags } from './output';
import { addPanelCommand } from './panel';
import { takesAois, takesFiles } from './reading';
import { accountFor, readSubject, type SubjectFlags } from './subject';
import { withArchivedSamples, withTemporaryStore } from './samples';
import { planWith, takesTrials } from './trial-options';
import type { ReadBytes, SampleStore } from '@/engine/recording/samples';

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

async function analyze(
  analysis: Analysis,
  paths: string[],
  flags: AnalyzeFlags,
  command: Command,
  samples?: SampleStore,
): Promise<void> {
  const checked = analysis.parameters.safeParse(flags);
  if (!checked.success) {
    const [{ path, message }] = checked.error.issues;
    command.error(`error: ${flagOf(path[0])}: ${message}`);
  }
  const subject = await readSubject(paths, flags, command, {
    oneStimulus: analysis.scope === 'stimulus',
    withAois: !analysis.ignoresAois,
    takesTrials: analysis.takesTrials,
    samples,
  });
  const { stimulus = '', study } = subject;
  const size = study?.stimuli.find(({ name }) => name === stimulus)?.size;
  const parameters = size ? analysis.parameters.parse({ size: sizeAsText(size), ...flags }) : checked.data;
  const aois = subject.aois.get(stimulus) ?? [];
  printWarnings(subject.warnings);
  if (!analysis.ignoresAois && (analysis.needsAois?.(parameters) ?? true) && aois.length === 0)
    printWarnings([`The stimulus has no AOIs, so every fixation is in "other". Give its AOIs with --aois.`]);

  // As on the page, a time window belongs to the open stimulus, and never changes a result about others.
  const follows = !analysis.withExcluded && (stimulus === study?.stimulus.name || study?.stimuli.length === 1);
  const saved = (follows && study?.timeWindow) || null;
  if (saved && !flags.timeWindow)
    printWarnings([
      `This takes the archive's time window, ${saved.join(' to ')} ms. For all of the time, add --time-window all.`,
    ]);
  if (study?.timeWindow && !follows && !analysis.withExcluded && !stimulus && !flags.timeWindow)
    printWarnings([
      `The archive's time window is about ${study.stimulus.name} alone, so this takes all of the time. To use it on every stimulus, add --time-window ${study.timeWindow.join()}.`,
    ]);
  const leftOut = study ? leftOutOf(analysis, study) : [];
  if (leftOut.length > 0) printWarnings([`Left out, as in the study: ${listSome(leftOut)}.`]);
  // An analysis of whole recordings passes over an archive's filters and period, but not over those that were typed.
  const plan = analysis.asRecorded ? planWith(flags, planFor(analysis, subject.plan)) : subject.plan;
  const scope: Scope = {
    plan: { ...plan, participants: subject.participants },
    excluded: leftOut,
    timeWindow: flags.timeWindow === 'all' ? null : (flags.timeWindow ?? saved),
    aois,
    aoisByStimulus: [...subject.aois],
    participants: subject.participants,
    origins: study && originsOf(study.groupings),
    cuts: subject.cuts.flatMap((cut) => (cut.stimulus === stimulus ? [cut.ms] : [])),
  };
  const input = inputOf(subject.trials, scope, { sizes: await subject.imageSizes() });
  accountFor(input.trials ?? [], plan);
  const run = (readBytes?: ReadBytes): unknown => analysis.run({ ...input, readBytes }, parameters, () => {});
  const result =
    samples && subject.samplesFiles ? await withArchivedSamples(subject.samplesFiles, run) : run(samples?.read);
  printWarnings(analysis.warnings?.(result) ?? []);
  if (flags.json) printJson(analysis.toJson(result));
  else await printTable(analysis.toTable(result), flags);
}

export function addAnalyzeCommand(program: Command): void {
  const parent = program.command('analyze').description('run an analysis');
  addPanelCommand(parent);
  for (const analysis of analyses) {
    const command = takesTrials(takesFiles(parent.command(analysis.name)))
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
    command.action((paths: string[], flags: AnalyzeFlags) =>
      analysis.readsSamples
        ? withTemporaryStore((store) => analyze(analysis, paths, flags, command, store))
        : analyze(analysis, paths, flags, command),
    );
  }
}
