import { createContext, use, useEffect } from 'react';
import type { Table } from '@/engine/csv';
import type { Source } from './sources';

/** What a view shows at the moment, for its table, its CSV and reports. Nothing is worked out until it is asked for. */
export interface Results {
  /** Tidy tables, by name. */
  tables: Record<string, () => Table>;
  /** Sentences for a methods section, with the settings in force. */
  method(): string;
  sources?: Source[];
}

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
