import * as Y from 'yjs';
import { z } from 'zod';
import { newId, readRecords, type SharedDoc } from '@/collab/doc';
import { focusSchema } from '@/collab/study/focus';
import { colorSchema } from '@/collab/study/order';
import { viewSchema } from '@/collab/study/view';

/** Each note is one plain value, which only its author may write. */
export const NOTES = 'notes';
/** Note id to true. Anyone who can comment may write here. */
export const RESOLVED = 'resolved';
/** Note id to a shared text, which takes the place of the note's own. Only the author can add one; anyone can type in it. */
export const JOINT = 'joint';
export const NOTE_ROOTS = [NOTES, RESOLVED, JOINT];

export const MAX_NOTE_CHARACTERS = 10_000;

export const personSchema = z.object({ id: z.string(), name: z.string(), color: colorSchema });
export type Person = z.infer<typeof personSchema>;

/** `label` says in words what the note is pinned to, and so outlives it. */
const anchorSchema = z.object({
  label: z.string(),
  stimulus: z.string().optional(),
  point: z.tuple([z.number(), z.number()]).optional(),
  /** The width and height of a region, which begins at `point`. */
  size: z.tuple([z.number(), z.number()]).optional(),
  group: z.string().optional(),
  panel: z.string().optional(),
  walkthrough: z.object({ id: z.string(), ms: z.number().min(0) }).optional(),
});

const noteSchema = z.object({
  author: personSchema.pick({ id: true }),
  text: z.string().max(MAX_NOTE_CHARACTERS),
  createdAt: z.number().min(0).max(8.64e15),
  replyTo: z.string().optional(),
  anchor: anchorSchema.optional().catch(undefined),
  /** The view that the note was made in. */
  focus: focusSchema.optional().catch(undefined),
  look: viewSchema.omit({ focus: true }).optional().catch(undefined),
  /** The id of the saved version that it was made in. */
  version: z.string().optional().catch(undefined),
  /** People's ids. */
  mentions: z.array(z.string()).max(100).optional().catch(undefined),
});

export type Anchor = z.infer<typeof anchorSchema>;
export type Note = z.infer<typeof noteSchema> & { id: string };
export type Thread = Note & { number: number; replies: Note[]; resolved: boolean; joint: boolean };

export const parseNote = (value: unknown): Omit<Note, 'id'> | undefined => noteSchema.safeParse(value).data;

export const authorOf = (value: unknown): string | undefined => parseNote(value)?.author.id;

/** Oldest first. A reply whose note was deleted becomes a thread of its own. */
export function readThreads(doc: SharedDoc): Thread[] {
  const notes = readRecords(doc, NOTES, noteSchema).sort((a, b) => a.createdAt - b.createdAt || (a.id < b.id ? -1 : 1));
  const byId = new Map(notes.map((note) => [note.id, note]));
  const parentOf = (note: Note): Note | undefined => byId.get(note.replyTo ?? '');
  const starts = (note: Note): boolean => {
    const parent = parentOf(note);
    return !parent || parentOf(parent) !== undefined;
  };
  const replies = new Map<string | undefined, Note[]>();
  for (const note of notes) if (!starts(note)) replies.set(note.replyTo, [...(replies.get(note.replyTo) ?? []), note]);
  return notes.filter(starts).map((note, i) => {
    const shared = doc.getMap(JOINT).get(note.id);
    const joint = shared instanceof Y.Text;
    return {
      ...note,
      text: joint ? shared.toString() : note.text,
      joint,
      number: i + 1,
      replies: replies.get(note.id) ?? [],
      resolved: doc.getMap(RESOLVED).get(note.id) === true,
    };
  });
}

export function addNote(doc: SharedDoc, note: Omit<Note, 'id' | 'createdAt'>): string {
  const id = newId();
  doc.getMap(NOTES).set(id, noteSchema.parse({ ...note, createdAt: Date.now() }));
  return id;
}

export function editNote(doc: SharedDoc, id: string, text: string, mentions?: string[]): void {
  const note = parseNote(doc.getMap(NOTES).get(id));
  if (note) doc.getMap(NOTES).set(id, { ...note, text, ...(mentions && { mentions }) });
}

export function deleteNote(doc: SharedDoc, id: string): void {
  doc.getMap(NOTES).delete(id);
}

export function setResolved(doc: SharedDoc, id: string, resolved: boolean): void {
  doc.getMap(RESOLVED).set(id, resolved);
}
