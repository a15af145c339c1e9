import type { ReactNode, SVGProps } from 'react';
import { boundsOf, outlinePoints, type Point, type Shape } from '@/engine/aoi/shape';
import type { Handle } from './gestures';
import type { Viewport } from './viewport';

// prettier-ignore
const HANDLES: Handle[] = [[-1, -1], [0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0]];
const cursorOf = ([x, y]: Handle): string => (x === 0 ? 'ns' : y === 0 ? 'ew' : x === y ? 'nwse' : 'nesw') + '-resize';

export function Outline({
  shape,
  viewport,
  ...rest
}: { shape: Shape; viewport: Viewport } & SVGProps<SVGPathElement>): ReactNode {
  return (
    <path
      d={`M${outlinePoints(shape)
        .map((point) => viewport.toScreen(point).join())
        .join('L')}z`}
      {...rest}
    />
  );
}

export function Handles({ id, shape, viewport }: { id: string; shape: Shape; viewport: Viewport }): ReactNode {
  const { x, y, width, height } = boundsOf(shape);
  const corners = shape.type === 'polygon' ? shape.points.map((point) => viewport.toScreen(point)) : [];
  // A polygon's own corners need the room, so its handles stand further out.
  const place = ([hx, hy]: Handle): Point => {
    const [px, py] = viewport.toScreen([x + (width * (hx + 1)) / 2, y + (height * (hy + 1)) / 2]);
    return corners.length > 0 ? [px + hx * 9, py + hy * 9] : [px, py];
  };
  const cornersOnly = corners.length > 0 || Math.min(width, height) * viewport.scale < 36;
  return (
    <g className="aoi-handles">
      {HANDLES.filter(([hx, hy]) => !cornersOnly || hx * hy !== 0).map((handle) => {
        const [px, py] = place(handle);
        return (
          <rect
            key={handle.join()}
            x={px - 3.5}
            y={py - 3.5}
            width={7}
            height={7}
            rx={1.5}
            cursor={cursorOf(handle)}
            data-aoi={id}
            data-handle={handle.join()}
          />
        );
      })}
      {corners.map(([ax, ay], i) => {
        const [bx, by] = corners[(i + 1) % corners.length];
        return (
          <g key={i}>
            <circle
              cx={ax}
              cy={ay}
              r={4}
              cursor="move"
              data-aoi={id}
              data-vertex={i}
              role="button"
              tabIndex={0}
              aria-label={`Corner ${i + 1}`}
            />
            {Math.hypot(bx - ax, by - ay) > 24 && (
              <circle
                className="side"
                cx={(ax + bx) / 2}
                cy={(ay + by) / 2}
                r={3}
                cursor="copy"
                data-aoi={id}
                data-side={i}
                role="button"
                tabIndex={0}
                aria-label={`Add a corner after corner ${i + 1}`}
              />
            )}
          </g>
        );
      })}
    </g>
  );
}
