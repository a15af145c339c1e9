import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { randomLcg, randomLogNormal, randomNormal } from 'd3-random';
import { build } from 'esbuild';
import { z } from 'zod';
import { readFiles } from '@/engine/formats/read';
import { clamp } from '@/engine/numbers';
import { diskFile } from '@/server/disk-file';
import { findBrowser, SOFTWARE_WEBGL } from './browser';
import type { PlainScanpath } from './cube-page';
import { ratio } from './measure';

/** As many scanpaths and fixations as the metro study has. */
function simulated(): PlainScanpath[] {
  const random = randomLcg(4);
  const [step, duration] = [randomNormal.source(random)(0, 140), randomLogNormal.source(random)(5.75, 0.5)];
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

async function metro(folder: string): Promise<PlainScanpath[]> {
  const file = join(folder, 'data/metro/all_fixation_data_cleaned_up.csv');
  const { scanpaths } = await readFiles([diskFile(file, file, statSync(file).size)]);
  return scanpaths.map(({ participant, startMs, durationMs, x, y }) => ({
    participant,
    startMs: [...startMs],
    durationMs: [...durationMs],
    x: [...x],
    y: [...y],
  }));
}

export async function benchCube(): Promise<Record<string, number | string>> {
  const folder = process.env.JOINTGAZE_REAL_DATA;
  const paths = folder ? await metro(folder) : simulated();
  const outfile = 'bench/out/cube-page.js';
  await build({ entryPoints: ['bench/cube-page.ts'], bundle: true, globalName: 'bench', outfile, minify: true });
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: SOFTWARE_WEBGL });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: readFileSync(outfile, 'utf8') });
    const measured = z
      .object({
        fixations: z.number(),
        segments: z.number(),
        oursMs: z.number(),
        baselineMs: z.number(),
        selectMs: z.number(),
      })
      .parse(await page.evaluate(`bench.measure(${JSON.stringify(paths)})`));
    return {
      data: folder ? 'metro' : 'simulated',
      ...measured,
      ratio: ratio(measured.oursMs, measured.baselineMs),
      renderer: `software WebGL in Chromium ${browser.version()}`,
    };
  } finally {
    await browser.close();
  }
}
