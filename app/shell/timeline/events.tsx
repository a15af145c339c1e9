import type { ScaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { withTip } from '@/app/ui/tip';
import { formatMs, formatRange } from '@/engine/number-format';
import type { EventTimes } from '@/engine/trials/listed';
import { count } from '@/engine/words';

const LINE_PX = 11;
const LETTER_PX = 6.8;
const MAX_LETTERS = 22;

/** A line at each event's median time, on a band over the middle half of its times. */
export function EventMarks({
  events,
  x,
  height,
}: {
  events: readonly EventTimes[];
  x: ScaleLinear<number, number>;
  height: number;
}): ReactNode {
  const width = x.range()[1];
  // Where the last name ends on each of two lines. A name that fits on neither is in its tooltip alone.
  const ends = [-Infinity, -Infinity];
  return events.map(({ name, trials, medianMs, quartilesMs }) => {
    const at = x(medianMs);
    const text = name.length > MAX_LETTERS ? `${name.slice(0, MAX_LETTERS - 1)}…` : name;
    const length = text.length * LETTER_PX;
    const isLeftward = at + length + 8 > width;
    const left = isLeftward ? at - length - 5 : at + 5;
    const line = ends.findIndex((end) => end < left);
    if (line >= 0) ends[line] = left + length;
    const rows: [string, string][] =
      trials === 1
        ? [['Time', formatMs(medianMs)]]
        : [
            ['In', count(trials, 'trial')],
            ['Median', formatMs(medianMs)],
            ['Middle half', formatRange(quartilesMs)],
          ];
    return (
      <g key={name} className="timeline-event" data-event={name} {...withTip(() => ({ title: name, rows }))}>
        <rect x={x(quartilesMs[0]) - 2} width={x(quartilesMs[1]) - x(quartilesMs[0]) + 4} height={height} />
        <line x1={at} x2={at} y2={height} />
        {line >= 0 && (
          <text x={at + (isLeftward ? -5 : 5)} y={9 + line * LINE_PX} textAnchor={isLeftward ? 'end' : 'start'}>
            {text}
          </text>
        )}
      </g>
    );
  });
}
