import * as Y from 'yjs';
import { purgeDeleted, type SharedDoc } from '@/collab/doc';
import { RECORD_ROOTS } from '@/collab/history/decisions';
import { docFrom } from './rebuild';

const MEGABYTE = 1024 ** 2;

export const MAX_DOCUMENT_BYTES = 32 * MEGABYTE;
/** A message can hold a whole document. */
export const MAX_MESSAGE_BYTES = MAX_DOCUMENT_BYTES + MEGABYTE;

/** It must fit into the 123 bytes of a socket's closing reason. */
export const TOO_LARGE = `This would take the document over its limit of ${MAX_DOCUMENT_BYTES / MEGABYTE} MB. Delete some AOIs or notes first.`;

export const tooManyAois = (bytes: number): string =>
  `With these AOIs, the study's document would have ${Math.ceil(bytes / MEGABYTE)} MB, and its limit is ${MAX_DOCUMENT_BYTES / MEGABYTE} MB. Use fewer AOIs or keyframes.`;

export const sizeOf = (doc: SharedDoc): number => Y.encodeStateAsUpdate(doc).length;

/** Tries a command on a copy, and says whether the server would have room for it. */
export function hasRoomFor(doc: SharedDoc, command: (doc: SharedDoc) => unknown): boolean {
  const copy = docFrom([Y.encodeStateAsUpdate(doc)]);
  copy.transact(() => {
    purgeDeleted(copy, RECORD_ROOTS, Infinity);
    command(copy);
  });
  return sizeOf(copy) <= MAX_DOCUMENT_BYTES;
}
