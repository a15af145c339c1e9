// The first frame of each shot, upright beside the cube at its cut. Lying within it, frames would hide the gaze below them.
import { type ReactNode } from 'react';
import { useStill } from '@/app/charts/use-still';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { shapeAt } from '@/engine/aoi/aoi';
import { outlinePoints, type Point } from '@/engine/aoi/shape';
import { formatSeconds } from '@/engine/number-format';
import { cornersOf } from './geometry';
import { projector, type CubeScene } from './scene';

/** Shots that begin closer together than this share of the time would hide each other's frames. */
const LEAST_SHARE = 0.15;
const WIDEST_PX = 132;
const NARROWEST_PX = 40;
const GAP_PX = 14;

function KeyFrame({
  shot,
  ms,
  corner,
  width,
}: {
  shot: number;
  ms: number;
  /** The cube's corner at this time, on the screen. */
  corner: Point;
  width: number;
}): ReactNode {
  const { stimulus, activeAois, lookOf } = useScene();
  const { media, size } = stimulus;
  const { playback } = useLocal();
  const { data: url, isFetching } = useStill(media, size, ms);
  const height = (width * size.height) / size.width;
  return (
    <button
      className="key-frame"
      style={{ left: corner[0] + GAP_PX, top: corner[1] - height, width, height }}
      aria-busy={isFetching}
      aria-label={`Go to shot ${shot}, at ${formatSeconds(ms)}`}
      title={`Shot ${shot} begins at ${formatSeconds(ms)}. Click to move the playhead there.`}
      onClick={() => playback.seek(ms)}
    >
      {url && <img src={url} alt="" />}
      <svg className="fill" viewBox={`0 0 ${size.width} ${size.height}`} aria-hidden>
        {activeAois.map((aoi) => {
          const shape = shapeAt(aoi.region, ms);
          return (
            shape && (
              <path
                key={aoi.id}
                d={`M${outlinePoints(shape).join('L')}z`}
                stroke={lookOf(aoi).color}
                strokeWidth={(1.5 * size.width) / width}
              />
            )
          );
        })}
      </svg>
      <span>Shot {shot}</span>
    </button>
  );
}

export function KeyFrames({ stage }: { stage: CubeScene }): ReactNode {
  const { stimulus, cuts, endMs } = useScene();
  const projection = useStore(stage.projection);
  if (!projection) return null;
  const starts = [{ shot: 1, ms: 0 }];
  cuts.forEach((ms, i) => {
    if (ms < endMs && ms - starts[starts.length - 1].ms >= LEAST_SHARE * endMs) starts.push({ shot: i + 2, ms });
  });
  const project = projector(projection);
  const { size } = stimulus;
  const edge = cornersOf(size).reduce((a, b) => (project([...b, 0])[0] > project([...a, 0])[0] ? b : a));
  const corners = starts.map(({ ms }) => project([...edge, ms]));
  const width = Math.min(
    WIDEST_PX,
    ...corners.map(([x]) => projection.panel.width - x - GAP_PX - 6),
    ...corners.slice(1).map(([, y], i) => ((corners[i][1] - y - 4) * size.width) / size.height),
  );
  if (width < NARROWEST_PX) return null;
  return starts.map((start, i) => <KeyFrame key={start.ms} {...start} corner={corners[i]} width={width} />);
}
