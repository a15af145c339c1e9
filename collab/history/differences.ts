// What the describers share: the keys that differ between two states, and how names go into a sentence.
import type { Contents } from './decisions';

/** One thing that somebody did. */
export interface HistoryEntry {
  /** Continues a person's name, as in "renamed the AOI Key to Legend". */
  text: string;
  /** The id of the view whose title stands in for VIEW in the text. Only the page knows titles. */
  view?: string;
  /** The ids of the people whom a new note mentions. */
  mentions?: string[];
}

export const VIEW = '{view}';

type Fields = Partial<Record<string, unknown>>;

/** Anyone with write access can store anything, so whatever is not a record counts as an empty one. */
export const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value ? { ...value } : {});

export const same = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

export interface Difference {
  key: string;
  kind: 'added' | 'deleted' | 'changed';
  before: Fields;
  after: Fields;
  /** `after`, or `before` for what was deleted. */
  last: Fields;
  /** The fields that differ, of what was changed. */
  fields: string[];
}

/** Two states of a document. An entry that is absent is undefined. */
export interface StatePair {
  /** The keys of a root map that may differ. */
  keys(root: string): Iterable<string>;
  before(root: string, key: string): unknown;
  after(root: string, key: string): unknown;
}

export function compareContents(before: Contents, after: Contents): StatePair {
  const lookUpIn =
    (contents: Contents) =>
    (root: string, key: string): unknown =>
      Object.hasOwn(contents[root] ?? {}, key) ? contents[root][key] : undefined;
  return {
    keys: (root) => Object.keys({ ...before[root], ...after[root] }),
    before: lookUpIn(before),
    after: lookUpIn(after),
  };
}

export const differences = (states: StatePair, root: string): Difference[] =>
  [...states.keys(root)].flatMap((key): Difference[] => {
    const a = states.before(root, key);
    const b = states.after(root, key);
    if (a === b) return [];
    const [was, is] = [a, b].map(fieldsOf);
    const kind = a === undefined ? 'added' : b === undefined ? 'deleted' : 'changed';
    const fields =
      kind === 'changed' ? Object.keys({ ...was, ...is }).filter((name) => !same(was[name], is[name])) : [];
    if (kind === 'changed' && fields.length === 0 && typeof a === 'object' && typeof b === 'object') return [];
    return [{ key, kind, before: was, after: is, last: kind === 'deleted' ? was : is, fields }];
  });

/** The entry as it is, or as it was if it has been deleted. */
export const latest = (states: StatePair, root: string, key: string): unknown =>
  states.after(root, key) ?? states.before(root, key);

const MAX_NAME_LENGTH = 80;

/** A stored value as a name in a sentence. */
export function nameOf(value: unknown): string {
  const letters = [...(typeof value === 'string' ? value : '?').replace(/[\p{Cc}\p{Cs}]/gu, ' ')];
  return letters.slice(0, MAX_NAME_LENGTH).join('') + (letters.length > MAX_NAME_LENGTH ? '…' : '');
}

/** "a", "a and b", "a, b, c and 4 more". */
export function listOf(values: readonly unknown[]): string {
  const names = values.length > 4 ? [...values.slice(0, 3), `${values.length - 3} more`] : values;
  return new Intl.ListFormat('en-GB').format(names.map(nameOf));
}

/** Collects names under sentences, so that forty AOIs which were added together make one. */
export class Sentences {
  private readonly lists = new Map<
    string,
    { names: unknown[]; say(list: string, many: boolean): string; view?: string }
  >();

  /** Sentences that are the same but for the name are joined. */
  add(say: (list: string, many: boolean) => string, name?: unknown, view?: unknown): void {
    const id = view === undefined ? undefined : nameOf(view);
    const key = `${id}\n${say('', false)}`;
    const entry = this.lists.get(key) ?? { names: [], say, view: id };
    if (name !== undefined) entry.names.push(name);
    this.lists.set(key, entry);
  }

  get deeds(): HistoryEntry[] {
    return [...this.lists.values()].map(({ names, say, view }) => ({
      text: say(listOf(names), names.length > 1),
      ...(view && { view }),
    }));
  }
}
