import type { SharedDoc } from '@/collab/doc';

/** A value that changes, in the shape that React's useSyncExternalStore takes. */
export interface Store<T> {
  get(): T;
  subscribe(listener: () => void): () => void;
}

export interface WritableStore<T> extends Store<T> {
  set(value: T): void;
}

/** Keeps the old value, and tells nobody, when the new one is equal to it as JSON. */
export function createStore<T>(initial: T): WritableStore<T> {
  let value = initial;
  let json = JSON.stringify(initial);
  const listeners = new Set<() => void>();
  return {
    get: () => value,
    set(next) {
      const nextJson = JSON.stringify(next);
      if (nextJson === json) return;
      [value, json] = [next, nextJson];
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
export function select<T>(doc: SharedDoc, roots: readonly string[], read: (doc: SharedDoc) => T): Store<T> {
  const store = createStore(read(doc));
  observe(doc, roots, () => store.set(read(doc)));
  return store;
}
