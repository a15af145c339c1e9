import { randomLcg, randomLogNormal, randomNormal } from 'd3-random';
import { z } from 'zod';
import { clamp } from '@/engine/numbers';
import type { PlainScanpath } from './cube-page';
import { measureInBrowser } from './in-browser';
import { ratio } from './measure';
import { readMetro } from './metro';

/** As many scanpaths and fixations as the metro study has. */
function simulated(): PlainScanpath[] {
  const random = randomLcg(4);
  const step = randomNormal.source(random)(0, 140);
  const duration = randomLogNormal.source(random)(5.75, 0.5);
  return Array.from({ length: 1919 }, (_, p) => {
    const path: PlainScanpath = { participant: `P${p % 40}`, startMs: [], durationMs: [], x: [], y: [] };
    for (let i = p, time = 0; i < 118_126; i += 1919) {
      const ms = duration();
      path.startMs.push(time);
      path.durationMs.push(ms);
      path.x.push(clamp((path.x.at(-1) ?? 825) + step(), 0, 1650));
      path.y.push(clamp((path.y.at(-1) ?? 600) + step(), 0, 1200));
      time += ms + 30;
    }
    return path;
  });
}

const times = z.object({
  fixations: z.number(),
  segments: z.number(),
  oursMs: z.number(),
  baselineMs: z.number(),
  selectMs: z.number(),
});

export async function benchCube(): Promise<Record<string, number | string>> {
  const metro = (await readMetro())?.map(({ participant, startMs, durationMs, x, y }) => ({
    participant,
    startMs: [...startMs],
    durationMs: [...durationMs],
    x: [...x],
    y: [...y],
  }));
  const measured = await measureInBrowser('cube-page', metro ?? simulated(), times);
  return { data: metro ? 'metro' : 'simulated', ...measured, ratio: ratio(measured.oursMs, measured.baselineMs) };
}
