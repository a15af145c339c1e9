// What the trees say in words: about the selected sequence, and where two groups differ.
import { X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { useGrouper } from '@/app/model/grouper';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { describeSequence } from '@/app/model/sequence';
import { useStudy } from '@/app/model/study';
import { useOccurrences } from '@/app/model/use-occurrences';
import { IconButton } from '@/app/ui/icon-button';
import { Swatch } from '@/app/ui/marks';
import { withTip } from '@/app/ui/tip';
import { formatNumber, formatRange } from '@/engine/number-format';
import type { KeyedScanpath, TimeWindow } from '@/engine/recording/scanpath';
import { ofCohort, type Cohort } from '@/engine/study/cohorts';
import { findingsIn, type SequenceDifference } from '@/engine/tree/differences';
import { minCountsOf, type Forest } from '@/engine/tree/forest';
import { count } from '@/engine/words';
import { within, type TreeFilter } from './strip-layout';

export function SelectedSequence({
  paths,
  cohorts,
  viaOther,
}: {
  paths: readonly KeyedScanpath[];
  cohorts: readonly Cohort[];
  /** Whether the trees drop "other". */
  viaOther: boolean;
}): ReactNode {
  const { study } = useStudy();
  const { selection, activeAois, cuts, endMs } = useScene();
  const occurrences = useOccurrences();
  const select = useSelector();
  const grouper = useGrouper();
  const { sequence } = selection;
  if (!sequence || !occurrences)
    return (
      <p className="tree-selection row muted screen-only">
        The first column counts every visit, not just the first. Click a box to select its sequence.
      </p>
    );
  const name = describeSequence(sequence, activeAois);
  const tallies = cohorts.map((cohort) => {
    const found = ofCohort(cohort, paths).flatMap(({ key, participant }) =>
      (occurrences.get(key) ?? []).map(() => participant),
    );
    return { cohort, times: found.length, people: [...new Set(found)] };
  });
  const people = [...new Set(tallies.flatMap((tally) => tally.people))];
  const where =
    cuts.length === 0 && !sequence.span
      ? ''
      : sequence.span
        ? ` in ${formatRange(within(sequence.span, endMs))}`
        : ' in all shots';
  return (
    <div className="tree-selection row">
      <p className="grow" role="status">
        <strong className="clip" title={name}>
          {name}
        </strong>
        <span className="clip">
          {tallies
            .map(
              ({ cohort, times, people: own }) =>
                `${cohorts.length > 1 ? `${cohort.name}: ` : ''}${count(times, 'time')}, by ${own.length} of ${cohorts.length > 1 ? cohort.members.length : count(cohort.members.length, 'participant')}`,
            )
            .join(' · ')}
          {where && `,${where}`}
          {sequence.viaOther !== viaOther && `, ${viaOther ? 'counting' : 'ignoring'} "other"`}
        </span>
      </p>
      <button className="button quiet small" disabled={people.length === 0} onClick={() => select.participants(people)}>
        Select them
      </button>
      {study.can.edit && (
        <button className="button quiet small" disabled={people.length === 0} onClick={() => grouper.create(people)}>
          Make a group
        </button>
      )}
      <IconButton icon={X} label="Deselect the sequence" onClick={() => select.sequence(null)} />
    </div>
  );
}

interface DifferencesProps {
  forest: Forest;
  cohorts: readonly Cohort[];
  filter: TreeFilter;
  colorOf(aoi: string): string;
  onPick(run: string[], span: TimeWindow): void;
}

export function Differences({ forest, cohorts, filter, colorOf, onPick }: DifferencesProps): ReactNode {
  const findings = useMemo(
    () => findingsIn(forest, minCountsOf(filter, forest.sizes), filter.maxLength),
    [forest, filter],
  );
  const highest = Math.max(...findings.flatMap((each) => [each, ...each.folded].flatMap(({ rates }) => rates)));
  const entry = ({ run, rates }: SequenceDifference, shot: number): ReactNode => (
    <button
      key={run.join('\n')}
      onClick={() => onPick(run, forest.spans[shot])}
      {...withTip(() => ({
        title: run.join(' → '),
        rows: cohorts.map(({ name }, c) => [name, `${formatNumber(rates[c], 2)} per scanpath`]),
      }))}
    >
      <span className="row">
        {run.map((aoi, k) => (
          <Swatch key={k} color={colorOf(aoi)} />
        ))}
        {forest.spans.length > 1 && <span className="muted">Shot {shot + 1}</span>}
      </span>
      <span>{run.join(' → ')}</span>
      {rates.map((rate, c) => (
        <span key={c} className="row numeric">
          <i style={{ width: `${(70 * rate) / highest}%`, background: cohorts[c].color }} />
          {formatNumber(rate, 2)}
        </span>
      ))}
    </button>
  );
  return (
    <section className="tree-differences" aria-label="Sequences that differ most">
      <h3>Differ most</h3>
      <p className="muted">
        {findings.length > 0
          ? 'Times per scanpath, in whole shots. A description, not a test.'
          : 'No sequence in these trees differs.'}
      </p>
      {findings.map(({ shot, folded, ...finding }) => (
        <div key={[shot, ...finding.run].join('\n')}>
          {entry(finding, shot)}
          {folded.length > 0 && (
            <details>
              <summary title="They join the same AOIs, and are more frequent in the same group.">
                {folded.length} more like it
              </summary>
              {folded.map((other) => entry(other, shot))}
            </details>
          )}
        </div>
      ))}
    </section>
  );
}
