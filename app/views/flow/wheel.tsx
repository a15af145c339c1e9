import { arc } from 'd3-shape';
import type { ReactNode } from 'react';
import { toggled } from '@/app/model/selection';
import { pressable } from '@/app/ui/keys';
import { SECTORS } from '@/engine/flow/settings';
import { wheelFor } from './palette';

const NAMES = ['right', 'down and right', 'down', 'down and left', 'left', 'up and left', 'up', 'up and right'];
const ring = arc().padAngle(0.06).cornerRadius(2);

/** The key to the colours of directions, and their filter. It is grey where colour stands for something else. */
export function Wheel({
  dark,
  colored,
  chosen,
  onChange,
}: {
  dark: boolean;
  colored: boolean;
  chosen: readonly number[];
  onChange(sectors: number[]): void;
}): ReactNode {
  const wheel = wheelFor(dark);
  return (
    <svg className="flow-wheel" viewBox="-31 -31 62 62" role="group" aria-label="Directions">
      {NAMES.map((name, sector) => (
        <g
          key={name}
          transform={`rotate(${(360 * sector) / SECTORS})`}
          opacity={chosen.length === 0 || chosen.includes(sector) ? 1 : 0.4}
          {...pressable(`Only saccades going ${name}`, chosen.includes(sector), () =>
            onChange(toggled(chosen, [sector], true)),
          )}
        >
          <title>{`Going ${name}. Click to keep only the chosen directions.`}</title>
          <path
            d={
              ring({
                innerRadius: 11,
                outerRadius: 29,
                startAngle: Math.PI * (0.5 - 1 / SECTORS),
                endAngle: Math.PI * (0.5 + 1 / SECTORS),
              }) ?? ''
            }
            fill={colored ? `rgb(${wheel[((wheel.length - 1) * sector) / SECTORS].join()})` : 'var(--even)'}
          />
          <path className="arrow" d="M16 0h9m-3.2 -3.2l3.2 3.2l-3.2 3.2" />
        </g>
      ))}
    </svg>
  );
}
