// Order is a fractional index on each item. Moving an item of a Y.Array deletes and inserts it,
// so two people moving the same one would leave two.
import { generateKeyBetween, generateNKeysBetween } from 'fractional-indexing';
import { z } from 'zod';
import { updateRecord, type SharedDoc } from '@/collab/doc';

export interface Ordered {
  id: string;
  order: string;
}

function isKey(order: string): boolean {
  try {
    generateKeyBetween(order, null);
    return /^[0-9A-Za-z]+$/.test(order);
  } catch {
    return false;
  }
}

export const orderSchema = z.string().refine(isKey).catch('a0');
export const colorSchema = z
  .string()
  .regex(/^#[0-9a-f]{6}$/i)
  .catch('#888888');

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const inOrder = <T extends Ordered>(items: T[]): T[] =>
  items.sort((a, b) => compare(a.order, b.order) || compare(a.id, b.id));

export const orderAfter = (items: readonly Ordered[]): string => generateKeyBetween(items.at(-1)?.order ?? null, null);

/** Moves one of the ordered `items` to where `targetId` is now. */
export function moveRecord(
  doc: SharedDoc,
  root: string,
  items: readonly Ordered[],
  id: string,
  targetId: string,
): void {
  const index = items.findIndex((item) => item.id === targetId);
  const others = items.filter((item) => item.id !== id);
  if (index < 0 || id === targetId || others.length === items.length) return;
  const before = index > 0 ? others[index - 1].order : null;
  // Concurrent edits can give neighbours the same key. Nothing fits between those, so the later ones move too.
  const tied = others.slice(index).filter((item) => item.order === before);
  const keys = generateNKeysBetween(before, others.at(index + tied.length)?.order ?? null, tied.length + 1);
  doc.transact(() =>
    [id, ...tied.map((item) => item.id)].forEach((moved, i) => updateRecord(doc, root, moved, { order: keys[i] })),
  );
}

/** Puts some of the ordered `items` in the order of `ids`, in the places that they have between them. */
export function reorderRecords(doc: SharedDoc, root: string, items: readonly Ordered[], ids: readonly string[]): void {
  const moved = new Set(ids.filter((id) => items.some((item) => item.id === id)));
  const queue = [...moved];
  const keys = generateNKeysBetween(null, null, items.length);
  doc.transact(() =>
    items.forEach(({ id }, i) => updateRecord(doc, root, (moved.has(id) && queue.shift()) || id, { order: keys[i] })),
  );
}
