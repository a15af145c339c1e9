import { groupBy } from '@/engine/recording/scanpath';
import type { Draft, Eye } from './draft';
import type { ReadContext } from './format';

/** The eye to read, of those that were recorded: the user's choice, else the left. Adding both would double every dwell. */
export function chooseEye(recorded: readonly Eye[], { options, log }: ReadContext): Eye {
  const wanted = options.eye ?? 'left';
  if (recorded.includes('left') && recorded.includes('right')) {
    log.settle('eye', wanted);
    if (!options.eye)
      log.warn('Both eyes were recorded, and the left was used. You can choose the right (--eye right).');
    return wanted;
  }
  const only = recorded.at(0) ?? wanted;
  if (options.eye && only !== wanted) log.warn(`Where only the ${only} eye was recorded, it was used.`);
  return only;
}

/** Keeps one eye's drafts for each participant. */
export function keepOneEye(drafts: readonly Draft[], context: ReadContext): Draft[] {
  const chosen = new Map(
    [...groupBy(drafts, (draft) => draft.participant)].map(([participant, own]) => [
      participant,
      chooseEye(
        own.flatMap(({ eye, fixations }) => (eye && fixations.length > 0 ? [eye] : [])),
        context,
      ),
    ]),
  );
  return drafts.filter(({ eye, participant }) => !eye || eye === chosen.get(participant));
}
