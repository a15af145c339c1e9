import { useMemo, useState, type ReactNode } from 'react';
import { shorten } from '@/app/charts/dwell-blocks';
import { useScene } from '@/app/model/scene';
import { capitalize } from '@/app/ui/format';
import { withTip } from '@/app/ui/tip';
import { formatMs, formatNumber } from '@/engine/number-format';
import { saccadeSequences } from '@/engine/sequences/measures';
import { DIMENSIONS, multiMatch } from '@/engine/sequences/multimatch';
import { angleBetween, lengthOf } from '@/engine/sequences/saccade-vectors';
import type { AlignedProps } from './aligned-aois';

const COLORS = ['var(--first)', 'var(--second)'];

/** MultiMatch's matched saccades: each pair as two arrows from one point, beside both scanpaths on the stimulus. */
export function AlignedSaccades({ input, options, p, q, children }: AlignedProps): ReactNode {
  const { size, unit } = useScene().stimulus;
  const [hovered, setHovered] = useState(-1);
  const { both, match } = useMemo(() => {
    const { stops, diagonal } = saccadeSequences(
      { ...input, scanpaths: [input.scanpaths[p], input.scanpaths[q]] },
      options,
    );
    return {
      both: stops,
      match: stops.every(({ length }) => length > 1) ? multiMatch(stops[0], stops[1], diagonal) : null,
    };
  }, [input, options, p, q]);
  if (!match) return null;
  const names = [p, q].map((own) => input.scanpaths[own].key);
  const saccadesOf = (pair: readonly number[]): (typeof both)[number][] =>
    pair.map((i, side) => both[side].slice(i, i + 2));
  const points = (stops: (typeof both)[number]): string => stops.map(({ x, y }) => `${x},${y}`).join(' ');
  return (
    <div className="aligned-saccades">
      <svg viewBox={`0 0 ${size.width} ${size.height}`} role="img" aria-label="Both scanpaths">
        {both.map((stops, side) => (
          <polyline key={side} points={points(stops)} stroke={COLORS[side]} opacity={hovered < 0 ? 0.8 : 0.2} />
        ))}
        {saccadesOf(match.pairs[hovered] ?? []).map((stops, side) => (
          <polyline key={side} points={points(stops)} stroke={COLORS[side]} strokeWidth={2.5} />
        ))}
      </svg>
      <div className="grow">
        <header className="row">
          {children}
          {names.map((name, side) => (
            <span key={side} style={{ color: COLORS[side] }}>
              {shorten(name)}
            </span>
          ))}
          <span className="clip">Matched saccades, in order:</span>
        </header>
        <div className="aligned-vectors" onPointerLeave={() => setHovered(-1)}>
          {match.pairs.map((pair, column) => {
            const saccades = saccadesOf(pair);
            const lengths = saccades.map(([from, to]) => lengthOf(from, to));
            const scale = 11 / Math.max(1, ...lengths);
            return (
              <svg
                key={column}
                viewBox="-13 -13 26 26"
                onPointerEnter={() => setHovered(column)}
                {...withTip(() => ({
                  title: `Pair ${column + 1} of ${match.pairs.length}`,
                  rows: [
                    ...saccades.map(([from], side): [string, string] => [
                      `${names[side]}, saccade ${pair[side] + 1}`,
                      `${formatNumber(lengths[side])} ${unit}, after ${formatMs(from.durationMs)}`,
                    ]),
                    [
                      'Angle between',
                      `${formatNumber((angleBetween(saccades[0][0], saccades[0][1], saccades[1][0], saccades[1][1]) * 180) / Math.PI)}°`,
                    ],
                  ],
                }))}
              >
                {saccades.map(([from, to], side) => (
                  <line key={side} x2={(to.x - from.x) * scale} y2={(to.y - from.y) * scale} stroke={COLORS[side]} />
                ))}
                <circle r={1.6} />
              </svg>
            );
          })}
        </div>
        <dl className="row">
          {DIMENSIONS.map((dimension) => (
            <div key={dimension}>
              <dt>{capitalize(dimension)}</dt>
              <dd className="numeric">{formatNumber(match.scores[dimension], 3)}</dd>
            </div>
          ))}
        </dl>
      </div>
    </div>
  );
}
