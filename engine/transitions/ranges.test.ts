import { expect, test } from 'vitest';
import { stepsOf } from '@/app/views/transition-graphs/steps';
import { equalParts, rangesIn, splitLongest, upTo } from './ranges';

const two = [
  [0, 100],
  [300, 900],
];

test('several ranges hold until someone moves the time window', () => {
  expect([[0, 900], [0, 800], null].map((window) => rangesIn(window, two))).toEqual([two, [[0, 800]], null]);
});

test('ranges are added, divided and played', () => {
  expect(splitLongest(two, 600).join(' ')).toBe('0,100 300,400 500,600');
  expect(splitLongest(two, 90).join(' ')).toBe('0,30 60,90 300,900');
  expect(equalParts([100, 400], 3).join(' ')).toBe('100,200 200,300 300,400');
  expect([50, 200, 400].map((ms) => upTo(two, ms).join(' '))).toEqual(['0,50', '0,100', '0,100 300,400']);
});

test("the transition slider steps through both sides' transitions, and once through simultaneous ones", () => {
  const run = (...dwells) => [dwells.map(([aoi, startMs]) => ({ aoi, startMs }))];
  const steps = stepsOf([run(['A', 0], ['B', 300]), run(['B', 0], ['A', 100], ['C', 300])]);
  expect(
    steps.map(({ ms, transitions }) => [ms, ...transitions.map(({ from, to, side }) => from + to + side)]),
  ).toEqual([
    [100, 'BA1'],
    [300, 'AB0', 'AC1'],
  ]);
});
