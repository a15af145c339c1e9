import { JOINT, NOTES, parseNote, RESOLVED } from '@/collab/notes/notes';
import { differences, latest, nameOf, type StatePair, type HistoryEntry } from './differences';

/** The difference between two states of the annotations. It quotes no note, so that a deleted one is gone from here too. */
export function describeNotes(states: StatePair): HistoryEntry[] {
  const noteOf = (id = ''): ReturnType<typeof parseNote> => parseNote(latest(states, NOTES, id));
  const on = (id: string): string => {
    const { anchor } = noteOf(noteOf(id)?.replyTo) ?? noteOf(id) ?? {};
    return anchor ? ` on ${nameOf(anchor.label)}` : '';
  };
  const written = differences(states, NOTES).map(({ key, kind }): HistoryEntry => {
    const note = noteOf(key);
    const verb = { added: note?.replyTo ? 'replied to' : 'wrote', changed: 'edited', deleted: 'deleted' }[kind];
    const mentions = kind === 'deleted' ? [] : (note?.mentions ?? []).map(nameOf);
    return { text: `${verb} a note${on(key)}`, ...(mentions.length > 0 && { mentions }) };
  });
  return [
    ...written,
    ...differences(states, RESOLVED).map(({ key }) => ({
      text: `${states.after(RESOLVED, key) === true ? 'resolved' : 'reopened'} a note${on(key)}`,
    })),
    ...differences(states, JOINT).flatMap(({ key, kind }) =>
      kind === 'changed' ? [{ text: `wrote in the joint note${on(key)}` }] : [],
    ),
  ];
}
