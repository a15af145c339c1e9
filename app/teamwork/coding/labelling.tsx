import { useState, type ReactNode } from 'react';
import { useStudy } from '@/app/model/study';
import { useSheet, type OwnSheet } from '@/app/model/use-sheet';
import { Notice, Working } from '@/app/ui/feedback';
import { readLabels, setLabel } from '@/collab/sheets/coding';
import { unitsOf } from '@/engine/agreement/units';
import { clamp } from '@/engine/numbers';
import { nextWhere, useCodingKeys } from './keys';
import type { Round } from './outcome';
import { CategoryName, Codebook, QueueRow } from './parts';
import { Portrait } from './portrait';

function Sheet({ round, sheet }: { round: Round; sheet: OwnSheet<ReturnType<typeof readLabels>> }): ReactNode {
  const { study } = useStudy();
  const units = unitsOf(round);
  const labels = new Map(sheet.contents);
  const isLeft = (place: number): boolean => !labels.has(units[place].key);
  const [place, setPlace] = useState(() =>
    Math.max(
      0,
      units.findIndex(({ key }) => !labels.has(key)),
    ),
  );
  const [stimulus, setStimulus] = useState(round.stimulus);
  const unit = units[place];
  const choose = (category: string | null): void => {
    if (!study.can.comment) return;
    sheet.write((doc) => setLabel(doc, unit.key, category));
    if (category) setPlace(nextWhere(units.length, place, isLeft));
  };
  useCodingKeys(round.categories, choose, (by) => setPlace(clamp(place + by, 0, units.length - 1)));
  const done = units.filter(({ key }) => labels.has(key)).length;
  return (
    <div className="desk-columns">
      <nav className="queue" aria-label={`${round.trials ? 'Trials' : 'Participants'} to label`}>
        <h2 role="status">
          {done} of {units.length} labelled
        </h2>
        <ul>
          {units.map(({ key, name }, i) => (
            <QueueRow key={key} name={name} current={i === place} onOpen={() => setPlace(i)}>
              <CategoryName round={round} category={labels.get(key)} />
            </QueueRow>
          ))}
        </ul>
      </nav>
      <Portrait unit={unit} wanted={stimulus} onStimulus={setStimulus} />
      <section className="codebook" aria-label="Codebook">
        <h2>Your label for {unit.name}</h2>
        {done === units.length && (
          <Notice kind="info">
            You have labelled {round.trials ? 'every trial' : 'everyone'}. You can change your labels until the reveal.
          </Notice>
        )}
        <Codebook round={round} chosen={labels.get(unit.key)} onChoose={study.can.comment ? choose : undefined} />
        <p className="muted">A key labels and goes on to the next. Arrows step, and Backspace takes a label off.</p>
      </section>
    </div>
  );
}

export function Labelling({ round }: { round: Round }): ReactNode {
  const sheet = useSheet(round.id, readLabels, useStudy().study.can.comment);
  return sheet ? <Sheet round={round} sheet={sheet} /> : <Working label="Opening your labels…" />;
}
