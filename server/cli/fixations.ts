import type { Command } from 'commander';
import { assignAois, type Aoi } from '@/engine/aoi/aoi';
import type { Cell } from '@/engine/csv';
import type { Scanpath } from '@/engine/recording/scanpath';
import { printTable, printWarnings } from './output';
import { readAois, readInput, takesFiles, type ReadingFlags } from './reading';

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
  takesFiles(program.command('fixations'))
    .description('print every fixation as CSV')
    .option('--aois <file>', "an AOI file, to fill in each fixation's AOI")
    .action(async (paths: string[], flags: ReadingFlags & { aois?: string }) => {
      const { scanpaths, warnings } = await readInput(paths, flags);
      const aois = await readAois(flags.aois, scanpaths);
      printWarnings(warnings);
      await printTable({
        columns: ['participant', 'stimulus', 'trial', 'start_ms', 'duration_ms', 'x', 'y', 'aoi'],
        rows: fixationRows(scanpaths, aois),
      });
    });
}
