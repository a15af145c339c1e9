import { z } from 'zod';
import { DISTANCES } from '@/engine/group-diagram/analysis';
import type { Stimulus } from '@/engine/study/catalog';

export const groupDiagramSettings = z.object({
  /** By unit, since a distance in pixels says nothing about one in metres. */
  deltas: z.record(z.string(), z.number().min(0.01)).catch({}),
  distance: z.enum(DISTANCES).catch('frechet'),
  windowMs: z.number().min(0).catch(500),
  byGroup: z.boolean().catch(false),
  links: z.boolean().catch(false),
  raw: z.boolean().catch(false),
  fade: z.number().min(0).max(1).catch(0.55),
  /** The keys of scanpaths that these diagrams do without, by stimulus. */
  leftOut: z.record(z.string(), z.array(z.string())).catch({}),
});

export type GroupDiagramSettings = z.infer<typeof groupDiagramSettings>;

const ROUND = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

/** The stops of the slider, and the one to begin at. Vehicles keep to a road far more closely than gaze does to a line. */
export function ladderFor({ size, unit }: Pick<Stimulus, 'size' | 'unit'>): { stops: number[]; first: number } {
  const diagonal = Math.max(1, Math.hypot(size.width, size.height));
  const [least, usual, most] = (unit === 'm' ? [1 / 500, 1 / 100, 1 / 5] : [1 / 42, 1 / 11, 1 / 2]).map(
    (share) => share * diagonal,
  );
  const power = Math.floor(Math.log10(least));
  const stops = [0, 1, 2, 3]
    .flatMap((decade) => ROUND.map((value) => Number((value * 10 ** (power + decade)).toPrecision(3))))
    .filter((stop) => stop >= Math.max(0.01, least) && stop <= most);
  return { stops, first: stops.find((stop) => stop >= usual) ?? stops[0] };
}

/** The index of the stop nearest to a value. */
export const stopNear = (stops: readonly number[], delta: number): number =>
  stops.reduce(
    (best, stop, i) => (Math.abs(Math.log(stop / delta)) < Math.abs(Math.log(stops[best] / delta)) ? i : best),
    0,
  );
