import './presence.css';
import type { ComponentProps, PointerEvent, ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useStudy } from '@/app/workspace/state/study';
import type { Point } from '@/engine/aoi/shape';

/** Between a surface's pixels and the coordinates in which it means the same to everyone. */
export interface Mapping {
  toData(point: Point): Point;
  toScreen(point: Point): Point;
}

export function pointIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

function Cursors({ id, mapping }: { id: string; mapping?: Mapping }): ReactNode {
  const peers = useStore(useStudy().session.presence.peers);
  return (
    <div className="cursors" aria-hidden>
      {peers.map(({ clientId, cursor, user }) => {
        if (cursor?.surface !== id) return null;
        const [left, top] = mapping?.toScreen([cursor.x, cursor.y]) ?? [`${cursor.x * 100}%`, `${cursor.y * 100}%`];
        return (
          <div
            key={clientId}
            className="cursor"
            data-cursor={user.name}
            data-flipped={!mapping && cursor.x > 0.85}
            style={{ left, top }}
          >
            <svg width="16" height="18" viewBox="0 0 16 18">
              <path
                d="M1 1v14.5l4.3-4.2h6.6z"
                fill={user.color}
                stroke="#fff"
                strokeWidth="1.2"
                strokeLinejoin="round"
              />
            </svg>
            <span className="clip" style={{ background: user.color }}>
              {user.name}
            </span>
          </div>
        );
      })}
    </div>
  );
}

/**
 * An area on which people see each other's cursors. Surfaces nest, and the innermost takes the pointer. Without a
 * mapping, positions are fractions of the area.
 */
export function CursorSurface({
  id,
  mapping,
  children,
  ...rest
}: { id: string; mapping?: Mapping } & ComponentProps<'div'>): ReactNode {
  const { presence } = useStudy().session;
  const onMove = (event: PointerEvent<HTMLDivElement>): void => {
    const { target, currentTarget: surface } = event;
    if (!(target instanceof Element) || target.closest('[data-surface]') !== surface) return;
    const point = pointIn(surface, event);
    const [x, y] = mapping?.toData(point) ?? [point[0] / surface.clientWidth, point[1] / surface.clientHeight];
    presence.set({ cursor: { surface: id, x, y } });
  };
  return (
    <div data-surface onPointerMoveCapture={onMove} onMouseLeave={() => presence.set({ cursor: null })} {...rest}>
      {children}
      <Cursors id={id} mapping={mapping} />
    </div>
  );
}
