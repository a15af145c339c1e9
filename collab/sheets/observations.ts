// A moderator's own sheet in an evaluation.
import { z } from 'zod';
import { newId, type SharedDoc } from '@/collab/doc';
import { MAX_NOTE_CHARACTERS } from '@/collab/notes/notes';
import { readEntries, writeEntry } from './sheet';

const observationSchema = z.object({
  expert: z.string(),
  task: z.string().nullable(),
  /** The moment that it is about, on the server's clock. */
  at: z.number().min(0).max(8.64e15),
  text: z.string().max(MAX_NOTE_CHARACTERS),
});

export type Observation = z.infer<typeof observationSchema> & { id: string };

export const readObservations = (doc: SharedDoc): Observation[] =>
  readEntries(doc, 'observation', observationSchema)
    .map(([id, observation]) => ({ ...observation, id }))
    .sort((a, b) => a.at - b.at);

export const addObservation = (doc: SharedDoc, observation: Omit<Observation, 'id'>): void =>
  writeEntry(doc, 'observation', newId(), observation);

export const deleteObservation = (doc: SharedDoc, id: string): void => writeEntry(doc, 'observation', id, null);
