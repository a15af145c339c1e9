import { describe, expect, test } from 'vitest';
import { hasRealData, realData } from '@/server/testing/folders';
import { jointgaze } from '@/server/testing/process';
import { realRecordings } from '@/server/testing/real-recordings';

const inspect = (...args) => JSON.parse(jointgaze('inspect', '--json', ...args).stdout);
const data = (file) => realData('data', file);

function countLabels(...files) {
  const counts = {};
  for (const line of jointgaze('fixations', ...files.map(data))
    .stdout.trim()
    .split('\n')
    .slice(1)) {
    const label = line.split(',').at(-1);
    counts[label] = (counts[label] ?? 0) + 1;
  }
  return counts;
}

describe.skipIf(!hasRealData)('real exports', () => {
  test.each(realRecordings)('$file', ({ file, refusal, fixations, totalMs, truth }) => {
    if (refusal)
      return expect(jointgaze('inspect', data(file))).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(refusal),
      });
    const found = inspect(data(file));
    if (fixations === undefined) expect(found.warnings.join()).toContain('detected');
    else expect(found.fixations).toBe(fixations);
    if (totalMs !== undefined) expect(found.totalFixationMs).toBeCloseTo(totalMs, 2);
    const right = truth?.by_eye?.R;
    if (right)
      expect(inspect(data(file), '--eye', 'right')).toMatchObject({
        fixations: right.fixations,
        totalFixationMs: expect.closeTo(right.fixation_duration_sum_ms, 2),
      });
  });

  test('AOI hits', () => {
    expect(countLabels('vendors/tobii-prolab/aoi-hit-decimal-comma.tsv')).toEqual({
      A: 10,
      B: 13,
      C: 10,
      D: 11,
      other: 1,
    });
    expect(countLabels('vendors/smi-begaze-events/two-subjects.txt')).toEqual({ P3: 542, other: 6 });
    expect(
      countLabels(
        'vendors/pupil-cloud/marker-mapper-fixations.csv',
        'vendors/pupil-cloud/marker-mapper-aoi_fixations.csv',
      ),
    ).toEqual({ leftCard: 2, rightCard: 3, other: 36 });
  });

  test('folders', () => {
    expect(inspect(data('car-pursuit'))).toMatchObject({ participants: 3, stimuli: 1, fixations: 185 });
    expect(inspect(data('vendors/gazepoint'))).toMatchObject({ participants: 1, fixations: 48 });
    expect(inspect(data('vendors/bids'))).toMatchObject({ fixations: 3, totalFixationMs: 4700 });
    expect(inspect(data('vendors/eyelink-dataviewer/FixData_v1_N15.xls'), '--column', 'stimulus=Target')).toMatchObject(
      { participants: 15, stimuli: 70, scanpaths: 1050 },
    );
  });
});
