// `jointgaze fixations` and `jointgaze events`: what was read, row by row.
import type { Command } from 'commander';
import { fixationsTable } from '@/engine/recording/table';
import { eventsIn } from '@/engine/trials/analyses';
import { inRecordedOrder } from '@/engine/trials/long-table';
import { isKept, prepareTrials, type Trial } from '@/engine/trials/trials';
import { printTable, printWarnings, spreadsheetOption, type TableFlags } from './output';
import { takesAois, takesFiles } from './reading';
import { accountFor, readSubject, type CommandSubject, type SubjectFlags } from './subject';
import { takesTrials } from './trial-options';

function keptTrials({ trials: recorded, plan, warnings }: CommandSubject): Trial[] {
  printWarnings(warnings);
  const trials = prepareTrials(recorded, { ...plan, asRecorded: true });
  accountFor(trials, plan);
  return trials.filter(isKept);
}

const listing = (program: Command, name: string): Command =>
  takesTrials(takesFiles(program.command(name)))
    .option('--stimulus <name>', 'only this stimulus')
    .addOption(spreadsheetOption());

export function addFixationsCommand(program: Command): void {
  takesAois(listing(program, 'fixations'))
    .description('print every fixation as CSV')
    .action(async (paths: string[], flags: SubjectFlags & TableFlags, command: Command) => {
      const subject = await readSubject(paths, flags, command, { oneStimulus: false, withAois: true });
      const trials = keptTrials(subject).sort((a, b) => a.index - b.index);
      await printTable(fixationsTable(trials, subject.aois), flags);
    });
}

export function addEventsCommand(program: Command): void {
  listing(program, 'events')
    .description('print every event as CSV')
    .action(async (paths: string[], flags: SubjectFlags & TableFlags, command: Command) => {
      const subject = await readSubject(paths, flags, command, {
        oneStimulus: false,
        withAois: false,
        takesTrials: true,
      });
      const rows = inRecordedOrder(keptTrials(subject)).flatMap((trial) =>
        eventsIn(trial).map(([name, ms]) => [trial.participant, trial.stimulus, trial.id, ms, name]),
      );
      if (rows.length === 0) printWarnings(['These recordings have no events.']);
      await printTable({ columns: ['participant', 'stimulus', 'trial', 'time_ms', 'event'], rows }, flags);
    });
}
