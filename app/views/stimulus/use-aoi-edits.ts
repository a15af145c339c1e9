// What finished gestures do to the document.
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { drawAoi, editKeyframes, freeName, putAois, updateAoi } from '@/collab/study/aois';
import { shapeAt, type Region } from '@/engine/aoi/aoi';
import { gridCells } from '@/engine/aoi/grid';
import { keyframeAt } from '@/engine/aoi/keyframe-edits';
import { heldFrom, keyframesFor, withKeyframes, type Keyframe } from '@/engine/aoi/keyframes';
import { boundsOf, type Shape } from '@/engine/aoi/shape';

export interface AoiEdits {
  /** An AOI's shape at the playhead, if it has one and I may change it. */
  shapeOf(id: string | undefined): Shape | null;
  /** Its region as it would be with that shape. */
  preview(id: string, shape: Shape): Region;
  reshape(changes: readonly [id: string, shape: Shape][], gesture?: string): void;
  create(shape: Shape, asGrid: boolean): void;
}

export function useAoiEdits(): AoiEdits {
  const { study, session } = useStudy();
  const { stimulus, activeAois } = useScene();
  const { playback, tool, grid } = useLocal();
  const now = (): number => Math.round(playback.moment);
  const regionOf = (id: string | undefined): Region | undefined => activeAois.find((aoi) => aoi.id === id)?.region;
  /** Null for an AOI that stays still. */
  const moves = (id: string, shape: Shape): { keyframes: Keyframe[]; written: Keyframe[] } | null => {
    const region = regionOf(id);
    if (!region || !('keyframes' in region)) return null;
    const time = keyframeAt(region.keyframes, now())?.time ?? now();
    return { keyframes: region.keyframes, written: keyframesFor(region.keyframes, time, shape) };
  };

  return {
    shapeOf(id) {
      const region = regionOf(id);
      return study.can.edit && region ? shapeAt(region, playback.moment) : null;
    },
    preview(id, shape) {
      const moving = moves(id, shape);
      return moving ? { keyframes: withKeyframes(moving.keyframes, moving.written) } : { shape };
    },
    reshape(changes, gesture) {
      session.edit((doc) => {
        for (const [id, shape] of changes) {
          const moving = moves(id, shape);
          if (moving) editKeyframes(doc, id, moving.written);
          else updateAoi(doc, id, { region: { shape } });
        }
      }, gesture);
    },
    create(shape, asGrid) {
      const { columns, rows } = grid.get();
      const id = session.edit((doc) => {
        // On a video, an AOI is there from the playhead on, ready to be moved later.
        if (!asGrid)
          return drawAoi(
            doc,
            stimulus.name,
            stimulus.media?.video || stimulus.participantMedia.length > 0
              ? { keyframes: heldFrom(now(), shape) }
              : { shape },
          );
        const parent = freeName(doc, stimulus.name, 'Grid');
        const cells = gridCells(boundsOf(shape), columns, rows);
        const prefix =
          activeAois.some(({ name }) => cells.some((cell) => cell.name === name)) || parent !== 'Grid 1'
            ? `${parent} `
            : '';
        const children = cells.map((cell) => ({
          stimulus: stimulus.name,
          name: prefix + cell.name,
          region: { shape: cell.shape },
          parent,
        }));
        return putAois(doc, [{ stimulus: stimulus.name, name: parent, region: { children: true } }, ...children])[0];
      });
      session.setFocus({ selected: asGrid ? null : { kind: 'aois', ids: [id] } });
      tool.set('select');
    },
  };
}
