import type { Scanpath } from './scanpath';

/** 64 bits in two multiplicative lanes. It tells accidents apart, and is no defence against intent. */
function hashOf(length: number, wordAt: (i: number) => number): string {
  let [a, b] = [0x811c9dc5, length];
  for (let i = 0; i < length; i++) {
    a = Math.imul(a ^ wordAt(i), 0x01000193);
    b = Math.imul(b + wordAt(i), 0x9e3779b1);
    b ^= b >>> 15;
  }
  return [a, b].map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
}

export const hashText = (text: string): string => hashOf(text.length, (i) => text.charCodeAt(i));

/** The same for the same fixations, whatever their names and their time zero. A trial without any goes by its names. */
export function fingerprint(path: Scanpath): string {
  const { startMs, durationMs, x, y, labels } = path;
  if (x.length === 0)
    return hashText(JSON.stringify([path.participant, path.stimulus, path.trial, path.samples, path.attributes]));
  const columns = [startMs.map((ms) => ms - startMs[0]), durationMs, x, y];
  const numbers = hashOf(x.length * 4, (i) => Math.round(columns[i & 3][i >> 2] * 100) | 0);
  return x.every(Number.isNaN) ? hashText(numbers + labels?.join()) : numbers;
}
