import './still.css';
import type { ReactNode } from 'react';
import { useStill } from '@/app/charts/use-still';
import { useSize } from '@/app/ui/use-size';
import type { Stimulus } from '@/engine/study/catalog';
import { Viewport, WHOLE } from './viewport';

/** A whole stimulus, faded, with SVG drawn over it. It needs no WebGL, so many can be shown at once. */
export function Still({
  stimulus: { size, media },
  ms,
  label,
  children,
}: {
  stimulus: Stimulus;
  /** Which frame of a video, if not the first. */
  ms?: number;
  label: string;
  children(viewport: Viewport): ReactNode;
}): ReactNode {
  const [ref, room] = useSize();
  const frame = useStill(ms === undefined ? null : media, size, ms ?? 0).data;
  const viewport = new Viewport(room, size, WHOLE);
  const [left, top] = viewport.toScreen([0, 0]);
  const box = { left, top, width: size.width * viewport.scale, height: size.height * viewport.scale };
  return (
    <div ref={ref} className="still">
      {room.width > 0 && (
        <>
          <div style={box}>
            {frame && <img src={frame} alt="" />}
            {media &&
              ms === undefined &&
              (media.video ? (
                <video src={media.url} preload="metadata" muted aria-hidden />
              ) : (
                <img src={media.url} alt="" />
              ))}
          </div>
          <svg className="fill" role="img" aria-label={label}>
            {children(viewport)}
          </svg>
        </>
      )}
    </div>
  );
}
