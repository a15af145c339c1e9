import { generateKeyBetween } from 'fractional-indexing';
import { z } from 'zod';
import { addRecord, deleteRecord, newId, readRecords, updateRecord, type SharedDoc } from '@/collab/doc';
import { AOI_COLORS } from '@/collab/palette';
import type { Region } from '@/engine/aoi/aoi';
import type { PlacedAoi } from '@/engine/aoi/aoi-file';
import type { Keyframe } from '@/engine/aoi/keyframes';
import { HeldColors } from './aoi-colors';
import { colorSchema, inOrder, moveRecord, orderSchema, reorderRecords } from './order';

export const AOIS = 'aois';
/** Each edited keyframe is a field of its own, so two people can work on different moments of one AOI. False deletes. */
const KEYFRAME = 'keyframe/';

const fieldsSchema = z.object({
  stimulus: z.string(),
  name: z.string().min(1).catch('AOI'),
  color: colorSchema,
  order: orderSchema,
  hidden: z.boolean().catch(false),
  margin: z.number().min(0).catch(0),
  /** An AOI's id. */
  parent: z.string().nullable().catch(null),
  merged: z.boolean().catch(false),
  /** One value, so that concurrent moves leave one person's shape and never a blend. The engine's schema checks it. */
  region: z.unknown(),
});

const movingSchema = z.object({ keyframes: z.array(z.object({ time: z.number(), shape: z.unknown() })) });

const aoiSchema = fieldsSchema.loose().transform((record) => {
  const fields = fieldsSchema.parse(record);
  const edits = Object.entries(record).filter(([key]) => key.startsWith(KEYFRAME));
  const moving = edits.length > 0 && movingSchema.safeParse(fields.region).data;
  if (!moving) return fields;
  const shapes = new Map(moving.keyframes.map(({ time, shape }) => [time, shape]));
  for (const [key, shape] of edits) shapes.set(Number(key.slice(KEYFRAME.length)), shape);
  const keyframes = [...shapes]
    .flatMap(([time, shape]) => (shape === false || Number.isNaN(time) ? [] : [{ time, shape }]))
    .sort((a, b) => a.time - b.time);
  // Two people can each delete one of the last two.
  return keyframes.length > 0 ? { ...fields, region: { keyframes } } : fields;
});

export type StoredAoi = z.infer<typeof fieldsSchema> & { id: string };
export type AoiFields = Partial<
  Pick<StoredAoi, 'name' | 'color' | 'hidden' | 'margin' | 'parent' | 'merged'> & { region: Region }
>;

export const readAois = (doc: SharedDoc): StoredAoi[] => inOrder(readRecords(doc, AOIS, aoiSchema));

export function updateAoi(doc: SharedDoc, id: string, fields: AoiFields): void {
  updateRecord(doc, AOIS, id, fields, fields.region && ((field) => field.startsWith(KEYFRAME)));
}

export function editKeyframes(
  doc: SharedDoc,
  id: string,
  written: readonly Keyframe[],
  deletedTimes: readonly number[] = [],
): void {
  const edits = [...deletedTimes.map((time) => ({ time, shape: false })), ...written];
  updateRecord(doc, AOIS, id, Object.fromEntries(edits.map(({ time, shape }) => [KEYFRAME + time, shape])));
}

/** An AOI that has the name of one on the same stimulus takes its place, so a file can be loaded twice. */
export function putAois(doc: SharedDoc, aois: readonly PlacedAoi[]): string[] {
  const all = readAois(doc);
  const keyOf = (stimulus: string, name: string): string => `${stimulus}\n${name}`;
  const ids = new Map(all.map(({ stimulus, name, id }) => [keyOf(stimulus, name), id]));
  const usualColors = new Map(all.map(({ name, color }) => [name, color]));
  const held = new Map(aois.map(({ stimulus }) => [stimulus, new HeldColors()]));
  for (const { stimulus, color, region } of all) held.get(stimulus)?.add(color, region);
  let order = all.at(-1)?.order ?? null;
  return doc.transact(() => {
    const put = aois.map(({ stimulus, name, region, color, margin = 0, merged = false }) => {
      const existing = ids.get(keyOf(stimulus, name));
      if (existing) {
        updateAoi(doc, existing, { region, margin, merged });
        return existing;
      }
      const own = color ?? held.get(stimulus)?.choose(region, usualColors.get(name)) ?? AOI_COLORS[0];
      held.get(stimulus)?.add(own, region);
      usualColors.set(name, own);
      order = generateKeyBetween(order, null);
      const id = addRecord(doc, AOIS, newId(), {
        stimulus,
        name,
        region,
        order,
        margin,
        merged,
        hidden: false,
        color: own,
      });
      ids.set(keyOf(stimulus, name), id);
      return id;
    });
    aois.forEach(({ stimulus, parent }, i) =>
      updateAoi(doc, put[i], { parent: parent === undefined ? null : (ids.get(keyOf(stimulus, parent)) ?? null) }),
    );
    return put;
  });
}

/** "AOI 1", or the next number that is free on the stimulus. */
export function freeName(doc: SharedDoc, stimulus: string, stem: string): string {
  const names = new Set(readAois(doc).flatMap((aoi) => (aoi.stimulus === stimulus ? [aoi.name] : [])));
  let n = stem === 'AOI' ? names.size + 1 : 1;
  while (names.has(`${stem} ${n}`)) n++;
  return `${stem} ${n}`;
}

export const drawAoi = (doc: SharedDoc, stimulus: string, region: Region, stem = 'AOI'): string =>
  putAois(doc, [{ stimulus, name: freeName(doc, stimulus, stem), region }])[0];

/** Makes a parent that stands in for these AOIs, in the place of the first. */
export function addParent(doc: SharedDoc, stimulus: string, children: readonly string[]): string {
  return doc.transact(() => {
    const id = drawAoi(doc, stimulus, { children: true }, 'Parent');
    updateAoi(doc, id, { merged: true });
    for (const child of children) updateAoi(doc, child, { parent: id });
    moveAoi(doc, id, readAois(doc).find((aoi) => children.includes(aoi.id))?.id ?? id);
    return id;
  });
}

/** Also lists the AOI right below its parent, where it reads as its child. */
export function setParent(doc: SharedDoc, id: string, parent: string | null): void {
  doc.transact(() => {
    updateAoi(doc, id, { parent });
    const ids = readAois(doc).map((aoi) => aoi.id);
    const at = ids.indexOf(parent ?? '');
    if (at >= 0 && ids[at + 1] !== id) moveAoi(doc, id, ids[ids.indexOf(id) > at ? at + 1 : at]);
  });
}

export function moveAoi(doc: SharedDoc, id: string, targetId: string): void {
  moveRecord(doc, AOIS, readAois(doc), id, targetId);
}

export function reorderAois(doc: SharedDoc, ids: readonly string[]): void {
  reorderRecords(doc, AOIS, readAois(doc), ids);
}

/** Children of a deleted parent stay, and undo gives them their parent back. */
export function deleteAois(doc: SharedDoc, ids: readonly string[]): void {
  doc.transact(() => ids.forEach((id) => deleteRecord(doc, AOIS, id)));
}
