// What the moderator notices of an expert. Nobody else ever gets it.
import { Play, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useLocal } from '@/app/model/local';
import { useStudy } from '@/app/model/study';
import type { OwnSheet } from '@/app/model/use-sheet';
import { IconButton } from '@/app/ui/icon-button';
import { MAX_NOTE_CHARACTERS } from '@/collab/notes/notes';
import { addObservation, deleteObservation, type Observation } from '@/collab/sheets/observations';
import { formatClock } from '@/engine/number-format';
import type { ExpertResult } from './tables';
import { useRecordedAt } from './use-results';

export type Observations = OwnSheet<Observation[]>;

/** It is about the moment of its first letter: now, or that of the expert's walk-through if it is open. */
export function ObservationField({
  result: { expert, name, visits },
  sheet,
}: {
  result: ExpertResult;
  sheet: Observations;
}): ReactNode {
  const { clockOffsetMs } = useStudy();
  const { player } = useLocal();
  const [draft, setDraft] = useState<{ text: string; at: number }>();
  const moment = (): number => {
    const opened = player.opened.get();
    return opened?.authorId === expert
      ? Date.parse(opened.startedAt) + Math.round(player.time.get())
      : Date.now() + clockOffsetMs;
  };
  const save = (): void => {
    setDraft(undefined);
    if (!draft?.text.trim()) return;
    const { at, text } = draft;
    const task = visits.findLast(({ from, to }) => from <= at && at <= (to ?? Infinity))?.task ?? null;
    sheet.write((doc) => addObservation(doc, { expert, task, at, text: text.trim() }));
  };
  return (
    <input
      className="input small"
      aria-label={`Observation on ${name}`}
      placeholder="A private observation"
      value={draft?.text ?? ''}
      maxLength={MAX_NOTE_CHARACTERS}
      onChange={({ target }) => setDraft(target.value ? { text: target.value, at: draft?.at ?? moment() } : undefined)}
      onKeyDown={({ key, nativeEvent }) => key === 'Enter' && !nativeEvent.isComposing && save()}
      onBlur={save}
    />
  );
}

/** Opens an expert's walk-through at a moment, if they were recording then. */
export function PlayFrom({ expert, at, onLeave }: { expert: string; at: number; onLeave(): void }): ReactNode {
  const { player, following } = useLocal();
  const recorded = useRecordedAt()(expert, at);
  if (!recorded) return null;
  return (
    <button
      className="anchor row numeric"
      title="Open the walk-through at this moment"
      onClick={() => {
        following.stop();
        void player.open(recorded.id, recorded.ms);
        onLeave();
      }}
    >
      <Play />
      {formatClock(recorded.ms)}
    </button>
  );
}

interface ObservationListProps {
  sheet: Observations | undefined;
  /** Null for those made between tasks. */
  task: string | null;
  results: ExpertResult[];
  onLeave(): void;
}

export function ObservationList({ sheet, task, results, onLeave }: ObservationListProps): ReactNode {
  const own = sheet?.contents.filter((each) => each.task === task) ?? [];
  if (own.length === 0) return null;
  return (
    <div>
      <h4>Your private observations{task === null && ' outside the tasks'}</h4>
      {own.map(({ id, expert, at, text }) => (
        <div key={id} className="row">
          <p className="prose grow">
            <strong>On {results.find((each) => each.expert === expert)?.name}:</strong> {text}
          </p>
          <PlayFrom expert={expert} at={at} onLeave={onLeave} />
          <IconButton
            icon={Trash2}
            label="Delete this observation"
            onClick={() => sheet?.write((doc) => deleteObservation(doc, id))}
          />
        </div>
      ))}
    </div>
  );
}
