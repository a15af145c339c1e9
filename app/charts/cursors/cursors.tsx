import './cursors.css';
import { useLayoutEffect, useRef, useState, type ComponentProps, type PointerEvent, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useStore } from '@/app/client/use-store';
import { usePeersAlongside } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { TipCard, type Tip } from '@/app/ui/tip';
import type { Peer } from '@/collab/client/presence';
import type { Point } from '@/engine/aoi/shape';
import { locate, place } from './spots';

/** Between a surface's pixels and the coordinates in which it means the same to everyone. A third one is for depth. */
export interface Mapping {
  toData(point: Point): readonly [x: number, y: number, z?: number];
  toScreen(point: Point, z?: number): Point;
}

/** What a resting cursor points at can scroll or turn away under it. */
const RECHECK_MS = 150;
/** The tooltip of the person whom I follow goes below their name. */
const NAME_HEIGHT_PX = 22;

export function pointIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

function Cursor({
  cursor,
  user,
  tip,
  mapping,
}: Pick<Peer, 'cursor' | 'user'> & { tip?: Tip | null; mapping?: Mapping }): ReactNode {
  const [[x, y], setOnScreen] = useState([NaN, NaN]);
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = ref.current;
    const surface = ref.current?.closest('[data-surface]');
    if (!element || !surface || !cursor) return;
    const move = (): void => {
      const point = mapping ? mapping.toScreen([cursor.x, cursor.y], cursor.z) : place(surface, cursor);
      element.hidden = !point;
      if (tip) {
        const { left, top } = surface.getBoundingClientRect();
        setOnScreen(point ? [left + point[0], top + point[1] + NAME_HEIGHT_PX] : [NaN, NaN]);
      }
      if (!point) return;
      Object.assign(element.style, { left: `${point[0]}px`, top: `${point[1]}px` });
      element.dataset.flipped = String(point[0] > surface.clientWidth - 70);
    };
    move();
    const timer = setInterval(move, RECHECK_MS);
    return () => clearInterval(timer);
  }, [cursor, mapping, tip]);
  return (
    <div ref={ref} className="cursor" data-cursor={user.name}>
      <svg width="16" height="18">
        <path d="M1 1v14.5l4.3-4.2h6.6z" fill={user.color} stroke="#fff" strokeWidth="1.2" strokeLinejoin="round" />
      </svg>
      <span className="clip" style={{ background: user.color }}>
        {user.name}
      </span>
      {tip && !Number.isNaN(x) && createPortal(<TipCard tip={tip} x={x} y={y} />, document.body)}
    </div>
  );
}

function Cursors({ id, mapping }: { id: string; mapping?: Mapping }): ReactNode {
  const { presence } = useStudy().session;
  const replayed = useStore(presence.replayed);
  return (
    <div className="cursors" aria-hidden>
      {usePeersAlongside().map(
        ({ clientId, cursor, user, tip }) =>
          cursor?.surface === id &&
          user.id !== replayed?.user.id && (
            <Cursor
              key={clientId}
              {...{ cursor, user, mapping }}
              tip={presence.own.following === clientId ? tip : null}
            />
          ),
      )}
      {replayed?.cursor?.surface === id && <Cursor {...replayed} mapping={mapping} />}
    </div>
  );
}

/**
 * An area on which people see each other's cursors. Surfaces nest, and the innermost takes the pointer. Over an element
 * marked `data-private` the cursor is withheld, since it would give a label or an answer away.
 */
export function CursorSurface({
  id,
  mapping,
  children,
  ...rest
}: { id: string; mapping?: Mapping } & ComponentProps<'div'>): ReactNode {
  const { presence } = useStudy().session;
  const onMove = (event: PointerEvent<HTMLDivElement>): void => {
    const { target, currentTarget: surface, clientX, clientY } = event;
    if (!(target instanceof Element) || target.closest('[data-surface]') !== surface) return;
    if (target.closest('[data-private]')) return presence.set({ cursor: null });
    if (!mapping) return presence.set({ cursor: { surface: id, ...locate(surface, target, [clientX, clientY]) } });
    const [x, y, z] = mapping.toData(pointIn(surface, event));
    presence.set({ cursor: { surface: id, x, y, z } });
  };
  // Firefox reports the move on the next surface before the leaving of this one.
  const onLeave = (): void => void (presence.own.cursor?.surface === id && presence.set({ cursor: null }));
  return (
    <div data-surface onPointerMoveCapture={onMove} onMouseLeave={onLeave} {...rest}>
      {children}
      <Cursors id={id} mapping={mapping} />
    </div>
  );
}
