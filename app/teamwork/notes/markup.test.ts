import { expect, test } from 'vitest';
import { completions, mentionsIn, piecesOf, tagsIn } from './markup';

const people = ['Ann', 'Ann Lee', 'Zoë (lab)'].map((name, i) => ({ id: `u${i}`, name, color: '#000000' }));

test('a mention is the longest name after an @ that begins a word', () => {
  expect(mentionsIn('@ann lee and @Zoë (lab), see this', people)).toEqual(['u1', 'u2']);
  expect(mentionsIn('me@Ann and @Anna', people)).toEqual([]);
  const text = 'Hi @Ann, #Détour?';
  expect(
    piecesOf(text, people)
      .map((piece) => piece.text)
      .join(''),
  ).toBe(text);
});

test('a tag begins with a letter, and has one spelling', () => {
  expect(tagsIn('#Détour in note #3, see a.org/#top, #to-do')).toEqual(['#détour', '#to-do']);
});

test('what has been begun is completed', () => {
  const words = ['@Ann', '@Ann Lee', '#to-do'];
  expect(completions('Ask @an later', 7, words)).toEqual({ from: 4, options: ['@Ann', '@Ann Lee'] });
  expect(completions('#', 1, words).options).toEqual(['#to-do']);
  expect(completions('Ask @Ann Lee now', 16, words).options).toEqual([]);
});
