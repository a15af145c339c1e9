// Which strands of a flow are drawn, and in what colour.
import { participantColor, rampColor, toRgb, type Rgb } from '@/app/charts/colors';
import type { Scene } from '@/app/model/scene';
import type { FlowResult } from '@/engine/flow/analysis';
import { SECTORS, type FlowSettings } from '@/engine/flow/settings';
import { quantile } from '@/engine/numbers';
import { NO_GROUP_COLOR } from '@/engine/study/participants';
import type { Strands } from './geometry';
import { rampFor, WHEEL_SIZE, wheelFor } from './palette';

/** What the ends of the ramp stand for. */
export interface Extents {
  length: number;
  time: readonly [number, number];
}

export const rawLength = ({ fixations: { x, y }, from }: FlowResult, c: number): number =>
  Math.hypot(x[from[c] + 1] - x[from[c]], y[from[c] + 1] - y[from[c]]);

/** Where a ramp ends. A few very long or very late saccades would leave all the others one colour. */
export const percentile97 = (values: readonly number[]): number => quantile(values, 0.97) || 1;

export interface SaccadeColors {
  /** The colour of each saccade. It is null if the colour is the direction, which changes along it. */
  colors: Rgb[] | null;
  /** Its place across a bundle, from 0 to 1, so that like colours lie together. */
  ranks: Float32Array;
}

const GREY = toRgb(NO_GROUP_COLOR);
const GOLDEN = 0.618_033_988_75;

export function saccadeColorsOf(
  flow: FlowResult,
  colorBy: FlowSettings['colorBy'],
  dark: boolean,
  extents: Extents,
  { shown, groups }: Pick<Scene, 'shown' | 'groups'>,
): SaccadeColors {
  const scatter = (c: number): number => (c * GOLDEN) % 1;
  const ranked = (valueOf: (c: number) => number): Float32Array => {
    const values = flow.from.map((_, c) => valueOf(c));
    const ranks = new Float32Array(values.length);
    [...values.keys()]
      .sort((a, b) => values[a] - values[b])
      .forEach((c, rank) => (ranks[c] = (rank + 0.5) / values.length));
    return ranks;
  };
  if (colorBy === 'direction') return { colors: null, ranks: ranked(scatter) };
  if (colorBy === 'length' || colorBy === 'time') {
    const stops = rampFor(dark).map(toRgb);
    const [from, to] = extents.time;
    const shareOf = (c: number): number =>
      colorBy === 'length' ? rawLength(flow, c) / extents.length : (flow.onsetMs[c] - from) / (to - from);
    return {
      colors: flow.from.map((_, c) => rampColor(stops, shareOf(c))),
      ranks: ranked(colorBy === 'time' ? shareOf : scatter),
    };
  }
  const people = flow.scanpaths.map(({ participant }) => shown.get(participant));
  const own = people.map((person) => (person ? toRgb(participantColor(person, colorBy === 'group')) : GREY));
  const places = people.map((person, p) =>
    colorBy === 'group' ? groups.findIndex((group) => group === person?.group) : p,
  );
  return { colors: flow.owner.map((p) => own[p]), ranks: ranked((c) => places[flow.owner[c]] + scatter(c)) };
}

export interface SaccadeFilter {
  leastLoad: number;
  sectors: readonly number[];
  times: readonly [number, number] | null;
}

/** The time filter's shares are of the time window, or of the whole recording. */
export function filterOf(
  { leastLoad, sectors, fromShare, toShare }: FlowSettings,
  [from, to]: readonly [number, number],
): SaccadeFilter {
  const [first, last] = [fromShare, toShare].sort((a, b) => a - b).map((share) => from + share * (to - from));
  return { leastLoad, sectors, times: fromShare === 0 && toShare === 1 ? null : [first, last] };
}

/** Whether a saccade passes the filters of direction and time. Its direction is from its start to its end, as they are now. */
export function passes(
  flow: FlowResult,
  { x, y }: Record<'x' | 'y', ArrayLike<number>>,
  { sectors, times }: SaccadeFilter,
  c: number,
): boolean {
  const f = flow.from[c];
  const sector = Math.round((Math.atan2(y[f + 1] - y[f], x[f + 1] - x[f]) / (2 * Math.PI) + 1) * SECTORS) % SECTORS;
  return (
    (!times || (flow.onsetMs[c] >= times[0] && flow.onsetMs[c] <= times[1])) &&
    (sectors.length === 0 || sectors.includes(sector))
  );
}

/** Four bytes for each point, and the order in which to draw. Those that are not `strong` turn faint and grey. */
export function paintStrands(
  flow: FlowResult,
  strands: Strands,
  { colors }: SaccadeColors,
  filter: SaccadeFilter,
  strong: ((c: number) => boolean) | null,
  dark: boolean,
): { bytes: Uint8Array; order: number[] } {
  const {
    curves: { starts },
    loads,
    turns,
  } = strands;
  const wheel = wheelFor(dark);
  const bytes = new Uint8Array(4 * loads.length);
  const [faint, full]: number[][] = [[], []];
  for (let c = 0; c + 1 < starts.length; c++) {
    if (!passes(flow, strands.fixations, filter, c)) continue;
    const isStrong = strong?.(c) ?? true;
    (isStrong ? full : faint).push(c);
    for (let i = starts[c]; i < starts[c + 1]; i++) {
      const color = isStrong ? (colors?.[c] ?? wheel[Math.round(turns[i] * (WHEEL_SIZE - 1))]) : GREY;
      // Loads are estimates, so the filter fades strands out over half a saccade.
      const kept = Math.max(0, Math.min(1, 2 * (loads[i] - filter.leastLoad) + 1.5));
      bytes[4 * i] = color[0];
      bytes[4 * i + 1] = color[1];
      bytes[4 * i + 2] = color[2];
      bytes[4 * i + 3] = kept * (!isStrong ? 34 : strong ? 235 : 120 + 75 * Math.min(1, Math.log2(loads[i]) / 3));
    }
  }
  return { bytes, order: [...faint, ...full] };
}
