// ViPER XML: objects with a shape for each span of frames. Frames count from 1.
import { z } from 'zod';
import type { Keyframe } from '@/engine/aoi/keyframes';
import type { Shape } from '@/engine/aoi/shape';
import { cleanName, listSome } from '@/engine/words';
import { shapeBetween, type AoiFileEntry, type ParsedAois } from './entry';
import { parseXml } from './xml';

const USUAL_FRAME_RATE = 25;

const number = z.string().min(1).transform(Number).pipe(z.number());
const framespan = z.string().regex(/^\s*(\d+:\d+\s*)+$/, 'expected first:last');
const boxes = z
  .array(
    z.object({
      framespan: framespan.optional(),
      x: number,
      y: number,
      width: number,
      height: number,
      rotation: number.optional(),
    }),
  )
  .default([]);

const attributeSchema = z.object({
  name: z.string().default(''),
  bbox: boxes,
  obox: boxes,
  ellipse: boxes,
  polygon: z
    .array(z.object({ framespan: framespan.optional(), point: z.array(z.object({ x: number, y: number })).min(3) }))
    .default([]),
  fvalue: z.object({ value: number }).optional().catch(undefined),
});

const described = z.object({
  name: z.string(),
  framespan: framespan.optional(),
  attribute: z.array(attributeSchema).default([]),
});

const fileSchema = z.object({
  viper: z.object({
    data: z.object({
      sourcefile: z.array(
        z.object({
          filename: z.string().default(''),
          file: described.optional(),
          object: z.array(described).default([]),
        }),
      ),
    }),
  }),
});

function keyframesOf(object: z.infer<typeof described>, frameMs: number): Keyframe[] {
  const shaped = object.attribute
    .map(({ bbox, obox, ellipse, polygon }) => [
      ...[...bbox, ...obox, ...ellipse].map((box) => ({
        ...box,
        shape: shapeBetween(
          ellipse.includes(box) ? 'ellipse' : 'rect',
          [box.x, box.y],
          [box.x + box.width, box.y + box.height],
        ),
      })),
      ...polygon.map(({ point, ...rest }): { framespan?: string; shape: Shape } => ({
        ...rest,
        shape: { type: 'polygon', points: point.map(({ x, y }) => [x, y]) },
      })),
    ])
    .find((shapes) => shapes.length > 0);
  const spans = (shaped ?? [])
    .flatMap(({ shape, framespan: own }) =>
      [...(own ?? object.framespan ?? '').matchAll(/(\d+):(\d+)/g)].map(([, first, last]) => ({
        shape,
        first: Number(first),
        last: Number(last),
      })),
    )
    .sort((a, b) => a.first - b.first);
  const startOf = (frame: number): number => Math.round((frame - 1) * frameMs * 1000) / 1000;
  return spans.flatMap(({ shape, first, last }, i) => [
    { time: startOf(first), shape },
    ...(last > first ? [{ time: startOf(last), shape }] : []),
    // The last frame of an appearance is shown until the next frame would begin.
    ...(spans.at(i + 1)?.first === last + 1 ? [] : [{ time: startOf(last + 1), shape: null }]),
  ]);
}

/** `frameRateOf` gives the rate of the video that a source file's name stands for, where that is known. */
export function parseViper(
  fileName: string,
  text: string,
  frameRateOf: (source: string) => number | undefined,
): ParsedAois {
  const sources = parseXml(
    fileName,
    text,
    ['sourcefile', 'object', 'attribute', 'bbox', 'obox', 'ellipse', 'polygon', 'point'],
    fileSchema,
  ).viper.data.sourcefile;
  const warnings = new Set<string>();
  const entries = sources.flatMap(({ filename, file, object: objects }): AoiFileEntry[] => {
    // ViPER writes 1.0 here when it does not know.
    const stated = file?.attribute.find(({ name }) => name === 'FRAMERATE')?.fvalue?.value;
    const rate = frameRateOf(filename) ?? (stated && stated > 1 ? stated : undefined);
    if (!rate)
      warnings.add(
        `The file gives no frame rate, so ${USUAL_FRAME_RATE} frames a second are assumed. With the video in the study, its own rate is used (--frame-rate).`,
      );
    const rotated = objects.filter(({ attribute }) =>
      attribute.some(({ obox, ellipse }) => [...obox, ...ellipse].some(({ rotation }) => rotation)),
    );
    if (rotated.length > 0)
      warnings.add(`These AOIs were loaded without their rotation: ${listSome(rotated.map(({ name }) => name))}.`);
    return objects.flatMap((object) => {
      const keyframes = keyframesOf(object, 1000 / (rate ?? USUAL_FRAME_RATE));
      if (keyframes.length === 0)
        warnings.add(`Left out ${cleanName(object.name)}, which has no box, ellipse or polygon.`);
      return keyframes.length > 0
        ? [
            {
              name: cleanName(object.name) || 'AOI',
              region: { keyframes },
              stimulus: sources.length > 1 ? filename : undefined,
            },
          ]
        : [];
    });
  });
  return { entries, warnings: [...warnings], source: sources.length > 1 ? undefined : sources[0].filename };
}
