// The pipeline of Peysakhovich and Hurter 2018: cluster the fixations, then bundle the saccades between them.
import type { ReportProgress } from '@/engine/analysis';
import { bundle, type Compatibility } from './bundle';
import { straightCurves, type Curves } from './curves';
import { meanShift } from './mean-shift';
import { withRoomFor, type FlowOptions, type Lattice } from './options';
import type { Points, Saccades } from './saccades';

/** In cells of the lattice, as the saccades must be. */
export interface Flow {
  clustered: Points;
  curves: Curves;
}

/** Lengths are those between the clustered fixations, and are compared by their ratio. */
export function compatibilityFor({ from, onsetMs }: Saccades, { x, y }: Points, options: FlowOptions): Compatibility {
  const by = options.by.split(',');
  const logLength = (f: number): number => Math.log(Math.max(1, Math.hypot(x[f + 1] - x[f], y[f + 1] - y[f])));
  return {
    cosine: by.includes('direction') && options.degrees < 180 ? Math.cos((options.degrees * Math.PI) / 180) : -2,
    attributes: [
      ...(by.includes('time') ? [onsetMs.map((ms) => ms / options.timeMs)] : []),
      ...(by.includes('length')
        ? [Float64Array.from(from, (f) => logLength(f) / Math.log(Math.max(1.001, options.lengthRatio)))]
        : []),
    ],
  };
}

const FULL_DETAIL = 7.5;
const DRAFT = { detail: 2.5, iterations: 6 };

/** A draft has the same clusters and looser bundles, in a fraction of the time. */
export function flowOf(
  saccades: Saccades,
  cells: Lattice,
  options: FlowOptions,
  draft = false,
  report?: ReportProgress,
): Flow {
  const lattice = withRoomFor(saccades.fixations, cells);
  const clustered = meanShift(saccades.fixations, lattice, options.clusterIterations);
  const effort = draft
    ? { ...DRAFT, iterations: Math.min(DRAFT.iterations, options.bundleIterations) }
    : { detail: FULL_DETAIL, iterations: options.bundleIterations };
  const straight = straightCurves(clustered, saccades.from);
  return {
    clustered,
    curves: bundle(straight, lattice, compatibilityFor(saccades, clustered, options), effort, report),
  };
}
