// From evidence to what a view proposes, and to words.
import { adjustedRandIndex, type Labels } from '@/engine/agreement/agreement';
import { formatNumber, formatPercent } from '@/engine/number-format';
import { count } from '@/engine/words';
import { clustersOf, type Clustering } from './clustering';
import { DRAWS, MIN_MEMBERS } from './division';
import { ALPHA } from './choice';
import type { Evidence } from './evidence';
import { RESAMPLES } from './stability';

/** Two divisions with at least this adjusted Rand index count as the same. */
const SAME = 0.85;

export function labelsOf(groups: readonly (readonly number[])[], n: number): Labels {
  const labels = new Array<string | null>(n).fill(null);
  groups.forEach((members, g) => members.forEach((item) => (labels[item] = String(g))));
  return labels;
}

/** Outliers play no part, so a cut that only sets them apart is still the evidence's own. */
function agreementWith({ groups, memberStability: { length } }: Evidence, clusters: readonly number[][]): number {
  return adjustedRandIndex(labelsOf(groups, length), labelsOf(clusters, length)).value || 0;
}

export const supports = (evidence: Evidence, clusters: readonly number[][]): boolean =>
  clusters.length === 1
    ? evidence.groups.length === 1
    : evidence.groups.length > 1 && agreementWith(evidence, clusters) >= SAME;

/** The number of clusters at which a tree comes nearest to the groups. */
export function nearestCut({ cuts }: Clustering, evidence: Evidence): number {
  if (evidence.groups.length < 2) return 1;
  const scores = cuts.map(({ clusters }) => agreementWith(evidence, clusters));
  return cuts[scores.indexOf(Math.max(...scores))]?.clusters.length ?? 1;
}

export interface Proposal {
  clusters: number[][];
  /** Those who are in no cluster. */
  apart: number[];
  isSupported: boolean;
}

/** With a count of 0, the groups that the evidence supports, each in the tree's order, or one while it is unknown. Otherwise that cut of the tree. */
export function proposalOf(clustering: Clustering, evidence: Evidence | undefined, clusterCount: number): Proposal {
  const clusters =
    clusterCount > 0 || !evidence
      ? clustersOf(clustering, clusterCount || 1)
      : evidence.groups
          .map((members) => new Set(members))
          .map((members) => clustering.order.filter((item) => members.has(item)));
  const placed = new Set(clusters.flat());
  return {
    clusters,
    apart: clustering.order.filter((item) => !placed.has(item)),
    isSupported: !!evidence && supports(evidence, clusters),
  };
}

const formatP = (p: number): string => `p ${p <= 1 / (DRAWS + 1) ? '≤' : '='} ${formatNumber(p, p < 0.1 ? 3 : 2)}`;

export const headlineOf = ({ groups }: Pick<Evidence, 'groups'>): string =>
  groups.length > 1 ? count(groups.length, 'group') : 'No evidence of groups';

/** What follows the headline: the outliers, the test, and how stable the groups are. */
export function summaryOf(evidence: Evidence): string {
  const { groups, outliers, stability } = evidence;
  const stable = groups.length > 1 ? ` Stability: ${stability.map((each) => formatPercent(each)).join(', ')}.` : '';
  return `${outliers.length > 0 ? `${count(outliers.length, 'outlier')} set aside. ` : ''}${reasonOf(evidence)}${stable}`;
}

export function reasonOf({ lack, p }: Pick<Evidence, 'lack' | 'p'>): string {
  if (lack === 'few') return `It takes at least ${2 * MIN_MEMBERS} people to find any.`;
  if (lack === 'gradual') return 'People range gradually, as from short to long scanpaths, with no gap between them.';
  if (lack === 'unstable')
    return `A division stands out from chance (${formatP(p)}), but falls apart when some are left out.`;
  return `${lack ? 'Chance alone could well give' : 'Chance alone would hardly give'} so clear a division (${formatP(p)}).`;
}

export const EVIDENCE_METHOD = `Outliers were set aside, and divisions of the principal coordinates (by k-means, and by Wilks’ lambda for elongated groups) were tested against ${DRAWS} even clouds of the same spread at the level ${ALPHA}, with stability from ${RESAMPLES} resamples.`;

/** For a methods section, and the record of a grouping. `cut` describes a cut that was chosen by hand. */
export const describeEvidence = (evidence: Evidence, cut?: { isSupported: boolean }): string =>
  `${EVIDENCE_METHOD} Result: ${headlineOf(evidence).toLowerCase()}. ${reasonOf(evidence)}${cut && !cut.isSupported ? ' The evidence does not support this cut.' : ''}`;
