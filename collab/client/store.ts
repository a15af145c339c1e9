import type { SharedDoc } from '@/collab/doc';

/** A value that changes, in the shape that React's useSyncExternalStore takes. */
export interface Store<T> {
  get(): T;
  subscribe(listener: () => void): () => void;
}

export interface WritableStore<T> extends Store<T> {
  set(value: T): void;
}

type Equality<T> = (a: T, b: T) => boolean;

const sameJson: Equality<unknown> = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** Compares lists whose unchanged items are the same objects, without looking into them. */
export const sameItems: Equality<readonly unknown[]> = (a, b) =>
  a.length === b.length && a.every((item, i) => item === b[i]);

/** Keeps the old value, and tells nobody, when the new one is equal to it. */
export function createStore<T>(initial: T, isSame: Equality<T> = sameJson): WritableStore<T> {
  let value = initial;
  const listeners = new Set<() => void>();
  return {
    get: () => value,
    set(next) {
      if (isSame(value, next)) return;
      value = next;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function observe(doc: SharedDoc, roots: readonly string[], listener: () => void): void {
  for (const root of roots) doc.getMap(root).observeDeep(listener);
}

/** The result of a selector, which runs again only when one of `roots` changes. */
export function select<T>(
  doc: SharedDoc,
  roots: readonly string[],
  read: (doc: SharedDoc) => T,
  isSame?: Equality<T>,
): Store<T> {
  const store = createStore(read(doc), isSame);
  observe(doc, roots, () => store.set(read(doc)));
  return store;
}
