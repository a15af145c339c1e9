import type { ScaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { arrowOf } from '@/app/ui/keys';
import { deleteCuts, moveCut } from '@/collab/study/cuts';
import { formatRange, formatSeconds } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import { shotsBetween } from '@/engine/shots/shots';
import { ShotActions } from './shot-actions';
import { TimeHandle } from './time-handle';
import { onFrame, stepped } from './transport';

type Scale = ScaleLinear<number, number>;

function Cuts({ x }: { x: Scale }): ReactNode {
  const { study, session } = useStudy();
  const { stimulus, cuts, endMs } = useScene();
  const { playback } = useLocal();
  const move = (i: number, to: number): void => {
    const free = to > (cuts[i - 1] ?? 0) && to < (cuts[i + 1] ?? endMs);
    if (free && to !== cuts[i] && study.can.edit)
      session.edit((doc) => moveCut(doc, { stimulus: stimulus.name, ms: cuts[i] }, to));
    if (!free) toast('A cut stays between its neighbours. Delete one to move past it.');
    playback.seek(free && study.can.edit ? to : cuts[i]);
  };
  return cuts.map((ms, i) => (
    <TimeHandle
      key={i}
      className="cut-handle"
      style={{ width: clamp(x(ms) - x(cuts[i - 1] ?? 0), 4, 20) / 2 }}
      aria-label={`Cut at ${formatSeconds(ms)}`}
      title={`Cut at ${formatSeconds(ms)}${study.can.edit ? '. Drag it, or click it and use the arrow keys or Delete.' : ''}`}
      x={x}
      ms={ms}
      snap={(to) => onFrame(to, stimulus)}
      onPlace={(to) => move(i, to)}
      onKeyDown={(event) => {
        const arrow = arrowOf(event);
        if (arrow?.[0]) move(i, stepped(ms, arrow[0], stimulus));
        else if ((event.key === 'Delete' || event.key === 'Backspace') && study.can.edit) {
          // This button stays, as the next cut, which a held key would delete too.
          event.currentTarget.blur();
          session.edit((doc) => deleteCuts(doc, stimulus.name, ms));
        }
      }}
    />
  ));
}

/** There for a video, for a stimulus that has cuts, and on a board that draws shots. */
export function ShotRow({ x }: { x: Scale }): ReactNode {
  const { study, session } = useStudy();
  const { stimulus, cuts, endMs, board, timeWindow } = useScene();
  if (!stimulus.media?.video && cuts.length === 0 && !board?.panels.some(({ view }) => view === 'tree')) return null;
  return (
    <>
      <h2 className="keyframes-name">Shots</h2>
      <div className="shots" role="group" aria-label="Shots">
        {shotsBetween(cuts, [0, endMs]).map(([from, to], i) => {
          const chosen = timeWindow?.[0] === from && timeWindow[1] === to;
          return (
            <button
              key={i}
              className="shot-span clip"
              style={{ left: x(from), width: x(to) - x(from) }}
              aria-label={`Shot ${i + 1}`}
              aria-pressed={chosen}
              title={`Shot ${i + 1}, ${formatRange([from, to])}. Click to make it the time window.`}
              onClick={() => session.setFocus({ timeWindow: chosen ? null : [from, to] })}
            >
              {cuts.length === 0 ? 'No cuts yet' : x(to) - x(from) > 24 && i + 1}
            </button>
          );
        })}
        <Cuts x={x} />
      </div>
      <div className="keyframes-actions row">{study.can.edit && <ShotActions key={stimulus.name} />}</div>
    </>
  );
}
