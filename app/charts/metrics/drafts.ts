// A cut or a brush as a grouping, with the record of how it was made.
import { clustersAsGroups } from '@/app/charts/cluster-groups';
import type { Scene } from '@/app/model/scene';
import { formatRange } from '@/app/ui/format';
import type { GroupingDraft } from '@/collab/study/groupings';
import { count, listSome } from '@/engine/words';
import { COMBINED, formatValue } from './names';
import { BASES, LINKAGE_NAMES, NOUNS, SCALING_NAMES } from './settings';
import type { Cut, Metrics } from './use-metrics';

type Setting = Pick<Scene, 'timeWindow' | 'participants' | 'only' | 'grouping'>;
type Made = Pick<Metrics, 'settings' | 'stimuli' | 'table' | 'weighing' | 'brushing'>;

const describeWeights = ({ weighing, settings }: Made): string =>
  `${weighing.weighted.map(({ column, weight }) => `${column.name} × ${weight}`).join(', ')}; scaled as ${SCALING_NAMES[settings.scaling].toLowerCase()}`;

const describeBrushes = ({ brushing }: Made): string =>
  brushing.brushes
    .map(({ column, range }) => `${column.name} from ${formatValue(range[0])} to ${formatValue(range[1], column.unit)}`)
    .join(' and ');

export function describeData({ settings, stimuli, table, weighing, brushing }: Made, scene: Setting): string {
  const usesK = [...weighing.weighted, ...brushing.brushes].some(({ column }) => column.key === 'k');
  const { timeWindow, only, grouping } = scene;
  const excluded = scene.participants.flatMap((participant) => (participant.excluded ? [participant.name] : []));
  const [noun, nouns] = NOUNS[table.unit];
  return [
    `Metrics of ${count(table.items.length, noun, nouns)} on ${count(stimuli.length, 'stimulus', 'stimuli')} (${listSome(stimuli, 4)})${timeWindow ? `, ${formatRange(timeWindow)}` : ''}.`,
    usesK &&
      `The z-scores in K were taken ${settings.zScores === 'pooled' ? 'over all scanpaths' : 'within each scanpath'}.`,
    only && `Only ${only.name} of ${grouping.name}.`,
    excluded.length > 0 && `Excluded: ${listSome(excluded, 20)}.`,
    table.removed.length > 0 && `Removed: ${listSome(table.removed, 20)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function draftOfCut(made: Made, { request, clusters }: Cut, scene: Setting): GroupingDraft {
  const { linkage, on } = made.settings;
  const method = [
    `${LINKAGE_NAMES[linkage]} linkage on the ${BASES[on].toLowerCase()} (${describeWeights(made)}), cut into ${count(clusters.length, 'cluster')}.`,
    made.brushing.brushes.length > 0 && `Only those with ${describeBrushes(made)}.`,
    describeData(made, scene),
  ];
  const participants = clusters.map((members) =>
    members.flatMap((i) => request.table.items[request.rows[i]].participant ?? []),
  );
  return clustersAsGroups('Metric clusters', method.filter(Boolean).join(' '), participants);
}

/** Where the items are scanpaths, one of them in the brush puts a participant there. */
export function draftOfBrush(made: Made, scene: Setting): GroupingDraft {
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
