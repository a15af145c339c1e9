import { median } from '@/engine/numbers';

/** The median time of each task, run in turns so that a busy moment on the machine hits all alike. */
export async function race(rounds: number, tasks: readonly (() => unknown)[]): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, task] of tasks.entries()) {
      const start = performance.now();
      await task();
      times[i].push(performance.now() - start);
    }
  }
  return times.map((own) => Math.round(median(own)));
}

export const ratio = (a: number, b: number): number => Math.round((100 * a) / b) / 100;

/** The most memory that this process has held. */
export const peakMb = (): number => Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
