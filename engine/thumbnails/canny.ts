import { clamp } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';

const BLUR = [1, 4, 6, 4, 1].map((weight) => weight / 16);

/**
 * Canny's edge detector (1986): 1 for each pixel on an edge. An edge is a ridge of the gradient that is at least `weak`
 * all along and `strong` somewhere, in grey levels per pixel.
 */
export function cannyEdges(grey: Float32Array, { width, height }: Size, weak: number, strong: number): Uint8Array {
  const near = (values: Float32Array, i: number, dx: number, dy: number): number =>
    values[clamp(Math.floor(i / width) + dy, 0, height - 1) * width + clamp((i % width) + dx, 0, width - 1)];
  const convolve = (values: Float32Array, kernel: number[], dx: number, dy: number): Float32Array =>
    values.map((_, i) =>
      kernel.reduce((sum, weight, k) => {
        const offset = k - (kernel.length >> 1);
        return sum + weight * near(values, i, offset * dx, offset * dy);
      }, 0),
    );
  const smooth = convolve(convolve(grey, BLUR, 1, 0), BLUR, 0, 1);
  const sobel = (dx: number, dy: number): Float32Array =>
    convolve(convolve(smooth, [-0.5, 0, 0.5], dx, dy), [0.25, 0.5, 0.25], dy, dx);
  const [gx, gy] = [sobel(1, 0), sobel(0, 1)];
  const slope = gx.map((x, i) => Math.hypot(x, gy[i]));
  const ridge = slope.map((own, i) => {
    // One of four directions, the same for a gradient and its opposite, so that of two equal pixels one stays.
    const angle = ((Math.round(Math.atan2(gy[i], gx[i]) / (Math.PI / 4)) + 4) % 4) * (Math.PI / 4);
    const [dx, dy] = [Math.round(Math.cos(angle)), Math.round(Math.sin(angle))];
    return own >= near(slope, i, dx, dy) && own > near(slope, i, -dx, -dy) ? own : 0;
  });
  const edges = new Uint8Array(grey.length);
  const stack = [...ridge.keys()].filter((i) => ridge[i] >= strong);
  for (let i = stack.pop(); i !== undefined; i = stack.pop()) {
    if (edges[i] || ridge[i] < weak) continue;
    edges[i] = 1;
    const [x, y] = [i % width, Math.floor(i / width)];
    for (let v = Math.max(0, y - 1); v <= Math.min(height - 1, y + 1); v++)
      for (let u = Math.max(0, x - 1); u <= Math.min(width - 1, x + 1); u++) stack.push(v * width + u);
  }
  return edges;
}
