// Whether points fall into groups more clearly than points of the same spread that have none, and into which.
import { deviation, mean, sum } from '@/engine/numbers';
import { dot, orthonormalise, type Points } from './coordinates';
import type { Partition } from './k-means';
import { tunedElongatedGroups } from './tuned/elongated';
import { tunedKMeans } from './tuned/k-means';

export const MAX_GROUPS = 6;
/** Fewer are no strategy, and cannot be told from chance. */
export const MIN_MEMBERS = 3;

export const DRAWS = 199;
/** The data and the draws must get equal care, or the test would favour one of them. */
const RUNS = 4;
export const FINAL_RUNS = 30;

/** A number of groups, and the number of the widest dimensions in which they are sought. */
export interface Shape {
  count: number;
  dimensions: number;
  isElongated: boolean;
}

export const partitionOf = (
  points: Points,
  { count, dimensions, isElongated }: Shape,
  runs: number,
  random: () => number,
): Partition => (isElongated ? tunedElongatedGroups : tunedKMeans)(points.slice(0, dimensions), count, runs, random);

export interface Division extends Shape {
  /** Each item's group. */
  groups: Int32Array;
  /** How often points without groups divide as clearly, in any shape. */
  p: number;
  /** By how many standard deviations it is clearer than theirs in its own shape. */
  margin: number;
}

/** k groups lie in k − 1 dimensions. One more allows for a trait that varies more than they do. */
export function roundShapes(points: Points): Shape[] {
  const most = Math.min(MAX_GROUPS, Math.max(2, Math.floor((points.at(0)?.length ?? 0) / 4)), points.length + 3);
  return Array.from({ length: most - 1 }, (_, i) => i + 2).flatMap((count) =>
    [...new Set([count - 1, count].map((dimensions) => Math.min(dimensions, points.length)))].map((dimensions) => ({
      count,
      dimensions,
      isElongated: false,
    })),
  );
}

/** The direction in which groups are drawn out must be estimated too, which takes more members. */
export const elongatedShapes = (points: Points): Shape[] =>
  [2, 3, 4]
    .filter((count) => count <= points.length && 6 * count <= points[0].length)
    .flatMap((count) => {
      // Z-scores of a few metrics spread alike, so the groups may differ along any axis.
      const all = points.length < MAX_GROUPS && points.length > count + 1 ? [points.length] : [];
      return [Math.min(count + 1, points.length), ...all].map((dimensions) => ({
        count,
        dimensions,
        isElongated: true,
      }));
    });

function smallestOf(groups: Int32Array, count: number): number {
  const sizes = new Array<number>(count).fill(0);
  for (const group of groups) sizes[group]++;
  return Math.min(...sizes);
}

/**
 * Each draw has exactly the data's spread along each principal axis, and is even within it. Of all clouds with one peak,
 * an even one divides best, so a mere range of people, such as from slow to fast, is not taken for groups. Each shape is held
 * against the best shape of each draw, which allows for trying several. The clearest division comes first.
 */
export function findDivisions(points: Points, shapes: readonly Shape[], random: () => number): Division[] {
  const n = points.at(0)?.length ?? 0;
  const least = Math.max(MIN_MEMBERS, Math.ceil(n / 50));
  if (n < 2 * least) return [];
  const spreads = points.map((along) => Math.sqrt(dot(along, along)));
  const floor = 1e-12 * sum(spreads.map((spread) => spread ** 2));
  const divisionsOf = (sample: Points): { groups: Int32Array; looseness: number; isValid: boolean }[] =>
    shapes.map((shape) => {
      const { groups, within } = partitionOf(sample, shape, shape.isElongated ? 2 * RUNS : RUNS, random);
      return {
        groups,
        looseness: Math.log(within + (shape.isElongated ? 1e-12 : floor)),
        isValid: smallestOf(groups, shape.count) >= least,
      };
    });
  const drawn = Array.from({ length: DRAWS }, () => {
    const sample = points.map(() => new Float64Array(n).map(random));
    orthonormalise(sample);
    return divisionsOf(sample.map((along, d) => along.map((value) => value * spreads[d])));
  });
  const usual = shapes.map((_, s) => drawn.map((each) => each[s].looseness)).map((all) => [mean(all), deviation(all)]);
  const standings = (divisions: (typeof drawn)[number]): number[] =>
    divisions.map(({ looseness, isValid }, s) => (isValid ? (usual[s][0] - looseness) / usual[s][1] : -Infinity));
  const observed = divisionsOf(points);
  const own = standings(observed);
  const bests = drawn.map((each) => Math.max(...standings(each)));
  return [...shapes.keys()]
    .filter((s) => own[s] > -Infinity)
    .sort((a, b) => own[b] - own[a])
    .map((s) => {
      const { groups } = partitionOf(points, shapes[s], FINAL_RUNS, random);
      const p = (bests.filter((best) => best >= own[s]).length + 1) / (DRAWS + 1);
      return {
        ...shapes[s],
        groups: smallestOf(groups, shapes[s].count) >= least ? groups : observed[s].groups,
        p,
        margin: own[s],
      };
    });
}
