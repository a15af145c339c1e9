import { randomLcg } from 'd3-random';
import { z } from 'zod';
import { TransitionTree } from '@/engine/tree/tree';
import { measureInBrowser } from './in-browser';
import { peakMb, race, ratio } from './measure';

const DWELLS = 2000;
const MIN_COUNT = 5;

/** Strings in which no AOI follows itself. With two AOIs they only alternate. */
function simulated(participants: number, aois: number): number[][] {
  const random = randomLcg(3);
  let aoi = 0;
  return Array.from({ length: participants }, () =>
    Array.from({ length: DWELLS }, () => (aoi = (aoi + 1 + Math.floor(random() * (aois - 1))) % aois)),
  );
}

/** Both return the sum of the counts of all nodes that the filter leaves. */
function ours(strings: readonly { aois: string[] }[]): number {
  let total = 0;
  for (const { count } of new TransitionTree(strings).nodes(MIN_COUNT)) total += count;
  return total;
}

/** Splits each node's occurrences by their next AOI, pruning as it goes. Its time is the sum of the counts. */
function splitOccurrences(strings: readonly number[][], aois: number): number {
  const text = Int8Array.from(strings.flatMap((string) => [...string, -1]));
  const stack = [Int32Array.from(text.keys())];
  let total = 0;
  for (let places = stack.pop(); places; places = stack.pop()) {
    const counts = new Int32Array(aois);
    for (const place of places) if (text[place] >= 0) counts[text[place]]++;
    const children = Array.from(counts, (count) => new Int32Array(count));
    for (const place of places) if (text[place] >= 0) children[text[place]][--counts[text[place]]] = place + 1;
    for (const child of children.filter(({ length }) => length >= MIN_COUNT)) {
      total += child.length;
      stack.push(child);
    }
  }
  return total;
}

async function measure(participants: number, aois: number): Promise<number[]> {
  const strings = simulated(participants, aois);
  const named = strings.map((string) => ({ aois: string.map(String) }));
  const totals = new Set<number>();
  const times = await race(aois === 2 && participants > 50 ? 1 : 3, [
    () => totals.add(ours(named)),
    () => totals.add(splitOccurrences(strings, aois)),
  ]);
  if (totals.size !== 1) throw new Error('The two methods disagree');
  return times;
}

export async function benchTree(): Promise<Record<string, number | string>> {
  const [ours50Ms, baseline50Ms] = await measure(50, 2);
  const [oursMs, baselineMs] = await measure(500, 2);
  const [random50Ms, randomBaseline50Ms] = await measure(50, 8);
  // Between 50 and 250 the automaton outgrows the processor's cache.
  const [random250Ms] = await measure(250, 8);
  const [randomMs, randomBaselineMs] = await measure(500, 8);
  const scrolling = z.object({
    scrollMs: z.number(),
    scrollBaselineMs: z.number(),
    openMs: z.number(),
    openBaselineMs: z.number(),
  });
  return {
    data: '50 and 500 simulated participants of 2,000 dwells, alternating between 2 AOIs and at random among 8',
    ...{ ours50Ms, oursMs, exponent: ratio(Math.log10(oursMs / ours50Ms), 1), baseline50Ms, baselineMs },
    ...{ random50Ms, random250Ms, randomMs, randomExponent: ratio(Math.log10(randomMs / random50Ms), 1) },
    ...{ randomBaseline50Ms, randomBaselineMs, peakMb: peakMb() },
    ...(await measureInBrowser('tree-page', 200, scrolling)),
  };
}
