// The set cover: again and again, the cluster that covers most for what it costs.
import type { ReportProgress } from '@/engine/analysis';
import { sum } from '@/engine/numbers';
import type { Aim } from './costs';
import { edgesOf, type Front } from './front';
import { curveOf, vertexAt, type Stretch, type Tracks } from './tracks';
import { Uncovered } from './uncovered';

/** A stretch of a main route adds no ink, so it scores this many times as much. */
const ON_ROUTE = 2;
/** A candidate is given up this many vertices after its best length. */
const PATIENCE = 16;
/** The cells that one round may spend on each kind of start. */
const ROUND_CELLS = 100_000;
/** The fewest starts that a round tries. */
const MIN_STARTS = 6;
/** How far before something uncovered a start counts as promising. */
const RUN_UP = 5;
const GOLDEN = 0.618_033_988_75;

interface Candidate extends Stretch {
  score: number;
}

/** Edges with few others near them are worth more: they need a representative anyway, which may as well cover others. */
export function worthByRarity({ x, y }: Tracks, delta: number): Float64Array {
  const squareOf = (v: number, k = 4): string =>
    `${Math.floor(x[v] / delta) + (k % 3) - 1} ${Math.floor(y[v] / delta) + Math.floor(k / 3) - 1}`;
  const counts = new Map<string, number>();
  x.forEach((_, v) => counts.set(squareOf(v), (counts.get(squareOf(v)) ?? 0) + 1));
  const crowds = x.map((_, v) => sum(Array.from({ length: 9 }, (_, k) => counts.get(squareOf(v, k)) ?? 0)));
  return crowds.map((crowd, v) => 1 / Math.sqrt(Math.min(crowd, crowds[v + 1] ?? crowd)));
}

/** The best of the candidates that start at a vertex. One sweep gives all their clusters. */
function bestFrom(
  from: number,
  front: Front,
  uncovered: Uncovered,
  { costs, routes }: Aim,
  drawn: Uint8Array,
): Candidate {
  const { tracks } = front;
  const best = { from, to: from, score: 0 };
  const routeEnd = routes.find((route) => from >= route.from && from < route.to)?.to ?? -1;
  front.begin(vertexAt(tracks, from), uncovered.leads);
  const costOf = (vertex: number): number => (drawn[vertex] ? costs.again : 1);
  let cost = costs.overhead + costOf(from);
  for (let to = from + 1; to <= tracks.last[from] && to - best.to <= PATIENCE && front.row.size > 0; to++) {
    front.advance(vertexAt(tracks, to));
    const score = ((to <= routeEnd ? ON_ROUTE : 1) * uncovered.gain(front)) / (cost += costOf(to));
    if (score > best.score) [best.to, best.score] = [to, score];
  }
  return best;
}

/** `bounds` holds what each start last scored. Scores fall as more is covered, so it tells which are worth another look. */
function bestOfRound(
  front: Front,
  uncovered: Uncovered,
  starts: Int32Array,
  bounds: Float64Array,
  aim: Aim,
  drawn: Uint8Array,
): Candidate {
  const { first } = front.tracks;
  const [gap] = uncovered.open;
  let best: Candidate = { from: gap, to: gap + 1, score: 0 };
  const attempt = (from: number): void => {
    if (bounds[from] <= best.score) return;
    const candidate = bestFrom(from, front, uncovered, aim, drawn);
    bounds[from] = candidate.score;
    if (candidate.score > best.score) best = candidate;
  };
  const attemptWithinBudget = (among: Int32Array, suits: (start: number) => boolean): void => {
    const limit = front.cells + ROUND_CELLS;
    for (let i = 0, tried = 0; i < among.length && (front.cells < limit || tried < MIN_STARTS); i++) {
      if (!suits(among[i])) continue;
      attempt(among[i]);
      tried++;
    }
  };
  for (const route of aim.routes) for (let from = route.from; from < route.to; from++) attempt(from);
  const isNew = (start: number): boolean => bounds[start] === Infinity;
  attemptWithinBudget(
    starts.filter((start) => bounds[start] > 0 && !isNew(start)).sort((a, b) => bounds[b] - bounds[a]),
    () => true,
  );
  attemptWithinBudget(starts, (start) => isNew(start) && uncovered.edgesToOpen[start] <= RUN_UP);
  attemptWithinBudget(starts, isNew);
  for (let centre = -1; centre !== best.from;) {
    centre = best.from;
    for (const from of [centre - 1, centre + 1, centre - 2, centre + 2])
      if (first[from] === first[centre]) attempt(from);
  }
  return best;
}

/**
 * Representatives with members that cover all tracks, and the price of each edge: its share, by worth, of the
 * representative that finished covering it.
 */
export function chooseRepresentatives(
  front: Front,
  worth: Float64Array,
  aim: Aim,
  report: ReportProgress,
): { chosen: Map<Stretch, Stretch[]>; prices: Float64Array } {
  const { tracks } = front;
  const uncovered = new Uncovered(tracks, worth, aim.costs.breakShare);
  // In an order of which any beginning is spread evenly over the tracks.
  const starts = edgesOf(tracks).sort((a, b) => ((a * GOLDEN) % 1) - ((b * GOLDEN) % 1));
  const bounds = new Float64Array(worth.length).fill(Infinity);
  const drawn = new Uint8Array(worth.length);
  const prices = new Float64Array(worth.length);
  const chosen = new Map<Stretch, Stretch[]>();
  while (uncovered.open.length > 0 || chosen.size < aim.routes.length) {
    const { open } = uncovered;
    report((1 - open.length / starts.length) ** 3);
    const route = aim.routes.at(chosen.size);
    const { from, to } = route ?? bestOfRound(front, uncovered, starts, bounds, aim, drawn);
    // It covers its own stretch, whatever rounding makes of that.
    const members = [...front.match(curveOf(tracks, { from, to }), uncovered.leads), { from, to }];
    chosen.set(route ?? { from, to }, members);
    uncovered.cover(members);
    drawn.fill(1, from, to + 1);
    // Stretches that share its points have become cheaper.
    if (aim.costs.again < 1) bounds.fill(Infinity, Math.max(0, from - 2), to + 1);
    const finished = [...open.filter((e) => uncovered.edgesToOpen[e] > 0)];
    const total = sum(finished.map((e) => worth[e]));
    for (const e of finished) prices[e] = worth[e] / total;
  }
  return { chosen, prices };
}
