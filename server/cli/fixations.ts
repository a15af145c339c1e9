import type { Command } from 'commander';
import { fixationsTable } from '@/engine/recording/table';
import { printTable, printWarnings, spreadsheetOption, type TableFlags } from './output';
import { takesAois, takesFiles } from './reading';
import { readSubject, type SubjectFlags } from './subject';

export function addFixationsCommand(program: Command): void {
  takesAois(takesFiles(program.command('fixations')))
    .description('print every fixation as CSV')
    .option('--stimulus <name>', 'only this stimulus')
    .addOption(spreadsheetOption())
    .action(async (paths: string[], flags: SubjectFlags & TableFlags, command: Command) => {
      const subject = await readSubject(paths, flags, command, { oneStimulus: false, withAois: true });
      printWarnings(subject.warnings);
      await printTable(fixationsTable(subject.scanpaths, subject.aois), flags);
    });
}
