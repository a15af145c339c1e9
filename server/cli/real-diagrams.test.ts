import { statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readFiles } from '@/engine/formats/read';
import { claimOf, groupDiagramAnalysis } from '@/engine/group-diagram/analysis';
import { faultsOf } from '@/engine/group-diagram/checker';
import { groupBy, keyScanpaths } from '@/engine/recording/scanpath';
import { diskFile } from '@/server/disk-file';
import { hasRealData, realData } from '@/server/testing/folders';
import { jointgaze } from '@/server/testing/process';
import { isFullRun, sampleOf } from '@/server/testing/sample';

const STIMULI = isFullRun ? 96 : 4;

const fixationsOf = (paths) =>
  new Map(
    paths.map(({ key, x, y, startMs, durationMs }) => [
      key,
      Array.from(x, (own, index) => ({ index, x: own, y: y[index], ms: startMs[index] + durationMs[index] / 2 })),
    ]),
  );

describe.skipIf(!hasRealData)('Group Diagrams of the metro study', async () => {
  const file = hasRealData && realData('data/metro/all_fixation_data_cleaned_up.csv');
  const scanpaths = file ? (await readFiles([diskFile(file, file, statSync(file).size)])).scanpaths : [];
  const stimuli = groupBy(keyScanpaths(scanpaths), ({ stimulus }) => stimulus);

  test.each([100, 200, 400, 800])(`pass the checker on ${STIMULI} stimuli at δ = %i`, { timeout: 300_000 }, (delta) => {
    const sample = sampleOf([...stimuli.values()], STIMULI, delta);
    const faults = sample.map((paths) => {
      const diagram = groupDiagramAnalysis.run(
        { scanpaths: paths, aois: [], timeWindow: null },
        { delta, distance: 'frechet' },
        () => {},
      );
      return faultsOf(claimOf(diagram), fixationsOf(paths));
    });
    expect(faults).toEqual(new Array(STIMULI).fill([]));
  });

  test.each(['frechet', 'equal-time', 'similar-time'])('from the command line, by the %s distance', (distance) => {
    const stimulus = '05_Frankfurt_S1.jpg';
    const claim = JSON.parse(
      jointgaze(
        'analyze',
        'group-diagram',
        file,
        '--stimulus',
        stimulus,
        '--delta',
        '800',
        '--distance',
        distance,
        '--json',
      ).stdout,
    );
    expect(faultsOf(claim, fixationsOf(stimuli.get(stimulus)))).toEqual([]);
    if (distance === 'frechet') expect(claim.representatives.length).toBeLessThanOrEqual(2);
  });
});
