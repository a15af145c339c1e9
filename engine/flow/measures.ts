// How bundles are judged.
import type { Point } from '@/engine/aoi/shape';
import { mean } from '@/engine/numbers';
import { resample, type Curves } from './curves';
import type { Lattice } from './options';

export const pointsOf = ({ x, y, starts }: Curves): Point[][] =>
  Array.from(starts.subarray(1), (end, c) =>
    Array.from(x.subarray(starts[c], end), (own, i): Point => [own, y[starts[c] + i]]),
  );

/** The number of the stimulus's cells that the curves pass through. */
export function cellsCovered(curves: Curves, { columns, rows }: Lattice): number {
  const { x, y } = resample(curves, 0.5);
  const cells = x.map((own, i) => (own >= 0 && own < columns ? Math.floor(y[i]) * columns + Math.floor(own) : -1));
  return new Set(cells.filter((cell) => cell >= 0 && cell < columns * rows)).size;
}

/** The mean distance from each point of one set of curves to the point as far along its counterpart. */
export const meanDistance = (these: readonly Point[][], those: readonly Point[][]): number =>
  mean(
    these.flatMap((curve, c) =>
      curve.map(([x, y], i) => {
        const at = (i / (curve.length - 1)) * (those[c].length - 1);
        const [from, to] = [those[c][Math.floor(at)], those[c][Math.ceil(at)]];
        return Math.hypot(from[0] + (to[0] - from[0]) * (at % 1) - x, from[1] + (to[1] - from[1]) * (at % 1) - y);
      }),
    ),
  );
