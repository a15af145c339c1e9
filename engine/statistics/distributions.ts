// Upper tails, worked out directly so that a very small p keeps its digits.

const TOLERANCE = 1e-15;

/** Stirling's series, after stepping up to where it is exact to rounding. */
function logGamma(x: number): number {
  if (x < 15) return logGamma(x + 1) - Math.log(x);
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series;
}

/** first + a₁ / (b₁ + a₂ / (b₂ + …)), by Lentz's method. */
function continuedFraction(first: number, term: (n: number) => [a: number, b: number]): number {
  let value = first;
  let c = first;
  let d = 0;
  for (let n = 1; n < 100_000; n++) {
    const [a, b] = term(n);
    d = 1 / (b + a * d || 1e-300);
    c = b + a / c || 1e-300;
    value *= c * d;
    if (!(Math.abs(c * d - 1) > TOLERANCE)) break;
  }
  return value;
}

/** The regularised incomplete beta function. */
function beta(x: number, a: number, b: number): number {
  if (x > (a + 1) / (a + b + 2)) return 1 - beta(1 - x, b, a);
  const front = Math.exp(logGamma(a + b) - logGamma(a) - logGamma(b) + a * Math.log(x) + b * Math.log1p(-x)) / a;
  return (
    front /
    continuedFraction(1, (n) => {
      const m = n >> 1;
      return [((n % 2 ? -(a + m) * (a + b + m) : m * (b - m)) * x) / ((a + n - 1) * (a + n)), 1];
    })
  );
}

export function chiSquareTail(value: number, df: number): number {
  const [x, a] = [value / 2, df / 2];
  const front = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x > a + 1) return front / continuedFraction(x + 1 - a, (n) => [n * (a - n), x + 2 * n + 1 - a]);
  let term = 1 / a;
  let total = 1 / a;
  for (let n = 1; term > total * TOLERANCE; n++) total += term *= x / (a + n);
  return 1 - front * total;
}

export const fTail = (f: number, df1: number, df2: number): number => beta(df2 / (df2 + df1 * f), df2 / 2, df1 / 2);

export const normalBothTails = (z: number): number => chiSquareTail(z * z, 1);

export const tBothTails = (t: number, df: number): number => fTail(t * t, 1, df);

/** The t that leaves 5% in both tails together. */
export function criticalT(df: number): number {
  let [low, high] = [1.9, 13];
  for (let step = 0; step < 52; step++) {
    const middle = (low + high) / 2;
    if (tBothTails(middle, df) > 0.05) low = middle;
    else high = middle;
  }
  return low;
}
