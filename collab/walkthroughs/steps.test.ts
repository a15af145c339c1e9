import { randomLcg } from 'd3-random';
import { expect, test } from 'vitest';
import { stepBetween, timelineOf } from './steps';

test('steps hold only what changed, and give back every moment', () => {
  const random = randomLcg(1);
  const moments = [timelineOf([])(0)];
  for (let i = 1; i < 200; i++) {
    const last = moments.at(-1);
    const changes = [
      {},
      { cursor: { surface: 'map', x: i, y: 0 } },
      { cursor: null },
      { focus: { ...last.focus, participants: [`p${i}`] } },
      { settings: { 'flow/phases': i }, maximized: 'flow' },
    ];
    moments.push({ ...last, ...changes[Math.floor(random() * changes.length)] });
  }
  const steps = moments.flatMap((moment, i) => stepBetween(moments[i - 1], moment, 100 * i) ?? []);
  expect(Math.max(...steps.slice(1).map(({ changed }) => Object.keys(changed).length))).toBe(2);
  const momentAt = timelineOf(JSON.parse(JSON.stringify(steps)));
  expect(moments.map((_, i) => momentAt(100 * i + 99))).toEqual(moments);
});
