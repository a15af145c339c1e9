// The scarf plots under a large graph.
import { tickStep } from 'd3-array';
import { Plus, X } from 'lucide-react';
import { Slider } from 'radix-ui';
import { memo, useMemo, type ReactNode } from 'react';
import { blocksOf, dwellTip } from '@/app/charts/dwell-blocks';
import { leadColor } from '@/app/charts/transition-graph/graph';
import { OTHER_AOI, useScene, type AoiKey, type Scene } from '@/app/model/scene';
import { IconButton } from '@/app/ui/icon-button';
import { withTip } from '@/app/ui/tip';
import { dwellsIn } from '@/engine/dwells/dwells';
import { formatRange, formatSeconds } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import type { TimeWindow } from '@/engine/recording/scanpath';
import { splitLongest, type Ranges } from '@/engine/transitions/ranges';
import type { Viewing } from '@/engine/transitions/subjects';
import type { TransitionStep } from './steps';

interface ScarfProps {
  tracks: readonly Viewing[];
  aois: readonly AoiKey[];
  selection: Scene['selection'];
}

/** In milliseconds across, and one unit down for each scanpath. */
const Scarf = memo(function Scarf({ tracks, aois, selection }: ScarfProps): ReactNode {
  return tracks.map((track, row) =>
    blocksOf(dwellsIn(track, null), aois, selection).map(({ dwell, aoi, dimmed }, i) => {
      const height = aoi === OTHER_AOI ? 0.5 : 1;
      return (
        <rect
          key={`${row} ${i}`}
          x={dwell.startMs}
          y={row + (1 - height) / 2}
          width={dwell.endMs - dwell.startMs}
          height={height}
          fill={aoi.color}
          opacity={dimmed ? 0.25 : undefined}
          {...withTip(() => dwellTip(track.path.key, dwell, aoi))}
        />
      );
    }),
  );
});

export const stepFor = (endMs: number): number => Math.max(1, tickStep(0, endMs, 200));

const Cursor = ({ ms }: { ms: number | null }): ReactNode =>
  ms !== null && <line className="playhead-line" x1={ms} x2={ms} y2="100%" vectorEffect="non-scaling-stroke" />;

interface StripProps {
  name: string;
  tracks: readonly Viewing[];
  /** The end of the axis, which the two sides of a diff share, and the end of these scanpaths. */
  endMs: number;
  lastMs: number;
  playheadMs: number | null;
  ranges: Ranges;
  /** What the graph takes in. The rest is veiled. */
  lit: Ranges;
  /** Without it there is no time slider. */
  onChange?(ranges: Ranges): void;
}

export function Strip({ name, tracks, endMs, lastMs, playheadMs, ranges, lit, onChange }: StripProps): ReactNode {
  const scene = useScene();
  const selection = scene.selection;
  const shown = useMemo(
    (): readonly TimeWindow[] => ranges ?? [[0, Math.max(endMs, scene.endMs)]],
    [ranges, endMs, scene.endMs],
  );
  const ends = shown.flat().map((ms) => clamp(ms, 0, lastMs));
  const rows = Math.max(1, tracks.length);
  const change = (moved: number[]): void => {
    const values = moved.map((ms) => Math.min(ms, lastMs));
    // At the end of this scarf plot, a range goes on to the end of everyone else's.
    const next = shown.map((_, i): TimeWindow => {
      const [from, to] = values.slice(2 * i);
      return [from, to >= lastMs ? Math.ceil(Math.max(endMs + 1, scene.endMs)) : Math.max(to, from + 1)];
    });
    // A range that was pushed to nothing is gone.
    const kept = next.filter((_, i) => values[2 * i + 1] > values[2 * i] || ends[2 * i + 1] === ends[2 * i]);
    if (kept.length === 0) return;
    onChange?.(next.length === 1 && values[0] === 0 && values[1] >= lastMs ? null : kept);
  };
  const gaps = [0, ...(lit ?? shown).flat().map((ms) => clamp(ms, 0, endMs)), endMs];
  return (
    <div className="radial-strip" role="group" aria-label={`Scarf plot of ${name}`}>
      <div className="grow">
        <svg viewBox={`0 0 ${endMs} ${rows}`} preserveAspectRatio="none" height={clamp(rows * 4, 14, 44)}>
          <Scarf tracks={tracks} aois={scene.chartAois} selection={selection} />
          {gaps.map(
            (from, i) =>
              i % 2 === 0 && (
                <rect key={i} className="veil" x={from} width={Math.max(0, gaps[i + 1] - from)} height={rows} />
              ),
          )}
          <Cursor ms={playheadMs} />
        </svg>
        {onChange && (
          <Slider.Root className="time-slider" max={endMs} step={stepFor(endMs)} value={ends} onValueChange={change}>
            {shown.map((_, i) => (
              <span
                key={i}
                className="span"
                style={{ left: `${(100 * ends[2 * i]) / endMs}%`, right: `${100 - (100 * ends[2 * i + 1]) / endMs}%` }}
              />
            ))}
            {ends.map((ms, i) => (
              <Slider.Thumb
                key={i}
                aria-label={`${i % 2 ? 'End' : 'Start'} of range ${(i >> 1) + 1}`}
                aria-valuetext={formatSeconds(ms)}
                title={formatRange([ends[i & ~1], ends[i | 1]])}
              />
            ))}
          </Slider.Root>
        )}
      </div>
      {onChange ? (
        <>
          <IconButton icon={Plus} label="Add a time range" onClick={() => onChange(splitLongest(shown, lastMs))} />
          <IconButton icon={X} label="Back to the whole recording" disabled={!ranges} onClick={() => onChange(null)} />
        </>
      ) : null}
    </div>
  );
}

/** The transitions of both sides of a diff in one strip, as ticks: the inner graph's above the outer's. */
export function UnionStrip({
  steps,
  endMs,
  playheadMs,
}: {
  steps: readonly TransitionStep[];
  endMs: number;
  playheadMs: number | null;
}): ReactNode {
  return (
    <div className="radial-strip" role="img" aria-label="The transitions of both">
      <div className="grow">
        <svg viewBox={`0 0 ${endMs} 2`} preserveAspectRatio="none" height={12}>
          <line x2={endMs} y1={1} y2={1} stroke="var(--line-strong)" vectorEffect="non-scaling-stroke" />
          {steps.map(({ ms, transitions }) => (
            <g
              key={ms}
              {...withTip(() => ({
                title: `At ${formatSeconds(ms)}`,
                rows: transitions.map(({ from, to, side }) => [side ? 'Outside' : 'Inside', `${from} → ${to}`]),
              }))}
            >
              {[...new Set(transitions.map(({ side }) => side))].map((side) => (
                <rect
                  key={side}
                  x={ms}
                  y={side}
                  width={endMs / 150}
                  height={1}
                  style={{ fill: leadColor(side ? -1 : 1) }}
                />
              ))}
            </g>
          ))}
          <Cursor ms={playheadMs} />
        </svg>
      </div>
      <span className="muted" title="Each tick is a transition">
        Moves
      </span>
    </div>
  );
}
