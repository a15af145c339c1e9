import { useEffect, useEffectEvent, useState } from 'react';
import type { Delivery } from '@/collab/client/open-sheet';
import type { SharedDoc } from '@/collab/doc';
import { sheetRoom } from '@/collab/sheets/sheet';
import { useStudy } from './study';

export interface OwnSheet<T> {
  contents: T;
  delivery: Delivery;
  write(command: (doc: SharedDoc) => void): void;
}

/** My private sheet in a coding round or an evaluation, once it has loaded. `read` must not change. */
export function useSheet<T>(
  activityId: string,
  read: (doc: SharedDoc) => T,
  mayWrite: boolean,
): OwnSheet<T> | undefined {
  const { session, me } = useStudy();
  const [own, setOwn] = useState<OwnSheet<T>>();
  const open = useEffectEvent(() => session.openSheet(sheetRoom(activityId, me.id), read, mayWrite));
  useEffect(() => {
    const { loaded, contents, delivery, write, release } = open();
    const stops = [loaded, contents, delivery].map((store) =>
      store.subscribe(() => loaded.get() && setOwn({ contents: contents.get(), delivery: delivery.get(), write })),
    );
    return () => {
      for (const stop of stops) stop();
      release();
    };
  }, [session, activityId]);
  return own;
}
