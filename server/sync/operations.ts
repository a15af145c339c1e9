// All that the server does with a loaded document. Inputs and outputs are plain values, since a large document lives on
// a thread of its own. Bulk contents pass as bytes, which the thread that relays edits never looks into.
import { purgeDeleted } from '@/collab/doc';
import { readFormat, stampFormat } from '@/collab/format';
import { readVersion, RECORD_ROOTS, writeContents } from '@/collab/history/decisions';
import { readThreads } from '@/collab/notes/notes';
import { readLabels } from '@/collab/sheets/coding';
import { endWork, readExpertSheet } from '@/collab/sheets/evaluation';
import {
  addStartingBoards,
  adoptImport,
  announceChange,
  hasAdopted,
  type ImportedNames,
} from '@/collab/study/defaults';
import { stateVectorPredates, updatePredates } from '@/collab/sync/rebuild';
import { mergeUpdates, type Change, type Replica, type Verdict } from '@/collab/sync/replica';
import { decodeAois, decodeDecisions, encodeJson } from '@/server/json-files';
import { NewNames } from '@/collab/study/new-names';
import type { Renames } from '@/engine/recording/renames';
import { setSetting } from '@/collab/study/focus';
import { NEW_STUDY_SETTINGS } from '@/engine/metrics/settings';

/** A deleted record is kept this long for the edits that colleagues made to it offline. */
const KEEP_DELETED_MS = 30 * 24 * 3600_000;

export interface Defaults {
  /** Each has its AOIs as the bytes of their file. */
  imports: (Omit<ImportedNames, 'aois'> & { aois: Uint8Array | null })[];
  occasion: 'loaded' | 'study-changed';
}

export interface Mention {
  thread: string;
  authorId: string;
  text: string;
  createdAt: number;
}

/** The client's copy is older than the last rebuilding of the document. */
type Outdated = { type: 'outdated' };

/** The server's own edits. Each returns its change, if it made one. */
const COMMANDS = {
  /**
   * Starts a new analysis, or brings an older one up to date, and may run any number of times. It also completes an
   * import that a crash cut off between the database and the document.
   */
  addDefaults: (replica: Replica, { imports, occasion }: Defaults) =>
    replica.edit((doc) => {
      const isNew = readFormat(doc) === null;
      if (isNew) stampFormat(doc);
      addStartingBoards(doc, isNew);
      if (isNew)
        for (const [name, value] of Object.entries(NEW_STUDY_SETTINGS)) setSetting(doc, 'metrics', name, value);
      for (const { aois, ...names } of imports) adoptImport(doc, { ...names, aois: aois ? decodeAois(aois) : [] });
      if (occasion === 'loaded') purgeDeleted(doc, RECORD_ROOTS, Date.now() - KEEP_DELETED_MS);
      else announceChange(doc);
    }),
  stampIfNew: (replica: Replica) => replica.edit((doc) => readFormat(doc) === null && stampFormat(doc)),
  restoreDecisions: (replica: Replica, decisions: Uint8Array) =>
    replica.edit((doc) => writeContents(doc, decodeDecisions(decisions))),
  /** After an import was read again, under other names. */
  followRenames: (replica: Replica, renames: Renames) => replica.edit((doc) => new NewNames(renames, true).apply(doc)),
  endWork: (replica: Replica) => replica.edit(endWork),
} satisfies Record<string, (replica: Replica, input: never) => Change | undefined>;

const READS = {
  format: (replica: Replica) => replica.read(readFormat),
  size: (replica: Replica) => replica.snapshot().length,
  decisions: (replica: Replica) => encodeJson(replica.read(readVersion)),
  missingImports: (replica: Replica, ids: string[]) => replica.read((doc) => ids.filter((id) => !hasAdopted(doc, id))),
  labels: (replica: Replica) => replica.read(readLabels),
  expertSheet: (replica: Replica, { withDrafts }: { withDrafts: boolean }) =>
    replica.read((doc) => readExpertSheet(doc, withDrafts)),
  /** The last note in each open thread that mentions someone, and that they have not read. */
  unreadMentions(replica: Replica, { userId, read }: { userId: string; read: Set<string> }): Mention[] {
    return replica.read(readThreads).flatMap((thread) => {
      const note = [thread, ...thread.replies].findLast(
        ({ id, author, mentions }) => author.id !== userId && mentions?.includes(userId) && !read.has(id),
      );
      return note && !thread.resolved
        ? [{ thread: thread.id, authorId: note.author.id, text: note.text, createdAt: note.createdAt }]
        : [];
    });
  },
};

const SYNCING = {
  stateVector: (replica: Replica) => replica.stateVector(),
  stateSince: (replica: Replica, stateVector: Uint8Array): Uint8Array | Outdated =>
    replica.read((doc) => stateVectorPredates(doc, stateVector))
      ? { type: 'outdated' }
      : replica.stateSince(stateVector),
  offer(
    replica: Replica,
    { updates, author, readOnly }: { updates: Uint8Array[]; author: string; readOnly: string | null },
  ): Verdict | Outdated {
    const update = mergeUpdates(updates);
    if (replica.read((doc) => updatePredates(doc, update))) return { type: 'outdated' };
    if (readOnly === null) return replica.offer(update, author);
    // Every client answers the handshake with its state, so one that changes nothing is no offence.
    return replica.knows(update) ? { type: 'accepted', change: undefined } : { type: 'refused', reason: readOnly };
  },
  absorb: (replica: Replica, updates: Uint8Array[]) => replica.absorb(updates),
  commit: (replica: Replica, count: number) => replica.commit(count),
  snapshot: (replica: Replica) => replica.snapshot(),
};

type Operations = typeof COMMANDS & typeof READS & typeof SYNCING;
export type OperationName = keyof Operations;
export type CommandName = keyof typeof COMMANDS;
export type ReadName = keyof typeof READS;
export type OperationInput<Name extends OperationName> =
  Parameters<Operations[Name]> extends [Replica, infer Input] ? Input : undefined;
export type OperationOutput<Name extends OperationName> = ReturnType<Operations[Name]>;

const OPERATIONS: {
  [Name in OperationName]: (replica: Replica, input: OperationInput<Name>) => OperationOutput<Name>;
} = {
  ...COMMANDS,
  ...READS,
  ...SYNCING,
};

export interface OperationRequest<Name extends OperationName = OperationName> {
  name: Name;
  input: OperationInput<Name>;
}

/** `bytes` is the estimated size of the document afterwards. */
export interface OperationOutcome<Name extends OperationName> {
  output: OperationOutput<Name>;
  bytes: number;
}

export function perform<Name extends OperationName>(
  replica: Replica,
  { name, input }: OperationRequest<Name>,
): OperationOutcome<Name> {
  const output = OPERATIONS[name](replica, input);
  return { output, bytes: replica.bytes };
}

/** The bytes in an input or an output, at any depth. */
export function byteArraysIn(value: unknown): Uint8Array[] {
  if (value instanceof Uint8Array) return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(byteArraysIn) : [];
}
