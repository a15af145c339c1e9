// Tobii Pro Lab's .aois file, which is JSON. Every shape is a polygon in the media's pixels.
import { z } from 'zod';
import type { Point, Shape } from '@/engine/aoi/shape';
import { InputError } from '@/engine/input-error';
import { cleanName, count } from '@/engine/words';
import { regionOf, shapeBetween, type AoiFileEntry, type ParsedAois } from './entry';

const channel = z.int().min(0).max(255).optional().catch(undefined);
const fileSchema = z.object({
  Aois: z.array(
    z.object({
      Name: z.string(),
      Red: channel,
      Green: channel,
      Blue: channel,
      KeyFrames: z.array(
        z.object({
          IsActive: z.boolean(),
          Seconds: z.number(),
          Vertices: z.array(z.object({ X: z.number(), Y: z.number() })),
        }),
      ),
    }),
  ),
});

function shapeOf(points: Point[]): Shape | null {
  const isUpright = points.every(([x, y], i) => x === points.at(i - 1)?.[0] || y === points.at(i - 1)?.[1]);
  if (points.length === 4 && isUpright) return shapeBetween('rect', points[0], points[2]);
  return points.length > 2 ? { type: 'polygon', points } : null;
}

function read(fileName: string, text: string): z.infer<typeof fileSchema> {
  try {
    return fileSchema.parse(JSON.parse(text));
  } catch {
    throw new InputError(
      `${fileName} is damaged, or is not Tobii Pro Lab's AOI file. Export it again from the AOI tool.`,
    );
  }
}

export function parseTobii(fileName: string, text: string): ParsedAois {
  const all = read(fileName, text).Aois;
  const entries = all.flatMap(({ Name, Red, Green, Blue, KeyFrames }): AoiFileEntry[] => {
    const region = regionOf(
      KeyFrames.map(({ IsActive, Seconds, Vertices }) => ({
        time: Seconds * 1000,
        shape: shapeOf(Vertices.map(({ X, Y }) => [X, Y])),
        isOn: IsActive,
      })),
    );
    const color = [Red, Green, Blue].map((value) => value?.toString(16).padStart(2, '0')).join('');
    return region
      ? [{ name: cleanName(Name) || 'AOI', region, ...(color.length === 6 && { color: `#${color}` }) }]
      : [];
  });
  const warnings =
    entries.length < all.length
      ? [`Left out ${count(all.length - entries.length, 'AOI')} that the file never shows.`]
      : [];
  return { entries, warnings, source: '' };
}
