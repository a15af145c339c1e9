import type { ReactNode } from 'react';
import { SimilarityMatrix } from '@/app/charts/matrix/similarity-matrix';
import { Loaded, NeedsPositions } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { useScene } from '@/app/model/scene';
import { useAnalysis } from '@/app/model/use-analysis';
import { useAtPlayhead } from '@/app/model/use-at-playhead';
import { useStable } from '@/app/ui/use-stable';
import { useRested } from '@/app/ui/use-throttled';
import { flowTime, scoredParameters, type FlowSettings } from '@/engine/flow/settings';
import { flowSimilarityAnalysis } from '@/engine/flow/similarity-analysis';
import { flowMeasure, chosenKeys } from '@/engine/flow/view-models';
import { describeTime } from '@/engine/shots/time-in-view';
import { ScoredSelect } from './scored-select';

/** Bundling every scanpath takes seconds, so it waits for a slider to come to rest. */
const REST_MS = 600;

function Plot(view: ViewProps<FlowSettings>): ReactNode {
  const { settings, set, pick } = view;
  const scene = useScene();
  const wanted = useStable({
    time: useAtPlayhead((ms) => flowTime(scene, settings, ms)),
    parameters: scoredParameters(settings, scene.stimulus.size),
  });
  const asked = useRested(wanted, REST_MS);
  const compared = useAnalysis({
    analysis: flowSimilarityAnalysis,
    parameters: asked.parameters,
    timeWindow: asked.time.window,
  });
  const part = describeTime(asked.time);
  return (
    <Loaded from={{ ...compared, working: compared.working || asked !== wanted }} label="Comparing every pair…">
      {(result) => (
        <SimilarityMatrix
          result={result}
          stale={compared.working || compared.error !== null || asked !== wanted}
          measure={flowMeasure(asked.parameters, asked.time)}
          settings={settings}
          onClusters={(count) => set('clusters', count)}
          pair={chosenKeys(settings)}
          onPair={(pair) => {
            pick('of', pair.at(0) ?? '');
            pick('against', pair.at(1) ?? '');
            if (pair.length < 2) return;
            // The two then show what the cell compares: the same stage, and all saccades.
            pick('stage', settings.scored === 'raw' ? 0 : 2);
            pick('sectors', []);
            pick('fromShare', 0);
            pick('toShare', 1);
          }}
          notes={[...(part ? [`Of ${part}, as in Flow.`] : []), ...(flowSimilarityAnalysis.warnings?.(result) ?? [])]}
        >
          <ScoredSelect {...view} />
        </SimilarityMatrix>
      )}
    </Loaded>
  );
}

export const FlowSimilarityView = (view: ViewProps<FlowSettings>): ReactNode => (
  <NeedsPositions>
    <Plot {...view} />
  </NeedsPositions>
);
