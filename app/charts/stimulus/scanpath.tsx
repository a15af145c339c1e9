import type { ReactNode } from 'react';
import { timeColor } from '@/app/charts/colors';
import { Outline } from './outline';
import { Still } from './still';
import { shapeAt } from '@/engine/aoi/aoi';
import type { ResolvedAoi } from '@/engine/aoi/resolve';
import { formatRange } from '@/engine/number-format';
import { endMs, inWindow, midpointMs, type KeyedScanpath, type TimeWindow } from '@/engine/recording/scanpath';
import type { Stimulus } from '@/engine/study/catalog';

export interface ScanpathProps {
  path: KeyedScanpath;
  stimulus: Stimulus;
  aois: readonly ResolvedAoi[];
}

/** With a shot, only its fixations, on the frame in its middle. */
export function Scanpath({ path, stimulus, aois, shot }: ScanpathProps & { shot?: TimeWindow }): ReactNode {
  const placed = [...path.x.keys()].filter(
    (i) => !Number.isNaN(path.x[i]) && inWindow(midpointMs(path, i), shot ?? null),
  );
  const ms = shot && Math.round((shot[0] + shot[1]) / 2);
  const lastMs = endMs(path);
  return (
    <Still stimulus={stimulus} ms={ms} label={`Scanpath of ${path.key}${shot ? `, ${formatRange(shot)}` : ''}`}>
      {(viewport) => {
        const points = placed.map((i) => viewport.toScreen([path.x[i], path.y[i]]));
        const size = Math.max(stimulus.size.width, stimulus.size.height) * viewport.scale;
        return (
          <>
            {aois.map(({ id, region, color }) => {
              const shape = ms !== undefined || 'shape' in region ? shapeAt(region, ms ?? 0) : null;
              return (
                shape && (
                  <Outline key={id} shape={shape} viewport={viewport} fill={color} fillOpacity={0.12} stroke={color} />
                )
              );
            })}
            {placed.map((i, k) => (
              <g key={i} color={`rgb(${timeColor(path.startMs[i] / lastMs).join()})`} stroke="currentcolor">
                {k > 0 && (
                  <path d={`M${points[k - 1].join()}L${points[k].join()}`} strokeWidth={size > 400 ? 1.6 : 1} />
                )}
                <circle
                  cx={points[k][0]}
                  cy={points[k][1]}
                  r={(Math.sqrt(Math.min(path.durationMs[i], 3000)) * size) / 1700}
                  fill="currentcolor"
                  fillOpacity={0.45}
                />
              </g>
            ))}
          </>
        );
      }}
    </Still>
  );
}
