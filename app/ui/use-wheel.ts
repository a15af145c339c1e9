import { useEffect, useEffectEvent } from 'react';

/** React's own wheel listener is passive, and could not keep the board from scrolling or the browser from zooming. */
export function useWheel(
  element: HTMLElement | null,
  onWheel: (event: WheelEvent, element: HTMLElement) => void,
): void {
  const handle = useEffectEvent(onWheel);
  useEffect(() => {
    const stop = new AbortController();
    element?.addEventListener('wheel', (event) => handle(event, element), { passive: false, signal: stop.signal });
    return () => stop.abort();
  }, [element]);
}

/** The factor by which a turn of the wheel, or a pinch, zooms. */
export const zoomOf = ({ deltaY, deltaMode, ctrlKey }: WheelEvent): number =>
  2 ** (-deltaY * (deltaMode ? 0.05 : ctrlKey ? 0.012 : 0.002));
