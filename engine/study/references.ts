// How a view's settings point at a participant. Erasing and renaming find these wherever they stand in a setting.
import { z } from 'zod';

const referenceSchema = z.object({
  participant: z.string(),
  /** Which of their viewings of a stimulus is meant, from the second on. */
  viewing: z.int().min(2).optional(),
  /** Given where the view takes in several stimuli. */
  stimulus: z.string().optional(),
  /** One of the time ranges that a scanpath is divided into, from 0. */
  part: z.int().min(0).optional(),
});

export type Reference = z.infer<typeof referenceSchema>;

/** A reference, or else the id of a group or the name of a stimulus. */
export const choiceSchema = z.union([referenceSchema, z.string()]);
export type Choice = z.infer<typeof choiceSchema>;

export const referenceTo = ({ participant, key }: { participant: string; key: string }): Reference =>
  key === participant ? { participant } : { participant, viewing: Number(key.slice(participant.length + 2, -1)) };

/** The id by which a view knows what was chosen. The first release stored these ids themselves, so they match too. */
export function idOf(choice: Choice): string {
  if (typeof choice === 'string') return choice;
  const { participant, viewing, stimulus, part } = choice;
  return [
    participant,
    viewing && ` (${viewing})`,
    stimulus !== undefined && ` on ${stimulus}`,
    part !== undefined && `/${part}`,
  ]
    .filter(Boolean)
    .join('');
}

export function withoutIds(choices: readonly Choice[], ids: readonly string[]): Choice[] {
  const gone = new Set(ids);
  return choices.filter((choice) => !gone.has(idOf(choice)));
}
