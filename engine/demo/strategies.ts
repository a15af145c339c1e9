// Simulated studies with a known number of viewing strategies, on which a method of finding groups can be judged.
import { randomLcg, randomNormal } from 'd3-random';
import type { Aoi } from '@/engine/aoi/aoi';
import type { KeyedScanpath } from '@/engine/recording/scanpath';

export const STRATEGY_FRAME = { width: 900, height: 600 };

export const STRATEGY_AOIS: Aoi[] = [...'ABCDEF'].map((name, i) => ({
  name,
  region: { shape: { type: 'rect', x: 300 * (i % 3), y: 300 * Math.floor(i / 3), width: 300, height: 300 } },
}));

export interface StrategyDesign {
  strategies: number;
  /** By default 28 to 40, of whom up to two are strays. */
  people?: number;
  strays?: number;
  /** Whether strategies also differ in how long and how many their fixations are, which is what metrics can see. */
  paced?: boolean;
  stimulus?: string;
}

/** How often a dwell is on the next AOI of the strategy's round tour. Otherwise it is on any other. */
const FAITHFUL = 0.7;

/** Each person has about 45 dwells. `truth` is each one's strategy, or null for a stray, who keeps to two AOIs. */
export function simulateStrategies(
  seed: number,
  design: StrategyDesign,
): { scanpaths: KeyedScanpath[]; truth: (number | null)[] } {
  const random = randomLcg(seed);
  // The generator's first values follow its seed closely.
  for (let i = 0; i < 5; i++) random();
  const normal = randomNormal.source(random)();
  const below = (n: number): number => Math.floor(random() * n);
  const shuffled = (items: number[]): number[] =>
    items
      .map((item) => ({ item, place: random() }))
      .sort((a, b) => a.place - b.place)
      .map(({ item }) => item);
  const { strategies, people = 28 + below(13), strays = below(3), paced, stimulus = 'grid' } = design;
  const tours: number[][] = [];
  while (tours.length < strategies) {
    const tour = [0, ...shuffled([1, 2, 3, 4, 5])];
    if (!tours.some((other) => String(other) === String(tour))) tours.push(tour);
  }
  const truth = Array.from({ length: people }, (_, p) => (p < people - strays ? p % strategies : null));
  const scanpaths = truth.map((strategy, p): KeyedScanpath => {
    const tour = strategy === null ? shuffled([0, 1, 2, 3, 4, 5]).slice(0, 2) : tours[strategy];
    const pace = paced ? (strategy ?? 0) : 0;
    const typicalMs = 220 * (pace % 2 ? 1.6 : 1) * Math.exp(0.08 * normal());
    const rows: number[][] = [];
    let at = below(tour.length);
    let ms = 0;
    for (let dwells = 40 + below(11); dwells > 0; dwells--) {
      for (let fixations = 1 + below(2) + (pace > 1 ? 1 : 0); fixations > 0; fixations--) {
        const duration = Math.round(typicalMs * Math.exp(0.3 * normal()));
        const [x, y] = [tour[at] % 3, Math.floor(tour[at] / 3)].map((cell) => 300 * cell + 90 + 120 * random());
        rows.push([ms, duration, x, y]);
        ms += duration + 25 + below(20);
      }
      at = (at + (random() < FAITHFUL ? 1 : 1 + below(tour.length - 1))) % tour.length;
    }
    const [startMs, durationMs, x, y] = [0, 1, 2, 3].map((c) => Float64Array.from(rows, (row) => row[c]));
    const participant = `P${p + 1}`;
    return { key: participant, participant, stimulus, trial: '1', startMs, durationMs, x, y, frame: STRATEGY_FRAME };
  });
  return { scanpaths, truth };
}
