import { useCallback, useState, type RefCallback } from 'react';

const NO_WEBGL =
  'This view needs WebGL 2, which is turned off or missing in this browser. Turn on graphics acceleration, or use another browser.';

/** Builds a scene in an element, for as long as that element is on the page. */
export function useStage<T extends { dispose(): void }>(
  Kind: new (container: HTMLElement) => T,
): [RefCallback<HTMLElement>, T | null] {
  const [stage, setStage] = useState<T | 'unavailable' | null>(null);
  const ref = useCallback(
    (container: HTMLElement) => {
      try {
        const made = new Kind(container);
        setStage(made);
        return () => made.dispose();
      } catch {
        setStage('unavailable');
      }
    },
    [Kind],
  );
  // The panel shows it, with a retry.
  if (stage === 'unavailable') throw new Error(NO_WEBGL);
  return [ref, stage];
}
