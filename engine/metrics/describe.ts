// How a clustering or a brush was made, in sentences.
import { formatRange, formatValue } from '@/engine/number-format';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { count, listSome } from '@/engine/words';
import { BASES, LINKAGE_NAMES, NOUNS, SCALING_NAMES } from './settings';
import type { ClusterCut, WeighedMetrics } from './weighing';
import { describeEvidence, supports } from '@/engine/clustering/proposal';

export type MetricContext = Pick<ResolvedStudy, 'timeWindow' | 'participants' | 'only' | 'grouping'>;
export type WeighedTable = Pick<WeighedMetrics, 'settings' | 'stimuli' | 'table' | 'weighing' | 'brushing'>;

export const describeWeights = ({ weighing, settings }: WeighedTable): string =>
  `${weighing.weighted.map(({ column, weight }) => `${column.name} × ${weight}`).join(', ')}; scaled as ${SCALING_NAMES[settings.scaling].toLowerCase()}${weighing.weighted.some(({ column }) => column.relative) ? ', of z-scores within each stimulus' : ''}`;

export const describeBrushes = ({ brushing }: WeighedTable): string =>
  brushing.brushes
    .map(({ column, range }) => `${column.name} from ${formatValue(range[0])} to ${formatValue(range[1], column.unit)}`)
    .join(' and ');

export function describeData(
  { settings, stimuli, table, weighing, brushing }: WeighedTable,
  study: MetricContext,
): string {
  const usesK = [...weighing.weighted, ...brushing.brushes].some(({ column }) => column.key === 'k');
  const { timeWindow, only, grouping } = study;
  const excluded = study.participants.flatMap((participant) => (participant.excluded ? [participant.name] : []));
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

export function describeCut(
  made: WeighedTable,
  { clusters, evidence }: Pick<ClusterCut, 'clusters' | 'evidence'>,
  study: MetricContext,
): string {
  const { linkage, on } = made.settings;
  return [
    `${LINKAGE_NAMES[linkage]} linkage on the ${BASES[on].toLowerCase()} (${describeWeights(made)}), cut into ${count(clusters.length, 'cluster')}.`,
    evidence && describeEvidence(evidence, { isSupported: supports(evidence, clusters) }),
    made.brushing.brushes.length > 0 && `Only those with ${describeBrushes(made)}.`,
    describeData(made, study),
  ]
    .filter(Boolean)
    .join(' ');
}
