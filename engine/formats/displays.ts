// Trials that show different things must not be one stimulus, however their files name them.
import type { Display } from '@/engine/recording/display';
import { groupBy } from '@/engine/recording/scanpath';
import { numberRepeats } from '@/engine/words';
import type { ReadTrial } from './finish';

/** A later import names its displays as the study does. The database reorders keys, so this has no objects. */
const signatureOf = ({ width, height, background, images }: Display): string =>
  JSON.stringify([
    width,
    height,
    background,
    images.map((each) => [each.name, each.x, each.y, each.centred, each.width, each.height]),
  ]);

/** Renames stimuli in place. It returns whether trials that were only numbered now go by what they show. */
export function separateStimuli(
  trials: readonly ReadTrial[],
  inStudy: ReadonlyMap<string, Display> = new Map(),
): boolean {
  const numberedOnly = trials.filter(({ shows }) => shows);
  const clash = [...groupBy(numberedOnly, ({ stimulus }) => stimulus).values()].some(
    (own) => new Set(own.map(({ shows }) => shows?.signature)).size > 1,
  );
  const names = new Map([...inStudy].map(([name, display]) => [signatureOf(display), name]));
  const numbered = numberRepeats(inStudy.keys());
  for (const trial of trials) {
    const { shows, display, isNamedByDisplay } = trial;
    delete trial.shows;
    delete trial.isNamedByDisplay;
    const [signature, name] =
      clash && shows
        ? [shows.signature, shows.name]
        : [isNamedByDisplay && display && signatureOf(display), trial.stimulus];
    if (!signature) continue;
    trial.stimulus = names.get(signature) ?? numbered(name);
    names.set(signature, trial.stimulus);
  }
  return clash;
}
