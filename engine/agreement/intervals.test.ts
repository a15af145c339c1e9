import { randomLcg } from 'd3-random';
import { expect, test } from 'vitest';
import { cohensKappa } from './agreement';
import { estimate } from './intervals';

const kappa = ([a, b]) => cohensKappa(a, b);
const range = (n) => [...Array(n).keys()];

/** Two even categories, and the coders differ on one unit in five: kappa is 0.6. */
const coders = (n) => [range(n).map((i) => 'ab'[i % 2]), range(n).map((i) => 'ab'[(i + Number(i % 10 < 2)) % 2])];

test('the interval is near Cohen’s formula for large samples', () => {
  const { value, interval } = estimate(kappa, coders(100), range(100).map(String));
  // 1.96 × √(0.8 × 0.2 / 100) / 0.5 = 0.157
  expect(value).toBeCloseTo(0.6, 12);
  expect(Math.abs(interval[0] - 0.443)).toBeLessThan(0.03);
  expect(Math.abs(interval[1] - 0.757)).toBeLessThan(0.03);
});

test('ten copies of each person’s trial make it no narrower', () => {
  const random = randomLcg(1);
  const once = range(2).map(() => range(20).map(() => 'ab'[Math.floor(2 * random())]));
  const tenfold = (values) => values.flatMap((value) => Array(10).fill(value));
  const owners = range(20).map(String);
  const width = ({ interval: [low, high] }) => high - low;
  expect(width(estimate(kappa, once.map(tenfold), tenfold(owners))) / width(estimate(kappa, once, owners))).toBeCloseTo(
    1,
    0.7,
  );
});

test('there is none for a handful, or without any disagreement', () => {
  expect(estimate(kappa, coders(4), [...'wxyz']).interval).toBeNull();
  expect(estimate(kappa, [coders(20)[0], coders(20)[0]], range(20).map(String))).toMatchObject({
    value: 1,
    interval: null,
  });
});
