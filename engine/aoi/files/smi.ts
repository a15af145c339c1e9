// SMI BeGaze's AOI XML. Times are in microseconds.
import { z } from 'zod';
import { FOREVER_MS, type Keyframe } from '@/engine/aoi/keyframes';
import type { Point, Shape } from '@/engine/aoi/shape';
import { cleanName, count, listSome } from '@/engine/words';
import { shapeBetween, type AoiFileEntry, type ParsedAois } from './entry';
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
    const frames = (KeyFrames?.KeyFrame ?? []).toSorted((a, b) => a.Timestamp - b.Timestamp);
    const keyframes = frames.flatMap((frame, i): Keyframe[] => {
      const time = frame.Timestamp / 1000;
      const shape = shapeOf(Type, frame);
      if (frame.Visible !== 'false') return [{ time, shape }];
      // An area moves on to the frame that switches it off.
      return [
        ...(i > 0 && frames[i - 1].Visible !== 'false' ? [{ time: time - 0.001, shape }] : []),
        { time, shape: null },
      ];
    });
    if (Enabled === 'false' || !keyframes.some(({ shape }) => shape)) continue;
    const name = cleanName(Name) || 'AOI';
    const { shape, time } = keyframes[keyframes.length - 1];
    if (frames.some(({ Angle }) => Angle)) rotated.push(name);
    entries.push({
      name,
      region:
        shape && keyframes.length === 1 && time === 0
          ? { shape }
          : { keyframes: shape ? [...keyframes, { time: FOREVER_MS, shape }] : keyframes },
    });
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
