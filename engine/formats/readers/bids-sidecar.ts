import { z } from 'zod';
import { folderOf } from '@/engine/formats/file-names';
import type { Format, ReaderInput } from '@/engine/formats/format';
import { readWhole } from '@/engine/formats/source-file';
import { decodeText } from '@/engine/formats/text/encoding';
import { InputError } from '@/engine/input-error';
import { baseName } from '@/engine/words';

/** A BIDS name is key-value pairs and a suffix: sub-01_task-search_recording-eye1_physio.tsv.gz. */
export function parseBidsName(path: string): { entities: Map<string, string>; suffix: string } {
  const parts = baseName(path).replace(/\..*/, '').split('_');
  const suffix = parts.pop() ?? '';
  return { suffix, entities: new Map(parts.map((part) => [part.replace(/-.*/, ''), part.replace(/^.*?-/, '')])) };
}

/** Whether a JSON file describes a data file with the given suffix: it may name fewer entities, and lie higher up. */
export function describes(sidecar: string, data: string, suffix: string): boolean {
  const own = parseBidsName(sidecar);
  const other = parseBidsName(data);
  return (
    sidecar.endsWith('.json') &&
    own.suffix === suffix &&
    [...own.entities].every(([key, value]) => other.entities.get(key) === value)
  );
}

export const bidsSidecar: Format = {
  name: 'BIDS sidecar',
  headerless: true,
  recognises: (head) => head.isJson && /(^|_)(physio|physioevents|events)\.json$/.test(baseName(head.name)),
  read({ others, collector, log }) {
    collector.isCompanion = others.some(({ format }) => /^BIDS (samples|events)$/.test(format.name));
    return collector.isCompanion
      ? Promise.resolve()
      : Promise.reject(
          log.unusable(
            'this BIDS sidecar only describes columns. Add it together with the _physio.tsv.gz or _physioevents.tsv.gz file.',
          ),
        );
  },
};

const pair = z.tuple([z.number().positive(), z.number().positive()], z.unknown()).optional().catch(undefined);

const sidecarSchema = z.looseObject({
  Columns: z.array(z.string()).optional(),
  PhysioType: z.string().optional(),
  RecordedEye: z.string().optional(),
  SampleCoordinateSystem: z.string().optional(),
  SamplingFrequency: z.number().positive().optional(),
  StimulusPresentation: z
    .object({
      ScreenResolution: pair,
      ScreenSize: pair,
      ScreenDistance: z.number().optional().catch(undefined),
      ScreenOrigin: z.array(z.string()).optional(),
    })
    .optional(),
});

export type Sidecar = z.infer<typeof sidecarSchema>;

/** All the sidecars that apply to a file, merged so that the nearest wins. */
export async function sidecarFor(path: string, suffix: string, { others }: ReaderInput): Promise<Sidecar> {
  const matching = others.map(({ file }) => file).filter(({ name }) => describes(name, path, suffix));
  const above = matching.filter(({ name }) => folderOf(path).startsWith(folderOf(name)));
  let merged: Sidecar = {};
  for (const file of (above.length > 0 ? above : matching).sort((a, b) => a.name.length - b.name.length)) {
    const text = decodeText(await readWhole(file));
    try {
      merged = { ...merged, ...sidecarSchema.parse(JSON.parse(text)) };
    } catch (error) {
      throw new InputError(
        `${file.name}: ${error instanceof z.ZodError ? `${error.issues[0].path.join('.')} is wrong (${error.issues[0].message}).` : 'this is not valid JSON.'}`,
      );
    }
  }
  return merged;
}

export const unitsOf = (sidecar: Sidecar, column: string): string | undefined =>
  z.object({ Units: z.string() }).safeParse(sidecar[column]).data?.Units;
