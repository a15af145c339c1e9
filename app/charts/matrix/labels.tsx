import type { ReactNode } from 'react';
import { shorten } from '@/app/charts/dwell-blocks';
import { isAdditive } from '@/app/ui/keys';
import { clamp } from '@/engine/numbers';
import { inView, type MatrixFrame } from './cells';

export interface MatrixItem {
  name: string;
  /** The colour of its group. */
  color?: string;
  selected: boolean;
  outlier?: boolean;
}

const textOf = ({ name, outlier }: MatrixItem, most?: number): string => `${outlier ? '▲' : ''}${shorten(name, most)}`;

/** The room that the names need. */
export const gutterFor = (items: readonly MatrixItem[]): number =>
  Math.round(
    12 + 6.4 * items.reduce((most, item) => Math.max(most, textOf(item).length + Number(!!item.outlier) / 2), 2),
  );

/** The names to the left of a matrix (axis 1) or above it (axis 0). Where they would overlap, only every so many. */
export function Labels({
  items,
  frame,
  axis,
  gutter,
  onPick,
}: {
  items: readonly MatrixItem[];
  frame: MatrixFrame;
  axis: 0 | 1;
  gutter: number;
  onPick(index: number, additive: boolean): void;
}): ReactNode {
  const { cellPx, scroll } = frame;
  const length = axis ? frame.height : frame.width;
  const every = Math.ceil(9 / cellPx);
  const fontPx = clamp(cellPx * every - 0.5, 8.5, 10.5);
  if (cellPx < 2.5) return null;
  return (
    <g className="matrix-labels" fontSize={fontPx} transform={axis ? undefined : 'rotate(-90)'}>
      {inView(frame, axis).map((i) => {
        const item = items[i];
        const [from, to] = [i, i + 1].map((edge) => clamp(edge * cellPx - scroll[axis], 0, length));
        return (
          <g
            key={i}
            data-selected={item.selected}
            data-outlier={item.outlier}
            onClick={(event) => onPick(i, isAdditive(event))}
          >
            {item.color && <rect x={axis ? -5 : 2} y={from} width={3} height={to - from} fill={item.color} />}
            {i % every === 0 && to - from >= Math.min(9, cellPx * 0.9) && (
              <text x={axis ? -8 : 8} y={(from + to) / 2} textAnchor={axis ? 'end' : 'start'}>
                {textOf(item, Math.max(3, Math.floor((gutter - 10) / (0.58 * fontPx))))}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}
