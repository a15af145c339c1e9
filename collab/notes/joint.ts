// The text of a joint note, in which several people can type at once.
import { simpleDiffStringWithCursor } from 'lib0/diff';
import * as Y from 'yjs';
import type { SharedDoc } from '@/collab/doc';
import { JOINT, NOTES, parseNote } from './notes';

function textOf(doc: SharedDoc, id: string): Y.Text | undefined {
  const text = doc.getMap(JOINT).get(id);
  return text instanceof Y.Text ? text : undefined;
}

/** Only the note's author may make it joint. That cannot be taken back, since the text soon holds other people's words. */
export function makeJoint(doc: SharedDoc, id: string): void {
  const note = parseNote(doc.getMap(NOTES).get(id));
  if (note && !doc.getMap(JOINT).has(id)) doc.getMap(JOINT).set(id, new Y.Text(note.text));
}

/** Writes only what differs. The caret says which of several equal letters was typed. */
export function typeInJoint(doc: SharedDoc, id: string, typed: string, caret: number): void {
  const text = textOf(doc, id);
  if (!text) return;
  const begunAt = caret - Math.max(0, typed.length - text.length);
  const { index, remove, insert } = simpleDiffStringWithCursor(text.toString(), typed, begunAt);
  doc.transact(() => {
    text.delete(index, remove);
    text.insert(index, insert);
  });
}

/** Tells of each change, with a function that gives the new place of a caret. Returns a function that stops it. */
export function watchJoint(
  doc: SharedDoc,
  id: string,
  listener: (text: string, moved: (caret: number) => number) => void,
): () => void {
  const text = textOf(doc, id);
  const observer = ({ delta, target }: Y.YTextEvent): void =>
    listener(target.toString(), (caret) => {
      let at = 0;
      let shift = 0;
      for (const { retain = 0, insert, delete: deleted = 0 } of delta) {
        if (at >= caret) break;
        shift += (typeof insert === 'string' ? insert.length : 0) - Math.min(deleted, caret - at);
        at += retain + deleted;
      }
      return caret + shift;
    });
  text?.observe(observer);
  return () => text?.unobserve(observer);
}
