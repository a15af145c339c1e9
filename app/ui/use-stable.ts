import { useState } from 'react';

/** The same object for as long as it stays equal as JSON, so that what is memoised on it is not made again. */
export function useStable<T>(value: T): T {
  const json = JSON.stringify(value);
  const [kept, keep] = useState({ json, value });
  if (kept.json === json) return kept.value;
  keep({ json, value });
  return value;
}
