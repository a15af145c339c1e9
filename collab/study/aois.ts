import { generateKeyBetween } from 'fractional-indexing';
import { z } from 'zod';
import { addRecord, newId, readRecords, updateRecord, type SharedDoc } from '@/collab/doc';
import { AOI_COLORS, nextColor } from '@/collab/palette';
import type { Region } from '@/engine/aoi/aoi';
import type { PlacedAoi } from '@/engine/aoi/aoi-file';
import { colorSchema, inOrder, moveRecord, orderSchema } from './order';

export const AOIS = 'aois';

const aoiSchema = z.object({
  stimulus: z.string(),
  name: z.string().min(1).catch('AOI'),
  color: colorSchema,
  order: orderSchema,
  hidden: z.boolean().catch(false),
  /** One value, so that concurrent moves leave one person's shape and never a blend. The engine's schema checks it. */
  region: z.unknown(),
});

export type StoredAoi = z.infer<typeof aoiSchema> & { id: string };

export const readAois = (doc: SharedDoc): StoredAoi[] => inOrder(readRecords(doc, AOIS, aoiSchema));

/** An AOI that has the name of one on the same stimulus replaces its region, so a file can be loaded twice. */
export function putAois(doc: SharedDoc, aois: readonly PlacedAoi[]): string[] {
  const all = readAois(doc);
  let order = all.at(-1)?.order ?? null;
  return doc.transact(() =>
    aois.map(({ stimulus, name, region, color }) => {
      const siblings = all.filter((aoi) => aoi.stimulus === stimulus);
      const existing = siblings.find((aoi) => aoi.name === name);
      if (existing) {
        updateRecord(doc, AOIS, existing.id, { region });
        return existing.id;
      }
      const used = siblings.map((aoi) => aoi.color);
      // An AOI that recurs on several stimuli keeps its colour where that is free.
      const namesake = all.find((aoi) => aoi.name === name && !used.includes(aoi.color));
      order = generateKeyBetween(order, null);
      const fields = {
        stimulus,
        name,
        region,
        order,
        hidden: false,
        color: color ?? namesake?.color ?? nextColor(AOI_COLORS, used),
      };
      const id = addRecord(doc, AOIS, newId(), fields);
      all.push({ ...fields, id });
      return id;
    }),
  );
}

export function drawAoi(doc: SharedDoc, stimulus: string, region: Region): string {
  const names = new Set(readAois(doc).flatMap((aoi) => (aoi.stimulus === stimulus ? [aoi.name] : [])));
  let n = names.size + 1;
  while (names.has(`AOI ${n}`)) n++;
  return putAois(doc, [{ stimulus, name: `AOI ${n}`, region }])[0];
}

export function updateAoi(
  doc: SharedDoc,
  id: string,
  fields: { name?: string; color?: string; hidden?: boolean; region?: Region },
): void {
  updateRecord(doc, AOIS, id, fields);
}

export function moveAoi(doc: SharedDoc, id: string, targetId: string): void {
  moveRecord(doc, AOIS, readAois(doc), id, targetId);
}

export function deleteAois(doc: SharedDoc, ids: readonly string[]): void {
  doc.transact(() => ids.forEach((id) => doc.getMap(AOIS).delete(id)));
}
