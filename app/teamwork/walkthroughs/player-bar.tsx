import './walkthroughs.css';
import { Pause, Play, X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useThreads } from '@/app/model/notes';
import { personOf } from '@/app/model/people';
import type { OpenWalkthrough } from '@/app/model/player';
import { useStudy } from '@/app/model/study';
import { IconButton } from '@/app/ui/icon-button';
import { formatClock } from '@/engine/number-format';

function Controls({ id, name, authorId, durationMs, evaluationId, transcript, voiceUrl }: OpenWalkthrough): ReactNode {
  const { study, session } = useStudy();
  const local = useLocal();
  const { player } = local;
  const { attachVoice } = player;
  const time = useStore(player.time);
  const playing = useStore(player.playing);
  const cursor = useStore(player.cursor);
  const author = personOf(study, authorId);
  const { replayed } = session.presence;
  useEffect(() => replayed.set({ user: author, cursor }), [replayed, author, cursor]);
  useEffect(() => () => replayed.set(null), [replayed]);
  const notes = useThreads().filter(({ anchor }) => anchor?.walkthrough?.id === id);
  const pin = (): void => {
    player.pause();
    local.beginNote({ label: `${name} · ${formatClock(time)}`, walkthrough: { id, ms: Math.round(time) } });
  };
  return (
    <section className="player" aria-label="Walk-through" data-private>
      <div className="row">
        <IconButton
          icon={playing ? Pause : Play}
          label={playing ? 'Pause the walk-through' : 'Play the walk-through'}
          hint={playing ? 'Pause, or simply click in a view to explore from here' : 'Play on'}
          onClick={() => (playing ? player.pause() : player.play())}
        />
        <strong className="clip">{name}</strong>
        <div className="player-track grow">
          <input
            type="range"
            aria-label="Time in the walk-through"
            aria-valuetext={formatClock(time)}
            max={Math.ceil(durationMs / 1000)}
            value={time === durationMs ? Math.ceil(time / 1000) : Math.floor(time / 1000)}
            onChange={({ target }) => player.seek(1000 * target.valueAsNumber)}
          />
          {notes.map(({ id: note, number, anchor, author: writer }) => (
            <button
              key={note}
              aria-label={`Note ${number}, at ${formatClock(anchor?.walkthrough?.ms ?? 0)}`}
              title={`Note ${number}`}
              style={{
                left: `calc(8px + (100% - 16px) * ${(anchor?.walkthrough?.ms ?? 0) / durationMs})`,
                background: personOf(study, writer.id).color,
              }}
              onClick={() => {
                void player.open(id, anchor?.walkthrough?.ms);
                local.showThread(note);
              }}
            />
          ))}
        </div>
        <time className="numeric">
          {formatClock(time)} / {formatClock(durationMs)}
        </time>
        {study.can.comment && !evaluationId && (
          <button className="button small" onClick={pin}>
            Pin a note here
          </button>
        )}
        <IconButton icon={X} label="Close the walk-through" onClick={() => player.close()} />
      </div>
      {transcript.length > 0 && (
        <p className="clip">{transcript.findLast(({ fromMs, toMs }) => fromMs <= time && time < toMs)?.text}</p>
      )}
      {voiceUrl && <audio key={voiceUrl} ref={attachVoice} src={voiceUrl} preload="auto" />}
    </section>
  );
}

export function PlayerBar(): ReactNode {
  const opened = useStore(useLocal().player.opened);
  return opened && <Controls {...opened} />;
}
