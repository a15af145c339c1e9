import type { ScaleLinear } from 'd3-scale';
import type { PointerEvent, ReactNode } from 'react';
import { pointIn } from '@/app/charts/cursors/cursors';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { arrowOf } from '@/app/ui/keys';
import { useDrag } from '@/app/ui/use-drag';
import { formatSeconds } from '@/engine/number-format';
import { stepped } from './transport';

/** The time axis as a slider: pressing or dragging on it moves the playhead. */
export function Scrubber({ x }: { x: ScaleLinear<number, number> }): ReactNode {
  const { playback } = useLocal();
  const { stimulus, endMs } = useScene();
  const time = useStore(playback.time);
  const scrub = (event: PointerEvent): void => playback.seek(x.invert(pointIn(event.currentTarget, event)[0]));
  const handlers = useDrag({
    slopPx: 0,
    press(event) {
      // The track behind it would begin a time window.
      event.stopPropagation();
      scrub(event);
      return true;
    },
    drag: scrub,
  });
  return (
    <div
      className="scrubber"
      role="slider"
      tabIndex={0}
      aria-label="Playhead"
      aria-valuemin={0}
      aria-valuemax={endMs}
      aria-valuenow={Math.round(time ?? 0)}
      aria-valuetext={time === null ? 'Not replaying' : formatSeconds(time)}
      title="Drag along the axis to replay"
      {...handlers}
      onKeyDown={(event) => {
        const arrow = arrowOf(event);
        if (arrow) playback.seek(stepped(playback.moment, (arrow[0] - arrow[1]) * (event.shiftKey ? 10 : 1), stimulus));
        else if (event.key === 'Home' || event.key === 'End') playback.seek(event.key === 'Home' ? 0 : endMs);
        else if (event.key === ' ') playback.toggle();
        else return;
        event.preventDefault();
      }}
    >
      {time !== null && <span className="playhead" style={{ translate: x(time) }} />}
    </div>
  );
}
