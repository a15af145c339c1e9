import type { Point } from '@/engine/aoi/shape';
import { straightCurves } from '@/engine/flow/curves';
import { compatibilityFor, flowOf } from '@/engine/flow/flow';
import { cellsCovered, meanDistance, pointsOf } from '@/engine/flow/measures';
import { flowOptions, latticeFor, withRoomFor } from '@/engine/flow/options';
import { plainBundle, plainMeanShift } from '@/engine/flow/plain';
import { saccadesOf } from '@/engine/flow/saccades';
import { groupBy, type Scanpath } from '@/engine/recording/scanpath';
import { peakMb, race, ratio } from './measure';
import { readMetro } from './metro';
import { simulateRoutes } from './routes';

const SIZE = { width: 1650, height: 1200 };

export async function benchFlow(): Promise<Record<string, number | string>> {
  const metro = await readMetro();
  const all = metro ?? simulateRoutes();
  const options = flowOptions.parse({});
  const cells = latticeFor(SIZE, options);
  const inCells = (paths: readonly Scanpath[]): ReturnType<typeof saccadesOf> =>
    saccadesOf(paths, null, cells.cellSize);
  const stimuli = groupBy(all, ({ stimulus }) => stimulus);
  const saccades = inCells(stimuli.get('05_Frankfurt_S1.jpg') ?? [...stimuli.values()][0]);
  const { fixations, from } = saccades;
  const lattice = withRoomFor(fixations, cells);

  let plain: Point[][] = [];
  const [baselineMs] = await race(1, [
    () => {
      const points = plainMeanShift(
        Array.from(fixations.x, (x, i): Point => [x, fixations.y[i]]),
        lattice,
        options.clusterIterations,
      );
      const straight = Array.from(from, (f) => [points[f], points[f + 1]]);
      plain = plainBundle(straight, lattice, compatibilityFor(saccades, fixations, options), options.bundleIterations);
    },
  ]);
  const byLength = { ...options, by: 'direction,length' };
  const byTime = { ...options, by: 'direction,time' };
  const [oursMs, draftMs, byLengthMs, byTimeMs] = await race(5, [
    () => flowOf(saccades, cells, options),
    () => flowOf(saccades, cells, options, true),
    () => flowOf(saccades, cells, byLength),
    () => flowOf(saccades, cells, byTime),
  ]);

  const shares = [4, 2, 1].map((every) => inCells(all.filter((_, i) => i % every === 0)));
  const pooledMs = await race(
    1,
    shares.map((share) => () => flowOf(share, cells, options)),
  );
  const covered = [...stimuli.values()].map((paths) => {
    const own = inCells(paths);
    return (
      cellsCovered(flowOf(own, cells, options).curves, cells) /
      cellsCovered(straightCurves(own.fixations, own.from), cells)
    );
  });
  const { curves } = flowOf(saccades, cells, options);
  return {
    data: `${metro ? 'Frankfurt S1' : 'simulated'}, ${from.length} saccades`,
    oursMs,
    baselineMs,
    timesFaster: ratio(baselineMs, oursMs),
    cellsFromBaseline: ratio(meanDistance(pointsOf(curves), plain), 1),
    draftMs,
    byLengthMs,
    byTimeMs,
    cellsCovered: ratio(cellsCovered(curves, cells), cellsCovered(straightCurves(fixations, from), cells)),
    mostCellsCovered: ratio(Math.max(...covered), 1),
    pooled: shares.map((share, i) => `${share.from.length} saccades in ${pooledMs[i]} ms`).join(', '),
    peakMb: peakMb(),
  };
}
