// SMI BeGaze's AOI XML. Times are in microseconds.
import { z } from 'zod';
import type { Point, Shape } from '@/engine/aoi/shape';
import { cleanName, count, listSome } from '@/engine/words';
import { regionOf, shapeBetween, type AoiFileEntry, type ParsedAois } from './entry';
import { parseXml } from './xml';

const number = z.string().min(1).transform(Number).pipe(z.number());
/** An element without children is read as empty text. */
const orEmpty = <T extends z.ZodType>(schema: T): z.ZodType<z.output<T> | undefined> =>
  z.preprocess((value) => (value === '' ? undefined : value), schema.optional());

const frameSchema = z.object({
  Timestamp: number,
  Visible: z.string().optional(),
  Angle: number.optional(),
  Points: orEmpty(z.object({ Point: z.array(z.object({ X: number, Y: number })) })),
});

const fileSchema = z.object({
  ArrayOfDynamicAOI: orEmpty(
    z.object({
      DynamicAOI: z
        .array(
          z.object({
            Name: z.string().default(''),
            Type: z.string(),
            Enabled: z.string().optional(),
            KeyFrames: orEmpty(z.object({ KeyFrame: z.array(frameSchema) })),
          }),
        )
        .default([]),
    }),
  ),
});

function shapeOf(type: string, frame: z.infer<typeof frameSchema>): Shape | null {
  const points = frame.Points?.Point.map(({ X, Y }): Point => [X, Y]) ?? [];
  if (points.length === 2) return shapeBetween(/ellipse/i.test(type) ? 'ellipse' : 'rect', points[0], points[1]);
  return points.length > 2 ? { type: 'polygon', points } : null;
}

export function parseSmi(fileName: string, text: string): ParsedAois {
  const all =
    parseXml(fileName, text, ['DynamicAOI', 'KeyFrame', 'Point'], fileSchema).ArrayOfDynamicAOI?.DynamicAOI ?? [];
  const entries: AoiFileEntry[] = [];
  const rotated: string[] = [];
  for (const { Name, Type, Enabled, KeyFrames } of all) {
    const frames = KeyFrames?.KeyFrame ?? [];
    const region = regionOf(
      frames.map((frame) => ({
        time: frame.Timestamp / 1000,
        shape: shapeOf(Type, frame),
        isOn: frame.Visible !== 'false',
      })),
    );
    if (Enabled === 'false' || !region) continue;
    const name = cleanName(Name) || 'AOI';
    if (frames.some(({ Angle }) => Angle)) rotated.push(name);
    entries.push({ name, region });
  }
  const warnings: string[] = [];
  if (entries.length < all.length)
    warnings.push(`Left out ${count(all.length - entries.length, 'AOI')} that the file disables or never shows.`);
  if (rotated.length > 0)
    warnings.push(
      `The file does not say what its angles turn about, so these AOIs were loaded without their rotation: ${listSome(rotated)}.`,
    );
  return { entries, warnings, source: '' };
}
