import type { Command } from 'commander';
import { assignAois, type Aoi } from '@/engine/aoi/aoi';
import type { Cell } from '@/engine/csv';
import type { Scanpath } from '@/engine/recording/scanpath';
import { printTable, printWarnings } from './output';
import {
  chooseStimulus,
  readAois,
  readInput,
  takesAois,
  takesFiles,
  type AoiFlags,
  type ReadingFlags,
} from './reading';

/** The `aoi` cell is empty where a stimulus has no AOIs, and "other" where a fixation is in none of them. */
function* fixationRows(scanpaths: readonly Scanpath[], aois: Map<string, Aoi[]>): Generator<Cell[]> {
  for (const path of scanpaths) {
    const own = aois.get(path.stimulus);
    const names = own?.length ? assignAois(path, own) : path.labels;
    for (let i = 0; i < path.startMs.length; i++) {
      yield [
        path.participant,
        path.stimulus,
        path.trial,
        path.startMs[i],
        path.durationMs[i],
        path.x[i],
        path.y[i],
        names?.[i] ?? null,
      ];
    }
  }
}

export function addFixationsCommand(program: Command): void {
  takesAois(takesFiles(program.command('fixations')))
    .description('print every fixation as CSV')
    .option('--stimulus <name>', 'only this stimulus')
    .action(async (paths: string[], flags: ReadingFlags & AoiFlags & { stimulus?: string }, command: Command) => {
      const { scanpaths, warnings } = await readInput(paths, flags);
      const stimulus = flags.stimulus === undefined ? undefined : chooseStimulus(scanpaths, flags.stimulus, command);
      const { aois } = await readAois(flags, scanpaths, stimulus);
      printWarnings(warnings);
      await printTable({
        columns: ['participant', 'stimulus', 'trial', 'start_ms', 'duration_ms', 'x', 'y', 'aoi'],
        rows: fixationRows(
          scanpaths.filter((path) => path.stimulus === (stimulus ?? path.stimulus)),
          aois,
        ),
      });
    });
}
