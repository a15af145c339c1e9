import { useState, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { matchesSearch, SearchField } from '@/app/ui/fields';
import type { Cue } from '@/engine/evaluation/transcript';
import { formatClock } from '@/engine/number-format';

const MAX_SHOWN = 1000;

/** The words of the walk-through that is open. A click goes to their time. */
export function Transcript({ cues }: { cues: Cue[] }): ReactNode {
  const { player } = useLocal();
  const [search, setSearch] = useState('');
  const current = useStore({
    subscribe: player.time.subscribe,
    get: () => cues.findLast(({ fromMs }) => fromMs <= player.time.get()),
  });
  const found = cues.filter(({ text }) => matchesSearch(text, search));
  return (
    <>
      <SearchField label="Search the transcript" value={search} onChange={setSearch} />
      {found.length === 0 && <p className="muted">Nobody says that.</p>}
      <ol className="transcript" aria-label="Transcript">
        {found.slice(0, MAX_SHOWN).map((cue, i) => (
          <li key={i}>
            <button aria-current={cue === current} onClick={() => player.seek(cue.fromMs)}>
              <span className="muted numeric">{formatClock(cue.fromMs)}</span> {cue.text}
            </button>
          </li>
        ))}
      </ol>
      {found.length > MAX_SHOWN && <p className="muted">Search to see what is said later.</p>}
    </>
  );
}
