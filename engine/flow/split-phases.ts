import type { TimeWindow } from '@/engine/recording/scanpath';
import type { FlowResult } from './analysis';
import { pickCurves } from './curves';
import { phaseMembers } from './phases';

export interface Phase {
  /** The first and the last onset of its saccades. */
  span: TimeWindow;
  /** Only its saccades, and the fixations at their ends. */
  flow: FlowResult;
}

/** Takes a flow apart into the phases that it was bundled in. */
export function phasesOf(flow: FlowResult): Phase[] {
  const { x, y, starts } = flow.curves;
  const all = { x: Float64Array.from(x), y: Float64Array.from(y), starts: Uint32Array.from(starts) };
  return phaseMembers(flow.onsetMs, flow.parameters.phases ?? 1).map((members) => {
    const ends = [...new Set(members.flatMap((c) => [flow.from[c], flow.from[c] + 1]))];
    const placeOf = new Map(ends.map((f, place) => [f, place]));
    const [fixations, clustered] = [flow.fixations, flow.clustered].map((points) => ({
      x: ends.map((f) => points.x[f]),
      y: ends.map((f) => points.y[f]),
    }));
    const [owner, index, onsetMs] = [flow.owner, flow.index, flow.onsetMs].map((column) =>
      members.map((c) => column[c]),
    );
    const curves = pickCurves(all, members);
    return {
      span: [onsetMs.reduce((a, b) => Math.min(a, b)), onsetMs.reduce((a, b) => Math.max(a, b))],
      flow: {
        ...flow,
        fixations,
        clustered,
        from: members.map((c) => placeOf.get(flow.from[c]) ?? 0),
        owner,
        index,
        onsetMs,
        curves: { x: [...curves.x], y: [...curves.y], starts: [...curves.starts] },
      },
    };
  });
}
