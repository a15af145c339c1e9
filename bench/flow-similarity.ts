// The similarity of all pairs of flows on one stimulus, beside the same method without kernels or tiles.
import { allPairs } from '@/engine/clustering/similarities';
import { flowParameters, type FlowParameters } from '@/engine/flow/analysis';
import { flowOf } from '@/engine/flow/flow';
import { flowMaps, flowSimilarity, sparseFlow } from '@/engine/flow/maps';
import { latticeFor } from '@/engine/flow/options';
import { saccadesOf } from '@/engine/flow/saccades';
import { flowSimilarityAnalysis } from '@/engine/flow/similarity-analysis';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { withoutSimd } from '@/engine/wasm/workspace';
import { beside, peakMb, raceOnProcessor } from './measure';
import { readMetro } from './metro';
import { simulateRoutes } from './routes';

const SIZE = { width: 1650, height: 1200 };
const FORMS = { raw: { clusterIterations: 0, bundleIterations: 0 }, bundled: {} };

const quiet = (): void => {};

export async function benchFlowSimilarity(): Promise<Record<string, number | string>> {
  const metro = await readMetro();
  const name = metro ? '05_Frankfurt_S1.jpg' : 'map 0';
  const scanpaths = keyScanpaths((metro ?? simulateRoutes()).filter(({ stimulus }) => stimulus === name));
  const ours = (parameters: FlowParameters): number[][] =>
    flowSimilarityAnalysis.run({ scanpaths, aois: [], timeWindow: null }, parameters, quiet).similarity;
  const plain = (parameters: FlowParameters): number[][] =>
    withoutSimd(() => {
      const lattice = latticeFor(SIZE, parameters);
      const flows = scanpaths.map((path) =>
        sparseFlow(flowMaps(flowOf(saccadesOf([path], null, lattice.cellSize), lattice, parameters).curves, lattice)),
      );
      return allPairs(flows.length, (p, q) => flowSimilarity(flows[p], flows[q]), quiet);
    });

  const figures: Record<string, string> = {};
  for (const [form, given] of Object.entries(FORMS)) {
    const parameters = flowParameters.parse({ ...given, size: `${SIZE.width}x${SIZE.height}` });
    const expected = plain(parameters).flat();
    const found = ours(parameters).flat();
    // The sixth decimal can be rounded the other way.
    if (!expected.every((value, i) => Math.abs(value - found[i]) < 1.1e-6)) throw new Error('The two methods disagree');
    const [oursMs, baselineMs] = await raceOnProcessor(7, [() => ours(parameters), () => plain(parameters)]);
    figures[form] = beside(oursMs, baselineMs);
  }
  return {
    data: `${metro ? 'Frankfurt S1' : 'simulated'}, ${scanpaths.length} scanpaths`,
    ...figures,
    peakMb: peakMb(),
  };
}
