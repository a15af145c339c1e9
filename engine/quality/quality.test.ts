import { expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { scanpath } from '@/engine/testing/fixtures';
import { qualityAnalysis } from './analysis';
import { memorySampleStore } from '@/engine/recording/samples';
import { precisionsOf } from './tracking';

// On the edge; overlapping by 1 ms, which is rounding, and short; overlapping and outside; without a position.
const FIXATIONS = [
  [0, 100, 100, 0],
  [99, 79, 5, 5],
  [170, 80, 101, 5],
  [300, 200, NaN, NaN],
];
const quality = (more, sizes?) =>
  qualityAnalysis.run(
    { scanpaths: keyScanpaths([scanpath(FIXATIONS, more)]), aois: [], timeWindow: null, sizes },
    { shortMs: 80 },
    () => {},
  )[0];

test('counts, worked by hand', () => {
  expect(quality({ samples: { total: 50, lost: 3 }, frame: { width: 100, height: 100 } })).toMatchObject({
    fixations: 4,
    samples: 50,
    lostSamples: 3,
    outside: 2,
    short: 1,
    overlapping: 1,
  });
});

test('an image wins over the screen, and what cannot be known is null, not zero', () => {
  expect(quality({ frame: { width: 100, height: 100 } }, new Map([['map', { width: 200, height: 200 }]])).outside).toBe(
    1,
  );
  expect(quality({})).toMatchObject({ samples: null, lostSamples: null, outside: null });
});

test('precision is the RMS step within each fixation, without lost samples or the saccade between', () => {
  const store = memorySampleStore();
  const x = [0, 3, 7, NaN, 100, 200, 201, 203];
  store.append(new Uint8Array(Float64Array.from(x.keys()).buffer));
  store.append(new Uint8Array(Float32Array.from([...x, ...new Array(24).fill(0)]).buffer));
  const detail = { samples: [[0, 8]], scale: [1, 1, 1], origin: [0, 0, 0] };
  expect(precisionsOf({ detail, startMs: [0, 5], durationMs: [4, 3] }, store.read)).toEqual([
    Math.sqrt(12.5),
    Math.sqrt(2.5),
  ]);
});
