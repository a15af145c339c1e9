import { expect, test } from 'vitest';
import { rect } from '@/engine/testing/fixtures';
import { hideFrom, keyframeAt, retime, showFrom, without } from './keyframe-edits';
import { heldFrom, shapeAmong, withKeyframes } from './keyframes';
import { boundsOf } from './shape';

const box = (x) => rect('', x, 0, 10, 10).region.shape;
const apply = (keyframes, { written, deleted }) =>
  withKeyframes(
    keyframes.filter(({ time }) => !deleted.includes(time)),
    written,
  );
const xs = (keyframes, ...times) =>
  times.map((ms) => shapeAmong(keyframes, ms)).map((shape) => shape && boundsOf(shape).x);
const track = [0, 100, 200].map((x) => ({ time: 1000 + 10 * x, shape: box(x) }));

test('showing an AOI again leaves the gap before it, and the track after it, as they were', () => {
  expect(xs(apply(track, showFrom(track, 9000, box(7))), 2500, 5000, 9000, 60_000)).toEqual([150, null, 7, 7]);
  const early = apply(track, showFrom(track, 200, box(7)));
  expect(xs(early, 100, 900, 1500)).toEqual([null, 7, 50]);
  expect(xs(apply(early, hideFrom(early, 500)), 400, 900, 1500)).toEqual([7, null, 50]);
});

test('hiding ends a track, and the keyframe that hides can be moved and deleted', () => {
  const hidden = apply(track, hideFrom(track, 1501));
  expect(xs(hidden, 1500, 1501, 2500)).toEqual([50, null, null]);
  const end = keyframeAt(hidden, 1501);
  expect(xs(apply(hidden, retime(hidden, end, 2001)), 1500, 2000, 2001)).toEqual([25, 50, null]);
  expect(xs(apply(hidden, without(hidden, end)), 60_000)).toEqual([0]);
});

test('without its latest keyframe an AOI stays at the one before, and its only one cannot go', () => {
  const still = heldFrom(0, box(0));
  const moved = apply(still, showFrom(still, 1000, box(100)));
  expect(apply(moved, without(moved, keyframeAt(moved, 1000)))).toEqual(still);
  expect(without(still, still[0])).toBeNull();
});
