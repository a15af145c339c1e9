// AOIs suggested by where fixations gather: each fixation climbs the density to a peak, and a peak's fixations are a cluster.
import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { shapeSchema } from '@/engine/aoi/shape';
import { cellAt, density, type Grid, type WeightedPoint } from '@/engine/density/density';
import { sum } from '@/engine/numbers';
import { reachOf, groupBy, inWindow, midpointMs } from '@/engine/recording/scanpath';

const MAX_SUGGESTIONS = 12;
const MIN_SHARE = 0.03;
/** In kernel widths from its peak: fixations further out are passing by. */
const CLUSTER_REACH = 2.5;

const parameters = z.object({
  scale: z.coerce
    .number()
    .min(0.5)
    .max(20)
    .default(2)
    .describe("the size of the clusters looked for, in percent of the stimulus's longer side"),
});

const suggestionSchema = z.object({ shape: shapeSchema, fixations: z.int(), participants: z.int() });
export type Suggestion = z.infer<typeof suggestionSchema>;

function peakAbove(start: number, { columns, rows, values }: Grid): number {
  for (let at = start; ;) {
    const [column, row] = [at % columns, Math.floor(at / columns)];
    let best = at;
    for (let r = Math.max(0, row - 1); r <= Math.min(rows - 1, row + 1); r++) {
      for (let c = Math.max(0, column - 1); c <= Math.min(columns - 1, column + 1); c++) {
        // Of equal cells the first wins, so that a flat top is one peak.
        const next = r * columns + c;
        if (values[next] > values[best] || (values[next] === values[best] && next < best)) best = next;
      }
    }
    if (best === at) return at;
    at = best;
  }
}

/** Two standard deviations either side of the mean, and no thinner than the kernel. */
function span(values: readonly number[], sigma: number): [centre: number, radius: number] {
  const mean = sum(values) / values.length;
  const deviation = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length);
  return [Math.round(mean), Math.ceil(Math.max(2 * deviation, sigma))];
}

export const suggestionsAnalysis: Analysis<z.infer<typeof parameters>, Suggestion[]> = {
  name: 'suggest-aois',
  summary: 'ellipses around the places where fixations gather, the fullest first',
  scope: 'stimulus',
  ignoresAois: true,
  parameters,
  result: z.array(suggestionSchema),
  run({ scanpaths, timeWindow, sizes }, { scale }) {
    const size = sizes?.get(scanpaths[0]?.stimulus) ?? scanpaths.at(0)?.frame ?? reachOf(scanpaths);
    if (!size) return [];
    const sigma = (scale / 100) * Math.max(size.width, size.height);
    const points = scanpaths.flatMap((path) =>
      Array.from(path.x, (x, i): WeightedPoint & { participant: string } => ({
        x,
        y: path.y[i],
        weight: 1,
        participant: path.participant,
      })).filter((_, i) => inWindow(midpointMs(path, i), timeWindow)),
    );
    const grid = density(points, size, sigma);
    const inside = points.filter(({ x, y }) => cellAt(grid, x, y) >= 0);
    return [...groupBy(inside, ({ x, y }) => String(peakAbove(cellAt(grid, x, y), grid)))]
      .map(([peak, members]) => {
        const [px, py] = [Number(peak) % grid.columns, Math.floor(Number(peak) / grid.columns)].map(
          (cell) => (cell + 0.5) * grid.cellSize,
        );
        return members.filter(({ x, y }) => Math.hypot(x - px, y - py) <= CLUSTER_REACH * sigma);
      })
      .filter((members) => members.length >= Math.max(3, MIN_SHARE * inside.length))
      .sort((a, b) => b.length - a.length)
      .slice(0, MAX_SUGGESTIONS)
      .map((members) => {
        const [cx, rx] = span(
          members.map(({ x }) => x),
          sigma,
        );
        const [cy, ry] = span(
          members.map(({ y }) => y),
          sigma,
        );
        return {
          shape: { type: 'ellipse', cx, cy, rx, ry },
          fixations: members.length,
          participants: new Set(members.map(({ participant }) => participant)).size,
        };
      });
  },
  toJson: (suggestions) => ({
    aois: suggestions.map((suggestion, i) => ({ name: `Cluster ${i + 1}`, ...suggestion })),
  }),
  toTable: (suggestions) => ({
    columns: ['cx', 'cy', 'rx', 'ry', 'fixations', 'participants'],
    rows: suggestions.flatMap(({ shape, fixations, participants }) =>
      shape.type === 'ellipse' ? [[shape.cx, shape.cy, shape.rx, shape.ry, fixations, participants]] : [],
    ),
  }),
};
