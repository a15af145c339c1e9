// What a shot shows of the stimulus: its AOIs' thumbnails, and a reference frame.
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ComponentProps, ReactNode } from 'react';
import { stillOf, type FrameSource } from '@/app/charts/frames';
import { CACHED, fit, useStill } from '@/app/charts/use-still';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { pressable } from '@/app/ui/keys';
import { withTip } from '@/app/ui/tip';
import { shapeAt, withDescendants } from '@/engine/aoi/aoi';
import type { ResolvedAoi } from '@/engine/aoi/resolve';
import { boundsOf, outlinePoints, type Box } from '@/engine/aoi/shape';
import { formatSeconds } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import type { Size, TimeWindow } from '@/engine/recording/scanpath';
import { makeThumbnail, THUMBNAIL_PX } from '@/engine/thumbnails/thumbnail';
import type { ThumbnailsComponent } from './look';
import { within } from './strip-layout';

/** Moments to choose a frame from, the middle first, since cuts and entrances are least likely there. */
const momentsIn = ([from, to]: TimeWindow): number[] =>
  [4, 3, 5, 2, 6, 1, 7].map((eighth) => Math.round(from + ((to - from) * eighth) / 8));

/** The part of the stimulus that some AOIs take up at a moment. */
function boundsAt(aois: readonly ResolvedAoi[], ms: number, { width, height }: Size): Box | null {
  const boxes = aois.flatMap(({ region }) => shapeAt(region, ms) ?? []).map(boundsOf);
  const [x, y] = [
    clamp(Math.min(...boxes.map((b) => b.x)), 0, width),
    clamp(Math.min(...boxes.map((b) => b.y)), 0, height),
  ];
  const right = Math.min(width, Math.max(...boxes.map((b) => b.x + b.width)));
  const bottom = Math.min(height, Math.max(...boxes.map((b) => b.y + b.height)));
  return right > x && bottom > y ? { x, y, width: right - x, height: bottom - y } : null;
}

function Thumbnail({
  id,
  media,
  ms,
  box,
  color,
}: {
  id: string;
  media: FrameSource;
  ms: number;
  box: Box;
  color: string;
}): ReactNode {
  const { width, height } = useScene().stimulus.size;
  const { data } = useQuery({
    queryKey: ['thumbnail', media.url, media.video ? ms : 0, box, width, height, color],
    async queryFn({ signal }) {
      const size = fit(box, THUMBNAIL_PX);
      const part = { x: box.x / width, y: box.y / height, width: box.width / width, height: box.height / height };
      const context = await stillOf(media, ms, part, size, signal);
      const pixels = context.getImageData(0, 0, size.width, size.height);
      pixels.data.set(makeThumbnail(pixels, color).data);
      context.putImageData(pixels, 0, 0);
      return context.canvas.toDataURL();
    },
    placeholderData: keepPreviousData,
    ...CACHED,
  });
  return (
    <symbol id={id} viewBox="0 0 1 1">
      <image href={data} width={1} height={1} />
    </symbol>
  );
}

function ReferenceFrame({ ms, room }: { ms: number; room: Size & { y: number } }): ReactNode {
  const { stimulus, activeAois, lookOf } = useScene();
  const { playback } = useLocal();
  const { media, size } = stimulus;
  const { data, error } = useStill(media, size, ms);
  const scale = Math.min((room.width - 16) / size.width, room.height / size.height);
  return (
    <svg
      className="reference-frame"
      x={8}
      y={room.y}
      width={size.width * scale}
      height={size.height * scale}
      viewBox={`0 0 ${size.width} ${size.height}`}
      {...pressable(`Go to ${formatSeconds(ms)}`, false, () => playback.seek(ms))}
      aria-pressed={undefined}
      {...withTip(() => ({
        title: error?.message ?? `The stimulus at ${formatSeconds(ms)}`,
        rows: [['Click', 'to move the playhead there']],
      }))}
    >
      <rect {...size} fill="var(--other)" />
      {data && <image href={data} {...size} preserveAspectRatio="none" />}
      {activeAois.map((aoi) => {
        const shape = shapeAt(aoi.region, ms);
        const { color } = lookOf(aoi);
        return (
          shape && (
            <path
              key={aoi.id}
              d={`M${outlinePoints(shape).join('L')}z`}
              stroke={color}
              {...withTip(() => ({ title: aoi.name, color, rows: [] }))}
            />
          )
        );
      })}
    </svg>
  );
}

export function ShotThumbnails({ span, idOf, frame }: ComponentProps<ThumbnailsComponent>): ReactNode {
  const { stimulus, activeAois, chartAois, endMs } = useScene();
  const { media, size } = stimulus;
  const range = within(span, endMs);
  const present = (ms: number): number => activeAois.filter(({ region }) => shapeAt(region, ms)).length;
  const moments = momentsIn(range).sort((a, b) => present(b) - present(a));
  return (
    <>
      {frame && <ReferenceFrame ms={moments[0]} room={frame} />}
      {media &&
        chartAois.map((aoi) => {
          const parts = aoi.merged ? withDescendants(activeAois, (other) => other === aoi) : [aoi];
          // An AOI that is there only briefly is found at one of its keyframes.
          const keyed = parts
            .flatMap(({ region }) => ('keyframes' in region ? region.keyframes : []))
            .flatMap(({ time }) => (time >= range[0] && time < range[1] ? [time] : []));
          const ms = [...moments, ...keyed].find((moment) => boundsAt(parts, moment, size));
          const box = ms !== undefined && boundsAt(parts, ms, size);
          return (
            box && <Thumbnail key={aoi.id} id={idOf(aoi.name)} media={media} ms={ms} box={box} color={aoi.color} />
          );
        })}
    </>
  );
}
