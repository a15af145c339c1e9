// What charts with time along the x axis share: the playhead, the time window, and brushing it.
import type { ScaleLinear } from 'd3-scale';
import { useRef, type DOMAttributes, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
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
export function useTimeBrush(x: Scale): Pick<DOMAttributes<Element>, 'onPointerDown' | 'onPointerMove'> {
  const { session } = useStudy();
  const pressedAt = useRef<number>(null);
  return {
    onPointerDown: (event) => (pressedAt.current = event.button === 0 ? pointIn(event.currentTarget, event)[0] : null),
    onPointerMove(event) {
      if (event.buttons !== 1) pressedAt.current = null;
      const { currentTarget: chart, pointerId } = event;
      const [from, to] = [pressedAt.current, pointIn(chart, event)[0]];
      if (from === null || (Math.abs(to - from) < 5 && !chart.hasPointerCapture(pointerId))) return;
      // Capturing also keeps the release from clicking a row.
      chart.setPointerCapture(pointerId);
      session.setFocus({ timeWindow: brush([0, 0], 'new', x.invert(from), x.invert(to), x.domain()[1]) });
    },
  };
}
