// #tags and @mentions in a note's text.
import type { Person } from '@/collab/notes/notes';

export interface Piece {
  text: string;
  tag?: string;
  person?: Person;
}

const escaped = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
/** A tag begins with a letter, so that "note #3" has none. */
const TAG = '#\\p{L}[\\p{L}\\p{N}_-]*';

export function piecesOf(text: string, people: readonly Person[]): Piece[] {
  // The longest first, so that "@Ann Lee" is not taken for Ann.
  const names = people.map(({ name }) => `@${escaped(name)}`).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}&/])(${[TAG, ...names].join('|')})(?![\\p{L}\\p{N}])`, 'iu');
  return text.split(pattern).map((piece, i): Piece => {
    if (i % 2 === 0) return { text: piece };
    if (piece.startsWith('#')) return { text: piece, tag: piece.toLowerCase() };
    return { text: piece, person: people.find(({ name }) => `@${name}`.toLowerCase() === piece.toLowerCase()) };
  });
}

export const tagsIn = (text: string): string[] => piecesOf(text, []).flatMap(({ tag }) => tag ?? []);

/** Two people of one name are both meant. */
export function mentionsIn(text: string, people: readonly Person[]): string[] {
  const named = piecesOf(text, people).map(({ person }) => person?.name.toLowerCase());
  return people.filter(({ name }) => named.includes(name.toLowerCase())).map(({ id }) => id);
}

/** The words that could finish the tag or mention which ends at the caret, and where that begins. */
export function completions(
  text: string,
  caret: number,
  words: readonly string[],
): { from: number; options: string[] } {
  const begun = /(?<=^|\s)(#\S*|@[^@\n]{0,40})$/u.exec(text.slice(0, caret))?.[0].toLowerCase();
  if (!begun) return { from: caret, options: [] };
  const options = [...new Set(words)].filter(
    (word) => word.toLowerCase().startsWith(begun) && word.length > begun.length,
  );
  return { from: caret - begun.length, options: options.slice(0, 6) };
}
