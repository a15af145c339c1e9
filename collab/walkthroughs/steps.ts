// A walk-through is what one person saw and did, as a list of changes to their view. It is no video.
import { z } from 'zod';
import { cursorSchema } from '@/collab/client/presence';
import { viewSchema } from '@/collab/study/view';

export const MAX_WALKTHROUGH_MINUTES = 120;

const momentSchema = viewSchema.extend({
  cursor: cursorSchema,
  /** The only panels in sight, during a task that is limited to them. */
  panels: z.array(z.string()).nullable().catch(null),
});
/** All that is shown at one time. */
export type Moment = z.infer<typeof momentSchema>;

export const timeSchema = z
  .int()
  .min(0)
  .max(MAX_WALKTHROUGH_MINUTES * 60_000, `A walk-through can last at most ${MAX_WALKTHROUGH_MINUTES} minutes.`);

/** A step has the parts of the moment that changed at its time. They are checked when they are played. */
export const stepsSchema = z.array(z.object({ ms: timeSchema, changed: z.record(z.string(), z.unknown()) }));
export type Step = z.infer<typeof stepsSchema>[number];

/** Null if nothing has changed. */
export function stepBetween(before: Moment | undefined, after: Moment, ms: number): Step | null {
  const known = new Map(Object.entries(before ?? {}));
  const changed = Object.entries(after).filter(
    ([part, value]) => JSON.stringify(known.get(part)) !== JSON.stringify(value),
  );
  return changed.length > 0 ? { ms, changed: Object.fromEntries(changed) } : null;
}

/** Returns a function that gives the moment at any time. A part that has not changed is the same object as before. */
export function timelineOf(steps: readonly Step[]): (ms: number) => Moment {
  let last = momentSchema.parse({ focus: {} });
  const moments = steps.map(({ changed }) => {
    const parsed = momentSchema.safeParse({ focus: {}, ...changed }).data ?? {};
    return (last = { ...last, ...Object.fromEntries(Object.entries(parsed).filter(([part]) => part in changed)) });
  });
  return (ms) =>
    moments.at(
      Math.max(
        0,
        steps.findLastIndex((step) => step.ms <= ms),
      ),
    ) ?? last;
}
