import { scaleLinear, scaleSqrt } from 'd3-scale';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { withTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import type { DiagramResult } from '@/engine/group-diagram/analysis';
import { stopNear } from '@/engine/group-diagram/view-model';
import { formatNumber } from '@/engine/number-format';
import { count } from '@/engine/words';

const CURVE_PX = 40;
const THUMB_PX = 8;

interface SliderProps {
  stops: readonly number[];
  delta: number;
  unit: string;
  curves: readonly { name: string; color: string; known: ReadonlyMap<number, DiagramResult> }[];
  onChange(delta: number): void;
}

const keptBy = ({ size }: DiagramResult): number => size.drawnPoints / (size.inputPoints || 1);

/** The δ slider, under the curve of the paper's figure 7. The curve fills in as the stops are worked out. */
export function DeltaSlider({ stops, delta, unit, curves, onChange }: SliderProps): ReactNode {
  const [ref, { width }] = useSize();
  const x = scaleLinear([0, stops.length - 1], [THUMB_PX, width - THUMB_PX]);
  const most = Math.max(
    0.05,
    ...curves.flatMap(({ known }) =>
      stops.flatMap((stop) => [known.get(stop)].filter((each) => each !== undefined).map(keptBy)),
    ),
  );
  const y = scaleSqrt([0, most], [CURVE_PX - 2, 5]).nice(2);
  const labelEvery = Math.ceil(34 / Math.max(1, x(1) - x(0)));
  const [typed, setTyped] = useState<string | null>(null);
  const commit = (): void => {
    if (typed === null) return;
    if (Number(typed) >= 0.01) onChange(Number(typed));
    else toast.error(`δ must be a distance of at least 0.01 ${unit}.`);
    setTyped(null);
  };
  return (
    <div className="delta screen-only">
      <label className="delta-value">
        <span className="muted">Within δ</span>
        <span className="row">
          <input
            className="input small"
            type="number"
            min={0.01}
            step="any"
            aria-label={`δ in ${unit}`}
            value={typed ?? delta}
            onChange={({ target }) => setTyped(target.value)}
            onBlur={commit}
            onKeyDown={({ key }) => key === 'Enter' && commit()}
          />
          {unit}
        </span>
      </label>
      <div ref={ref} className="grow">
        <svg width={width} height={CURVE_PX} role="img" aria-label="The share of points that each δ keeps">
          <g className="axis" textAnchor="end">
            <text x={0} y={9}>
              {formatNumber(100 * y.domain()[1])}%
            </text>
            <text x={0} y={CURVE_PX}>
              0
            </text>
            <text x={width - THUMB_PX} y={9}>
              Points kept, on a square-root scale
            </text>
            <line x1={x(0)} x2={x(stops.length - 1)} y1={y(0)} y2={y(0)} />
          </g>
          {curves.map(({ name, color, known }) => {
            const points = stops.flatMap((stop, i) =>
              [known.get(stop)].flatMap((diagram) => (diagram ? [{ diagram, at: [x(i), y(keptBy(diagram))] }] : [])),
            );
            return (
              <g key={name} color={color}>
                <polyline points={points.map(({ at }) => at.join()).join(' ')} />
                {points.map(({ diagram, at }) => (
                  <circle
                    key={diagram.delta}
                    cx={at[0]}
                    cy={at[1]}
                    r={diagram.delta === delta ? 3.6 : 2.2}
                    onClick={() => onChange(diagram.delta)}
                    {...withTip(() => ({
                      title: `${name} at δ = ${diagram.delta} ${unit}`,
                      rows: [
                        [
                          'Keeps',
                          `${count(diagram.size.drawnPoints, 'point')}, ${formatNumber(100 * keptBy(diagram), 1)}%`,
                        ],
                        ['Representatives', formatNumber(diagram.size.representatives)],
                        ['Links', formatNumber(diagram.size.breaks)],
                      ],
                    }))}
                  />
                ))}
              </g>
            );
          })}
        </svg>
        <input
          type="range"
          aria-label="δ"
          aria-valuetext={`${delta} ${unit}`}
          max={stops.length - 1}
          value={stopNear(stops, delta)}
          onChange={({ target }) => onChange(stops[target.valueAsNumber])}
        />
        <svg className="axis" width={width} height={12} textAnchor="middle" aria-hidden>
          {stops.map(
            (stop, i) =>
              i % labelEvery === 0 && (
                <text key={stop} x={x(i)} y={9}>
                  {stop}
                </text>
              ),
          )}
        </svg>
      </div>
    </div>
  );
}
