import { z } from 'zod';
import { InputError } from '@/engine/input-error';
import { matchStimulus } from '@/engine/recording/match-stimulus';
import { cleanName, count, listSome, numberRepeats, quote } from '@/engine/words';
import { keyframesSchema, OTHER, type Aoi, type Region } from './aoi';
import { shapeSchema } from './shape';

const entrySchema = z.object({
  name: z.string().transform(cleanName).pipe(z.string().min(1).max(200)),
  stimulus: z.string().optional(),
  shape: shapeSchema.optional(),
  keyframes: keyframesSchema.optional(),
  label: z.string().min(1).optional(),
  color: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i)
    .optional()
    .catch(undefined),
});

export interface PlacedAoi extends Aoi {
  stimulus: string;
  color?: string;
}

function parseEntries(fileName: string, text: string): unknown[] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${fileName} is not valid JSON: ${cleanName(error instanceof Error ? error.message : '')}`);
  }
  const file = z.object({ aois: z.array(z.unknown()) }).safeParse(json);
  if (!file.success) throw new InputError(`${fileName} is not an AOI file: it has no "aois" list.`);
  return file.data.aois;
}

function regionOf({ shape, keyframes, label }: z.infer<typeof entrySchema>): Region | null {
  if (keyframes) return { keyframes: keyframes.toSorted((a, b) => a.time - b.time) };
  if (shape) return { shape };
  return label ? { label } : null;
}

/**
 * Reads JointGaze's AOI file, for a study that has `stimuli`. An AOI that names no stimulus goes to `fallback`.
 */
export function readAoiFile(
  fileName: string,
  text: string,
  stimuli: readonly string[],
  fallback: string | null,
): { aois: PlacedAoi[]; warnings: string[] } {
  const aois: PlacedAoi[] = [];
  const unknown: string[] = [];
  const renamed: string[] = [];
  const namers = new Map<string, (name: string) => string>();
  parseEntries(fileName, text).forEach((value, i) => {
    const parsed = entrySchema.safeParse(value);
    const fault = (what: string): InputError => new InputError(`${fileName}, AOI ${i + 1}: ${what}`);
    if (!parsed.success) {
      const [{ path, message }] = parsed.error.issues;
      throw fault(`${path.join('.') || 'the entry'} is wrong (${message}).`);
    }
    const entry = parsed.data;
    const region = regionOf(entry);
    if (!region) throw fault(`${quote(entry.name)} needs a "shape" or "keyframes".`);
    if (entry.name === OTHER) throw fault(`"${OTHER}" stands for everything outside the AOIs. Choose another name.`);
    if (entry.stimulus === undefined && fallback === null) {
      throw fault(`${quote(entry.name)} names no "stimulus", and the data has ${stimuli.length}.`);
    }
    const stimulus = entry.stimulus === undefined ? fallback : matchStimulus(entry.stimulus, stimuli);
    if (stimulus === null) return void unknown.push(entry.stimulus ?? '');
    const numbered = namers.get(stimulus) ?? numberRepeats();
    namers.set(stimulus, numbered);
    const name = numbered(entry.name);
    if (name !== entry.name) renamed.push(name);
    aois.push({ name, stimulus, region, color: entry.color });
  });

  const missing = listSome([...new Set(unknown)].map(quote));
  if (aois.length === 0) {
    throw new InputError(
      unknown.length
        ? `${fileName} has AOIs only for ${missing}, which the data does not have.`
        : `${fileName} holds no AOIs.`,
    );
  }
  const warnings: string[] = [];
  if (unknown.length)
    warnings.push(`Left out ${count(unknown.length, 'AOI')} for stimuli that the data does not have: ${missing}.`);
  if (renamed.length) warnings.push(`AOIs that share a name were numbered: ${listSome(renamed)}.`);
  return { aois, warnings };
}

export function writeAoiFile(aois: readonly PlacedAoi[]): string {
  const lines = aois.map(({ name, stimulus, region, color }) => JSON.stringify({ name, stimulus, ...region, color }));
  return `{"aois": [\n  ${lines.join(',\n  ')}\n]}\n`;
}
