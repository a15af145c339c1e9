// JointGaze's own AOI file.
import { z } from 'zod';
import { aoiSchema, OTHER, type Region } from '@/engine/aoi/aoi';
import { keyframesSchema } from '@/engine/aoi/keyframes';
import { shapeSchema } from '@/engine/aoi/shape';
import { InputError } from '@/engine/input-error';
import { cleanName, quote } from '@/engine/words';
import { groupBy } from '@/engine/recording/scanpath';
import type { Cut, AoiFileEntry, ParsedAois } from './entry';

const name = z.string().transform(cleanName).pipe(z.string().min(1).max(200));

const entrySchema = aoiSchema.pick({ margin: true, merged: true }).extend({
  name,
  parent: name.optional(),
  stimulus: z.string().optional(),
  shape: shapeSchema.optional(),
  keyframes: keyframesSchema.optional(),
  label: z.string().min(1).optional(),
  children: z.literal(true).optional(),
  color: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i)
    .optional()
    .catch(undefined),
});

const cutsSchema = z.record(z.string(), z.array(z.number().min(0))).default({});

export function parseOwn(fileName: string, text: string): ParsedAois {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${fileName} is not valid JSON: ${cleanName(error instanceof Error ? error.message : '')}`);
  }
  const file = z.object({ aois: z.array(z.unknown()), cuts: z.unknown().optional() }).safeParse(json);
  if (!file.success) throw new InputError(`${fileName} is not an AOI file: it has no "aois" list.`);
  const entries = file.data.aois.map((value, i): AoiFileEntry => {
    const parsed = entrySchema.safeParse(value);
    const fault = (what: string): InputError => new InputError(`${fileName}, AOI ${i + 1}: ${what}`);
    if (!parsed.success) {
      const [{ path, message }] = parsed.error.issues;
      throw fault(`${path.join('.') || 'the entry'} is wrong (${message}).`);
    }
    const { shape, keyframes, label, children, ...entry } = parsed.data;
    const region: Region | undefined = keyframes
      ? { keyframes: keyframes.toSorted((a, b) => a.time - b.time) }
      : shape
        ? { shape }
        : label
          ? { label }
          : children && { children };
    if (!region) throw fault(`${quote(entry.name)} needs a "shape" or "keyframes".`);
    if (entry.name === OTHER) throw fault(`"${OTHER}" stands for everything outside the AOIs. Choose another name.`);
    return { ...entry, region };
  });
  const times = cutsSchema.safeParse(file.data.cuts).data;
  const cuts = Object.entries(times ?? {}).flatMap(([stimulus, own]) =>
    own.flatMap((ms) => (ms > 0 ? [{ stimulus, ms }] : [])),
  );
  const warnings = times
    ? []
    : [`Left out the cuts in ${fileName}: "cuts" must give each stimulus a list of times in ms.`];
  return { entries, cuts, warnings };
}

export function writeAoiFile(aois: readonly AoiFileEntry[], cuts: readonly Cut[] = []): string {
  const lines = aois.map(({ name, stimulus, region, margin, parent, merged, color }) =>
    JSON.stringify({
      name,
      stimulus,
      ...region,
      margin: margin || undefined,
      parent,
      merged: merged || undefined,
      color,
    }),
  );
  const times = [...groupBy(cuts, (cut) => cut.stimulus)].map(([stimulus, own]) => [stimulus, own.map(({ ms }) => ms)]);
  const rest = cuts.length > 0 ? `,\n"cuts": ${JSON.stringify(Object.fromEntries(times))}` : '';
  return `{"aois": [\n  ${lines.join(',\n  ')}\n]${rest}}\n`;
}
