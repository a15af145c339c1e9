import { useState, type ReactNode } from 'react';
import { useStudy } from '@/app/model/study';
import { useSheet, type OwnSheet } from '@/app/model/use-sheet';
import { Notice, Working } from '@/app/ui/feedback';
import { readLabels, setLabel } from '@/collab/sheets/coding';
import { clamp } from '@/engine/numbers';
import { nextWhere, useCodingKeys } from './keys';
import type { Round } from './outcome';
import { CategoryName, Codebook, QueueRow } from './parts';
import { Portrait } from './portrait';

function Sheet({ round, sheet }: { round: Round; sheet: OwnSheet<ReturnType<typeof readLabels>> }): ReactNode {
  const { study } = useStudy();
  const { participants } = round;
  const labels = new Map(sheet.contents);
  const isLeft = (place: number): boolean => !labels.has(participants[place]);
  const [place, setPlace] = useState(() =>
    Math.max(
      0,
      participants.findIndex((name) => !labels.has(name)),
    ),
  );
  const [stimulus, setStimulus] = useState(round.stimulus);
  const participant = participants[place];
  const choose = (category: string | null): void => {
    if (!study.can.comment) return;
    sheet.write((doc) => setLabel(doc, participant, category));
    if (category) setPlace(nextWhere(participants.length, place, isLeft));
  };
  useCodingKeys(round.categories, choose, (by) => setPlace(clamp(place + by, 0, participants.length - 1)));
  const done = participants.filter((name) => labels.has(name)).length;
  return (
    <div className="desk-columns">
      <nav className="queue" aria-label="Participants to label">
        <h2 role="status">
          {done} of {participants.length} labelled
        </h2>
        <ul>
          {participants.map((name, i) => (
            <QueueRow key={name} name={name} current={i === place} onOpen={() => setPlace(i)}>
              <CategoryName round={round} category={labels.get(name)} />
            </QueueRow>
          ))}
        </ul>
      </nav>
      <Portrait participant={participant} wanted={stimulus} onStimulus={setStimulus} />
      <section className="codebook" aria-label="Codebook">
        <h2>Your label for {participant}</h2>
        {done === participants.length && (
          <Notice kind="info">You have labelled everyone. You can change your labels until the reveal.</Notice>
        )}
        <Codebook round={round} chosen={labels.get(participant)} onChoose={study.can.comment ? choose : undefined} />
        <p className="muted">A key labels and goes on to the next. Arrows step, and Backspace takes a label off.</p>
      </section>
    </div>
  );
}

export function Labelling({ round }: { round: Round }): ReactNode {
  const sheet = useSheet(round.id, readLabels, useStudy().study.can.comment);
  return sheet ? <Sheet round={round} sheet={sheet} /> : <Working label="Opening your labels…" />;
}
