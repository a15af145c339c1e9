import { useSyncExternalStore } from 'react';
import { useLocal } from './local';
import { useScene } from './scene';

/** The time at which moving AOIs are shown. Where none moves it stays 0, so that playing draws nothing again. */
export function useMoment(): number {
  const { playback } = useLocal();
  const anyMoves = useScene().activeAois.some(({ region }) => 'keyframes' in region);
  return useSyncExternalStore(playback.time.subscribe, () => (anyMoves ? playback.moment : 0));
}
