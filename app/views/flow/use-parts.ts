import { useMemo } from 'react';
import { stageOfMaps } from '@/app/charts/flow/controls';
import type { FlowResult } from '@/engine/flow/analysis';
import type { FlowSettings } from '@/engine/flow/settings';
import { phasesOf } from '@/engine/flow/split-phases';
import type { TimeWindow } from '@/engine/recording/scanpath';
import { passes, type SaccadeFilter } from './look';
import { layerOf, mapsOf, type Layer, type Maps } from './maps';

/** What one pane shows: a whole flow, or one of its phases. */
export interface Part {
  flow: FlowResult;
  /** Null unless it is a phase. */
  span: TimeWindow | null;
  /** They are of the saccades as they are drawn, at this stage and with these filters. */
  maps: Maps | null;
  layer: Layer | null;
}

/** `comparedScanpaths` is how many the flow is of, if it is compared with another, and else null. */
export function useParts(
  flow: FlowResult | undefined,
  settings: FlowSettings,
  filter: SaccadeFilter,
  comparedScanpaths: number | null,
): Part[] {
  const stage = stageOfMaps(settings);
  const { layer } = settings;
  const isCompared = comparedScanpaths !== null;
  const needsMaps = layer !== 'bundles' || isCompared;
  const parts = useMemo(
    () =>
      !flow || flow.from.length === 0
        ? []
        : (flow.parameters.phases ?? 1) > 1 && !isCompared
          ? phasesOf(flow)
          : [{ flow, span: null }],
    [flow, isCompared],
  );
  const maps = useMemo(
    () =>
      parts.map(({ flow: own }) =>
        needsMaps ? mapsOf(own, stage, (c) => passes(own, stage > 0 ? own.clustered : own.fixations, filter, c)) : null,
      ),
    [parts, needsMaps, stage, filter],
  );
  return useMemo(
    () => maps.map((own, i) => ({ ...parts[i], maps: own, layer: own && layerOf(own, layer, comparedScanpaths ?? 1) })),
    [parts, maps, layer, comparedScanpaths],
  );
}
