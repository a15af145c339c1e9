import { createContext, use, useCallback, useMemo, useSyncExternalStore } from 'react';
import { useLocal } from './local';
import { useScene } from './scene';

export const PanelIdContext = createContext('');

export type Camera = readonly number[] | null;

type CameraState = [Camera, (camera: Camera) => void];

/** The key under which a board's scroll position is kept among the cameras. */
export const scrollKeyOf = (boardId: string | undefined): string => `board:${boardId}`;

/** A panel's zoom or 3D camera for the open stimulus, null until it is moved. Followers, notes and findings take it along. */
export const useCamera = (): CameraState => useCameraAt(`${use(PanelIdContext)}/${useScene().stimulus.name}`);

export function useCameraAt(key: string): CameraState {
  const { cameras } = useLocal();
  const text = useSyncExternalStore(cameras.subscribe, () => cameras.get()[key]?.join());
  const move = useCallback(
    (camera: Camera) => {
      const others = Object.entries(cameras.get()).filter(([other]) => other !== key);
      cameras.set({ ...Object.fromEntries(others), ...(camera && { [key]: [...camera] }) });
    },
    [cameras, key],
  );
  return [useMemo(() => text?.split(',').map(Number) ?? null, [text]), move];
}
