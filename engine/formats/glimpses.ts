// A few trials of an import, in which a wrong origin, scale or unit shows at a glance.
import { frameAround, groupBy, type Scanpath, type Size } from '@/engine/recording/scanpath';

const MAX_GLIMPSES = 4;
const MAX_FIXATIONS = 60;

export interface Glimpse {
  participant: string;
  stimulus: string;
  /** The screen or what it showed, if the file says. */
  frame: Size | null;
  /** That of all fixations on the stimulus. */
  extent: Size;
  fixations: [x: number, y: number, durationMs: number][];
}

/** Evenly spaced among the items. */
const spread = <T>(items: readonly T[], most: number): T[] =>
  Array.from(
    { length: Math.min(most, items.length) },
    (_, i) => items[Math.floor((i * items.length) / Math.min(most, items.length))],
  );

/** It takes as many different stimuli and participants as it can, and prefers the stimuli that are `pictured`. */
export function glimpsesOf(trials: readonly Scanpath[], pictured: ReadonlySet<string>): Glimpse[] {
  const stimuli = [
    ...groupBy(
      trials.filter(({ x }) => x.some(Number.isFinite)),
      ({ stimulus }) => stimulus,
    ).values(),
  ];
  const withPicture = stimuli.filter(([{ stimulus }]) => pictured.has(stimulus));
  const chosen = spread(withPicture.length > 0 ? withPicture : stimuli, MAX_GLIMPSES);
  return chosen
    .flatMap((paths, s) => {
      const turn = Math.floor((s * paths.length) / MAX_GLIMPSES);
      return spread([...paths.slice(turn), ...paths.slice(0, turn)], Math.ceil(MAX_GLIMPSES / chosen.length)).map(
        ({ participant, stimulus, display, frame, x, y, durationMs }): Glimpse => {
          const size = display ?? frame;
          return {
            participant,
            stimulus,
            frame: size ? { width: size.width, height: size.height } : null,
            extent: frameAround(paths) ?? { width: 1, height: 1 },
            fixations: [...x.keys()]
              .filter((i) => Number.isFinite(x[i]))
              .slice(0, MAX_FIXATIONS)
              .map((i) => [x[i], y[i], durationMs[i]]),
          };
        },
      );
    })
    .slice(0, MAX_GLIMPSES);
}
