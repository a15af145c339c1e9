import type { ReportProgress } from '@/engine/analysis';
import { byPair } from '@/engine/csv';
import { cluster, clustersOf } from './clustering';
import { distancesOf } from './linkage';
import { outliersOf } from './outliers';
import { evidenceOfViewings, evidenceToJson } from './evidence';

/** Fills a symmetric matrix. */
export function allPairs<T>(n: number, compare: (p: number, q: number) => T, report: ReportProgress): T[][] {
  const matrix = Array.from({ length: n }, () => new Array<T>(n));
  for (let p = 0; p < n; p++) {
    report((p / n) ** 2);
    for (let q = 0; q <= p; q++) matrix[p][q] = matrix[q][p] = compare(q, p);
  }
  return matrix;
}

/** A similarity matrix as JSON, with the widest cut, the outliers and the evidence among the rows that `counts`. */
export function describeSimilarities(
  items: readonly { key: string; participant: string }[],
  similarity: readonly (readonly number[])[],
  counts: (row: number) => boolean = () => true,
): { similarity: object; clusters: string[][]; outliers: string[]; evidence: object } {
  const keys = items.map(({ key }) => key);
  const rows = [...keys.keys()].filter(counts);
  const distances = distancesOf(rows.length, (p, q) => 1 - similarity[rows[p]][rows[q]]);
  return {
    similarity: byPair(keys, similarity),
    clusters: clustersOf(cluster(distances)).map((members) => members.map((p) => keys[rows[p]])),
    outliers: outliersOf(distances).map((p) => keys[rows[p]]),
    evidence: evidenceToJson(
      evidenceOfViewings(
        distances,
        rows.map((row) => items[row].participant),
      ),
      rows.map((row) => keys[row]),
    ),
  };
}
