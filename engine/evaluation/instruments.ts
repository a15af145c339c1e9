// Two standard questionnaires. Their items must keep their published wording, or the scores would not compare.
import { mean, sum } from '@/engine/numbers';
import { numberOf, type Instrument, type Question, type Responses } from './questions';

/** The System Usability Scale: Brooke (1996), © Digital Equipment Corporation, free to use with this credit. */
const SUS = [
  'I think that I would like to use this system frequently.',
  'I found the system unnecessarily complex.',
  'I thought the system was easy to use.',
  'I think that I would need the support of a technical person to be able to use this system.',
  'I found the various functions in this system were well integrated.',
  'I thought there was too much inconsistency in this system.',
  'I would imagine that most people would learn to use this system very quickly.',
  'I found the system very cumbersome to use.',
  'I felt very confident using the system.',
  'I needed to learn a lot of things before I could get going with this system.',
].map((text) => ({ text, scale: { points: 5, low: 'Strongly disagree', high: 'Strongly agree' } }));

/** The NASA Task Load Index: Hart and Staveland (1988), in the public domain. */
const TLX = [
  ['How mentally demanding was the task?'],
  ['How physically demanding was the task?'],
  ['How hurried or rushed was the pace of the task?'],
  ['How successful were you in accomplishing what you were asked to do?', 'Perfect', 'Failure'],
  ['How hard did you have to work to accomplish your level of performance?'],
  ['How insecure, discouraged, irritated, stressed, and annoyed were you?'],
].map(([text, low = 'Very low', high = 'Very high']) => ({ text, scale: { points: 21, low, high } }));

/** The 21 marks of a NASA-TLX scale stand for 0 to 100. */
export const loadOf = (rating: number): number => 5 * (rating - 1);

interface Standard {
  name: string;
  /** How to read the score, which runs from 0 to 100. */
  reading: string;
  items: Pick<Question, 'text' | 'scale'>[];
  score(ratings: number[]): number;
}

export const STANDARDS: Record<Instrument, Standard> = {
  sus: {
    name: 'SUS',
    reading: 'higher is more usable',
    items: SUS,
    // The even items are worded against the system.
    score: (ratings) => 2.5 * sum(ratings.map((rating, i) => (i % 2 === 0 ? rating - 1 : 5 - rating))),
  },
  tlx: {
    name: 'Raw NASA-TLX',
    reading: 'higher is more load',
    items: TLX,
    score: (ratings) => mean(ratings.map(loadOf)),
  },
};

export const questionsOf = (of: Instrument, newId: () => string): Question[] =>
  STANDARDS[of].items.map((item, i) => ({ ...item, id: newId(), required: true, item: { of, number: i + 1 } }));

/** Null unless every item has been answered. */
export function scoreOf(of: Instrument, responses: Responses, questions: readonly Question[]): number | null {
  const { items, score } = STANDARDS[of];
  const ratings = items.flatMap((_, i) => {
    const question = questions.find(({ item }) => item?.of === of && item.number === i + 1);
    return (question && numberOf(responses, question)) ?? [];
  });
  return ratings.length === items.length ? score(ratings) : null;
}
