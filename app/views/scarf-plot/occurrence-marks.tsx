import type { ReactNode } from 'react';
import { useLocal } from '@/app/model/local';
import type { Occurrence } from '@/app/model/sequence';
import { pressable } from '@/app/ui/keys';
import { withTip } from '@/app/ui/tip';
import { formatRange } from '@/engine/number-format';

interface Props {
  name: string;
  occurrences: readonly Occurrence[];
  placeOf(occurrence: Occurrence): [from: number, to: number];
  y: number;
  height: number;
}

/** Frames each occurrence of the selected sequence in a row. A click on one moves the playhead to it. */
export function OccurrenceMarks({ name, occurrences, placeOf, y, height }: Props): ReactNode {
  const { playback } = useLocal();
  return occurrences.map((occurrence) => {
    const [from, to] = placeOf(occurrence);
    const range = formatRange([occurrence.startMs, occurrence.endMs]);
    return (
      <rect
        key={occurrence.first}
        className="occurrence"
        x={from}
        y={y}
        width={Math.max(2, to - from)}
        height={height}
        rx={1.5}
        {...pressable(`Go to the sequence of ${name} at ${range}`, false, () => playback.seek(occurrence.startMs))}
        aria-pressed={undefined}
        {...withTip(() => ({
          title: `The sequence in ${name}`,
          rows: [
            ['Time', range],
            ['Click', 'to move the playhead there'],
          ],
        }))}
      />
    );
  });
}
