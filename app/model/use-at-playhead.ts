import { useSyncExternalStore } from 'react';
import { useStable } from '@/app/ui/use-stable';
import { useLocal } from './local';

/** Something plain that depends on the playhead. The view is drawn again only when it changes, not on every frame. */
export function useAtPlayhead<T>(valueAt: (playheadMs: number | null) => T): T {
  const { time } = useLocal().playback;
  useSyncExternalStore(time.subscribe, () => JSON.stringify(valueAt(time.get())));
  return useStable(valueAt(time.get()));
}
