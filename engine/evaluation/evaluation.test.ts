import { expect, test } from 'vitest';
import { questionsOf, scoreOf } from './instruments';
import { balancedRow, inOrder } from './order';
import { describeAnswer, isRight } from './questions';
import { summarizeTask } from './summary';
import { readTranscript } from './transcript';

let ids = 0;
const newId = () => `q${ids++}`;
const rated = (questions, ratings) => ({
  answers: Object.fromEntries(ratings.map((n, i) => [questions[i].id, n])),
  picks: {},
});

test.each([
  ['sus', [5, 1, 5, 1, 5, 1, 5, 1, 5, 1], 100],
  // The items give 4, 1, 1, 4, 1, 2, 1, 1, 4 and 3.
  ['sus', [5, 4, 2, 1, 2, 3, 2, 4, 5, 2], 55],
  ['sus', [3, 3, 3, 3, 3, 3, 3, 3, 3], null],
  ['sus', [3, 3, 3, 3, 3, 3, 3, 3, 3, 6], null],
  // 0, 100, 50, 20, 35 and 5.
  ['tlx', [1, 21, 11, 5, 8, 2], 35],
])('the %s of %j is %s', (of, ratings, score) => {
  const questions = questionsOf(of, newId);
  expect(scoreOf(of, rated(questions, ratings), questions.toReversed())).toBe(score);
});

test.each([2, 3, 4, 5, 6, 7])('with %i tasks, each is in each place and after each other equally often', (n) => {
  const rounds = n % 2 === 0 ? 1 : 2;
  const counts = new Map();
  for (let row = 0; row < rounds * n; row++)
    for (const key of balancedRow(n, row).flatMap((task, i, all) => [
      `${task} at ${i}`,
      ...(i > 0 ? [`${task} after ${all[i - 1]}`] : []),
    ]))
      counts.set(key, (counts.get(key) ?? 0) + 1);
  expect(new Set(Array.from({ length: n }, (_, row) => balancedRow(n, row)[0])).size).toBe(n);
  expect([...counts.values()]).toEqual(new Array(n * n + n * (n - 1)).fill(rounds));
});

test('questionnaires keep their places around counterbalanced tasks', () => {
  const all = [{ id: 'a' }, { id: 'z', phase: 'after' }, { id: 'b' }, { id: 'y', phase: 'before' }];
  expect(
    [0, 1].map((place) =>
      inOrder(all, 'balanced', place)
        .map(({ id }) => id)
        .join(''),
    ),
  ).toEqual(['yabz', 'ybaz']);
});

const aois = (...ids) => ({ kind: 'aois', ids });
const pick = (participants, selected = null) => ({ participants, selected, label: '' });

test.each([
  [pick(['a', 'b']), pick(['b', 'a'], aois('x')), true],
  [pick(['a', 'b']), pick(['a']), false],
  [pick([], aois('x', 'y')), pick(['a'], aois('y', 'x')), true],
  [pick(['a'], aois('x')), pick(['a']), false],
  [pick([], { kind: 'transition', from: 'x', to: 'y' }), pick([], { kind: 'transition', from: 'y', to: 'x' }), false],
  [pick(['a']), undefined, false],
  [undefined, pick(['a']), null],
])('for the right selection %j, %j is %s', (rightPick, given, right) => {
  expect(isRight({ answers: {}, picks: { q: given } }, { id: 'q', kind: 'selection', rightPick })).toBe(right);
});

test('time and accuracy are of those who finished, and a choice that is not offered is missing', () => {
  const choices = [{ text: 'Yes' }, { text: 'No' }];
  const questions = ['q', 'r'].map((id) => ({ id, kind: 'choice', scale: null, choices, rightChoice: 2 }));
  const work = (ratings, spentMs, finishedAt) => ({
    ...rated(questions, ratings),
    timings: [{ task: 't', spentMs, finishedAt }],
  });
  const all = [work([2, 2], 10, 1), work([2, 3], 30, 1), work([1, 1], 99, null)];
  expect(summarizeTask({ id: 't', questions }, all)).toEqual({ finished: 2, medianMs: 20, accuracy: 0.75, scores: [] });
  expect(questions.map((question) => describeAnswer(all[1], question))).toEqual(['No', null]);
});

test('WebVTT and SRT give the same cues, and other files a reason', () => {
  const cues = [
    { fromMs: 1500, toMs: 4000, text: 'Ada: Here & there, twice' },
    { fromMs: 3_723_004, toMs: 3_724_000, text: 'Done' },
  ];
  const vtt =
    '\uFEFFWEBVTT\n\nNOTE by a program\n\nfirst\n00:01.500 --> 00:04.000 align:start\n<v Ada>Here &amp; there,\ntwice\n\n1:02:03.004 --> 1:02:04.000\n<i>Done</i>';
  const srt =
    '1\r\n00:00:01,500 --> 00:00:04,000\r\nAda: Here & there,\r\ntwice\r\n\r\n2\r\n01:02:03,004 --> 01:02:04,000\r\n{\\an8}Done\r\n';
  expect([readTranscript('a.vtt', vtt), readTranscript('a.srt', srt)]).toEqual([cues, cues]);
  expect(readTranscript('a.vtt', '00:01.000 --> 00:02.000\n<v A>1 < 2</v>')[0].text).toBe('A: 1 < 2');
  expect(() => readTranscript('a.txt', 'Only words')).toThrow('a.txt has no timed text');
  expect(() => readTranscript('a.srt', '1\n1 s --> 2 s\nWords')).toThrow('a.srt, line 2: times must look like');
});
