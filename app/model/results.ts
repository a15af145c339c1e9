import { createContext, use, useEffect } from 'react';
import type { Results } from '@/engine/study/results';

export class ResultsSlot {
  /** Undefined while the view is empty, working or failed. */
  current: Results | undefined;

  hold(results: Results | undefined): () => void {
    this.current = results;
    return () => (this.current = undefined);
  }
}

export const ResultsContext = createContext<ResultsSlot | null>(null);

/** Call it in the part of a view that has the data. */
export function useResults(results: Results | undefined): void {
  const slot = use(ResultsContext);
  useEffect(() => slot?.hold(results));
}
