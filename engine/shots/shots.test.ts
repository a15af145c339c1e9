import { expect, test } from 'vitest';
import { readAoiFile } from '@/engine/aoi/aoi-file';
import { writeAoiFile } from '@/engine/aoi/files/own';
import { LETTER_AOIS } from '@/engine/testing/fixtures';
import { CutFinder } from './cut-finder';
import { equalCuts, shotsBetween } from './shots';

/** 50 grey frames at 25 a second. */
function cutsIn(greyAt) {
  const [finder, { width, height }] = [new CutFinder(), CutFinder.SIZE];
  for (let frame = 0; frame < 50; frame++)
    finder.add(frame * 40, {
      width,
      height,
      data: new Uint8ClampedArray(width * height * 4).map((_, i) => greyAt(frame, (i >> 2) % width)),
    });
  return finder.cuts();
}
const stripes = (x) => 128 + 100 * Math.sin(x / 5);

test('finds cuts, also in the middle of a pan', () => {
  expect(cutsIn((frame) => (frame < 10 || frame >= 15 ? 40 : 200))).toEqual([400, 600]);
  expect(cutsIn((frame, x) => stripes(x + frame + (frame >= 30 ? 16 : 0)))).toEqual([1200]);
});

test('takes no fast pan, fade, flash or flicker for a cut', () => {
  expect(cutsIn((frame, x) => stripes(x + 6 * Math.max(0, frame - 20)))).toEqual([]);
  expect(cutsIn((frame) => 25 * Math.max(0, frame - 20))).toEqual([]);
  expect(cutsIn((frame) => (frame === 20 || frame === 21 ? 255 : 60))).toEqual([]);
  expect(cutsIn((frame) => (frame < 20 ? 60 : 63))).toEqual([]);
});

test('shots lie between the cuts that are in range', () => {
  expect(shotsBetween([900, 300, 300, 0, 5000], [0, 1000])).toEqual([
    [0, 300],
    [300, 900],
    [900, 1000],
  ]);
  expect(equalCuts(1000, 3)).toEqual([333, 667]);
});

test('an AOI file carries cuts, and bad ones cost only themselves', () => {
  const read = (text) => readAoiFile('a.json', text, { stimuli: ['clip.mp4'], fallback: 'clip.mp4' });
  const cuts = [{ stimulus: 'clip.mp4', ms: 400 }];
  expect(read(writeAoiFile(LETTER_AOIS, [...cuts, { stimulus: 'gone', ms: 1 }]))).toMatchObject({
    cuts,
    warnings: [expect.stringContaining('cuts of "gone"')],
  });
  const bad = read(writeAoiFile(LETTER_AOIS, cuts).replace('400', '"soon"'));
  expect(bad).toMatchObject({ aois: { length: 3 }, warnings: [expect.stringContaining('list of times')] });
});
