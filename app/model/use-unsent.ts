import { useState } from 'react';
import { useLocal } from './local';

/** The text of a field. With a key, it is still there after the field's drawer has been closed. */
export function useUnsent(key: string | undefined, initial = ''): [string, (text: string) => void] {
  const { unsent } = useLocal();
  const [text, setText] = useState((key && unsent.get()[key]) ?? initial);
  const keep = (next: string): void => {
    setText(next);
    if (key) unsent.set({ ...unsent.get(), [key]: next });
  };
  return [text, keep];
}
