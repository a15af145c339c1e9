import { useEffect, useMemo, useState } from 'react';
import { useAnalysis } from '@/app/model/use-analysis';
import { LatestWorker, useLatest } from '@/app/ui/latest-worker';
import { useStable } from '@/app/ui/use-stable';
import { useThrottled } from '@/app/ui/use-throttled';
import { flowAnalysis, type FlowResult, type PhasedParameters } from '@/engine/flow/analysis';
import type { KeyedScanpath, TimeWindow } from '@/engine/recording/scanpath';
import type { DraftJob } from './draft-worker';

/** While a slider moves, the server is asked this often. */
const ASK_EVERY_MS = 400;

export interface Flowing {
  /** Undefined until there is a first picture. */
  flow: FlowResult | undefined;
  /** Whether it is the server's result for these very settings, and so what everyone else sees. */
  final: boolean;
  error: string | null;
  retry(): void;
}

/** The flow of some scanpaths: at once a draft from a worker in the page, and then the server's. */
export function useFlow(scanpaths: KeyedScanpath[], given: PhasedParameters, timeWindow: TimeWindow | null): Flowing {
  const wanted = useStable({
    parameters: given,
    timeWindow,
    keys: scanpaths.map(({ key }) => key),
  });
  const asked = useThrottled(wanted, ASK_EVERY_MS);
  const { data, working, error, retry } = useAnalysis({ analysis: flowAnalysis, ...asked }, asked.keys.length > 0);
  const final = asked === wanted && !working && !error && data !== undefined;

  const [worker] = useState(
    () =>
      new LatestWorker<DraftJob, FlowResult>(
        () => new Worker(new URL('./draft-worker.ts', import.meta.url)),
        (job) => job,
      ),
  );
  useEffect(() => () => worker.close(), [worker]);
  const job = useMemo(
    (): DraftJob => ({ input: { scanpaths, aois: [], timeWindow: wanted.timeWindow }, parameters: wanted.parameters }),
    [scanpaths, wanted],
  );
  const draft = useLatest(worker, final || scanpaths.length === 0 ? null : job)?.result;
  // A draft that was finished before the last final result is older than that, and must not come back.
  const [settled, settle] = useState<{ flow: FlowResult; draft: FlowResult | undefined }>();
  if (final && (settled?.flow !== data || settled.draft !== draft)) settle({ flow: data, draft });
  if (scanpaths.length === 0) return { flow: undefined, final: true, error: null, retry };
  return {
    flow: final ? data : settled && settled.draft === draft ? settled.flow : draft,
    final,
    error: working ? null : error,
    retry,
  };
}
