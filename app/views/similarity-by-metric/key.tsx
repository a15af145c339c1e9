import type { ReactNode } from 'react';
import { bracketsOf } from '@/app/charts/metrics/dendrogram';
import type { Stacking } from '@/engine/metrics/stacking';
import { colorOf } from './color';

const ROW_PX = 14;
const TREE_PX = 46;
const CELL_PX = 92;

/** The dendrogram of the metrics, and a cell with each metric's place along the curve. */
export function Key({
  stacking: { side, parts, merges, order },
  dark,
}: {
  stacking: Stacking;
  dark: boolean;
}): ReactNode {
  const x = (height: number): number => 2 + (TREE_PX - 4) * (1 - height);
  const partPx = CELL_PX / side;
  return (
    <div className="stacked-key">
      <div className="row">
        <svg
          width={TREE_PX}
          height={parts.length * ROW_PX}
          role="img"
          aria-label="The metrics, clustered by their correlations"
        >
          {bracketsOf(merges, order).map(({ places, feet, height }, i) => (
            <path key={i} d={`M${x(feet[0])} ${places[0] * ROW_PX}H${x(height)}V${places[1] * ROW_PX}H${x(feet[1])}`} />
          ))}
        </svg>
        <ol className="grow">
          {parts.map(({ column, hue }, i) => (
            <li key={column.key} className="row" style={{ height: ROW_PX }} title={column.name}>
              <span className="number" style={{ background: colorOf(hue, 1, dark) }}>
                {i + 1}
              </span>
              <span className="clip">{column.name}</span>
            </li>
          ))}
        </ol>
      </div>
      <div className="row">
        <svg
          width={CELL_PX}
          height={CELL_PX}
          role="img"
          aria-label="The place of each metric in a cell"
          fontSize={Math.min(10, partPx * 0.6)}
        >
          {parts.map(({ place, hue }, i) => (
            <g key={i} transform={`translate(${place[0] * partPx} ${place[1] * partPx})`}>
              <rect width={partPx} height={partPx} fill={colorOf(hue, 1, dark)} />
              <text x={partPx / 2} y={partPx / 2}>
                {i + 1}
              </text>
            </g>
          ))}
        </svg>
        <p className="grow muted">One cell. The tree joins metrics by 1 − |r|, from 0 on its right to 1.</p>
      </div>
    </div>
  );
}
