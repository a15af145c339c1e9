import { useEffect, useEffectEvent } from 'react';
import { arrowOf } from '@/app/ui/keys';

/** The key of each category, in the codebook's order. */
export const CATEGORY_KEYS = [...'1234567890QWERTYUIOP'];

/** A category's key chooses it, Backspace chooses none, and the arrows step through the participants. */
export function useCodingKeys(
  categories: readonly { id: string }[],
  choose: (category: string | null) => void,
  step: (by: number) => void,
): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { target, ctrlKey, metaKey, altKey, key, repeat } = event;
    if (
      ctrlKey ||
      metaKey ||
      altKey ||
      (target instanceof Element && target.closest('input, textarea, [role=dialog], [role=menu]'))
    )
      return;
    const arrow = arrowOf(event);
    const category = categories.find((_, i) => CATEGORY_KEYS[i] === key.toUpperCase());
    if (arrow) step(arrow[0] + arrow[1]);
    // A key that is held would label one participant after another, unseen.
    else if (category && !repeat) choose(category.id);
    else if (key === 'Backspace' || key === 'Delete') choose(null);
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}

/** The next place after `from`, round the end, at which `wanted` holds; else `from`. */
export function nextWhere(length: number, from: number, wanted: (place: number) => boolean): number {
  for (let step = 1; step < length; step++) if (wanted((from + step) % length)) return (from + step) % length;
  return from;
}
