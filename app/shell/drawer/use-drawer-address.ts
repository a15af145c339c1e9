import { useEffect } from 'react';
import { DRAWERS, type LocalState } from '@/app/model/local';
import { visited } from '@/app/model/navigation';

/** Opens what an address ends with, such as #review, #notes/THREAD or #coding/ROUND. */
export function openHash(local: LocalState, hash: string): void {
  const [name, id = null] = hash.slice(1).split('/');
  const drawer = DRAWERS.find((each) => each === name);
  if (drawer) local.drawer.set(drawer);
  if (drawer === 'coding') local.desk.set(id);
  if (drawer === 'walkthroughs' && id) void local.player.open(id, 0);
  if (drawer === 'notes') local.activeThread.set(id);
}

/** Keeps the open drawer or coding round in the address, so that a reload returns to it. */
export function useDrawerAddress(local: LocalState): void {
  useEffect(() => {
    const write = (): void => {
      const drawer = local.drawer.get();
      const desk = local.desk.get();
      const hash = desk ? `#coding/${desk}` : drawer && drawer !== 'notes' ? `#${drawer}` : '';
      history.replaceState(visited(), '', location.pathname + location.search + hash);
    };
    const stops = [local.drawer, local.desk].map((store) => store.subscribe(write));
    return () => stops.forEach((stop) => stop());
  }, [local]);
}
