import { readFileSync } from 'node:fs';
import { docOf } from '@/collab/history/decisions';
import { describeAnalysis } from '@/collab/history/describe-analysis';
import { compareContents, same, type HistoryEntry } from '@/collab/history/differences';
import { readAois, type StoredAoi } from '@/collab/study/aois';
import { withoutNewStartingBoards } from '@/collab/study/defaults';
import { decodeDecisions } from '@/server/json-files';

export interface VersionDifferences {
  deeds: HistoryEntry[];
  /** The AOIs whose outline differs. A region is null where the AOI does not exist. */
  outlines: (Pick<StoredAoi, 'id' | 'name' | 'color' | 'stimulus'> & { before: unknown; after: unknown })[];
}

/** Takes two states of the decisions, each as the path of its file. */
export function compareVersions(job: { before: string; after: string }): VersionDifferences {
  const [before, after] = [job.before, job.after].map((path) => decodeDecisions(readFileSync(path)));
  const [was, is] = [before, after].map((decisions) => new Map(readAois(docOf(decisions)).map((aoi) => [aoi.id, aoi])));
  return {
    deeds: describeAnalysis(compareContents(before, withoutNewStartingBoards(before, after))),
    outlines: [...new Map([...was, ...is]).values()]
      .map(({ id, name, color, stimulus }) => ({
        id,
        name,
        color,
        stimulus,
        before: was.get(id)?.region ?? null,
        after: is.get(id)?.region ?? null,
      }))
      .filter((outline) => !same(outline.before, outline.after)),
  };
}
