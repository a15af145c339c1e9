import type { ReactNode } from 'react';
import { withTip } from '@/app/ui/tip';
import { formatMs } from '@/engine/number-format';
import { eventsIn } from '@/engine/trials/analyses';
import type { Trial } from '@/engine/trials/trials';

/** A trial with an event for each frame of a video would be black. */
const MAX_TICKS = 20;

/** `placeOf` gives null for a time that is off the axis. */
export const EventTicks = ({
  trial,
  placeOf,
  height,
}: {
  trial: Trial;
  placeOf(ms: number): number | null;
  height: number;
}): ReactNode =>
  eventsIn(trial)
    .slice(0, MAX_TICKS)
    .map(([name, ms], i) => {
      const x = placeOf(ms);
      return (
        x !== null && (
          <rect
            key={i}
            className="event-tick"
            x={x - 0.75}
            width={1.5}
            height={height}
            {...withTip(() => ({
              title: name,
              rows: [
                ['Trial', `${trial.id} of ${trial.participant}`],
                ['Time', formatMs(ms)],
              ],
            }))}
          />
        )
      );
    });
