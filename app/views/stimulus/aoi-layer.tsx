import { lab } from 'd3-color';
import type { ReactNode } from 'react';
import { shapeOf, type Gesture } from '@/app/charts/stimulus/gestures';
import { Handles, Outline } from '@/app/charts/stimulus/outline';
import type { Viewport } from '@/app/charts/stimulus/viewport';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { usePeersAlongside } from '@/app/model/people';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useMoment } from '@/app/model/use-moment';
import { isDrawn, shapeAt, type Aoi, type Region } from '@/engine/aoi/aoi';
import { gridCells } from '@/engine/aoi/grid';
import { area, boundsOf, shapeSchema, type Point } from '@/engine/aoi/shape';
import { labelsThatFit, shortLabel } from './labels';

const ACCENT = '#5548d9';

function BeingDrawn({ gesture, viewport }: { gesture: Gesture; viewport: Viewport }): ReactNode {
  const { columns, rows } = useStore(useLocal().grid);
  const shape = shapeOf(gesture);
  const shapes =
    gesture.type === 'box' && gesture.kind === 'grid'
      ? gridCells(boundsOf(shape), columns, rows).map((cell) => cell.shape)
      : [shape];
  return (
    <>
      {shapes.map((each, i) => (
        <Outline key={i} shape={each} viewport={viewport} className="aoi-draft" color={ACCENT} />
      ))}
      <g className="aoi-handles">
        {gesture.type === 'polygon' &&
          gesture.points.map((point, i) => (
            <circle key={i} cx={viewport.toScreen(point)[0]} cy={viewport.toScreen(point)[1]} r={i === 0 ? 5 : 3} />
          ))}
      </g>
    </>
  );
}

/** The AOIs over the canvas. They are SVG, so that each can take the focus and has crisp text and handles. */
export function AoiLayer({
  areas,
  viewport,
  gesture,
  visible,
}: {
  /** The shapes that the trials' files give to AOIs that go by a label. They cannot be edited. */
  areas: readonly Aoi[];
  viewport: Viewport;
  gesture: Gesture | null;
  visible: boolean;
}): ReactNode {
  const { study } = useStudy();
  const { activeAois, selection, stimulus, lookOf } = useScene();
  const moment = useMoment();
  const drafts = usePeersAlongside().flatMap(({ draft, user, clientId, ...peer }) => {
    const shape = peer.stimulus === stimulus.name ? shapeSchema.safeParse(draft?.shape).data : undefined;
    return shape ? [{ shape, user, clientId, aoi: draft?.aoi }] : [];
  });
  const ownRegions = new Map(areas.map(({ name, region }) => [name, region]));
  const regionOf = ({ region }: Aoi): Region => ('label' in region && ownRegions.get(region.label)) || region;
  // The smallest lies on top, since it is also the one that wins a fixation.
  const shapes = (visible ? activeAois : [])
    .flatMap((aoi) => {
      const shape =
        gesture && 'aoi' in gesture && gesture.aoi === aoi.id
          ? shapeOf(gesture)
          : (drafts.find((draft) => draft.aoi === aoi.id)?.shape ?? shapeAt(regionOf(aoi), moment));
      if (!shape) return [];
      return [{ ...aoi, ...lookOf(aoi), shape, box: boundsOf(shape) }];
    })
    .sort((a, b) => area(b.shape) - area(a.shape));
  // Cells of a grid or words of a text touch, and a label above one would seem to be its neighbour's.
  const tops = new Set(shapes.map(({ box }) => Math.round(box.y)));
  const bottoms = new Set(shapes.map(({ box }) => Math.round(box.y + box.height)));
  const drawn = shapes.map(({ box: { x, y, width, height }, ...aoi }) => {
    const [left, top] = viewport.toScreen([x + width / 2, y]);
    const stacked = bottoms.has(Math.round(y)) || tops.has(Math.round(y + height));
    const at: Point = [left, stacked ? top + 19 : top];
    return { ...aoi, at };
  });
  const labelled = labelsThatFit(drawn.toSorted((a, b) => Number(b.highlighted) - Number(a.highlighted)));
  const edited =
    study.can.edit && selection.aois.length === 1
      ? drawn.find((aoi) => aoi.id === selection.aois[0] && isDrawn(aoi))
      : undefined;

  return (
    <svg className="aoi-layer fill">
      <Outline shape={{ type: 'rect', x: 0, y: 0, ...stimulus.size }} viewport={viewport} className="stimulus-edge" />
      {drawn.map(({ id, name, color, shape, margin, highlighted }) => (
        <g key={id} className="aoi" color={color} data-highlighted={highlighted}>
          {!!margin && (
            <Outline
              shape={shape}
              viewport={viewport}
              className="aoi-margin"
              strokeWidth={2 * margin * viewport.scale}
            />
          )}
          <Outline shape={shape} viewport={viewport} className="aoi-halo" data-light={lab(color).l > 60} />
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
        </g>
      ))}
      <g className="aoi">
        {drawn.map(
          ({ id, name, at }) =>
            labelled.has(id) && (
              <text key={id} x={at[0]} y={at[1] - 6} data-aoi={id}>
                {shortLabel(name)}
              </text>
            ),
        )}
      </g>
      {drafts.map(({ clientId, shape, user }) => (
        <Outline key={clientId} shape={shape} viewport={viewport} className="aoi-draft" color={user.color} />
      ))}
      {gesture && !('aoi' in gesture) && <BeingDrawn gesture={gesture} viewport={viewport} />}
      {edited && <Handles id={edited.id} shape={edited.shape} viewport={viewport} />}
    </svg>
  );
}
