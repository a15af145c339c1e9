import { useMemo } from 'react';
import { useScene } from '@/app/model/scene';
import { useAnalysis } from '@/app/model/use-analysis';
import type { AnalysisState } from '@/app/model/use-result';
import type { StrategiesResult } from '@/engine/strategies/analysis';
import type { Method } from '@/engine/strategies/distances';
import { leadingMethod, methodsFor, strategiesQuery, type StrategiesSettings } from '@/engine/strategies/view-model';

export interface Strategies {
  by: Method;
  /** The methods that the study has the data for. */
  methods: Method[];
  states: Record<Method, AnalysisState<StrategiesResult>>;
}

function useMethod(method: Method, settings: StrategiesSettings, enabled: boolean): AnalysisState<StrategiesResult> {
  const scene = useScene();
  return useAnalysis(
    useMemo(() => strategiesQuery(method, settings, scene), [method, settings, scene]),
    enabled,
  );
}

/** The leading method is asked for first, so that the others do not hold up the answer. */
export function useStrategies(settings: StrategiesSettings): Strategies {
  const scene = useScene();
  const { by, methods } = useMemo(
    () => ({ by: leadingMethod(settings, scene), methods: methodsFor(settings, scene) }),
    [settings, scene],
  );
  const lead = useMethod(by, settings, true);
  const isWanted = (method: Method): boolean => method === by || (methods.includes(method) && !lead.working);
  const states = {
    transitions: useMethod('transitions', settings, isWanted('transitions')),
    sequences: useMethod('sequences', settings, isWanted('sequences')),
    flow: useMethod('flow', settings, isWanted('flow')),
    metrics: useMethod('metrics', settings, isWanted('metrics')),
  };
  return { by, methods, states };
}
