// MultiMatch for all pairs. It gives the very numbers that `multiMatch` gives for each.
import type { ReportProgress } from '@/engine/analysis';
import { byArea, runInTurn, squareMatrix, type RunParts, type Task } from '@/engine/parallel/task';
import { openWorkspace } from '@/engine/wasm/workspace';
import { requireAlignable } from './alignment';
import { COLUMN_BYTES, LANES, matchingKernel } from './matching-kernel';
import { DIMENSIONS, multiMatch } from './multimatch';
import type { Stop } from './saccade-vectors';
import { selectMedian } from './select-median';

/** The fixations of a scanpath. */
interface StopColumns {
  x: Float64Array;
  y: Float64Array;
  durationMs: Float64Array;
}

/** With what every pair would otherwise work out anew about each saccade. */
interface Prepared extends StopColumns {
  saccades: number;
  /** Each saccade's step in x, and then in y. */
  steps: Float64Array;
  angle: Float64Array;
  length: Float64Array;
}

function prepare(stops: StopColumns): Prepared {
  const { x, y } = stops;
  const saccades = x.length - 1;
  const steps = new Float64Array(2 * saccades);
  const angle = new Float64Array(saccades);
  const length = new Float64Array(saccades);
  for (let i = 0; i < saccades; i++) {
    const dx = (steps[2 * i] = x[i + 1] - x[i]);
    const dy = (steps[2 * i + 1] = y[i + 1] - y[i]);
    angle[i] = Math.atan2(dy, dx);
    length[i] = Math.hypot(dx, dy);
  }
  return { ...stops, saccades, steps, angle, length };
}

/** Follows one lane's way back through the table. Each dimension gets the differences along it, and their number is returned. */
function traceBack(
  a: Prepared,
  b: Prepared,
  moves: Uint8Array,
  width: number,
  lane: number,
  [vector, direction, length, position, duration]: readonly Float64Array[],
): number {
  let count = 0;
  for (let i = a.saccades - 1, j = b.saccades - 1; i >= 0 && j >= 0; count++) {
    vector[count] = Math.hypot(a.steps[2 * i] - b.x[j + 1] + b.x[j], a.steps[2 * i + 1] - b.y[j + 1] + b.y[j]);
    const turn = Math.abs(a.angle[i] - b.angle[j]);
    direction[count] = Math.min(turn, 2 * Math.PI - turn);
    length[count] = Math.abs(a.length[i] - b.length[j]);
    position[count] = Math.hypot(b.x[j] - a.x[i], b.y[j] - a.y[i]);
    duration[count] = Math.abs(a.durationMs[i] - b.durationMs[j]) / (Math.max(a.durationMs[i], b.durationMs[j]) || 1);
    const move = moves[i * width + j] >> lane;
    const isDiagonal = move & 1;
    const isAbove = (move >> LANES) & 1;
    i -= isDiagonal | isAbove;
    j -= isDiagonal | (isAbove ^ 1);
  }
  return count;
}

/** The five scores of the first scanpath against each of them, pair after pair. */
function scoresBySimd(paths: readonly Prepared[], diagonal: number): Float64Array | null {
  const [a] = paths;
  // Scanpaths of about one length leave few lanes idle.
  const order = [...paths.keys()].sort((p, q) => paths[q].saccades - paths[p].saccades);
  const longest = paths[order[0]].saccades;
  requireAlignable(a.saccades, longest);
  const space = openWorkspace([a.steps.byteLength, longest * COLUMN_BYTES, a.saccades * longest]);
  if (!space) return null;
  const [stepsAt, columnsAt, movesAt] = space.addresses;
  new Float64Array(space.buffer, stepsAt).set(a.steps);
  const columns = new Float64Array(space.buffer, columnsAt, (longest * COLUMN_BYTES) / 8).fill(0);
  const moves = new Uint8Array(space.buffer, movesAt, a.saccades * longest);
  const match = space.bind(matchingKernel);
  const differences = DIMENSIONS.map(() => new Float64Array(a.saccades + longest));
  const largest = [2 * diagonal, Math.PI, diagonal, diagonal, 1];
  const scores = new Float64Array(paths.length * DIMENSIONS.length);
  for (let first = 0; first < order.length; first += LANES) {
    const lanes = order.slice(first, first + LANES);
    const width = paths[lanes[0]].saccades;
    lanes.forEach((p, lane) => {
      const { steps } = paths[p];
      for (let k = 0, at = lane; k < steps.length; k += 2, at += COLUMN_BYTES / 8) {
        columns[at] = steps[k];
        columns[at + LANES] = steps[k + 1];
      }
    });
    match(stepsAt, stepsAt + a.steps.byteLength, columnsAt, columnsAt + width * COLUMN_BYTES, movesAt);
    lanes.forEach((p, lane) => {
      const count = traceBack(a, paths[p], moves, width, lane, differences);
      for (let d = 0; d < DIMENSIONS.length; d++)
        scores[p * DIMENSIONS.length + d] = Math.max(0, 1 - selectMedian(differences[d], count) / largest[d]);
    });
  }
  space.close();
  return scores;
}

function plainScores(paths: readonly (readonly Stop[])[], diagonal: number): Float64Array {
  return Float64Array.from(
    paths.flatMap((b) => {
      const { scores } = multiMatch(paths[0], b, diagonal);
      return DIMENSIONS.map((dimension) => scores[dimension]);
    }),
  );
}

/** No sum of such numbers is NaN, which the kernel would treat otherwise than the plain version does. */
const isOrdinary = (value: number): boolean => Math.abs(value) < 1e100;

/** A part sets one scanpath against itself and all that follow. */
export const multiMatchTask: Task<{ paths: StopColumns[]; diagonal: number }, Float64Array> = {
  name: 'multimatch',
  start({ paths, diagonal }) {
    const prepared = paths.map(prepare);
    const suitsKernel = paths.every(({ x, y, durationMs }) => [x, y, durationMs].every((own) => own.every(isOrdinary)));
    let stops: Stop[][] | undefined;
    return (part) => {
      const scores = suitsKernel ? scoresBySimd(prepared.slice(part), diagonal) : null;
      if (scores) return scores;
      stops ??= paths.map(({ x, y, durationMs }) =>
        Array.from(x, (own, i) => ({ x: own, y: y[i], durationMs: durationMs[i] })),
      );
      return plainScores(stops.slice(part), diagonal);
    };
  },
};

/** A matrix for each of `DIMENSIONS`. Every scanpath needs a saccade. */
export function multiMatchSimilarities(
  stops: readonly (readonly Stop[])[],
  diagonal: number,
  report: ReportProgress = () => {},
  runParts: RunParts = runInTurn,
): number[][][] {
  const paths = stops.map((own) => ({
    x: new Float64Array(own.map(({ x }) => x)),
    y: new Float64Array(own.map(({ y }) => y)),
    durationMs: new Float64Array(own.map(({ durationMs }) => durationMs)),
  }));
  const parts = runParts(multiMatchTask, { paths, diagonal }, paths.length, byArea(report));
  return DIMENSIONS.map((_, d) => {
    const matrix = squareMatrix(paths.length);
    parts.forEach((scores, p) => {
      for (let q = p; q < paths.length; q++) matrix[p][q] = matrix[q][p] = scores[(q - p) * DIMENSIONS.length + d];
    });
    return matrix;
  });
}
