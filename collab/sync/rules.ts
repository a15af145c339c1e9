// What someone with write access to a room may change in it.
import * as Y from 'yjs';
import type { SharedDoc } from '@/collab/doc';
import { META, type RoomKind } from '@/collab/format';
import { noteChanges } from '@/collab/history/change-describer';
import { authorOf, JOINT, NOTE_ROOTS, NOTES } from '@/collab/notes/notes';
import { SHEET } from '@/collab/sheets/sheet';

const ONLY_ROOTS: Partial<Record<RoomKind, [roots: string[], objection: string]>> = {
  annotations: [NOTE_ROOTS, 'This room holds only annotations.'],
  sheet: [[SHEET], 'This room holds only labels and answers.'],
};

function noteObjection(action: string, before: unknown, after: unknown, sender: string): string | null {
  if (action !== 'add' && authorOf(before) !== sender) return 'Only its author can change a note.';
  if (action !== 'delete' && (after instanceof Y.AbstractType || authorOf(after) !== sender)) {
    return 'A note must carry the name of the person who writes it.';
  }
  return null;
}

/** Applies `update` to `doc`, and returns why `sender` was not allowed to make it, if they were not. */
export function applyAndCheck(doc: SharedDoc, kind: RoomKind, update: Uint8Array, sender: string): string | null {
  const [notes, joint] = [NOTES, JOINT].map((root) => doc.getMap(root));
  let objection: string | null = null;
  const checkNotes = (event: Y.YMapEvent<unknown>): void => {
    for (const [id, { action, oldValue }] of event.changes.keys)
      objection ??= noteObjection(action, oldValue, notes.get(id), sender);
  };
  const checkJoint = (event: Y.YMapEvent<unknown>): void => {
    // A note can be made joint and deleted before either arrives, so one that is missing is no offence.
    for (const [id, { action }] of event.changes.keys)
      if (action === 'delete' || (notes.has(id) && authorOf(notes.get(id)) !== sender))
        objection ??= 'Only its author can make a note joint, and it stays so.';
  };
  const checkRoots = (transaction: Y.Transaction): void => {
    const roots = [...noteChanges(transaction).keys()];
    const only = ONLY_ROOTS[kind];
    if (roots.includes(META)) objection ??= 'Only the server can change the format of a document.';
    if (only && roots.some((root) => !only[0].includes(root))) objection ??= only[1];
  };
  notes.observe(checkNotes);
  joint.observe(checkJoint);
  doc.on('afterTransaction', checkRoots);
  try {
    Y.applyUpdate(doc, update);
  } finally {
    notes.unobserve(checkNotes);
    joint.unobserve(checkJoint);
    doc.off('afterTransaction', checkRoots);
  }
  return objection;
}
