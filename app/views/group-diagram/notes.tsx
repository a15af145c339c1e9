import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { claimOf, demandingIn, type DiagramResult } from '@/engine/group-diagram/analysis';
import { faultsOf } from '@/engine/group-diagram/checker';
import type { Scanpaths } from '@/engine/group-diagram/lines';
import { formatPercent } from '@/engine/number-format';
import { sum } from '@/engine/numbers';
import { count, listSome } from '@/engine/words';

/** Runs the checker here in the page, on the recordings themselves. */
export function checkGuarantee(
  diagrams: readonly DiagramResult[],
  scanpaths: Scanpaths,
  cohorts: readonly string[][],
  unit: string,
): void {
  const faults = diagrams.flatMap((diagram, i) =>
    faultsOf(claimOf(diagram), new Map([...scanpaths].filter(([key]) => cohorts[i].includes(key)))),
  );
  const members = sum(diagrams.flatMap(({ representatives }) => representatives.map((each) => each.members.length)));
  if (faults.length > 0) toast.error('The guarantee does not hold.', { description: listSome(faults, 2) });
  else
    toast.success(`The guarantee holds for δ = ${diagrams[0].delta} ${unit}.`, {
      position: 'top-center',
      description: `All ${count(members, 'member')} are within δ of their representatives, and each of ${count(sum(diagrams.map(({ ways }) => ways.length)), 'scanpath')} is within δ of its way, from end to end.`,
    });
}

interface DemandingProps {
  diagrams: readonly DiagramResult[];
  leftOut: readonly string[];
  selected: readonly string[];
  onLeaveOut(keys: readonly string[]): void;
  onBringBack(): void;
}

/** Lists the unusual scanpaths, which much of a diagram exists only to cover, and those that were left out. */
export function Demanding({ diagrams, leftOut, selected, onLeaveOut, onBringBack }: DemandingProps): ReactNode {
  const demanding = diagrams.flatMap(demandingIn);
  return (
    <>
      {demanding.length + selected.length + leftOut.length === 0 && (
        <span className="muted screen-only">Select participants to see their way, or to leave them out.</span>
      )}
      {demanding.map(({ key, share }) => (
        <span key={key}>
          <span className="outlier">▲</span>
          {formatPercent(share)} of it is for {key} alone.
          <button className="link" aria-label={`Leave out ${key}`} onClick={() => onLeaveOut([key])}>
            Leave out
          </button>
        </span>
      ))}
      {selected.length > 0 && (
        <button className="link" onClick={() => onLeaveOut(selected)}>
          Leave out the selected
        </button>
      )}
      {leftOut.length > 0 && (
        <span>
          <strong className="clip">Without {listSome(leftOut, 4)}.</strong>
          <button className="link" onClick={onBringBack}>
            Bring back
          </button>
        </span>
      )}
    </>
  );
}
