import type { SharedDoc } from '@/collab/doc';
import { SHEET } from '@/collab/sheets/sheet';
import { hasUnsavedEdits, type Connection } from './connection';
import { createStore, observe, type Store } from './store';

export type Delivery = 'delivered' | 'pending' | 'refused';

/** My own sheet in a coding round or an evaluation. */
export interface Sheet<T> {
  loaded: Store<boolean>;
  contents: Store<T>;
  /** Whether the server has all of `contents`, may still get it, or will not take it. */
  delivery: Store<Delivery>;
  write(command: (doc: SharedDoc) => void): void;
  /** Closes it once its edits are saved. */
  release(): void;
}

function deliveryOf({ status, stranded }: Connection): Delivery {
  const now = status.get();
  if (stranded.get() || (now.state === 'refused' && now.unsaved)) return 'refused';
  return hasUnsavedEdits(now) ? 'pending' : 'delivered';
}

/** Its contents include edits that came too late to be saved, so that their author can still read them. */
export function sheetOn<T>(connection: Connection, read: (doc: SharedDoc) => T, release: () => void): Sheet<T> {
  const { doc, loaded, status, stranded } = connection;
  const contents = createStore(read(doc));
  const delivery = createStore(deliveryOf(connection));
  const readAgain = (): void => contents.set(read(connection.strandedCopy ?? doc));
  observe(doc, [SHEET], readAgain);
  stranded.subscribe(readAgain);
  for (const store of [status, stranded]) store.subscribe(() => delivery.set(deliveryOf(connection)));
  return { loaded, contents, delivery, write: (command) => doc.transact(() => command(doc)), release };
}
