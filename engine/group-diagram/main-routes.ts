// The few long stretches that run where most gaze goes, and the same way. They do not depend on δ, so the picture keeps
// its backbone as δ moves.
import { deviation } from '@/engine/numbers';
import { edgesOf, type Front } from './front';
import { curveOf, distanceToLines, type Stretch, type Tracks } from './tracks';

/** How near a route gaze must be to count for it, as a share of the spread of all fixations. */
const WIDTH = 0.3;
const MAX_ROUTES = 4;
const MAX_EDGES = 60;
/** Of more fixations, this many are sampled as data, and only some of the tracks are tried as routes. */
const MAX_SAMPLES = 1500;
/** What a route pays for each of its points, and for each width of its length, as shares of all fixations. */
const POINT_COST = 0.0008;
const LENGTH_COST = 0.012;
/** The first route gets this back for each width that its ends lie apart, so that it pays mostly for its detours. */
const SPAN_GAIN = 0.008;
/** A further route must cross ground that the first has claimed, so it pays this share of that. */
const FURTHER_COST = 0.4;
/** A route should reach the places where tracks start and end, so those fixations count this many times. */
const END_WEIGHT = 4;
/** A saccade longer than this many widths jumps over what lies under it, and gains less from it. */
const JUMP = 2.5;
/** What a further route gains for each end that touches an earlier one, as a share of what the first route gained. */
const JOIN_GAIN = 0.08;
/** An end this near a line, as a share of the width, reads as touching it. */
export const TOUCH = 0.25;
/** A further route must gain this share of what the first did. */
const MIN_SHARE = 0.22;

export const routeWidth = ({ x, y }: Tracks): number => WIDTH * Math.hypot(deviation(x) || 0, deviation(y) || 0);

/** The samples near an edge: how near each is, from 0 to 1, and what it gains the edge. */
interface Neighbours {
  samples: Int32Array;
  nearness: Float32Array;
  gains: Float32Array;
}

function neighboursOf({ x, y, first, last }: Tracks, e: number, samples: Int32Array, width: number): Neighbours {
  const dx = x[e + 1] - x[e];
  const dy = y[e + 1] - y[e];
  const squared = dx * dx + dy * dy || 1;
  const near: number[] = [];
  const nearness: number[] = [];
  const gains: number[] = [];
  for (let s = 0; s < samples.length; s++) {
    const v = samples[s];
    const t = Math.max(0, Math.min(1, ((x[v] - x[e]) * dx + (y[v] - y[e]) * dy) / squared));
    const own = 1 - ((x[e] + t * dx - x[v]) ** 2 + (y[e] + t * dy - y[v]) ** 2) / (width * width);
    if (!(own > 0)) continue;
    // The saccade that leaves it, or for the last the one that arrives.
    const leaving = Math.min(v, last[v] - 1);
    const ux = x[leaving + 1] - x[leaving];
    const uy = y[leaving + 1] - y[leaving];
    const cosine = (ux * dx + uy * dy) / Math.sqrt((ux * ux + uy * uy || 1) * squared);
    near.push(s);
    nearness.push(own);
    const weight = v === first[v] || v === last[v] ? END_WEIGHT : 1;
    gains.push(
      (weight *
        own *
        own *
        (1.5 + cosine) *
        (t > 0.15 && t < 0.85 ? Math.min(1, (JUMP * width) / Math.sqrt(squared)) : 1)) /
        2.5,
    );
  }
  return { samples: Int32Array.from(near), nearness: Float32Array.from(nearness), gains: Float32Array.from(gains) };
}

/** Each fixation counts for the nearest edge of any route, so going over the same ground again gains nothing. */
export function mainRoutes(tracks: Tracks): Stretch[] {
  const { x, y, first, last } = tracks;
  const width = routeWidth(tracks);
  const edges = edgesOf(tracks);
  const starts = [...new Set(first)];
  if (!(width > 0) || starts.length < 2) return [];
  const every = Math.ceil(edges.length / MAX_SAMPLES);
  const samples = Int32Array.from(x.keys()).filter((v) => v % every === 0);
  const tried = new Set(starts.filter((_, i) => i % Math.ceil(every / 2) === 0));
  const candidates = edges.filter((e) => tried.has(first[e])).slice(0, 4 * MAX_SAMPLES);
  const neighbours = new Map(Array.from(candidates, (e) => [e, neighboursOf(tracks, e, samples, width)]));
  const costOf = (e: number): number =>
    samples.length * (POINT_COST + (LENGTH_COST * Math.hypot(x[e + 1] - x[e], y[e + 1] - y[e])) / width);

  const held = { nearness: new Float32Array(samples.length), gains: new Float32Array(samples.length) };
  const trial = { nearness: held.nearness.slice(), gains: held.gains.slice() };
  const claim = ({ nearness, gains }: typeof held, own: Neighbours): number => {
    let gained = 0;
    for (let i = 0; i < own.samples.length; i++) {
      const s = own.samples[i];
      if (own.nearness[i] <= nearness[s]) continue;
      gained += own.gains[i] - gains[s];
      nearness[s] = own.nearness[i];
      gains[s] = own.gains[i];
    }
    return gained;
  };
  const routes: (Stretch & { value: number })[] = [];
  while (routes.length < MAX_ROUTES) {
    const firstValue = routes.at(0)?.value ?? 0;
    const lines = routes.map((route) => curveOf(tracks, route));
    const joining = (v: number): number =>
      distanceToLines({ x: x[v], y: y[v] }, lines) <= TOUCH * width ? JOIN_GAIN * firstValue : 0;
    let best = { from: 0, to: 0, value: MIN_SHARE * firstValue };
    for (const from of candidates) {
      trial.nearness.set(held.nearness);
      trial.gains.set(held.gains);
      let value = joining(from);
      for (let e = from; e < Math.min(last[from], from + MAX_EDGES); e++) {
        const own = neighbours.get(e);
        if (!own) break;
        value += claim(trial, own) - costOf(e) * (routes.length > 0 ? FURTHER_COST : 1);
        const span = Math.hypot(x[e + 1] - x[from], y[e + 1] - y[from]) / width;
        const worth = value + (routes.length > 0 ? 0 : SPAN_GAIN * samples.length * span);
        const whole = worth + JOIN_GAIN * firstValue > best.value ? worth + joining(e + 1) : 0;
        if (whole > best.value) best = { from, to: e + 1, value: whole };
        // Then a later start does better.
        if (value < 0) break;
      }
    }
    if (best.to === 0) break;
    routes.push(best);
    for (const [e, own] of neighbours) if (e >= best.from && e < best.to) claim(held, own);
  }
  return routes.map(({ from, to }) => ({ from, to }));
}

/** The first route, and each further one that strays well away from those before it, as measured by δ. */
export function routesAt(tracks: Tracks, delta: number): Stretch[] {
  const kept: Stretch[] = [];
  const least = routeWidth(tracks);
  for (const route of mainRoutes(tracks)) {
    const lines = kept.map((each) => curveOf(tracks, each));
    const own = curveOf(tracks, route);
    const isLong = own.some(({ x, y }) => Math.hypot(x - own[0].x, y - own[0].y) > 1.5 * least);
    if (isLong && own.some((vertex) => distanceToLines(vertex, lines) > 0.4 * delta)) kept.push(route);
  }
  return kept;
}

/** Within a large δ everyone follows every route, so followers are counted within this share of a route's width. */
export const CLOSE = 0.8;

/** For each edge of a route, how many tracks have a stretch within the front's leash of it. */
export function followersOf(route: Stretch, front: Front): number[] {
  const { tracks } = front;
  const edges = edgesOf(tracks);
  return Array.from({ length: route.to - route.from }, (_, i) => {
    const edge = { from: route.from + i, to: route.from + i + 1 };
    return new Set(
      [...front.match(curveOf(tracks, edge), edges), edge].map(({ from }) => tracks.first[Math.floor(from)]),
    ).size;
  });
}
