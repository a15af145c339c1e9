import type { ReactNode, SVGProps } from 'react';
import { useStore } from '@/app/client/use-store';
import { useScene, type SceneAoi } from '@/app/workspace/state/scene';
import { useStudy } from '@/app/workspace/state/study';
import { shapeAt } from '@/engine/aoi/aoi';
import { area, boundsOf, outlinePoints, shapeSchema, type Point, type Shape } from '@/engine/aoi/shape';
import { shapeOf, type Gesture, type Handle } from './gestures';
import { labelsThatFit, shortLabel } from './labels';
import type { Viewport } from './viewport';

// prettier-ignore
const HANDLES: Handle[] = [[-1, -1], [0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0]];
const cursorOf = ([x, y]: Handle): string => (x === 0 ? 'ns' : y === 0 ? 'ew' : x === y ? 'nwse' : 'nesw') + '-resize';

function Outline({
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

function Handles({ id, shape, viewport }: { id: string; shape: Shape; viewport: Viewport }): ReactNode {
  const { x, y, width, height } = boundsOf(shape);
  const isPolygon = shape.type === 'polygon';
  // A polygon's own corners need the room, so its handles stand further out.
  const place = ([hx, hy]: Handle): Point => {
    const [px, py] = viewport.toScreen([x + (width * (hx + 1)) / 2, y + (height * (hy + 1)) / 2]);
    return isPolygon ? [px + hx * 9, py + hy * 9] : [px, py];
  };
  const cornersOnly = isPolygon || Math.min(width, height) * viewport.scale < 36;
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
      {isPolygon &&
        shape.points.map((point, i) => {
          const [cx, cy] = viewport.toScreen(point);
          return <circle key={i} cx={cx} cy={cy} r={4} cursor="move" data-aoi={id} data-vertex={i} />;
        })}
    </g>
  );
}

/** The AOIs over the canvas. They are SVG, so that each can take the focus and has crisp text and handles. */
export function AoiLayer({
  viewport,
  gesture,
  visible,
}: {
  viewport: Viewport;
  gesture: Gesture | null;
  visible: boolean;
}): ReactNode {
  const { study, session } = useStudy();
  const { activeAois, selection, stimulus, timeWindow } = useScene();
  const drafts = useStore(session.presence.peers).flatMap(({ draft, user, clientId, ...peer }) => {
    const shape = peer.stimulus === stimulus.name ? shapeSchema.safeParse(draft?.shape).data : undefined;
    return shape ? [{ shape, user, clientId, aoi: draft?.aoi }] : [];
  });
  const shapeFor = ({ id, region }: SceneAoi): Shape | null =>
    gesture && 'aoi' in gesture && gesture.aoi === id
      ? shapeOf(gesture)
      : (drafts.find((draft) => draft.aoi === id)?.shape ?? shapeAt(region, timeWindow?.[0] ?? 0));
  // The smallest lies on top, since it is also the one that wins a fixation.
  const drawn = (visible ? activeAois : [])
    .flatMap((aoi) => {
      const shape = shapeFor(aoi);
      if (!shape) return [];
      const { x, y, width } = boundsOf(shape);
      return [{ ...aoi, shape, at: viewport.toScreen([x + width / 2, y]) }];
    })
    .sort((a, b) => area(b.shape) - area(a.shape));
  const highlighted = [...selection.aois, ...(selection.transition ?? [])];
  const labelled = labelsThatFit(
    drawn.toSorted((a, b) => Number(highlighted.includes(b.id)) - Number(highlighted.includes(a.id))),
  );
  const edited =
    study.can.edit && selection.aois.length === 1
      ? drawn.find(({ id, region }) => id === selection.aois[0] && 'shape' in region)
      : undefined;

  return (
    <svg className="aoi-layer fill">
      <Outline shape={{ type: 'rect', x: 0, y: 0, ...stimulus.size }} viewport={viewport} className="stimulus-edge" />
      {drawn.map(({ id, name, color, shape, at }) => (
        <g key={id} className="aoi" color={color} data-highlighted={highlighted.includes(id)}>
          <Outline shape={shape} viewport={viewport} className="aoi-halo" />
          <Outline
            shape={shape}
            viewport={viewport}
            className="aoi-shape"
            data-aoi={id}
            role="button"
            tabIndex={0}
            aria-label={`AOI ${name}`}
            aria-pressed={selection.aois.includes(id)}
          />
          {labelled.has(id) && (
            <text x={at[0]} y={at[1] - 6} data-aoi={id}>
              {shortLabel(name)}
            </text>
          )}
        </g>
      ))}
      {drafts.map(({ clientId, shape, user }) => (
        <Outline key={clientId} shape={shape} viewport={viewport} className="aoi-draft" color={user.color} />
      ))}
      {gesture && !('aoi' in gesture) && (
        <Outline shape={shapeOf(gesture)} viewport={viewport} className="aoi-draft" color="#5548d9" />
      )}
      {gesture?.type === 'polygon' && (
        <g className="aoi-handles">
          {gesture.points.map((point, i) => (
            <circle key={i} cx={viewport.toScreen(point)[0]} cy={viewport.toScreen(point)[1]} r={i === 0 ? 5 : 3} />
          ))}
        </g>
      )}
      {edited && <Handles id={edited.id} shape={edited.shape} viewport={viewport} />}
    </svg>
  );
}
