import { fork } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '@/server/package-root';

test('a job process ends if its server has gone before it has loaded', async () => {
  const child = fork(packagePath('dist', 'job-process.js'), ['256'], { execArgv: [] });
  onTestFinished(() => void child.kill('SIGKILL'));
  child.disconnect();
  expect(await once(child, 'exit')).toEqual([null, 'SIGKILL']);
});
