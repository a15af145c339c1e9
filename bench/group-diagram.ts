import { randomLcg, randomNormal } from 'd3-random';
import {
  claimOf,
  groupDiagramAnalysis,
  type DiagramParameters,
  type DiagramResult,
} from '@/engine/group-diagram/analysis';
import { faultsOf } from '@/engine/group-diagram/checker';
import { verticesOf } from '@/engine/group-diagram/tracks';
import { formatPercent } from '@/engine/number-format';
import { sum } from '@/engine/numbers';
import { keyScanpaths, type KeyedScanpath } from '@/engine/recording/scanpath';
import { peakMb, race, ratio } from './measure';
import { readMetro } from './metro';
import { plainCover } from './plain-cover';
import { simulateRoutes } from './routes';

const DELTAS = [100, 200, 400, 800];

const diagramOf = (
  scanpaths: KeyedScanpath[],
  delta: number,
  options: Partial<DiagramParameters> = {},
): DiagramResult =>
  groupDiagramAnalysis.run(
    { scanpaths, aois: [], timeWindow: null },
    { delta, distance: 'frechet', windowMs: 500, ...options },
    () => {},
  );

function check(diagram: DiagramResult, scanpaths: readonly KeyedScanpath[]): void {
  const [fault] = faultsOf(claimOf(diagram), new Map(scanpaths.map((path) => [path.key, verticesOf(path, null)])));
  if (fault) throw new Error(fault);
}

const sizes = (all: readonly { representatives: number; points: number }[]): string =>
  all.map(({ representatives, points }) => `${representatives} (${points})`).join(', ');

export async function benchGroupDiagram(): Promise<Record<string, number | string>> {
  const metro = await readMetro();
  const on = (stimulus: string): KeyedScanpath[] =>
    keyScanpaths(metro?.filter((path) => path.stimulus === stimulus) ?? []);
  const paths = metro
    ? on('08b_Riga_S1.jpg')
    : keyScanpaths(
        simulateRoutes()
          .slice(0, 48)
          .map((path) => ({ ...path, stimulus: 'map' })),
      );
  const ours: DiagramResult[] = [];
  const eachMs = await race(
    3,
    DELTAS.map((delta, i) => () => (ours[i] = diagramOf(paths, delta))),
  );
  const oursPeakMb = peakMb();
  for (const diagram of ours) check(diagram, paths);
  const plain: ReturnType<typeof plainCover>[] = [];
  const curves = paths.map((path) => verticesOf(path, null));
  const baselineEachMs = await race(
    1,
    DELTAS.map((delta) => () => plain.push(plainCover(curves, delta))),
  );

  const jitter = randomNormal.source(randomLcg(6))(0, 40);
  const moved = (values: Float64Array): Float64Array => values.map((value) => value + jitter());
  const tenfold = keyScanpaths(
    Array.from({ length: 10 }, () => paths.map((path) => ({ ...path, x: moved(path.x), y: moved(path.y) }))).flat(),
  );
  const large: DiagramResult[] = [];
  const tenfoldMs = await race(
    1,
    [100, 400].map((delta) => () => large.push(diagramOf(tenfold, delta))),
  );
  for (const diagram of large) check(diagram, tenfold);
  const keptBy = (distance: DiagramParameters['distance']): string =>
    ['01_Antwerpen_S1.jpg', '05_Frankfurt_S1.jpg', '08b_Riga_S1.jpg']
      .map((stimulus) => {
        const diagram = diagramOf(on(stimulus), 400, { distance });
        check(diagram, on(stimulus));
        const { points, drawnPoints, inputPoints } = diagram.size;
        return `${formatPercent(points / inputPoints)} (${formatPercent(drawnPoints / inputPoints)} drawn)`;
      })
      .join(', ');
  return {
    data: `${metro ? 'Riga S1' : 'simulated'}, ${ours[0].size.inputPoints} points, δ = ${DELTAS.join(', ')}`,
    oursMs: sum(eachMs),
    baselineMs: sum(baselineEachMs),
    timesFaster: ratio(sum(baselineEachMs), sum(eachMs)),
    eachMs: eachMs.join(', '),
    baselineEachMs: baselineEachMs.join(', '),
    sizes: sizes(ours.map(({ size }) => size)),
    baselineSizes: sizes(plain),
    fewestSegments: DELTAS.map((delta) => diagramOf(paths, delta, { goal: 'segments' }).size)
      .map(({ points, representatives }) => points - representatives)
      .join(', '),
    ...(metro && {
      frankfurtSizes: `${sizes([200, 400, 600, 800].map((delta) => diagramOf(on('05_Frankfurt_S1.jpg'), delta).size))} at δ = 200, 400, 600, 800`,
      equalTime: keptBy('equal-time'),
      similarTime: keptBy('similar-time'),
    }),
    peakMb: oursPeakMb,
    tenfoldMs: `${tenfoldMs.join(', ')} at δ = 100, 400`,
    tenfoldPeakMb: peakMb(),
  };
}
