import { afterEach, expect, test, vi } from 'vitest';
import { Job } from './job';

afterEach(() => vi.useRealTimers());

function manualJob() {
  const controls = {};
  const job = new Job((report) => new Promise((finish) => Object.assign(controls, { report, finish })));
  return { job, ...controls };
}

test('a follower gets progress, then the output', async () => {
  const { job, report, finish } = manualJob();
  const stream = job.follow(undefined);
  report(0.5);
  expect((await stream.next()).value).toEqual({ done: 0.5 });
  finish('result');
  expect(await stream.next()).toEqual({ done: true, value: 'result' });
});

test('a waiting job is cancelled when its last follower leaves', async () => {
  const { job } = manualJob();
  const followers = [new AbortController(), new AbortController()];
  const streams = followers.map(({ signal }) => job.follow(signal).next());
  for (const [i, follower] of followers.entries()) {
    expect(job.cancelled).toBe(false);
    follower.abort();
    await expect(streams[i]).rejects.toThrow('Cancelled');
  }
  expect(job.cancelled).toBe(true);
});

test('a running job gets a moment to finish first', async () => {
  vi.useFakeTimers();
  const { job, report } = manualJob();
  const follower = new AbortController();
  report(0);
  await job.follow(follower.signal).next();
  follower.abort();
  expect(job.cancelled).toBe(false);
  vi.runAllTimers();
  expect(job.cancelled).toBe(true);
});
