// A document as plain JSON: what versions hold, and what history compares.
import * as Y from 'yjs';
import { z } from 'zod';
import { createDoc, deleteRecord, readEntry, restoreRecord, updateRecord, type SharedDoc } from '@/collab/doc';
import { AOIS } from '@/collab/study/aois';
import { BOARDS, PANELS } from '@/collab/study/boards';
import { CUTS } from '@/collab/study/cuts';
import { EXPERIMENT } from '@/collab/study/experiment';
import { FOCUS, SETTINGS } from '@/collab/study/focus';
import { GROUPINGS } from '@/collab/study/groupings';
import { GROUPS, MEMBERSHIP } from '@/collab/study/groups';
import { PARTICIPANTS } from '@/collab/study/participants';

/** Roots whose values are records, with fields that merge one by one. */
export const RECORD_ROOTS = [AOIS, PARTICIPANTS, GROUPINGS, GROUPS, BOARDS, PANELS];
/** All that people decide. Where they look is not among it. */
export const DECISION_ROOTS = [...RECORD_ROOTS, CUTS, EXPERIMENT, MEMBERSHIP, SETTINGS];

const mapSchema = z.record(z.string(), z.unknown());
export const contentsSchema = z.record(z.string(), mapSchema);

/** Root maps by name. */
export type Contents = z.infer<typeof contentsSchema>;

const readRoot = (doc: SharedDoc, root: string): Contents[string] =>
  Object.fromEntries(
    [...doc.getMap(root).keys()]
      .map((key): [string, unknown] => [key, readEntry(doc, root, key)])
      .filter(([, value]) => value !== undefined),
  );

export const readContents = (doc: SharedDoc, roots: readonly string[]): Contents =>
  Object.fromEntries(roots.map((root) => [root, readRoot(doc, root)]));

/** The decisions, and the view in which a version of them opens. */
export const readVersion = (doc: SharedDoc): Contents => readContents(doc, [...DECISION_ROOTS, FOCUS]);

/** Makes the document say what `contents` do. It writes only what differs, so that concurrent edits elsewhere survive. */
export function writeContents(doc: SharedDoc, contents: Contents, roots: readonly string[] = DECISION_ROOTS): void {
  doc.transact(() => {
    for (const root of roots) {
      const map = doc.getMap(root);
      const wanted = contents[root] ?? {};
      for (const [key, held] of [...map]) {
        if (Object.hasOwn(wanted, key)) continue;
        // A participant's key is their name, which a later import must find free.
        if (held instanceof Y.Map && root !== PARTICIPANTS) deleteRecord(doc, root, key);
        else map.delete(key);
      }
      for (const [key, value] of Object.entries(wanted)) {
        const fields = RECORD_ROOTS.includes(root) && mapSchema.safeParse(value).data;
        if (fields) {
          const wasHeld = map.has(key);
          restoreRecord(doc, root, key, fields);
          if (wasHeld) updateRecord(doc, root, key, fields, (field) => !Object.hasOwn(fields, field));
        } else if (JSON.stringify(map.get(key)) !== JSON.stringify(value)) map.set(key, value);
      }
    }
  });
}

/** A document of its own, for selectors to read. */
export function docOf(contents: Contents): SharedDoc {
  const doc = createDoc();
  writeContents(doc, contents, Object.keys(contents));
  return doc;
}
