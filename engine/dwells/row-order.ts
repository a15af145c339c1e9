import { classOf, type People } from '@/engine/study/cohorts';
import { graphOf } from '@/engine/transitions/graph';
import { graphSimilarities } from '@/engine/transitions/similarity';
import { compareNames } from '@/engine/words';
import type { DwellsResult } from './analysis';

export const ROW_ORDERS = ['group', 'list', 'name', 'similarity'] as const;
type RowOrder = (typeof ROW_ORDERS)[number];

/** From the most typical row, always on to the most similar one that is left, so that alike rows lie together. */
function bySimilarity(rows: DwellsResult): DwellsResult {
  const similarity = graphSimilarities(rows.map(({ dwells }) => graphOf(dwells)));
  const left = new Set(rows.keys());
  const ordered: DwellsResult = [];
  for (let scores = similarity.map((row) => row.reduce((a, b) => a + b)); left.size > 0;) {
    const next = [...left].reduce((best, i) => (scores[i] > scores[best] ? i : best));
    left.delete(next);
    ordered.push(rows[next]);
    // Earlier rows still count, by half each step, or one odd row would lead the chain astray.
    scores = scores.map((score, i) => (ordered.length > 1 ? score / 2 : 0) + similarity[next][i]);
  }
  return ordered;
}

/** `rows` come in the shared order, which holds within each group or condition. Those without one come last. */
export function sortRows(
  rows: DwellsResult,
  order: RowOrder,
  people: Pick<People, 'shown' | 'groups' | 'conditions'>,
): DwellsResult {
  const ranks = new Map<unknown, number>((people.conditions ?? people.groups).map((each, i) => [each, i]));
  const rank = (row: DwellsResult[number]): number => ranks.get(classOf(row, people)) ?? ranks.size;
  if (order === 'similarity') return bySimilarity(rows);
  return order === 'list'
    ? rows
    : rows.toSorted((a, b) => (order === 'name' ? compareNames(a.key, b.key) : rank(a) - rank(b)));
}
