// What charts with time along the x axis share: the playhead, the time window, and brushing it.
import type { ScaleLinear } from 'd3-scale';
import type { PointerEvent, ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useDrag, type DragHandlers } from '@/app/ui/use-drag';
import { pointIn } from './cursors/cursors';
import { brush } from './time-brush';

type Scale = ScaleLinear<number, number>;

export function PlayheadLine({ x }: { x: Scale }): ReactNode {
  const time = useStore(useLocal().playback.time);
  return time !== null && <line className="playhead-line" x1={x(time)} x2={x(time)} y2="100%" />;
}

/** Pales what is outside the time window. */
export function WindowVeil({ x, height }: { x: Scale; height: number }): ReactNode {
  const { timeWindow } = useScene();
  const [left, right] = x.range();
  return (
    timeWindow && (
      <path
        className="veil"
        d={`M${left} 0H${x(timeWindow[0])}V${height}H${left}zM${x(timeWindow[1])} 0H${right}V${height}H${x(timeWindow[1])}z`}
      />
    )
  );
}

/** Handlers with which a sideways drag sets the time window. A press that does not move stays a click. */
export function useTimeBrush(x: Scale): DragHandlers {
  const { session } = useStudy();
  const { takesWindow, startMs } = useScene();
  const timeAt = (event: PointerEvent): number => x.invert(pointIn(event.currentTarget, event)[0]);
  return useDrag({
    slopPx: 5,
    axis: 'x',
    sparesClicks: true,
    press: timeAt,
    drag(event, from) {
      if (takesWindow)
        session.setFocus({ timeWindow: brush([0, 0], 'new', from, timeAt(event), x.domain()[1], startMs) });
    },
  });
}
