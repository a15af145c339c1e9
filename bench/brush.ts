import { randomLcg, randomNormal } from 'd3-random';
import { z } from 'zod';
import { metricsAnalysis } from '@/engine/metrics/analysis';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { measureInBrowser } from './in-browser';
import { readMetro } from './metro';

function simulated(length: number): number[][] {
  const normal = randomNormal.source(randomLcg(2))();
  const common = Array.from({ length }, normal);
  return Array.from({ length: 16 }, (_, m) => common.map((value) => Math.cos(m) * value + normal()));
}

const times = z.object({ oursMs: z.number(), completeMs: z.number(), baselineMs: z.number() });

export async function benchBrush(): Promise<Record<string, number | string>> {
  const metro = await readMetro();
  const input = metro && { scanpaths: keyScanpaths(metro), aois: [], timeWindow: null };
  const few = input
    ? metricsAnalysis.run(input, { zScores: 'pooled', per: 'scanpath' }, () => {}).columns
    : simulated(1919);
  const small = await measureInBrowser('brush-page', few, times);
  const large = await measureInBrowser('brush-page', simulated(20_000), times);
  return {
    data: `1,919 ${metro ? 'metro' : 'simulated'} scanpaths, and 20,000 simulated ones`,
    ours1919Ms: small.oursMs,
    complete1919Ms: small.completeMs,
    baseline1919Ms: small.baselineMs,
    ...large,
  };
}
