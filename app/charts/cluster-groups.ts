import type { GroupingDraft } from '@/collab/study/groupings';
import { groupBy } from '@/engine/recording/scanpath';

/** Puts everyone in the one list that names them most often. `divided` counts those who were in several, and `tied` names those with no one such list, who go to the first. */
export function byMajority(lists: readonly (readonly string[])[]): {
  members: string[][];
  divided: number;
  tied: string[];
} {
  const votes = lists.flatMap((participants, list) => participants.map((participant) => ({ list, participant })));
  const members = lists.map(() => new Array<string>());
  const tied: string[] = [];
  let divided = 0;
  for (const [participant, own] of groupBy(votes, (vote) => vote.participant)) {
    const tally = lists.map((_, i) => own.filter(({ list }) => list === i).length);
    const most = Math.max(...tally);
    members[tally.indexOf(most)].push(participant);
    if (most < own.length) divided++;
    if (tally.indexOf(most) !== tally.lastIndexOf(most)) tied.push(participant);
  }
  return { members, divided, tied };
}

/**
 * Clusters, each given as its scanpaths' participants, as groups. A participant is in one group only, so someone with
 * several scanpaths goes to the cluster that has most of them, and `method` then says so.
 */
export function clustersAsGroups(
  name: string,
  method: string,
  clusters: readonly (readonly string[])[],
  isSupported = true,
): GroupingDraft {
  const { members, divided } = byMajority(clusters);
  const groups = members.map((own, i) => ({ name: `Cluster ${i + 1}`, members: own }));
  const caveat =
    divided > 0 ? `${divided} with scanpaths in several clusters went to the one that has most of theirs.` : undefined;
  return {
    name,
    method: caveat ? `${method} ${caveat}` : method,
    caveat: isSupported ? caveat : `The evidence does not support them, as their record says. ${caveat ?? ''}`.trim(),
    groups: groups.filter((group) => group.members.length > 0),
  };
}
