import { expect, test } from 'vitest';
import { scanpath } from '@/engine/testing/fixtures';
import { frameAround } from './scanpath';

test('a few stray fixations do not stretch the frame, and the outermost of the others are within it', () => {
  const usual = Array.from({ length: 100 }, (_, i) => [300 * i, 250, 10 * i, 5 * i]);
  expect(frameAround([scanpath([...usual, [1e5, 250, 1200, NaN]])])).toEqual({ width: 1200, height: 495 });
  expect(
    frameAround([
      scanpath(usual),
      scanpath([
        [0, 250, 9000, 20],
        [300, 250, 20, 32_000],
      ]),
    ]),
  ).toEqual({ width: 990, height: 495 });
  expect(frameAround([scanpath([[0, 250, NaN, NaN]])])).toBeNull();
});
