// Turns pointer and key events on the stimulus into gestures, and finished gestures into edits.
import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import { useStore } from '@/app/client/use-store';
import { formatNumber } from '@/app/ui/format';
import { arrowOf, isAdditive } from '@/app/ui/keys';
import { pointIn } from '@/app/workspace/presence/cursors';
import { useLocal } from '@/app/workspace/state/local';
import { useScene } from '@/app/workspace/state/scene';
import { useSelector } from '@/app/workspace/state/selection';
import { useStudy } from '@/app/workspace/state/study';
import { deleteAois, drawAoi, updateAoi } from '@/collab/study/aois';
import { translate, type Point, type Shape } from '@/engine/aoi/shape';
import { clickPolygon, closePolygon, distance, resized, shapeAround, shapeOf, type Gesture } from './gestures';
import { WHOLE, type Framing, type Viewport } from './viewport';

/** A press that moves less than this is a click. */
const SLOP_PX = 4;

export interface Editing {
  gesture: Gesture | null;
  handlers: {
    onPointerDown(event: PointerEvent): void;
    onPointerMove(event: PointerEvent): void;
    onPointerUp(event: PointerEvent): void;
    onPointerCancel(): void;
    onKeyDown(event: KeyboardEvent): void;
  };
}

interface Surface {
  viewport: Viewport;
  frame(framing: Framing): void;
  /** The pointer is over the stimulus and is not dragging; null when it starts to. */
  hover(event: PointerEvent | null): void;
  /** Selects the participant under the pointer. False if there is none. */
  pick(event: PointerEvent): boolean;
}

/** What the overlay's elements say about themselves. */
const partAt = (target: EventTarget): DOMStringMap => (target instanceof SVGElement ? target.dataset : {});

export function useEditing({ viewport, frame, hover, pick }: Surface): Editing {
  const { study, session } = useStudy();
  const { stimulus, activeAois, selection } = useScene();
  const select = useSelector();
  const local = useLocal();
  const tool = useStore(local.tool);
  const [gesture, setGesture] = useState<Gesture | null>(null);
  const press = useRef<{ screen: Point; data: Point; aoi: string | undefined; dragged: boolean }>(null);

  // Colleagues see the shape while it is dragged; the document gets it once, at the end.
  useEffect(() => {
    if (!gesture) return;
    session.presence.set({ draft: { aoi: 'aoi' in gesture ? gesture.aoi : null, shape: shapeOf(gesture) } });
    return () => session.presence.set({ draft: null });
  }, [session, gesture]);
  useEffect(() => local.tool.subscribe(() => setGesture(null)), [local]);

  const snap = (screen: Point): Point => {
    const [x, y] = viewport.toData(screen);
    // Whole pixels, unless the stimulus is so small that they would be coarse.
    const steps = viewport.scale > 4 ? 100 : 1;
    return [Math.round(x * steps) / steps, Math.round(y * steps) / steps];
  };
  const stillShape = (id: string | undefined): Shape | undefined => {
    const region = activeAois.find((aoi) => aoi.id === id)?.region;
    return study.can.edit && region && 'shape' in region ? region.shape : undefined;
  };
  const create = (shape: Shape): void => {
    session.setFocus({ aois: [session.edit((doc) => drawAoi(doc, stimulus.name, { shape }))], transition: null });
    local.tool.set('select');
  };
  const beginNote = (point: Point): void => {
    local.beginNote({
      label: `Pin at x ${formatNumber(point[0])}, y ${formatNumber(point[1])}`,
      stimulus: stimulus.name,
      point,
    });
    local.tool.set('select');
  };

  function beginGesture({ aoi, handle, vertex }: DOMStringMap, at: Point): Gesture | null {
    const ends = { from: at, to: at };
    if (tool === 'rect' || tool === 'ellipse') return { ...ends, type: 'box', kind: tool };
    const shape = stillShape(aoi);
    if (tool !== 'select' || !aoi || !shape) return null;
    if (vertex) return { ...ends, type: 'vertex', aoi, shape, index: Number(vertex) };
    const [hx, hy] = handle?.split(',').map(Number) ?? [];
    return handle ? { ...ends, type: 'resize', aoi, shape, handle: [hx, hy] } : { ...ends, type: 'move', aoi, shape };
  }

  function click(event: PointerEvent, at: Point, aoi: string | undefined): void {
    if (tool === 'note') beginNote(at);
    else if (tool === 'polygon') {
      const next = clickPolygon(gesture?.type === 'polygon' ? gesture.points : [], at, 8 / viewport.scale);
      if ('shape' in next) create(next.shape);
      else setGesture({ type: 'polygon', points: next.points, from: at, to: at });
    } else if (tool === 'select') {
      if (aoi) select.aoi(aoi, isAdditive(event));
      else if (!pick(event) && !isAdditive(event)) select.clear();
    }
  }

  function editByKey(event: KeyboardEvent): boolean {
    const arrow = arrowOf(event);
    const focused = partAt(event.target).aoi;
    const ids = focused ? [focused] : selection.aois;
    if (event.key === 'Escape' && gesture) setGesture(null);
    else if (event.key === 'Enter' && gesture?.type === 'polygon') {
      const shape = closePolygon(gesture.points);
      if (shape) create(shape);
    } else if (event.key === 'Enter' && tool === 'note') beginNote(snap(viewport.middle));
    else if (event.key === 'Enter' && tool !== 'select' && tool !== 'note')
      create(shapeAround(tool, viewport.toData(viewport.middle), 40 / viewport.scale));
    else if ((event.key === 'Enter' || event.key === ' ') && focused) select.aoi(focused, isAdditive(event));
    else if ((event.key === 'Delete' || event.key === 'Backspace') && study.can.edit)
      session.edit((doc) => deleteAois(doc, ids));
    else if (arrow && ids.some(stillShape)) {
      const [dx, dy] = arrow.map((step) => step * (event.shiftKey ? 10 : 1));
      session.edit((doc) => {
        for (const id of ids) {
          const shape = stillShape(id);
          if (shape)
            updateAoi(doc, id, {
              region: { shape: event.altKey ? resized(shape, [1, 1], dx, dy) : translate(shape, dx, dy) },
            });
        }
      }, `nudge/${ids.join()}`);
    } else return false;
    return true;
  }

  function frameByKey(event: KeyboardEvent): boolean {
    const arrow = arrowOf(event);
    const [x, y] = viewport.middle;
    if (event.ctrlKey || event.metaKey) return false;
    if (arrow) frame(viewport.pin(viewport.toData([x + arrow[0] * 40, y + arrow[1] * 40]), [x, y]));
    else if (['+', '=', '-'].includes(event.key)) frame(viewport.zoomed(event.key === '-' ? 1 / 1.4 : 1.4));
    else if (event.key === '0') frame(WHOLE);
    else return false;
    return true;
  }

  const endDrag = (): void => {
    press.current = null;
    if (gesture?.type !== 'polygon') setGesture(null);
  };

  return {
    gesture,
    handlers: {
      onPointerDown(event) {
        if (event.button !== 0) return;
        const screen = pointIn(event.currentTarget, event);
        const part = partAt(event.target);
        event.currentTarget.setPointerCapture(event.pointerId);
        press.current = { screen, data: viewport.toData(screen), aoi: part.aoi, dragged: false };
        if (tool !== 'polygon') setGesture(beginGesture(part, snap(screen)));
      },
      onPointerMove(event) {
        const screen = pointIn(event.currentTarget, event);
        const pressed = press.current;
        if (pressed && distance(pressed.screen, screen) > SLOP_PX) pressed.dragged = true;
        hover(pressed || tool !== 'select' ? null : event);
        if (pressed?.dragged && (!gesture || gesture.type === 'polygon')) frame(viewport.pin(pressed.data, screen));
        else if (gesture && (!pressed || pressed.dragged)) setGesture({ ...gesture, to: snap(screen) });
      },
      onPointerUp(event) {
        const pressed = press.current;
        if (!pressed) return;
        const at = snap(pointIn(event.currentTarget, event));
        endDrag();
        if (!pressed.dragged) return click(event, at, pressed.aoi);
        if (!gesture || gesture.type === 'polygon') return;
        const shape = shapeOf({ ...gesture, to: at });
        if (gesture.type === 'box') return create(shape);
        session.edit((doc) => updateAoi(doc, gesture.aoi, { region: { shape } }));
        session.setFocus({ aois: [gesture.aoi], transition: null });
      },
      onPointerCancel: endDrag,
      onKeyDown(event) {
        if (editByKey(event) || frameByKey(event)) event.preventDefault();
      },
    },
  };
}
