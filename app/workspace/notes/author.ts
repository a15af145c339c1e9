import type { Study } from '@/app/workspace/state/study';
import type { Note, Person } from '@/collab/notes/notes';

/** A note holds only its author's id, which the server checked. The name comes from the server too. */
export const authorOf = (note: Note, study: Study): Person =>
  study.people.find(({ id }) => id === note.author.id) ?? { id: note.author.id, name: 'Someone', color: '#686e83' };
