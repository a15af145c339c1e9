import type { GroupingDraft } from '@/collab/study/groupings';
import { groupBy } from '@/engine/recording/scanpath';

/**
 * Clusters, each given as its scanpaths' participants, as groups. A participant is in one group only, so someone with
 * several scanpaths goes to the cluster that has most of them, and `method` then says so.
 */
export function clustersAsGroups(
  name: string,
  method: string,
  clusters: readonly (readonly string[])[],
): GroupingDraft {
  const votes = clusters.flatMap((participants, cluster) =>
    participants.map((participant) => ({ cluster, participant })),
  );
  const groups = clusters.map((_, i) => ({ name: `Cluster ${i + 1}`, members: new Array<string>() }));
  let divided = 0;
  for (const [participant, own] of groupBy(votes, (vote) => vote.participant)) {
    const tally = clusters.map((_, i) => own.filter(({ cluster }) => cluster === i).length);
    const most = Math.max(...tally);
    groups[tally.indexOf(most)].members.push(participant);
    if (most < own.length) divided++;
  }
  const caveat =
    divided > 0 ? `${divided} with scanpaths in several clusters went to the one that has most of theirs.` : undefined;
  return {
    name,
    method: caveat ? `${method} ${caveat}` : method,
    caveat,
    groups: groups.filter(({ members }) => members.length > 0),
  };
}
