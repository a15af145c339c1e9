import * as Y from 'yjs';
import { readEntry, type SharedDoc } from '@/collab/doc';
import type { RoomKind } from '@/collab/format';
import { NOTE_ROOTS } from '@/collab/notes/notes';
import { DECISION_ROOTS } from './decisions';
import { describeAnalysis } from './describe-analysis';
import { describeNotes } from './describe-notes';
import type { StatePair, HistoryEntry } from './differences';

/** A sheet is private, so nothing is ever said about one. */
const DESCRIBERS: Record<RoomKind, [roots: string[], describe: (states: StatePair) => HistoryEntry[]]> = {
  analysis: [DECISION_ROOTS, describeAnalysis],
  annotations: [NOTE_ROOTS, describeNotes],
  sheet: [[], () => []],
};

/** The keys of the entries that have changed, by the name of their root map. */
export type ChangedKeys = Map<string, Set<string>>;

/** Adds the entries that a transaction changed, at any depth, to `changes`. */
export function noteChanges({ changed }: Y.Transaction, changes: ChangedKeys = new Map()): ChangedKeys {
  for (const [type, fields] of changed) {
    let root = type;
    let keys = [...fields];
    for (; root.parent; root = root.parent) keys = [root._item?.parentSub ?? null];
    const name = Y.findRootTypeKey(root);
    const known = changes.get(name) ?? new Set();
    for (const key of keys) if (key !== null) known.add(key);
    changes.set(name, known);
  }
  return changes;
}

/** Keeps a plain copy of a document, to say what each change did. It reads only the entries that changed. */
export class ChangeDescriber {
  private readonly copy: Map<string, Map<string, unknown>>;

  constructor(
    private readonly kind: RoomKind,
    doc: SharedDoc,
  ) {
    const entriesOf = (root: string): Map<string, unknown> =>
      new Map([...doc.getMap(root).keys()].map((key) => [key, readEntry(doc, root, key)]));
    this.copy = new Map(DESCRIBERS[kind][0].map((root) => [root, entriesOf(root)]));
  }

  advance(doc: SharedDoc, changes: ChangedKeys): HistoryEntry[] {
    const deeds = DESCRIBERS[this.kind][1]({
      keys: (root) => changes.get(root) ?? [],
      before: (root, key) => this.copy.get(root)?.get(key),
      after: (root, key) => readEntry(doc, root, key),
    });
    for (const [root, keys] of changes)
      for (const key of keys) this.copy.get(root)?.set(key, readEntry(doc, root, key));
    return deeds;
  }
}

/** Returns a function that takes a log's updates in order, and says what each did. */
export function updateDescriber(kind: RoomKind): (update: Uint8Array) => HistoryEntry[] {
  const doc = new Y.Doc();
  const describer = new ChangeDescriber(kind, doc);
  let changes: ChangedKeys = new Map();
  doc.on('afterTransaction', (transaction) => (changes = noteChanges(transaction)));
  return (update) => {
    Y.applyUpdate(doc, update);
    return describer.advance(doc, changes);
  };
}
