// What someone with write access to a room may change in it.
import * as Y from 'yjs';
import type { SharedDoc } from '@/collab/doc';
import { META, type RoomKind } from '@/collab/format';
import { authorOf, NOTES, RESOLVED } from '@/collab/notes/notes';

function noteObjection(action: string, before: unknown, after: unknown, sender: string): string | null {
  if (action !== 'add' && authorOf(before) !== sender) return 'Only its author can change a note.';
  if (action !== 'delete' && (after instanceof Y.AbstractType || authorOf(after) !== sender)) {
    return 'A note must carry the name of the person who writes it.';
  }
  return null;
}

/** Applies `update` to `doc`, and returns why `sender` was not allowed to make it, if they were not. */
export function applyAndCheck(doc: SharedDoc, kind: RoomKind, update: Uint8Array, sender: string): string | null {
  const [meta, notes, resolved] = [META, NOTES, RESOLVED].map((root) => doc.getMap(root));
  let objection: string | null = null;
  const checkNotes = (event: Y.YMapEvent<unknown>): void => {
    for (const [id, { action, oldValue }] of event.changes.keys)
      objection ??= noteObjection(action, oldValue, notes.get(id), sender);
  };
  const checkRoots = ({ changed }: Y.Transaction): void => {
    const types: unknown[] = [...changed.keys()];
    if (types.includes(meta)) objection ??= 'Only the server can change the format of a document.';
    if (kind === 'annotations' && types.some((type) => type !== notes && type !== resolved)) {
      objection ??= 'This room holds only annotations.';
    }
  };
  if (kind === 'annotations') notes.observe(checkNotes);
  doc.on('afterTransaction', checkRoots);
  try {
    Y.applyUpdate(doc, update);
  } finally {
    if (kind === 'annotations') notes.unobserve(checkNotes);
    doc.off('afterTransaction', checkRoots);
  }
  return objection;
}
