import { replaceEqualDeep } from '@tanstack/react-query';
import { useState } from 'react';

/** The value, each of whose parts stays the same object while it is equal, so that what is memoised on it is kept. */
export function useStable<T>(value: T): T {
  const [kept, keep] = useState({ value });
  const next = replaceEqualDeep(kept.value, value);
  if (!Object.is(next, kept.value)) keep({ value: next });
  return next;
}
