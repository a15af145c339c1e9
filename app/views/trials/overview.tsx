import { useMemo, type MouseEvent, type ReactNode } from 'react';
import { shorten } from '@/app/charts/dwell-blocks';
import { showTrial } from '@/app/model/navigation';
import { useStudy } from '@/app/model/study';
import { Swatch } from '@/app/ui/marks';
import { hideTip, showTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { clamp } from '@/engine/numbers';
import { coverageOf, type ListedTrial } from '@/engine/trials/listed';
import { count } from '@/engine/words';

const STATES = [
  { name: 'Counts', color: 'var(--first)' },
  { name: 'Some count', color: 'color-mix(in oklab, var(--first) 45%, var(--surface))' },
  { name: 'Left out', color: 'var(--cluster)' },
  { name: 'No trial', color: 'var(--hover)' },
];
/** Narrower columns have no room for their names. */
const NAMED_FROM_PX = 12;

/** Participants by stimuli. Each state is one path, since an experiment has tens of thousands of cells. */
export function Overview({
  trials,
  reasonOf,
}: {
  trials: ListedTrial[];
  reasonOf(trial: ListedTrial): string | null;
}): ReactNode {
  const { session } = useStudy();
  const [ref, { width, height }] = useSize();
  const { participants, stimuli, at, missing } = useMemo(() => coverageOf(trials), [trials]);
  const left = 18 + 6.5 * Math.max(3, ...participants.map((name) => shorten(name).length));
  const columnPx = clamp((width - left - 60) / stimuli.length, 4, 40);
  const top = columnPx < NAMED_FROM_PX ? 22 : 16 + 4.6 * Math.max(...stimuli.map((name) => shorten(name).length));
  const rowPx = clamp((height - top - 10) / participants.length, 11, 26);
  const gap = columnPx < 7 ? 0.5 : 1.5;

  const paths = STATES.map(() => '');
  for (const p of participants.keys()) {
    for (const s of stimuli.keys()) {
      const own = at(p, s);
      const kept = own.filter((trial) => reasonOf(trial) === null).length;
      const state = own.length === 0 ? 3 : kept === 0 ? 2 : Number(kept < own.length);
      paths[state] +=
        `M${(left + s * columnPx).toFixed(1)} ${(top + p * rowPx).toFixed(1)}h${(columnPx - gap).toFixed(1)}v${(rowPx - 1.5).toFixed(1)}h-${(columnPx - gap).toFixed(1)}z`;
    }
  }
  const cellAt = ({ currentTarget, clientX, clientY }: MouseEvent): [number, number] | null => {
    const box = currentTarget.getBoundingClientRect();
    const [p, s] = [Math.floor((clientY - box.top - top) / rowPx), Math.floor((clientX - box.left - left) / columnPx)];
    return p in participants && s in stimuli ? [p, s] : null;
  };

  return (
    <>
      <div ref={ref} className="trial-overview">
        <svg
          width={left + stimuli.length * columnPx + 56}
          height={top + participants.length * rowPx}
          role="img"
          aria-label={`Participants by stimuli: ${count(missing, 'pair has', 'pairs have')} no trial`}
          onPointerLeave={hideTip}
          onPointerMove={(event) => {
            const cell = cellAt(event);
            if (!cell) return hideTip();
            const rows = at(...cell)
              .slice(0, 8)
              .map((trial): [string, string] => [`Trial ${trial.trial}`, reasonOf(trial) ?? 'counts']);
            showTip(event, {
              title: `${participants[cell[0]]} on ${stimuli[cell[1]]}`,
              rows: rows.length > 0 ? rows : [['Trials', 'none']],
            });
          }}
          onClick={(event) => {
            const cell = cellAt(event);
            const trial = cell && at(...cell).at(0);
            if (trial) showTrial(session, trial);
          }}
        >
          {columnPx < NAMED_FROM_PX ? (
            <text className="axis" x={left} y={14}>
              {count(stimuli.length, 'stimulus', 'stimuli')}, by name
            </text>
          ) : (
            stimuli.map((name, s) => (
              <text
                key={name}
                className="axis"
                transform={`translate(${left + (s + 0.5) * columnPx} ${top - 5}) rotate(-45)`}
              >
                {shorten(name)}
              </text>
            ))
          )}
          {participants.map((name, p) => (
            <text key={name} className="axis" x={left - 6} y={top + (p + 0.5) * rowPx + 3} textAnchor="end">
              {shorten(name)}
            </text>
          ))}
          {STATES.map(({ name, color }, i) => (
            <path key={name} d={paths[i]} fill={color} />
          ))}
        </svg>
      </div>
      <div className="legend">
        {STATES.map(
          ({ name, color }, i) =>
            paths[i] && (
              <span key={name}>
                <Swatch color={color} />
                {name}
              </span>
            ),
        )}
        <span>
          {missing === 0
            ? 'Everyone has a trial on every stimulus'
            : `${count(missing, 'pair has', 'pairs have')} no trial`}
        </span>
      </div>
    </>
  );
}
