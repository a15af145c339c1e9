// The cube's geometry, in stimulus pixels and milliseconds.
import { toRgb } from '@/app/charts/colors';
import type { Fixation, Gaze } from '@/app/charts/gaze';
import type { MarkData } from '@/app/charts/webgl/marks';
import type { Scene } from '@/app/model/scene';
import { shapeAmong, type Keyframe } from '@/engine/aoi/keyframes';
import { outlinePoints, type Point } from '@/engine/aoi/shape';
import { endMs as endOf, type KeyedScanpath, type Size, type TimeWindow } from '@/engine/recording/scanpath';

export type CubeVertex = [x: number, y: number, ms: number];

export interface CubeLine {
  from: CubeVertex;
  to: CubeVertex;
  widthPx: number;
  color: string;
  alpha: number;
}

export function toMarks(lines: readonly Pick<CubeLine, 'from' | 'to' | 'widthPx'>[]): MarkData {
  const marks = {
    from: new Float32Array(lines.length * 3),
    to: new Float32Array(lines.length * 3),
    size: new Float32Array(lines.length),
  };
  lines.forEach(({ from, to, widthPx }, i) => {
    marks.from.set(from, i * 3);
    marks.to.set(to, i * 3);
    marks.size[i] = widthPx;
  });
  return marks;
}

export const toColors = (lines: readonly CubeLine[]): Uint8Array =>
  Uint8Array.from(lines.flatMap(({ color, alpha }) => [...toRgb(color), alpha]));

/** What a fixation's times are multiplied by: 1, or with `normalised` what makes its scanpath as long as the longest. */
export function timeFactors({ paths, endMs: longest }: Gaze, normalised: boolean): (path: KeyedScanpath) => number {
  const factors = new Map(normalised ? paths.map((path) => [path, longest / (endOf(path) || 1)]) : []);
  return (path) => factors.get(path) ?? 1;
}

/** A fixation stays in place from its onset to its end. */
export const strokeOf = (
  { path: { x, y, startMs, durationMs }, i }: Fixation,
  factor: number,
): Pick<CubeLine, 'from' | 'to' | 'widthPx'> => ({
  from: [x[i], y[i], startMs[i] * factor],
  to: [x[i], y[i], (startMs[i] + durationMs[i]) * factor],
  widthPx: 3.4,
});

/** A saccade joins one fixation's end to the next one's onset. */
export function gazeMarks(gaze: Gaze, normalised: boolean): { fixations: MarkData; saccades: MarkData } {
  const factorOf = timeFactors(gaze, normalised);
  const strokes = gaze.fixations.map((fixation) => strokeOf(fixation, factorOf(fixation.path)));
  return {
    fixations: toMarks(strokes),
    saccades: toMarks(gaze.saccades.map((f) => ({ from: strokes[f].to, to: strokes[f + 1].from, widthPx: 1 }))),
  };
}

type Style = Omit<CubeLine, 'from' | 'to'>;

const ring = (points: readonly Point[], ms: number, style: Style): CubeLine[] =>
  points.map((point, i) => ({ from: [...point, ms], to: [...points[(i + 1) % points.length], ms], ...style }));

const uprights = (points: readonly Point[], endMs: number, style: Style): CubeLine[] =>
  points.map((point) => ({ from: [...point, 0], to: [...point, endMs], ...style }));

export const cornersOf = (size: Size): Point[] => outlinePoints({ type: 'rect', x: 0, y: 0, ...size });

// A mid grey and the accent read on both themes' backgrounds.
const FRAME: Style = { color: '#8d93a5', alpha: 110, widthPx: 1 };
const WINDOW: Style = { color: '#7468ee', alpha: 255, widthPx: 1.6 };

export function frameLines(
  size: Size,
  endMs: number,
  ticksMs: readonly number[],
  timeWindow: TimeWindow | null,
  cutsMs: readonly number[] = [],
): CubeLine[] {
  const corners = cornersOf(size);
  return [
    ...uprights(corners, endMs, FRAME),
    ...[0, endMs].flatMap((ms) => ring(corners, ms, FRAME)),
    ...ticksMs.flatMap((ms) => ring(corners, ms, { ...FRAME, alpha: 30 })),
    ...cutsMs.flatMap((ms) => (ms < endMs ? ring(corners, ms, { ...FRAME, alpha: cutsMs.length > 8 ? 70 : 230 }) : [])),
    ...(timeWindow ?? []).flatMap((ms) => ring(corners, Math.min(ms, endMs), WINDOW)),
  ];
}

/** An AOI through time: its outline at each of some moments. A still one has two, and is a prism. */
export interface Tube {
  rings: { ms: number; points: Point[] }[];
  color: string;
  highlighted: boolean;
}

const MAX_RINGS = 120;

/** The spans in which a moving AOI exists and keeps its kind of shape. */
function appearances(keyframes: readonly Keyframe[], untilMs: number): Tube['rings'][] {
  const spans: Tube['rings'][] = [];
  keyframes.slice(0, -1).forEach(({ time, shape }, i) => {
    const toMs = Math.min(keyframes[i + 1].time, untilMs);
    const end = shape && time < toMs && shapeAmong(keyframes, toMs - 1e-3);
    if (!shape || !end) return;
    const points = outlinePoints(shape);
    const last = spans.at(-1)?.at(-1);
    if (last?.ms !== time || last.points.length !== points.length) spans.push([{ ms: time, points }]);
    spans[spans.length - 1].push({ ms: toMs, points: outlinePoints(end) });
  });
  return spans.map((rings) =>
    rings.filter((_, i) => i % Math.ceil(rings.length / MAX_RINGS) === 0 || i === rings.length - 1),
  );
}

export const tubesOf = (
  { activeAois, lookOf }: Pick<Scene, 'activeAois' | 'lookOf'>,
  untilMs: number,
  withMoving: boolean,
): Tube[] =>
  activeAois.flatMap((aoi) => {
    const { region } = aoi;
    const spans =
      'shape' in region
        ? [[0, untilMs].map((ms) => ({ ms, points: outlinePoints(region.shape) }))]
        : 'keyframes' in region && withMoving
          ? appearances(region.keyframes, untilMs)
          : [];
    return spans.map((rings) => ({ rings, ...lookOf(aoi) }));
  });

export const tubeLines = (tubes: readonly Tube[]): CubeLine[] =>
  tubes.flatMap(({ rings, color, highlighted }) => [
    ...ring(rings[0].points, rings[0].ms, { color, alpha: 255, widthPx: highlighted ? 2.6 : 1.8 }),
    ...ring(rings[rings.length - 1].points, rings[rings.length - 1].ms, {
      color,
      alpha: highlighted ? 255 : 170,
      widthPx: 1.2,
    }),
  ]);

/** Two triangles for each side between each two rings. */
export const tubeWalls = ({ rings }: Tube): Float32Array =>
  Float32Array.from(
    rings.slice(1).flatMap((upper, r) => {
      const lower = rings[r];
      return lower.points.flatMap((a, i) => {
        const j = (i + 1) % lower.points.length;
        const [b, c, d] = [lower.points[j], upper.points[i], upper.points[j]];
        return [...a, lower.ms, ...b, lower.ms, ...c, upper.ms, ...c, upper.ms, ...b, lower.ms, ...d, upper.ms];
      });
    }),
  );
