// Phases: stretches of time that follow one another, each bundled by itself between the same clusters.
import type { ReportProgress } from '@/engine/analysis';
import { pickCurves } from './curves';
import { flowOf, type Flow } from './flow';
import type { FlowOptions, Lattice } from './options';
import type { Saccades } from './saccades';

export const MAX_PHASES = 6;

/**
 * The saccades of each phase, in their own order. Phases hold equally many, as far as equal onsets allow, since equal
 * lengths of time would leave the last with only the slowest people. None is empty.
 */
export function phaseMembers(onsetMs: ArrayLike<number>, phases: number): number[][] {
  const sorted = Float64Array.from(onsetMs).sort();
  const starts = Array.from({ length: phases }, (_, k) => sorted[Math.floor((k * sorted.length) / phases)]);
  const members = starts.map((): number[] => []);
  for (let c = 0; c < onsetMs.length; c++) members[starts.findLastIndex((ms) => ms <= onsetMs[c])].push(c);
  return members.filter(({ length }) => length > 0);
}

/** Clusters all fixations together, so that the phases can be compared, and then bundles each phase's saccades apart. */
export function phasedFlowOf(
  saccades: Saccades,
  lattice: Lattice,
  options: FlowOptions & { phases?: number },
  draft: boolean,
  report?: ReportProgress,
): Flow {
  const phases = phaseMembers(saccades.onsetMs, options.phases ?? 1);
  if (phases.length < 2) return flowOf(saccades, lattice, options, draft, report);
  const { clustered } = flowOf(saccades, lattice, { ...options, bundleIterations: 0 });
  const parts = phases.map((members, k) => {
    const [from, owner, index] = [saccades.from, saccades.owner, saccades.index].map((column) =>
      Uint32Array.from(members, (c) => column[c]),
    );
    const onsetMs = Float64Array.from(members, (c) => saccades.onsetMs[c]);
    const own = { fixations: clustered, from, owner, index, onsetMs };
    const reportPart: ReportProgress = (done) => report?.((k + done) / phases.length);
    return flowOf(own, lattice, { ...options, clusterIterations: 0 }, draft, reportPart).curves;
  });

  const starts = [0];
  for (const part of parts) {
    const offset = starts[starts.length - 1];
    for (const start of part.starts.subarray(1)) starts.push(offset + start);
  }
  const joined = {
    x: Float64Array.from(parts.flatMap(({ x }) => [...x])),
    y: Float64Array.from(parts.flatMap(({ y }) => [...y])),
    starts: Uint32Array.from(starts),
  };
  const places: number[] = [];
  phases.flat().forEach((c, place) => (places[c] = place));
  return { clustered, curves: pickCurves(joined, places) };
}
