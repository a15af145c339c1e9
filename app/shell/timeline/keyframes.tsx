import type { ScaleLinear } from 'd3-scale';
import { DiamondMinus, DiamondPlus, EyeOff, Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { IconButton } from '@/app/ui/icon-button';
import { arrowOf } from '@/app/ui/keys';
import { editKeyframes, updateAoi } from '@/collab/study/aois';
import { shapeAt } from '@/engine/aoi/aoi';
import {
  hideFrom,
  isLeadIn,
  keyframeAt,
  retime,
  showFrom,
  without,
  type KeyframeEdit,
} from '@/engine/aoi/keyframe-edits';
import { heldFrom, type Keyframe } from '@/engine/aoi/keyframes';
import type { ResolvedAoi } from '@/engine/aoi/resolve';
import type { Shape } from '@/engine/aoi/shape';
import { formatSeconds } from '@/engine/number-format';
import { TimeHandle } from './time-handle';
import { stepped } from './transport';

/** Keyframes nearer than this on screen are drawn as one, and reached by stepping. */
const MIN_GAP_PX = 7;

function Diamonds({
  aoi,
  keyframes,
  x,
}: {
  aoi: ResolvedAoi;
  keyframes: Keyframe[];
  x: ScaleLinear<number, number>;
}): ReactNode {
  const { study, session } = useStudy();
  const { stimulus, endMs } = useScene();
  const { playback } = useLocal();
  const edit = (change: KeyframeEdit | null): void => {
    if (change && study.can.edit) session.edit((doc) => editKeyframes(doc, aoi.id, change.written, change.deleted));
  };
  const move = (keyframe: Keyframe, to: number): void => {
    if (to >= 0 && !keyframes.some((other) => other.time === to)) edit(retime(keyframes, keyframe, to));
    playback.seek(to);
  };
  const apart: Keyframe[] = [];
  for (const [i, keyframe] of keyframes.entries()) {
    const gap = x(keyframe.time) - (apart.length ? x(apart[apart.length - 1].time) : -Infinity);
    if (keyframe.time <= endMs && !isLeadIn(keyframes, i) && (gap >= MIN_GAP_PX || !keyframe.shape))
      apart.push(keyframe);
  }
  const spans = keyframes.flatMap(({ time, shape }, i) =>
    shape && i + 1 < keyframes.length ? [`M${x(time)} 11H${x(keyframes[i + 1].time)}`] : [],
  );
  return (
    <>
      <svg className="fill" aria-hidden>
        <path d={spans.join('')} stroke={aoi.color} strokeWidth={3} />
      </svg>
      {apart.map((keyframe, i) => (
        <TimeHandle
          key={i}
          className="keyframe"
          style={{ background: keyframe.shape ? aoi.color : undefined }}
          title={`${keyframe.shape ? 'Keyframe' : 'Hidden from'} ${formatSeconds(keyframe.time)}`}
          x={x}
          ms={keyframe.time}
          snap={Math.round}
          onPlace={(to) => move(keyframe, to)}
          onKeyDown={(event) => {
            const arrow = arrowOf(event);
            if (arrow?.[0]) move(keyframe, stepped(keyframe.time, arrow[0], stimulus));
            else if (event.key === 'Delete' || event.key === 'Backspace') edit(without(keyframes, keyframe));
          }}
        />
      ))}
    </>
  );
}

function Actions({ aoi: { id, region } }: { aoi: ResolvedAoi }): ReactNode {
  const { session } = useStudy();
  const { playback } = useLocal();
  useStore(playback.time);
  const now = Math.round(playback.moment);
  const keyframes = 'keyframes' in region ? region.keyframes : null;
  const shapes = keyframes?.filter(({ shape }) => shape) ?? [];
  const shape = shapeAt(region, now);
  const nearest: Shape | null = shape ?? (shapes.findLast(({ time }) => time <= now) ?? shapes.at(0))?.shape ?? null;
  if (!nearest) return null;
  const base = keyframes ?? heldFrom(0, nearest);
  const here = keyframes ? keyframeAt(keyframes, now) : undefined;
  const deletion = here && without(base, here);
  const write = ({ written, deleted }: KeyframeEdit): void =>
    session.edit((doc) => {
      if (!keyframes) updateAoi(doc, id, { region: { keyframes: base } });
      editKeyframes(doc, id, written, deleted);
    });
  return (
    <>
      <IconButton
        icon={DiamondPlus}
        label="Add a keyframe"
        hint={keyframes ? 'Add a keyframe here, or show the AOI again' : 'Make it move: add a keyframe here'}
        disabled={!!here?.shape}
        onClick={() => write(showFrom(base, here?.time ?? now, nearest))}
      />
      <IconButton
        icon={DiamondMinus}
        label="Delete this keyframe"
        disabled={!deletion}
        onClick={() => deletion && write(deletion)}
      />
      <IconButton
        icon={EyeOff}
        label="Hide from here"
        hint="End this appearance of the AOI here, with its later keyframes"
        disabled={!shape || now <= base[0].time}
        onClick={() => write(hideFrom(base, now))}
      />
      <IconButton
        icon={Pin}
        label="Keep it still"
        hint="Drop all keyframes, and keep this shape throughout"
        disabled={!keyframes}
        onClick={() => session.edit((doc) => updateAoi(doc, id, { region: { shape: nearest } }))}
      />
    </>
  );
}

/** The selected AOI's keyframes. The row is there whenever AOIs may move, so that selecting one does not shift the board. */
export function KeyframeRow({ x }: { x: ScaleLinear<number, number> }): ReactNode {
  const { study } = useStudy();
  const { stimulus, activeAois, selection } = useScene();
  if (
    !stimulus.media?.video &&
    stimulus.participantMedia.length === 0 &&
    !activeAois.some(({ region }) => 'keyframes' in region)
  )
    return null;
  const aoi =
    selection.aois.length === 1
      ? activeAois.find(({ id, region }) => id === selection.aois[0] && ('shape' in region || 'keyframes' in region))
      : undefined;
  return (
    <>
      <h2 className="keyframes-name clip">{aoi?.name ?? 'Keyframes'}</h2>
      <div className="keyframes" role="group" aria-label="Keyframes">
        {aoi && 'keyframes' in aoi.region ? (
          <Diamonds aoi={aoi} keyframes={aoi.region.keyframes} x={x} />
        ) : (
          <span className="muted">
            {aoi
              ? 'This AOI stays in one place. Add a keyframe to make it move.'
              : 'Select an AOI. Moving it at the playhead then sets a keyframe.'}
          </span>
        )}
      </div>
      <div className="keyframes-actions row">{aoi && study.can.edit && <Actions aoi={aoi} />}</div>
    </>
  );
}
