import type { LabPicture } from './picture';

const MAX_STEPS = 5;

/**
 * Mean-shift filtering (Comaniciu and Meer, 2002). Each pixel moves to the mean place and colour of the pixels near it
 * in both, until it rests, and takes that colour. Areas become flat, and the edges between them stay sharp.
 */
export function meanShiftFilter(
  { width, height, values }: LabPicture,
  radiusPx: number,
  colorRadius: number,
): LabPicture {
  const filtered = new Float32Array(values.length);
  for (let i = 0; i < width * height; i++) {
    let [x, y, l, a, b] = [i % width, Math.floor(i / width), values[3 * i], values[3 * i + 1], values[3 * i + 2]];
    for (let step = 0; step < MAX_STEPS; step++) {
      let n = 0;
      let sumX = 0;
      let sumY = 0;
      let sumL = 0;
      let sumA = 0;
      let sumB = 0;
      for (let v = Math.max(0, y - radiusPx); v <= Math.min(height - 1, y + radiusPx); v++) {
        for (let u = Math.max(0, x - radiusPx); u <= Math.min(width - 1, x + radiusPx); u++) {
          const k = 3 * (v * width + u);
          if ((values[k] - l) ** 2 + (values[k + 1] - a) ** 2 + (values[k + 2] - b) ** 2 > colorRadius ** 2) continue;
          n++;
          sumX += u;
          sumY += v;
          sumL += values[k];
          sumA += values[k + 1];
          sumB += values[k + 2];
        }
      }
      if (n === 0) break;
      const moved = Math.hypot(sumX / n - x, sumY / n - y, sumL / n - l, sumA / n - a, sumB / n - b);
      [x, y, l, a, b] = [Math.round(sumX / n), Math.round(sumY / n), sumL / n, sumA / n, sumB / n];
      if (moved < 0.75) break;
    }
    filtered.set([l, a, b], 3 * i);
  }
  return { width, height, values: filtered };
}
