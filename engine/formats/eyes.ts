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

const namesOf = ({ participant, stimulus, trial }: Draft): string => [participant, stimulus, trial].join('\n');

/** Keeps one eye's draft of each trial. */
export function keepOneEye(drafts: readonly Draft[], context: ReadContext): Draft[] {
  const trials = [
    ...groupBy(
      drafts.filter(({ fixations }) => fixations.length > 0),
      namesOf,
    ).values(),
  ];
  const chosen = trials.map((own) =>
    chooseEye(
      own.flatMap(({ eye }) => eye ?? []),
      context,
    ),
  );
  const used = new Set(trials.flatMap((own, i) => (own.some(({ eye }) => eye) ? [chosen[i]] : [])));
  if (used.size > 1)
    context.log.warn('Some trials have only one eye, and not the same as the rest; that eye was used for them.');
  const dropped = new Set(trials.flatMap((own, i) => own.filter(({ eye }) => eye && eye !== chosen[i])));
  // Of the drafts without fixations, one stands for a trial in which neither eye has any.
  const taken = new Set(trials.map(([draft]) => namesOf(draft)));
  return drafts.filter((draft) =>
    draft.fixations.length > 0 ? !dropped.has(draft) : taken.size < taken.add(namesOf(draft)).size,
  );
}
