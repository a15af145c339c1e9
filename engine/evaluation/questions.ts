// The questions of an evaluation, and what counts as an answer to each.
import { z } from 'zod';
import type { Selected } from '@/engine/study/decisions';

export const KINDS = ['rating', 'text', 'choice', 'number', 'selection'] as const;
export type Kind = (typeof KINDS)[number];

export const INSTRUMENTS = ['sus', 'tlx'] as const;
export type Instrument = (typeof INSTRUMENTS)[number];

export const questionSchema = z.object({
  id: z.string().regex(/^\w{1,40}$/),
  text: z
    .string()
    .trim()
    .min(1, 'Every question needs a text.')
    .max(500, 'A text here can have at most 500 characters.'),
  /** Null unless it is a rating. */
  scale: z.object({ points: z.int().min(2).max(21), low: z.string().max(40), high: z.string().max(40) }).nullable(),
  /** Without it, a question is a rating or free text, as its scale says. */
  kind: z.enum(KINDS).optional(),
  choices: z
    .array(z.object({ text: z.string().trim().min(1, 'Every choice needs a text.').max(200) }))
    .min(2, 'A choice needs at least two options.')
    .max(20, 'A choice can have at most 20 options.')
    .optional(),
  required: z.boolean().optional(),
  /** The right choice, counted from 1. */
  rightChoice: z.int().min(1).optional(),
  /** The standard questionnaire that it belongs to, and its number there. */
  item: z.object({ of: z.enum(INSTRUMENTS), number: z.int().min(1) }).optional(),
});

/** What was selected in the views, with the same in words. */
export interface Picked {
  participants: string[];
  selected: Selected | null;
  label: string;
}

export type Question = z.infer<typeof questionSchema> & { rightPick?: Picked };

/** One expert's answers, by the id of their question. A rating or a choice counts from 1. */
export interface Responses {
  answers: Partial<Record<string, number | string>>;
  picks: Partial<Record<string, Picked>>;
}

export const kindOf = ({ kind, scale }: Question): Kind => kind ?? (scale ? 'rating' : 'text');

/** A rating, a choice or a number. One that is not on its scale counts as missing. */
export function numberOf({ answers }: Pick<Responses, 'answers'>, question: Question): number | null {
  const answer = answers[question.id];
  if (typeof answer !== 'number') return null;
  if (kindOf(question) === 'number') return answer;
  const most = question.scale?.points ?? question.choices?.length ?? 0;
  return Number.isInteger(answer) && answer >= 1 && answer <= most ? answer : null;
}

/** Any answer in words, or null if there is none. */
export function describeAnswer(responses: Responses, question: Question): string | null {
  const kind = kindOf(question);
  if (kind === 'selection') return responses.picks[question.id]?.label ?? null;
  if (kind === 'text') return String(responses.answers[question.id] ?? '').trim() || null;
  const number = numberOf(responses, question);
  return number === null ? null : (question.choices?.[number - 1].text ?? String(number));
}

function meaningOf(selected: Selected | null): unknown {
  if (selected?.kind === 'aois') return selected.ids.toSorted();
  return selected?.kind === 'transition' ? { from: selected.from, to: selected.to } : { steps: selected?.steps };
}

/**
 * Null if the question has no right answer. A missing answer is wrong. A selection is compared in the parts that the
 * right one has, so that a participant who is still selected does not spoil the right AOI.
 */
export function isRight(responses: Responses, question: Question): boolean | null {
  const { id, rightChoice, rightPick } = question;
  if (rightChoice !== undefined) return numberOf(responses, question) === rightChoice;
  if (!rightPick) return null;
  const given = responses.picks[id];
  const partsOf = ({ participants, selected }: Picked): string =>
    JSON.stringify([
      rightPick.participants.length > 0 && participants.toSorted(),
      rightPick.selected !== null && meaningOf(selected),
    ]);
  return given !== undefined && partsOf(given) === partsOf(rightPick);
}

/** The share of the questions with a right answer that one expert got right, or null if there are none. */
export function accuracyOf(responses: Responses, questions: readonly Question[]): number | null {
  const marks = questions.flatMap((question) => isRight(responses, question) ?? []);
  return marks.length > 0 ? marks.filter(Boolean).length / marks.length : null;
}
