// `jointgaze analyze ARCHIVE --panel NAME`: a panel's table, with the settings and the selection that it had.
import type { Command } from 'commander';
import type { Board } from '@/collab/study/boards';
import { settingsOf } from '@/collab/study/focus';
import { isArchiveName } from '@/engine/formats/file-names';
import { InputError } from '@/engine/input-error';
import { analyses, viewModels } from '@/engine/registry';
import { SOURCES } from '@/engine/study/sources';
import { methodOf, resultsOf, type ViewModel } from '@/engine/study/view-model';
import { numberRepeats, quote } from '@/engine/words';
import { printTable, printWarnings, spreadsheetOption, type TableFlags } from './output';
import { readArchive } from './subject';
import { withArchivedSamples } from './samples';

interface PanelFlags extends TableFlags {
  panel?: string;
  table?: string;
  method?: boolean;
}

interface NamedPanel {
  /** Such as "Overview/Scarf plot". A second of the same name is "Overview/Scarf plot (2)". */
  name: string;
  title: string;
  id: string;
  model: ViewModel;
}

function panelsOf(boards: readonly Board[]): NamedPanel[] {
  const numbered = numberRepeats();
  return boards.flatMap((board) =>
    board.panels.flatMap(({ id, view }) => {
      const model = viewModels.find((each) => each.id === view);
      return model ? [{ name: numbered(`${board.name}/${model.title}`), title: model.title, id, model }] : [];
    }),
  );
}

const isCalled = (name: string, wanted: string): boolean => name.toLowerCase() === wanted.toLowerCase();

async function printPanel(paths: string[], flags: PanelFlags, command: Command): Promise<void> {
  const [path] = paths;
  const wanted = flags.panel;
  if (!path) return command.parent?.help({ error: true });
  if (!isArchiveName(path))
    command.error(
      wanted
        ? 'error: --panel takes a study archive, whose name ends in .jointgaze.'
        : `error: unknown command '${path}'. There are ${analyses.map(({ name }) => name).join(', ')}.`,
    );
  if (paths.length > 1) throw new InputError('Give a study archive alone, without other files.');

  const { study, trials, samplesFiles, imageSizes, boards, settings } = await readArchive(path);
  const panels = panelsOf(boards);
  const panel = wanted && panels.find(({ name, title }) => isCalled(name, wanted) || isCalled(title, wanted));
  if (!panel)
    return command.error(
      `error: ${wanted ? `The study has no panel called ${quote(wanted)}.` : 'Name an analysis, or a panel with --panel.'} Its panels are:\n${panels.map(({ name }) => `  ${name}`).join('\n')}`,
    );
  if (!isCalled(panel.name, wanted) && panels.filter(({ title }) => title === panel.title).length > 1)
    printWarnings([`Several panels show ${panel.title}. This is ${quote(panel.name)}.`]);

  const stored = settingsOf(settings, panel.model.family ?? panel.id);
  const { model } = panel;
  const needed = model.analyses.some(({ readsSamples }) => readsSamples) ? samplesFiles : new Map();
  const results = await withArchivedSamples(needed, (readBytes) =>
    resultsOf(model, stored, study, trials, { sizes: imageSizes, readBytes }),
  );
  if (flags.method) {
    const lines = [methodOf(results, study), ...(results.sources ?? []).map((source) => SOURCES[source])];
    process.stdout.write(`${lines.join('\n\n')}\n`);
    return;
  }
  const names = Object.keys(results.tables);
  const name = names.find((each) => isCalled(each, flags.table ?? each));
  if (!name) return command.error(`error: --table: ${panel.title} has these tables: ${names.join(', ')}.`);
  if (!flags.table && names.length > 1)
    printWarnings([`This is the table ${quote(name)}. With --table, there is also ${names.slice(1).join(', ')}.`]);
  await printTable(results.tables[name](), flags);
}

/** It is the default below `analyze`, so its own name need not be typed. */
export function addPanelCommand(analyze: Command): void {
  analyze
    .command('panel', { isDefault: true })
    .description('what a panel of a study archive showed, with its settings: analyze ARCHIVE --panel NAME')
    .argument('[archive...]', 'a study archive')
    .option('--panel <name>', 'its title, or "Board/Title"')
    .option('--table <name>', 'one of its tables (default: the first)')
    .option('--method', 'print its method and references in place of a table')
    .addOption(spreadsheetOption())
    .action(printPanel);
}
