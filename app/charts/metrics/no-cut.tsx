import { Network } from 'lucide-react';
import type { ReactNode } from 'react';
import { Empty, Working } from '@/app/ui/feedback';
import { GENERAL_WEIGHTS } from '@/engine/metrics/settings';
import type { Metrics } from './use-metrics';

/** In place of a view that needs the clustering, while there is none. */
export function NoCut({ metrics: { problem, weighing, brushing, set, pick } }: { metrics: Metrics }): ReactNode {
  if (!problem) return <Working label="Clustering…" />;
  return (
    <Empty icon={Network} title="Nothing is clustered" text={problem}>
      {weighing.weighted.length === 0 && (
        <button className="button" onClick={() => set('weights', GENERAL_WEIGHTS)}>
          Weight pace and spread
        </button>
      )}
      {brushing.rows.length === 0 && brushing.brushes.length > 0 && (
        <button className="button" onClick={() => pick('brushes', {})}>
          Clear the brushes
        </button>
      )}
    </Empty>
  );
}
