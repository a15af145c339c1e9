import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useStable } from '@/app/ui/use-stable';
import { inputOf, scopeOf, type Query } from '@/engine/study/scope';
import { useScene } from './scene';
import { useResult, type AnalysisState } from './use-result';
import { recordedQuery } from './use-scanpaths';

/** Runs an analysis on the server, with the study's AOIs, exclusions, filters and period. */
export function useAnalysis<Parameters, Result>(
  query: Query<Parameters, Result>,
  enabled = true,
): AnalysisState<Result> {
  const scene = useScene();
  const { stimulus, stimuli, dragging } = scene;
  const { analysis } = query;
  const parameters = useStable(query.parameters);
  const scope = useStable(scopeOf(query, scene));
  // While I drag an AOI, the same engine function runs here, so that the view follows within the frame.
  const follows = dragging && !analysis.ignoresAois && !analysis.heavy;
  const recorded = useQuery({ ...recordedQuery(stimulus), enabled: follows }).data;
  const local = useMemo(
    () => (follows && recorded ? analysis.run(inputOf(recorded, scope), parameters, () => {}) : undefined),
    [follows, recorded, analysis, scope, parameters],
  );
  return useResult({
    analysis,
    parameters,
    scope,
    stimuli: analysis.scope === 'study' ? stimuli : [stimulus],
    enabled: enabled && (!dragging || analysis.ignoresAois === true),
    local,
  });
}
