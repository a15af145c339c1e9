import { useMemo } from 'react';
import { useCamera } from '@/app/model/use-camera';
import { WHOLE, type Framing } from './viewport';

/** Panes side by side share one of these, and so zoom and move together. */
export type FramingState = [Framing, (framing: Framing) => void];

export function useFraming(): FramingState {
  const [camera, move] = useCamera();
  return [
    useMemo(
      () => (camera?.length === 3 && camera[0] > 0 ? { zoom: camera[0], centre: [camera[1], camera[2]] } : WHOLE),
      [camera],
    ),
    (framing) => move(framing === WHOLE ? null : [framing.zoom, ...framing.centre]),
  ];
}
