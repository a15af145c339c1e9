import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { drawAoi } from '@/collab/study/aois';
import { rect } from '@/engine/testing/fixtures';
import { scratchFile, scratchFolder } from '@/server/testing/folders';
import { startLab, TABLE } from '@/server/testing/harness';
import { jointgaze } from '@/server/testing/process';

const lab = await startLab();
afterAll(() => lab.close());
const archive = join(scratchFolder(), 'study.jointgaze');

beforeAll(async () => {
  const owner = await lab.administrator();
  const studyId = await owner.import();
  const session = await owner.connect(studyId);
  await session.loaded;
  session.edit((doc) => drawAoi(doc, 'map', rect('', 0, 0, 9, 9).region));
  session.setFocus({ board: 'attention' });
  await session.settled();
  writeFileSync(archive, Buffer.from(await (await owner.fetch(`/api/studies/${studyId}/archive`)).arrayBuffer()));
});

test('a title means the panel on the open board, and says so where there are several', () => {
  expect(jointgaze('analyze', archive, '--panel', 'stimulus', '--table', 'heat map')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^x,y,value\n/),
    stderr: 'warning: Several panels show Stimulus. This is "Attention/Stimulus".\n',
  });
});

test('a panel gives its table, or its method with references', () => {
  expect(jointgaze('analyze', archive, '--panel', 'Overview/Scarf plot').stdout).toBe(
    'participant,group,aoi,start_ms,end_ms,dwell_ms,fixations,fixation_ms\n' +
      'p1,,AOI 1,0,100,100,1,100\np1,,other,120,320,200,1,200\np2,,other,0,300,300,1,300\n',
  );
  expect(jointgaze('analyze', archive, '--panel', 'Transition trees', '--method').stdout).toMatch(
    /at least 4 times\.\n\nKurzhals, K\./,
  );
});

test.each([
  [2, /no panel called "Pie"\. Its panels are:\n {2}Attention\/Stimulus\n/, archive, '--panel', 'Pie'],
  [2, /Name an analysis, or a panel with --panel/, archive],
  [2, /AOI metrics has these tables: Scanpaths, Means/, archive, '--panel', 'AOI metrics', '--table', 'Sums'],
  [2, /--panel takes a study archive/, scratchFile('table.csv', TABLE), '--panel', 'Flow'],
  [1, /needs groups or conditions/, archive, '--panel', 'Statistics'],
  [1, /nothing was selected/, archive, '--panel', 'Scanpaths'],
])('exits with %i and %s', (status, message, ...args) => {
  expect(jointgaze('analyze', ...args)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});
