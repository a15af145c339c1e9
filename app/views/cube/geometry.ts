// The cube's geometry, in stimulus pixels and milliseconds.
import type { MarkData } from '@/app/gl/marks';
import { toRgb } from '@/app/views/colors';
import type { Gaze } from '@/app/views/gaze';
import type { SceneAoi } from '@/app/workspace/state/scene';
import { outlinePoints, type Point } from '@/engine/aoi/shape';
import type { Size, TimeWindow } from '@/engine/recording/scanpath';

export type Vertex = [x: number, y: number, ms: number];

export interface Line {
  from: Vertex;
  to: Vertex;
  widthPx: number;
  color: string;
  alpha: number;
}

export function toMarks(lines: readonly Pick<Line, 'from' | 'to' | 'widthPx'>[]): MarkData {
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

export const toColors = (lines: readonly Line[]): Uint8Array =>
  Uint8Array.from(lines.flatMap(({ color, alpha }) => [...toRgb(color), alpha]));

/** A fixation stays in place from its onset to its end; a saccade joins that end to the next onset. */
export function gazeMarks({ fixations, saccades }: Gaze): { fixations: MarkData; saccades: MarkData } {
  const strokes = fixations.map(
    ({ path: { x, y, startMs, durationMs }, i }): Pick<Line, 'from' | 'to' | 'widthPx'> => ({
      from: [x[i], y[i], startMs[i]],
      to: [x[i], y[i], startMs[i] + durationMs[i]],
      widthPx: 3.4,
    }),
  );
  return {
    fixations: toMarks(strokes),
    saccades: toMarks(saccades.map((f) => ({ from: strokes[f].to, to: strokes[f + 1].from, widthPx: 1 }))),
  };
}

type Style = Omit<Line, 'from' | 'to'>;

const ring = (points: readonly Point[], ms: number, style: Style): Line[] =>
  points.map((point, i) => ({ from: [...point, ms], to: [...points[(i + 1) % points.length], ms], ...style }));

const uprights = (points: readonly Point[], endMs: number, style: Style): Line[] =>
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
): Line[] {
  const corners = cornersOf(size);
  return [
    ...uprights(corners, endMs, FRAME),
    ...[0, endMs].flatMap((ms) => ring(corners, ms, FRAME)),
    ...ticksMs.flatMap((ms) => ring(corners, ms, { ...FRAME, alpha: 30 })),
    ...(timeWindow ?? []).flatMap((ms) => ring(corners, Math.min(ms, endMs), WINDOW)),
  ];
}

export interface Prism {
  points: Point[];
  color: string;
  highlighted: boolean;
}

export const prismsOf = (aois: readonly SceneAoi[], highlighted: readonly string[]): Prism[] =>
  aois.flatMap(({ id, region, color }) =>
    'shape' in region ? [{ points: outlinePoints(region.shape), color, highlighted: highlighted.includes(id) }] : [],
  );

export const prismLines = (prisms: readonly Prism[], endMs: number): Line[] =>
  prisms.flatMap(({ points, color, highlighted }) => [
    ...ring(points, 0, { color, alpha: 255, widthPx: highlighted ? 2.6 : 1.8 }),
    ...ring(points, endMs, { color, alpha: highlighted ? 255 : 170, widthPx: 1.2 }),
  ]);

/** Two triangles for each side. */
export const prismWalls = (points: readonly Point[], endMs: number): Float32Array =>
  Float32Array.from(
    points.flatMap((a, i) => {
      const b = points[(i + 1) % points.length];
      return [...a, 0, ...b, 0, ...a, endMs, ...a, endMs, ...b, 0, ...b, endMs];
    }),
  );

export function distanceToSegment([x, y]: Point, [ax, ay]: Point, [bx, by]: Point): number {
  const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
  const t = Math.min(1, Math.max(0, along));
  return Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay));
}
