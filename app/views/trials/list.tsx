import type { ReactNode } from 'react';
import { DataTable, type DataColumn } from '@/app/charts/data-table';
import { showTrial } from '@/app/model/navigation';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { excludeTrials, includeTrials } from '@/collab/study/experiment';
import { formatNumber } from '@/engine/number-format';
import type { ListedTrial } from '@/engine/trials/listed';
import { referenceKey } from '@/engine/trials/plan';
import { Thumbnail } from './thumbnail';

const THUMBNAIL_ROW_PX = 36;

interface Props {
  rows: ListedTrial[];
  /** All of the study's, by which the columns are chosen. */
  all: readonly ListedTrial[];
  variables: readonly string[];
  current: ListedTrial | undefined;
  thumbnails: boolean;
  /** Why a trial does not count, or null if it does. */
  reasonOf(trial: ListedTrial): string | null;
  onOrder(rows: ListedTrial[]): void;
}

const textColumn = (name: string, textOf: (trial: ListedTrial) => string, className = ''): DataColumn<ListedTrial> => ({
  name,
  isText: true,
  sortValue: (trial) => textOf(trial) || null,
  cell: (trial) => (
    <td className={`name ${className}`}>
      <span className="clip" title={textOf(trial)}>
        {textOf(trial)}
      </span>
    </td>
  ),
});

const numberColumn = (
  name: string,
  unit: string,
  valueOf: (trial: ListedTrial) => number | null,
  digits = 0,
): DataColumn<ListedTrial> => ({
  name,
  heading: (
    <>
      {name}
      {unit && <small>{unit}</small>}
    </>
  ),
  sortValue: valueOf,
  cell(trial) {
    const value = valueOf(trial);
    return <td>{value === null ? '–' : formatNumber(value, digits)}</td>;
  },
});

export function TrialList({ rows, all, variables, current, thumbnails, reasonOf, onOrder }: Props): ReactNode {
  const { study, session } = useStudy();
  const { stimuli, plan } = useScene();
  const byName = new Map(stimuli.map((each) => [each.name, each]));
  const byHand = new Set(plan.exclusions.map(referenceKey));
  const drawn = thumbnails && stimuli.some(({ hasPositions }) => hasPositions);
  const any = (test: (trial: ListedTrial) => unknown): boolean => all.some(test);

  const columns: (DataColumn<ListedTrial> | false)[] = [
    {
      name: 'Participant',
      isText: true,
      sortValue: ({ participant }) => participant,
      cell(trial) {
        const isExcluded = byHand.has(referenceKey(trial));
        const name = `trial ${trial.trial} of ${trial.participant} on ${trial.stimulus}`;
        return (
          <th scope="row">
            <span className="row">
              <input
                type="checkbox"
                aria-label={`Include ${name}`}
                checked={!isExcluded && (trial.leftOutBy === 'hand' || reasonOf(trial) === null)}
                disabled={!study.can.edit || (!isExcluded && trial.leftOutBy !== 'hand' && reasonOf(trial) !== null)}
                onClick={(event) => event.stopPropagation()}
                onChange={() => session.edit((doc) => (isExcluded ? includeTrials : excludeTrials)(doc, [trial]))}
              />
              <button className="clip" aria-label={`Show ${name}`} aria-pressed={trial === current}>
                {trial.participant}
              </button>
            </span>
          </th>
        );
      },
    },
    textColumn('Trial', ({ trial }) => trial),
    drawn && {
      name: 'Gaze',
      isText: true,
      cell(trial) {
        const stimulus = byName.get(trial.stimulus);
        return <td className="name">{stimulus && <Thumbnail trial={trial} stimulus={stimulus} />}</td>;
      },
    },
    textColumn('Stimulus', ({ stimulus }) => stimulus),
    any((trial) => reasonOf(trial) !== null) &&
      textColumn('Left out', (trial) => reasonOf(trial) ?? '', 'trial-reason'),
    numberColumn('Fixations', '', ({ fixations }) => fixations),
    any(({ lostShare }) => lostShare !== null) &&
      numberColumn('Lost', '%', ({ lostShare }) => lostShare && 100 * lostShare, 1),
    // A variable that is the same in every trial tells none from another.
    ...variables.map(
      (name, v) =>
        any(({ values }) => values[v] !== all[0].values[v]) && {
          ...textColumn(`variable ${name}`, ({ values }) => values[v]),
          heading: name,
        },
    ),
    numberColumn(plan.period ? 'Period' : 'Length', 'ms', ({ periodMs }) => periodMs),
    any(({ validationDeg }) => validationDeg !== null) &&
      numberColumn('Validation', '° of error', ({ validationDeg }) => validationDeg, 2),
    any(({ events }) => events) && textColumn('Events', ({ events }) => events, 'trial-events'),
  ];
  return (
    <DataTable
      label="Trials"
      className="trial-list"
      rows={rows}
      columns={columns.filter((column) => column !== false)}
      rowPx={drawn ? THUMBNAIL_ROW_PX : undefined}
      current={current}
      onOrder={onOrder}
      rowProps={(trial) => ({ 'data-left-out': reasonOf(trial) !== null, onClick: () => showTrial(session, trial) })}
    />
  );
}
