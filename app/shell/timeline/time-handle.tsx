import type { ScaleLinear } from 'd3-scale';
import { useState, type ComponentProps, type PointerEvent, type ReactNode } from 'react';
import { pointIn } from '@/app/charts/cursors/cursors';
import { useStudy } from '@/app/model/study';
import { useDrag } from '@/app/ui/use-drag';

interface Props extends ComponentProps<'button'> {
  x: ScaleLinear<number, number>;
  ms: number;
  /** The nearest time at which it can lie. */
  snap(ms: number): number;
  /** A click gives its own time. */
  onPlace(ms: number): void;
}

/** A mark on the timeline, such as a cut or a keyframe, that an editor can drag to another time. */
export function TimeHandle({ x, ms, snap, onPlace, style, ...button }: Props): ReactNode {
  const { can } = useStudy().study;
  const [draggedTo, setDraggedTo] = useState<number>();
  const timeAt = (event: PointerEvent, track: Element): number => snap(x.invert(pointIn(track, event)[0]));
  const handlers = useDrag({
    slopPx: 6,
    axis: 'x',
    press: (event) => (can.edit ? event.currentTarget.parentElement : null),
    drag: (event, track) => setDraggedTo(timeAt(event, track)),
    end: () => setDraggedTo(undefined),
    release: (event, track, wasDragged) => wasDragged && onPlace(timeAt(event, track)),
  });
  return (
    <button {...button} {...handlers} style={{ ...style, left: x(draggedTo ?? ms) }} onClick={() => onPlace(ms)} />
  );
}
