import { z } from 'zod';
import type { Analysis, AnalysisInput, ReportProgress } from '@/engine/analysis';
import type { Cell } from '@/engine/csv';
import { numberFrom, sizeParameter, stimulusSize } from '@/engine/parameters';
import { clustersAmong } from './mean-shift';
import { flowOptions, latticeFor, STEP_CELLS } from './options';
import { MAX_PHASES, phasedFlowOf, phaseMembers } from './phases';
import { saccadesOf, type Points } from './saccades';

export const flowParameters = flowOptions.extend({ size: sizeParameter });
export type FlowParameters = z.infer<typeof flowParameters>;

const phasedParameters = flowParameters.extend({
  phases: numberFrom(1)
    .max(MAX_PHASES, `must be at most ${MAX_PHASES}`)
    .int('must be a whole number')
    .optional()
    .describe('bundle this many stretches of time apart, each with equally many saccades (default: 1)'),
});
export type PhasedParameters = z.infer<typeof phasedParameters>;

/** A flow can have half a million numbers, which `z.array` takes much longer to check. */
const numbers = z.custom<number[]>((value) => Array.isArray(value) && value.every(Number.isFinite));
const points = z.object({ x: numbers, y: numbers });

/** In pixels, with the columns of `Saccades` and `Curves`. */
const result = z.object({
  parameters: phasedParameters,
  size: z.object({ width: z.number(), height: z.number() }),
  scanpaths: z.array(z.object({ key: z.string(), participant: z.string() })),
  fixations: points,
  clustered: points,
  from: numbers,
  owner: numbers,
  index: numbers,
  onsetMs: numbers,
  curves: points.extend({ starts: numbers }),
});

export type FlowResult = z.infer<typeof result>;

export function runFlow(
  input: AnalysisInput,
  parameters: PhasedParameters,
  draft: boolean,
  report?: ReportProgress,
): FlowResult {
  const size = stimulusSize(input, parameters.size);
  const lattice = latticeFor(size, parameters);
  const saccades = saccadesOf(input.scanpaths, input.timeWindow, lattice.cellSize);
  const { clustered, curves } = phasedFlowOf(saccades, lattice, parameters, draft, report);
  const inPixels = ({ x, y }: Points): z.infer<typeof points> => {
    const scaled = (values: Float64Array): number[] => [
      ...values.map((value) => Math.round(value * lattice.cellSize * 1000) / 1000),
    ];
    return { x: scaled(x), y: scaled(y) };
  };
  return {
    parameters,
    size,
    scanpaths: input.scanpaths.map(({ key, participant }) => ({ key, participant })),
    fixations: inPixels(saccades.fixations),
    clustered: inPixels(clustered),
    from: [...saccades.from],
    owner: [...saccades.owner],
    index: [...saccades.index],
    onsetMs: [...saccades.onsetMs],
    curves: { ...inPixels(curves), starts: [...curves.starts] },
  };
}

const curveOf = ({ curves: { x, y, starts } }: FlowResult, c: number): number[][] =>
  x.slice(starts[c], starts[c + 1]).map((own, i) => [own, y[starts[c] + i]]);

/** The phase of each saccade, from 1. Null unless phases were asked for. */
function phaseNumbers({ onsetMs, parameters: { phases = 1 } }: FlowResult): number[] | null {
  if (phases === 1) return null;
  const numbered: number[] = [];
  phaseMembers(onsetMs, phases).forEach((members, k) => members.forEach((c) => (numbered[c] = k + 1)));
  return numbered;
}

export const flowAnalysis: Analysis<PhasedParameters, FlowResult> = {
  name: 'flow',
  summary: 'saccades as bundled curves between clustered fixations',
  scope: 'stimulus',
  ignoresAois: true,
  parameters: phasedParameters,
  result,
  run: (input, parameters, report) => runFlow(input, parameters, false, report),
  warnings: ({ from }) =>
    from.length === 0 ? ['There are no saccades: no two fixations in a row have a position.'] : [],
  toJson(flow) {
    const { x, y } = flow.clustered;
    const apart = STEP_CELLS * latticeFor(flow.size, flow.parameters).cellSize;
    const phases = phaseNumbers(flow);
    return {
      saccades: flow.owner.map((owner, c) => ({
        participant: flow.scanpaths[owner].key,
        onsetMs: flow.onsetMs[c],
        ...(phases && { phase: phases[c] }),
        points: curveOf(flow, c),
      })),
      clusters: clustersAmong({ x: Float64Array.from(x), y: Float64Array.from(y) }, apart).map(
        ({ members, ...at }) => ({ ...at, fixations: members.length }),
      ),
    };
  },
  toTable(flow) {
    const phases = phaseNumbers(flow);
    return {
      columns: ['participant', 'saccade', 'onset_ms', 'point', 'x', 'y', ...(phases ? ['phase'] : [])],
      rows: flow.owner.flatMap((owner, c) =>
        curveOf(flow, c).map((point, i): Cell[] => [
          flow.scanpaths[owner].key,
          flow.index[c] + 1,
          flow.onsetMs[c],
          i + 1,
          ...point,
          ...(phases ? [phases[c]] : []),
        ]),
      ),
    };
  },
};
