import { expect, test } from 'vitest';
import { scanpath } from '@/engine/testing/fixtures';
import { decodeScanpaths, encodeScanpaths } from './codec';

const paths = [
  scanpath(
    [
      [0, 100.5, -3, NaN],
      [120, 80, 1e9, 0.1],
    ],
    { participant: 'Zoë', labels: ['A', ''] },
  ),
  scanpath([[5, 6, 7, 8]]),
];

test('scanpaths survive encoding exactly, also from a buffer that is not aligned', () => {
  const shifted = new Uint8Array([0, ...encodeScanpaths(paths)]).subarray(1);
  expect(decodeScanpaths(shifted)).toEqual(paths);
});

test('a newer format is refused', () => {
  const bytes = encodeScanpaths(paths);
  bytes[4] = 99;
  expect(() => decodeScanpaths(bytes)).toThrow(/this version/);
});
