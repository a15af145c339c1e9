import { useState, type ReactNode } from 'react';
import { api, client, queryClient } from '@/app/client/api';
import { useAction } from '@/app/client/use-action';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { Notice } from '@/app/ui/feedback';
import { Avatar } from '@/app/ui/marks';
import { unitsOf } from '@/engine/agreement/units';
import { clamp } from '@/engine/numbers';
import { nextWhere, useCodingKeys } from './keys';
import { isOpen, outcomesOf, type Revealed } from './outcome';
import { CategoryName, Codebook, QueueRow } from './parts';
import { Example, Portrait } from './portrait';

/** The disagreements one by one, then the rest. Each category that was chosen shows someone on whom all agreed. */
export function Settling({ round }: { round: Revealed }): ReactNode {
  const { study, me } = useStudy();
  const outcomes = outcomesOf(round).sort((a, b) => Number(!!a.agreed) - Number(!!b.agreed));
  // What a colleague settles while I look at it is not overwritten by my next key.
  const arriveAt = (index: number): { place: number; ifOpen: boolean } => ({
    place: index,
    ifOpen: !outcomes[index].settlement,
  });
  const [{ place, ifOpen }, setVisit] = useState(() => arriveAt(Math.max(0, outcomes.findIndex(isOpen))));
  const setPlace = (index: number): void => setVisit(arriveAt(index));
  const [wanted, setStimulus] = useState(round.stimulus);
  const unit = outcomes[place];
  const { key, name: unitName, consensus, settlement } = unit;
  const settle = useAction(async (input: { participant: string; category: string | null; ifOpen: boolean }) => {
    await client.rounds.settle.mutate({ studyId: study.id, roundId: round.id, ...input });
    await queryClient.invalidateQueries(api.rounds.list.pathFilter());
  });
  const maySettle = study.can.edit || (study.can.comment && round.coders.includes(me.id));
  const choose = (category: string | null): void => {
    if (!maySettle) return;
    settle.mutate({ participant: key, category, ifOpen });
    setPlace(nextWhere(outcomes.length, place, (i) => isOpen(outcomes[i])));
  };
  useCodingKeys(round.categories, choose, (by) => setPlace(clamp(place + by, 0, outcomes.length - 1)));

  const stimulus = study.stimuli.find(({ name }) => name === (unit.trial?.stimulus ?? wanted));
  const at = unitsOf(round).findIndex((each) => each.key === key);
  const votersOf = (category: string | null): string[] =>
    round.coders.filter((_, c) => round.labels[c][at] === category);
  const detailOf = (category: string): ReactNode => {
    const example = outcomes.find(
      (other) =>
        other.agreed === category &&
        other.key !== key &&
        (other.trial ? other.trial.stimulus === stimulus?.name : stimulus?.participants.includes(other.participant)),
    );
    return (
      votersOf(category).length > 0 && (
        <>
          <span className="row wrap">
            {votersOf(category).map((id) => (
              <span key={id} className="voter row">
                <Avatar person={personOf(study, id)} />
                {personOf(study, id).name}
              </span>
            ))}
          </span>
          {example && stimulus?.hasPositions && (
            <>
              <Example unit={example} stimulus={stimulus} />
              <small className="muted">For comparison: {example.participant}, on whom all agreed</small>
            </>
          )}
        </>
      )
    );
  };
  const open = outcomes.filter(isOpen).length;
  const contested = outcomes.filter(({ agreed }) => !agreed).length;
  const rows = outcomes.map((outcome, i) => (
    <QueueRow key={outcome.key} name={outcome.name} current={i === place} onOpen={() => setPlace(i)}>
      {isOpen(outcome) ? (
        <span className="badge warn">Open</span>
      ) : outcome.consensus ? (
        <CategoryName round={round} category={outcome.consensus} />
      ) : (
        <span className="muted">Left out</span>
      )}
    </QueueRow>
  ));
  return (
    <div className="desk-columns">
      <nav className="queue" aria-label={`${round.trials ? 'Trials' : 'Participants'} to settle`}>
        <h2 role="status">
          {contested - open} of {contested} settled
        </h2>
        <ul>{rows.slice(0, contested)}</ul>
        {contested < rows.length && <h2>{rows.length - contested} agreed</h2>}
        <ul>{rows.slice(contested)}</ul>
      </nav>
      <Portrait unit={unit} wanted={wanted} onStimulus={setStimulus} />
      <section className="codebook" aria-label="Codebook">
        <h2>Consensus for {unitName}</h2>
        {open === 0 && <Notice kind="info">Nothing is left to settle.</Notice>}
        <Codebook round={round} chosen={consensus} onChoose={maySettle ? choose : undefined} detailOf={detailOf} />
        {votersOf(null).length > 0 && (
          <p className="muted">
            No label from{' '}
            {votersOf(null)
              .map((id) => personOf(study, id).name)
              .join(', ')}
            .
          </p>
        )}
        {settlement && <p className="muted">Settled by {personOf(study, settlement.authorId).name}.</p>}
        {maySettle && (
          <button className="button quiet small" onClick={() => choose(null)}>
            Leave {unit.trial ? 'this trial' : unitName} out of the consensus
          </button>
        )}
      </section>
    </div>
  );
}
