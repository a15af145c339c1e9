// A cut or a brush as a grouping, with the record of how it was made.
import { clustersAsGroups } from '@/app/charts/cluster-groups';
import type { GroupingDraft } from '@/collab/study/groupings';
import {
  describeBrushes,
  describeCut,
  describeData,
  describeWeights,
  type MetricContext,
  type WeighedTable,
} from '@/engine/metrics/describe';
import { COMBINED, type ClusterCut } from '@/engine/metrics/weighing';
import { formatValue } from '@/engine/number-format';
import { listSome } from '@/engine/words';
import { supports } from '@/engine/clustering/proposal';

export function draftOfCut(made: WeighedTable, cut: ClusterCut, scene: MetricContext): GroupingDraft {
  const { request, clusters } = cut;
  const participants = clusters.map((members) =>
    members.flatMap((i) => request.table.items[request.rows[i]].participant ?? []),
  );
  return clustersAsGroups(
    'Metric clusters',
    describeCut(made, cut, scene),
    participants,
    !cut.evidence || supports(cut.evidence, clusters),
  );
}

/** Where the items are scanpaths, one of them in the brush puts a participant there. */
export function draftOfBrush(made: WeighedTable, scene: MetricContext): GroupingDraft {
  const { table, brushing } = made;
  const inside = new Set(brushing.rows.flatMap((row) => table.items[row].participant ?? []));
  const outside = new Set(
    table.items.flatMap(({ participant }) => (participant && !inside.has(participant) ? [participant] : [])),
  );
  const names = brushing.brushes.map(({ column }) => column.name);
  const [low, high] = brushing.brushes[0].range.map((value) => formatValue(value));
  return {
    caveat:
      table.unit === 'scanpath'
        ? 'One scanpath in the brush puts a participant in its group. To group by their means, show participants.'
        : undefined,
    name: `By ${listSome(names, 2)}`,
    groups: [
      { name: names.length > 1 ? 'In the brushes' : `${names[0]} ${low} to ${high}`, members: [...inside] },
      { name: 'The others', members: [...outside] },
    ].filter(({ members }) => members.length > 0),
    method: [
      `Those with ${table.unit === 'scanpath' ? 'at least one scanpath with ' : ''}${describeBrushes(made)}, and the others.`,
      brushing.brushes.some(({ column }) => column.key === COMBINED) && `Combined is ${describeWeights(made)}.`,
      describeData(made, scene),
    ]
      .filter(Boolean)
      .join(' '),
  };
}
