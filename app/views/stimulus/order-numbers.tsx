import type { ReactNode } from 'react';
import type { Gaze, GazeColors } from '@/app/charts/gaze';
import type { Viewport } from '@/app/charts/stimulus/viewport';
import { FAINT_BELOW } from '@/app/charts/webgl/marks';
import { useStore } from '@/app/client/use-store';
import { useStudy } from '@/app/model/study';
import type { Point } from '@/engine/aoi/shape';
import { labelsThatFit } from './labels';

const MAX_NUMBERED = 80;

/** Each fixation's place in its scanpath, when few are highlighted and in view. Zooming in makes room for more. */
export function OrderNumbers({
  gaze,
  colors,
  viewport,
}: {
  gaze: Gaze;
  colors: GazeColors;
  viewport: Viewport;
}): ReactNode {
  const { playhead } = useStore(useStudy().session.focus);
  const { width, height } = viewport.panel;
  const labels: { id: string; name: string; at: Point }[] = [];
  for (let f = 0; !playhead && f < gaze.fixations.length; f++) {
    if (colors.fixations[f * 4 + 3] < FAINT_BELOW) continue;
    const { path, i } = gaze.fixations[f];
    const at = viewport.toScreen([path.x[i], path.y[i]]);
    if (
      at[0] >= 0 &&
      at[1] >= 0 &&
      at[0] <= width &&
      at[1] <= height &&
      labels.push({ id: String(f), name: String(i + 1), at }) > MAX_NUMBERED
    )
      return null;
  }
  const fitting = labelsThatFit(labels);
  return (
    <svg className="order-numbers fill" aria-hidden>
      {labels.map(
        ({ id, name, at }) =>
          fitting.has(id) && (
            <text key={id} x={at[0]} y={at[1]}>
              {name}
            </text>
          ),
      )}
    </svg>
  );
}
