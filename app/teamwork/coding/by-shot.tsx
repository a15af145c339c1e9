import type { ReactNode } from 'react';
import { Scanpath, type ScanpathProps } from '@/app/charts/stimulus/scanpath';
import { formatRange } from '@/engine/number-format';
import type { TimeWindow } from '@/engine/recording/scanpath';

/** How much taller a picture is with its caption. */
const CAPTIONED = 1.15;

export function ScanpathByShot({ shots, ...drawn }: ScanpathProps & { shots: readonly TimeWindow[] }): ReactNode {
  const { width, height } = drawn.stimulus.size;
  const columns = Math.ceil(Math.sqrt(shots.length));
  return (
    <div className="portrait-shots" style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}>
      {shots.map((shot, i) => (
        <figure key={shot[0]} style={{ aspectRatio: width / height / CAPTIONED }}>
          <Scanpath {...drawn} shot={shot} />
          <figcaption className="muted clip">
            Shot {i + 1}: {formatRange(shot)}
          </figcaption>
        </figure>
      ))}
    </div>
  );
}
