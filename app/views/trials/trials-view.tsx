import './trials.css';
import { useQuery } from '@tanstack/react-query';
import { ChevronDown, ChevronUp } from 'lucide-react';
import { useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { RowModes } from '@/app/charts/row-modes';
import { Loaded } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { api } from '@/app/client/api';
import { showTrial } from '@/app/model/navigation';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useAnalysis } from '@/app/model/use-analysis';
import { useReadAgain } from '@/app/model/use-read-again';
import { matchesSearch, SearchField } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { listedTrials, type ListedTrial } from '@/engine/trials/listed';
import type { LongTable } from '@/engine/trials/long-table';
import { referenceKey } from '@/engine/trials/plan';
import { trialListQuery, trialListResults, type TrialListSettings } from '@/engine/trials/view-models';
import { count } from '@/engine/words';
import { CurrentTrial } from './current-trial';
import { TrialList } from './list';
import { Overview } from './overview';

const MODES = [
  ['all', 'All'],
  ['stimulus', 'This stimulus'],
  ['left-out', 'Left out'],
  ['overview', 'Overview'],
] as const;

function OlderImports(): ReactNode {
  const { study } = useStudy();
  const older =
    useQuery(api.imports.list.queryOptions({ studyId: study.id })).data?.filter((each) => each.isOutdated) ?? [];
  const reading = useReadAgain();
  return (
    older.length > 0 && (
      <p className="view-note screen-only">
        Some files were imported before events, samples and the trials’ own AOIs were kept.{' '}
        <button className="link" disabled={reading.isPending} onClick={() => reading.mutate(older.map(({ id }) => id))}>
          {reading.isPending ? 'Reading them again…' : 'Read them again'}
        </button>
      </p>
    )
  );
}

function Trials({ list, settings, set }: ViewProps<TrialListSettings> & { list: LongTable }): ReactNode {
  const { study, session, version } = useStudy();
  const { stimulus, participants, trial } = useScene();
  const [search, setSearch] = useState('');
  const [order, setOrder] = useState<ListedTrial[]>([]);
  const { variables, trials } = useMemo(() => listedTrials(list), [list]);
  useResults(trialListResults(list));

  const reasonOf = useMemo(() => {
    const out = new Map(
      participants.map(({ name, excluded, filtered }) => [
        name,
        excluded ? 'participant is excluded' : filtered ? 'group is not shown' : null,
      ]),
    );
    return ({ participant, leftOutBy, reason }: ListedTrial): string | null =>
      leftOutBy ? reason || 'by hand' : (out.get(participant) ?? null);
  }, [participants]);
  const mode = settings.rows;
  const only = mode === 'stimulus' ? stimulus.name : undefined;
  const rows = useMemo(() => {
    const words = search.split(/\s+/).filter(Boolean);
    const textOf = (each: ListedTrial): string =>
      [each.participant, each.stimulus, each.trial, each.reason, each.events, ...each.values].join('\n');
    return trials.filter(
      (each) =>
        each.stimulus === (only ?? each.stimulus) &&
        (mode !== 'left-out' || reasonOf(each) !== null) &&
        words.every((word) => matchesSearch(textOf(each), word)),
    );
  }, [trials, mode, only, search, reasonOf]);
  const wanted = trial && referenceKey(trial);
  const current = useMemo(
    () => (wanted ? rows.find((each) => referenceKey(each) === wanted) : undefined),
    [rows, wanted],
  );

  const at = current ? order.indexOf(current) : -1;
  const step = (by: number): void => {
    if (at + by in order) showTrial(session, order[at + by]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    step(event.key === 'ArrowUp' ? -1 : 1);
  };

  return (
    <>
      <RowModes modes={MODES} value={mode} onChange={(next) => set('rows', next)}>
        <span className="grow" />
        <SearchField label="Search trials" value={search} onChange={setSearch} />
        <span className="muted">{count(rows.length, 'trial')}</span>
        {mode !== 'overview' && (
          <>
            <IconButton icon={ChevronUp} label="Previous trial" disabled={at <= 0} onClick={() => step(-1)} />
            <IconButton
              icon={ChevronDown}
              label="Next trial"
              disabled={at + 1 >= order.length}
              onClick={() => step(1)}
            />
          </>
        )}
      </RowModes>
      {study.can.edit && !version && <OlderImports />}
      {mode === 'overview' ? (
        <Overview trials={rows} reasonOf={reasonOf} />
      ) : (
        <div className="trial-rows" onKeyDown={onKeyDown}>
          <TrialList
            rows={rows}
            all={trials}
            variables={variables}
            current={current}
            thumbnails={settings.thumbnails}
            reasonOf={reasonOf}
            onOrder={setOrder}
          />
          {rows.length === 0 && (
            <p className="muted">{search ? 'No trial has these words.' : 'No trial is left out.'}</p>
          )}
        </div>
      )}
      {trial && study.can.edit && <CurrentTrial trial={trial} />}
    </>
  );
}

export const TrialsView = (props: ViewProps<TrialListSettings>): ReactNode => (
  <Loaded from={useAnalysis(trialListQuery(useScene()))} label="Listing the trials…">
    {(list) => <Trials list={list} {...props} />}
  </Loaded>
);
