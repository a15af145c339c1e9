import type { Command } from 'commander';
import { countEvents, countScanpaths } from '@/engine/recording/summary';
import { variablesOf } from '@/engine/trials/variables';
import { listSome } from '@/engine/words';
import { printJson, printWarnings } from './output';
import { readInput, takesFiles, type ReadingFlags } from './reading';
import { addAccounts, partsOfAccount } from '@/engine/formats/ledger';

export function addInspectCommand(program: Command): void {
  takesFiles(program.command('inspect'))
    .description('say what the files hold, and what was assumed in reading them')
    .option('--json', 'print JSON')
    .action(async (paths: string[], flags: ReadingFlags & { json?: boolean }) => {
      const { trials: read, files, warnings } = await readInput(paths, flags);
      const format = [...new Set(files.map((file) => file.format))].join(', ');
      const counts = countScanpaths(read);
      const trials = read.filter(({ isTableRow }) => !isTableRow).length;
      const [variables, events] = [variablesOf(read), countEvents(read).map(([name]) => name)];
      const account = addAccounts(files.map((file) => file.rows));
      if (flags.json) return printJson({ format, ...counts, trials, variables, events, rows: account, warnings });
      const columns = new Set(
        files.flatMap((file) =>
          Object.entries(file.columns).flatMap(([role, name]) => (name ? [`${role}=${name}`] : [])),
        ),
      );
      const rows = [
        ['Format', format],
        ['Columns', [...columns].join(', ')],
        ['Participants', counts.participants],
        ['Stimuli', counts.stimuli],
        ['Scanpaths', counts.scanpaths],
        ['Trials', trials === counts.scanpaths ? 0 : trials],
        ['Fixations', counts.fixations],
        ['Fixation time', `${counts.totalFixationMs.toLocaleString('en')} ms`],
        ['Variables', listSome(variables, 20)],
        ['Events', listSome(events, 20)],
        ['Rows', account.total],
        ...partsOfAccount(account).map(([n, words]) => ['', `${n.toLocaleString('en')} ${words}`]),
      ];
      for (const [label, value] of rows)
        if (value) process.stdout.write(`${String(label).padEnd(15)}${value.toLocaleString('en')}\n`);
      printWarnings(warnings);
    });
}
