import { median } from '@/engine/numbers';

/** The median time of each task, run in turns so that a busy moment on the machine hits all alike. */
export async function race(
  rounds: number,
  tasks: readonly (() => unknown)[],
  nowMs = (): number => performance.now(),
): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, task] of tasks.entries()) {
      const start = nowMs();
      await task();
      times[i].push(nowMs() - start);
    }
  }
  return times.map((own) => Math.round(median(own)));
}

/** The same by the processor time of all this process's threads, which other programs hardly change. */
export const raceOnProcessor = (rounds: number, tasks: readonly (() => unknown)[]): Promise<number[]> =>
  race(rounds, tasks, () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  });

export const ratio = (a: number, b: number): number => Math.round((100 * a) / b) / 100;

export const beside = (oursMs: number, baselineMs: number): string =>
  `${oursMs} ms against ${baselineMs} ms, ${ratio(baselineMs, oursMs)} times faster`;

/** The most memory that this process has held. */
export const peakMb = (): number => Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
