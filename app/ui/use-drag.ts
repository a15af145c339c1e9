import { useRef, type DOMAttributes, type PointerEvent } from 'react';

/** `Held` is whatever a drag must remember from its press. */
interface DragOptions<Held> {
  /** A press that moves less than this is a click. */
  slopPx?: number;
  /** Counts movement towards the slop along one axis only. */
  axis?: 'x' | 'y';
  /** Takes the pointer only once it has moved, so that a plain click still reaches the element's children. */
  sparesClicks?: boolean;
  /** Null leaves the press alone. */
  press(event: PointerEvent): Held | null;
  drag(event: PointerEvent, held: Held): void;
  /** A move while nothing is pressed. */
  hover?(event: PointerEvent): void;
  /** Called when the press is over, also if the browser has cancelled it. */
  end?(): void;
  /** Called after `end`, unless the press was cancelled. */
  release?(event: PointerEvent, held: Held, wasDragged: boolean): void;
}

export type DragHandlers = Pick<
  DOMAttributes<Element>,
  'onPointerDown' | 'onPointerMove' | 'onPointerUp' | 'onPointerCancel' | 'onClickCapture'
>;

/** Props that let an element be dragged with the main button. The click that follows a drag is swallowed. */
export function useDrag<Held>({ slopPx = 4, axis, sparesClicks, ...on }: DragOptions<Held>): DragHandlers {
  const pressed = useRef<{ x: number; y: number; held: Held }>(null);
  const wasDragged = useRef(false);
  const capture = (event: PointerEvent): void => event.currentTarget.setPointerCapture(event.pointerId);
  const end = (): void => {
    if (pressed.current) on.end?.();
    pressed.current = null;
  };
  return {
    onPointerDown(event) {
      wasDragged.current = false;
      const held = event.button === 0 ? on.press(event) : null;
      if (held === null) return;
      pressed.current = { x: event.clientX, y: event.clientY, held };
      if (!sparesClicks) capture(event);
    },
    onPointerMove(event) {
      // Until the pointer is captured, it can be released elsewhere unnoticed.
      if (event.buttons === 0) end();
      if (!pressed.current) return on.hover?.(event);
      const { x, y, held } = pressed.current;
      const movedPx = Math.hypot(axis === 'y' ? 0 : event.clientX - x, axis === 'x' ? 0 : event.clientY - y);
      if (!wasDragged.current && movedPx < slopPx) return;
      wasDragged.current = true;
      capture(event);
      on.drag(event, held);
    },
    onPointerUp(event) {
      const { current } = pressed;
      end();
      if (current) on.release?.(event, current.held, wasDragged.current);
    },
    onPointerCancel: end,
    onClickCapture(event) {
      if (wasDragged.current && event.detail > 0) event.stopPropagation();
    },
  };
}
