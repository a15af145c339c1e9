// What the stimulus view and the cube share: which fixations and saccades are drawn, and in what colour.
import type { Scene } from '@/app/model/scene';
import { occurrencesIn } from '@/app/model/sequence';
import type { Tip } from '@/app/ui/tip';
import { assignAois, OTHER } from '@/engine/aoi/aoi';
import { stepsBetween } from '@/engine/dwells/dwells';
import type { ColorBy } from '@/engine/gaze/view-models';
import { formatMs, formatNumber, formatSeconds } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import { endMs, inWindow, midpointMs, type KeyedScanpath, type TimeWindow } from '@/engine/recording/scanpath';
import { NO_GROUP_COLOR } from '@/engine/study/participants';
import { participantColor, resolveColorBy, timeColor, toRgb } from './colors';
import { FAINT_BELOW } from './webgl/marks';

export interface Fixation {
  path: KeyedScanpath;
  /** Its place in the scanpath. */
  i: number;
}

export interface Gaze {
  paths: readonly KeyedScanpath[];
  /** The fixations that have a position. */
  fixations: Fixation[];
  /** Each is the index, in `fixations`, of where a saccade starts; it ends on the next one. */
  saccades: number[];
  endMs: number;
}

export function collectGaze(paths: readonly KeyedScanpath[]): Gaze {
  const fixations: Fixation[] = [];
  const saccades: number[] = [];
  for (const path of paths) {
    path.x.forEach((x, i) => {
      if (Number.isNaN(x)) return;
      if (i > 0 && !Number.isNaN(path.x[i - 1])) saccades.push(fixations.length - 1);
      fixations.push({ path, i });
    });
  }
  return { paths, fixations, saccades, endMs: paths.reduce((end, path) => Math.max(end, endMs(path)), 1) };
}

/** Four bytes, RGBA, for each mark. */
export interface GazeColors {
  fixations: Uint8Array;
  saccades: Uint8Array;
  /** Widens the lines when only a few are highlighted. */
  weight: number;
}

const FAINT = 15;
const GREY = toRgb(NO_GROUP_COLOR);

type GazeStyle = Pick<Scene, 'shown' | 'groups' | 'conditions' | 'selection' | 'activeAois' | 'cuts'> & {
  timeWindow: TimeWindow | null;
};

/** Whether each saccade makes the selected transition. Null when none is selected. */
function makesTransition({ fixations, saccades, paths }: Gaze, { selection, activeAois }: GazeStyle): boolean[] | null {
  if (!selection.transition) return null;
  const [from, to] = selection.transition.map((id) => activeAois.find((aoi) => aoi.id === id)?.name ?? OTHER);
  const stepsOf = (path: KeyedScanpath): [number, number][] =>
    stepsBetween(assignAois(path, activeAois), from, to, selection.viaOther);
  const steps = new Map(paths.map((path) => [path, stepsOf(path)]));
  return saccades.map((start) => {
    const { path, i } = fixations[start];
    return steps.get(path)?.some(([first, last]) => first <= i && i < last) ?? false;
  });
}

/** The fixations that the selected sequence or transition takes in, and whether each saccade is part of it. */
function markedIn(gaze: Gaze, look: GazeStyle): { fixations: Set<number>; saccades: boolean[] } | null {
  const { sequence } = look.selection;
  if (!sequence) {
    const saccades = makesTransition(gaze, look);
    return (
      saccades && {
        saccades,
        fixations: new Set(gaze.saccades.flatMap((start, s) => (saccades[s] ? [start, start + 1] : []))),
      }
    );
  }
  const found = new Map(gaze.paths.map((path) => [path, occurrencesIn(path, sequence, look)]));
  const covers = ({ path, i }: Fixation, more: number): boolean =>
    found.get(path)?.some(({ first, last }) => first <= i && i + more <= last) ?? false;
  return {
    fixations: new Set(gaze.fixations.flatMap((fixation, f) => (covers(fixation, 0) ? [f] : []))),
    saccades: gaze.saccades.map((start) => covers(gaze.fixations[start], 1)),
  };
}

/** Which of the marks that are not selected, or are outside the time window, stay as faint context. */
export type GazeContext = 'all' | 'timely' | 'none';

export function colorGaze(gaze: Gaze, look: GazeStyle, colorBy: ColorBy, context: GazeContext): GazeColors {
  const { shown, selection, timeWindow } = look;
  const by = resolveColorBy(colorBy, look.groups.length > 0 || !!look.conditions);
  const conditions =
    by === 'group' && look.conditions && new Map(look.conditions.map(({ value, color }) => [value, toRgb(color)]));
  const selected = new Set(selection.participants);
  const own = new Map(
    [...shown].map(([name, participant]) => [name, toRgb(participantColor(participant, by === 'group'))]),
  );
  // Until someone is selected, those without a group must not bury those with one.
  const backgrounded = new Set(
    by === 'group' && !conditions && selected.size === 0
      ? [...shown.values()].flatMap((p) => (p.group ? [] : [p.name]))
      : [],
  );
  const marked = markedIn(gaze, look);
  const timely = gaze.fixations.map(({ path, i }) => inWindow(midpointMs(path, i), timeWindow));
  const strong = gaze.fixations.map(
    ({ path }, f) =>
      timely[f] && (selected.size === 0 || selected.has(path.participant)) && (marked?.fixations.has(f) ?? true),
  );
  // The more marks overlap, the lighter each.
  const crowding = clamp(Math.log(strong.filter(Boolean).length / 100) / Math.log(20), 0, 1);

  const paint = (
    colors: Uint8Array,
    slot: number,
    f: number,
    isStrong: boolean,
    isTimely: boolean,
    alpha: number,
  ): void => {
    const { path, i } = gaze.fixations[f];
    const color = !isStrong
      ? GREY
      : by === 'time'
        ? timeColor(midpointMs(path, i) / gaze.endMs)
        : ((conditions ? conditions.get(path.condition ?? '') : own.get(path.participant)) ?? GREY);
    colors.set(color, slot * 4);
    const shade = backgrounded.has(path.participant)
      ? Math.min(alpha * 0.6, colors === fixations ? 110 : FAINT_BELOW - 1)
      : alpha;
    colors[slot * 4 + 3] = isStrong
      ? shade
      : context === 'all' || (context === 'timely' && isTimely)
        ? FAINT * (colors === fixations ? 2 : 1)
        : 0;
  };
  const fixations = new Uint8Array(gaze.fixations.length * 4);
  const saccades = new Uint8Array(gaze.saccades.length * 4);
  strong.forEach((isStrong, f) => paint(fixations, f, f, isStrong, timely[f], 255 - 75 * crowding));
  gaze.saccades.forEach((f, s) =>
    paint(
      saccades,
      s,
      f,
      strong[f] && strong[f + 1] && (marked?.saccades[s] ?? true),
      timely[f] && timely[f + 1],
      235 - 165 * crowding,
    ),
  );
  return { fixations, saccades, weight: 1.5 - 0.5 * Math.min(1, 2 * crowding) };
}

/** The fixation nearest to the pointer, of those that are drawn. `distance` is in pixels from the mark's edge. */
export function pickFixation(
  gaze: Gaze,
  colors: GazeColors,
  distance: (fixation: Fixation) => number,
): Fixation | null {
  let best: Fixation | null = null;
  let nearest = 4;
  gaze.fixations.forEach((fixation, f) => {
    const alpha = colors.fixations[f * 4 + 3];
    if (alpha === 0) return;
    const apart = distance(fixation);
    // A highlighted mark wins over a faint one beneath it.
    const rank = apart < 4 && alpha > 2 * FAINT ? apart - 1000 : apart;
    if (rank < nearest) [best, nearest] = [fixation, rank];
  });
  return best;
}

export const fixationTip = ({ path, i }: Fixation, { activeAois, stimulus }: Scene): Tip => ({
  title: `${path.key}, fixation ${i + 1} of ${path.x.length}`,
  rows: [
    ['Start', formatSeconds(path.startMs[i], 3)],
    ['Duration', formatMs(path.durationMs[i])],
    ['x', `${formatNumber(path.x[i])} ${stimulus.unit}`],
    ['y', `${formatNumber(path.y[i])} ${stimulus.unit}`],
    ['AOI', assignAois(path, activeAois)[i]],
  ],
});
