// Turns pointer and key events on the stimulus into gestures, and finished gestures into edits.
import { useEffect, useState, type KeyboardEvent, type PointerEvent } from 'react';
import { pointIn } from '@/app/charts/cursors/cursors';
import {
  clickPolygon,
  closePolygon,
  resized,
  shapeAround,
  shapeOf,
  withCorner,
  withoutCorner,
  type Gesture,
} from '@/app/charts/stimulus/gestures';
import { WHOLE, type Framing, type Viewport } from '@/app/charts/stimulus/viewport';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { arrowOf, isAdditive } from '@/app/ui/keys';
import { useDrag, type DragHandlers } from '@/app/ui/use-drag';
import { deleteAois } from '@/collab/study/aois';
import { translate, type Point, type Shape } from '@/engine/aoi/shape';
import { formatNumber } from '@/engine/number-format';
import { useAoiEdits } from './use-aoi-edits';

export interface Editing {
  gesture: Gesture | null;
  handlers: DragHandlers & { onKeyDown(event: KeyboardEvent): void };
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
  const { stimulus, selection } = useScene();
  const edits = useAoiEdits();
  const select = useSelector();
  const local = useLocal();
  const tool = useStore(local.tool);
  const [gesture, setGesture] = useState<Gesture | null>(null);

  // Colleagues see the shape while it is dragged; the document gets it once, at the end.
  useEffect(() => {
    if (!gesture) return;
    session.presence.set({ draft: { aoi: 'aoi' in gesture ? gesture.aoi : null, shape: shapeOf(gesture) } });
    return () => session.presence.set({ draft: null });
  }, [session, gesture]);
  useEffect(() => (gesture ? undefined : local.draft.set(null)), [local, gesture]);
  useEffect(() => () => local.draft.set(null), [local]);
  useEffect(() => local.tool.subscribe(() => setGesture(null)), [local]);

  const snap = (screen: Point): Point => {
    const [x, y] = viewport.toData(screen);
    // Whole pixels, unless the stimulus is so small that they would be coarse.
    const steps = viewport.scale > 4 ? 100 : 1;
    return [Math.round(x * steps) / steps, Math.round(y * steps) / steps];
  };
  const beginNote = (point: Point, size?: Point): void => {
    local.beginNote({
      label: `${size ? 'Region' : 'Pin'} at x ${formatNumber(point[0])}, y ${formatNumber(point[1])}`,
      stimulus: stimulus.name,
      point,
      ...(size && { size }),
    });
    local.tool.set('select');
  };

  function beginGesture({ aoi, handle, vertex, side }: DOMStringMap, at: Point): Gesture | null {
    const ends = { from: at, to: at };
    if (tool === 'rect' || tool === 'ellipse' || tool === 'grid') return { ...ends, type: 'box', kind: tool };
    if (tool === 'note') return { ...ends, type: 'box', kind: 'rect' };
    const shape = edits.shapeOf(aoi);
    if (tool !== 'select' || !aoi || !shape) return null;
    if (vertex) return { ...ends, type: 'vertex', aoi, shape, index: Number(vertex) };
    if (side) return { ...ends, type: 'vertex', aoi, shape: withCorner(shape, Number(side)), index: Number(side) + 1 };
    const [hx, hy] = handle?.split(',').map(Number) ?? [];
    return handle ? { ...ends, type: 'resize', aoi, shape, handle: [hx, hy] } : { ...ends, type: 'move', aoi, shape };
  }

  function click(event: PointerEvent, at: Point, aoi: string | undefined): void {
    if (tool === 'note') beginNote(at);
    else if (tool === 'polygon') {
      const next = clickPolygon(gesture?.type === 'polygon' ? gesture.points : [], at, 8 / viewport.scale);
      if ('shape' in next) edits.create(next.shape, false);
      else setGesture({ type: 'polygon', points: next.points, from: at, to: at });
    } else if (gesture?.type === 'vertex')
      edits.reshape([[gesture.aoi, event.altKey ? withoutCorner(gesture.shape, gesture.index) : gesture.shape]]);
    else if (tool === 'select' && gesture?.type !== 'resize') {
      if (aoi) select.aoi(aoi, isAdditive(event));
      else if (!pick(event) && !isAdditive(event)) select.clear();
    }
  }

  function placeByKey(): boolean {
    const closed = gesture?.type === 'polygon' ? closePolygon(gesture.points) : null;
    if (gesture) {
      if (closed) edits.create(closed, false);
    } else if (tool === 'note') beginNote(snap(viewport.middle));
    else if (tool === 'grid') edits.create({ type: 'rect', x: 0, y: 0, ...stimulus.size }, true);
    else if (tool !== 'select' && tool !== 'suggest')
      edits.create(shapeAround(tool, viewport.toData(viewport.middle), 40 / viewport.scale), false);
    else return false;
    return true;
  }

  function editByKey(event: KeyboardEvent): boolean {
    const { aoi: focused, vertex, side } = partAt(event.target);
    const ids = focused ? [focused] : selection.aois;
    const [dx = 0, dy = 0] = arrowOf(event)?.map((step) => step * (event.shiftKey ? 10 : 1)) ?? [];
    const presses = event.key === 'Enter' || event.key === ' ';
    const deletes = event.key === 'Delete' || event.key === 'Backspace';
    const change = (to: (shape: Shape) => Shape): boolean => {
      const changes = ids.flatMap((id): [string, Shape][] => {
        const shape = edits.shapeOf(id);
        return shape ? [[id, to(shape)]] : [];
      });
      edits.reshape(changes, `keys/${ids.join()}`);
      return changes.length > 0;
    };
    if (event.key === 'Escape' && gesture) setGesture(null);
    else if (deletes && gesture?.type === 'polygon')
      setGesture(gesture.points.length > 1 ? { ...gesture, points: gesture.points.slice(0, -1) } : null);
    else if (event.key === 'Enter' && placeByKey()) return true;
    else if (presses && side) return change((shape) => withCorner(shape, Number(side)));
    else if (deletes && vertex) return change((shape) => withoutCorner(shape, Number(vertex)));
    else if ((dx || dy) && vertex)
      return change((shape) =>
        shapeOf({ type: 'vertex', aoi: '', shape, index: Number(vertex), from: [0, 0], to: [dx, dy] }),
      );
    else if (dx || dy)
      return change((shape) => (event.altKey ? resized(shape, [1, 1], dx, dy) : translate(shape, dx, dy)));
    else if (presses && focused && !vertex) select.aoi(focused, isAdditive(event));
    else if (deletes && !side && tool === 'select' && study.can.edit) session.edit((doc) => deleteAois(doc, ids));
    else return false;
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

  function follow(event: PointerEvent): void {
    if (!gesture) return;
    const moved = { ...gesture, to: snap(pointIn(event.currentTarget, event)) };
    setGesture(moved);
    if ('aoi' in moved) local.draft.set({ id: moved.aoi, region: edits.preview(moved.aoi, shapeOf(moved)) });
  }

  const dragging = useDrag({
    press(event) {
      const screen = pointIn(event.currentTarget, event);
      const part = partAt(event.target);
      const begun = beginGesture(part, snap(screen));
      // A keyframe belongs to one moment.
      if (begun && local.playback.playing.get()) local.playback.toggle();
      if (tool !== 'polygon') setGesture(begun);
      return { data: viewport.toData(screen), aoi: part.aoi };
    },
    hover(event) {
      hover(tool === 'select' ? event : null);
      follow(event);
    },
    drag(event, { data }) {
      hover(null);
      if (!gesture || gesture.type === 'polygon') frame(viewport.pin(data, pointIn(event.currentTarget, event)));
      else follow(event);
    },
    end: () => gesture?.type !== 'polygon' && setGesture(null),
    release(event, { aoi }, wasDragged) {
      const at = snap(pointIn(event.currentTarget, event));
      if (!wasDragged) return click(event, at, aoi);
      if (!gesture || gesture.type === 'polygon') return;
      const shape = shapeOf({ ...gesture, to: at });
      if (tool === 'note' && shape.type === 'rect') return beginNote([shape.x, shape.y], [shape.width, shape.height]);
      if (gesture.type === 'box') return edits.create(shape, gesture.kind === 'grid');
      edits.reshape([[gesture.aoi, shape]]);
      session.setFocus({ selected: { kind: 'aois', ids: [gesture.aoi] } });
    },
  });

  return {
    gesture,
    handlers: {
      ...dragging,
      onKeyDown(event) {
        if (editByKey(event) || frameByKey(event)) event.preventDefault();
      },
    },
  };
}
