// A Yjs document remembers the keys of what was deleted. To forget them, it is written anew.
import * as Y from 'yjs';
import { z } from 'zod';
import { createDoc, type SharedDoc } from '@/collab/doc';
import { META } from '@/collab/format';
import { readContents, writeContents, type Contents } from '@/collab/history/decisions';
import { JOINT } from '@/collab/notes/notes';

/** The clients who wrote the document before it was rebuilt. Merging their copies in would bring it all back. */
const RETIRED = 'retired';

const retiredIn = (doc: SharedDoc): number[] => z.array(z.number()).catch([]).parse(doc.getMap(META).get(RETIRED));

function holdsRetired(doc: SharedDoc, clients: () => Map<number, number>): boolean {
  const retired = retiredIn(doc);
  const held = retired.length > 0 ? clients() : undefined;
  return retired.some((client) => held?.has(client));
}

export const updatePredates = (doc: SharedDoc, update: Uint8Array): boolean =>
  holdsRetired(doc, () => Y.parseUpdateMeta(update).to);

export const stateVectorPredates = (doc: SharedDoc, stateVector: Uint8Array): boolean =>
  holdsRetired(doc, () => Y.decodeStateVector(stateVector));

export function docFrom(updates: readonly Uint8Array[]): SharedDoc {
  const doc = createDoc();
  doc.transact(() => updates.forEach((update) => Y.applyUpdate(doc, update)));
  return doc;
}

export const wholeContents = (doc: SharedDoc): Contents => readContents(doc, [...doc.share.keys()]);

/** The state of a new document with these contents. */
export function stateOf({ [JOINT]: joint = {}, ...contents }: Contents): Uint8Array {
  const doc = createDoc();
  writeContents(doc, contents, Object.keys(contents));
  for (const [id, text] of Object.entries(joint))
    if (typeof text === 'string') doc.getMap(JOINT).set(id, new Y.Text(text));
  return Y.encodeStateAsUpdate(doc);
}

/** The state of a document that holds what `change` makes of the stored one, and nothing of its past. */
export function rebuild(stored: readonly Uint8Array[], change: (contents: Contents) => Contents): Uint8Array {
  const old = docFrom(stored);
  const contents = change(wholeContents(old));
  const retired = [...retiredIn(old), ...old.store.clients.keys()];
  return stateOf({ ...contents, [META]: { ...contents[META], [RETIRED]: retired } });
}

/** What `change` does to a document, as one update. */
export function updateOf(doc: SharedDoc, change: (doc: SharedDoc) => void): Uint8Array {
  const updates: Uint8Array[] = [];
  doc.on('update', (update: Uint8Array) => updates.push(update));
  change(doc);
  return Y.mergeUpdates(updates);
}
