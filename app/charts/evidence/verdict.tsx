import './verdict.css';
import type { ReactNode } from 'react';
import type { Evidence } from '@/engine/clustering/evidence';
import { formatPercent } from '@/engine/number-format';
import { headlineOf, summaryOf } from '@/engine/clustering/proposal';
import type { EvidenceState } from './use-evidence';

/** One line on whether there are groups. `isUnsupported` marks a cut that the evidence does not bear out. */
export function Verdict({ evidence, working, isUnsupported }: EvidenceState & { isUnsupported?: boolean }): ReactNode {
  return (
    <div className="verdict row" role="status" aria-label="Evidence" aria-busy={working}>
      {evidence ? (
        <>
          {isUnsupported && (
            <span
              className="badge warn"
              title="Any data can be cut into clusters. The evidence does not support these."
            >
              Unsupported cut
            </span>
          )}
          <strong>{headlineOf(evidence)}</strong>
          <span className="muted clip" title={summaryOf(evidence)}>
            {summaryOf(evidence)}
          </span>
        </>
      ) : (
        <span className="muted clip">
          {working ? 'Testing for groups…' : 'This browser could not test for groups. Reload the page.'}
        </span>
      )}
    </div>
  );
}

/** For a tooltip: how often an item stays in its group under resampling, if it is in one. */
export function stabilityRow(evidence: Evidence | undefined, item: number, label = 'Stability'): [string, string][] {
  const stability = evidence?.memberStability[item] ?? null;
  return stability === null ? [] : [[label, formatPercent(stability)]];
}
