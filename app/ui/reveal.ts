/**
 * A ref that scrolls its element into view within the nearest scrolling box. `scrollIntoView` would move every box
 * around that too, and so the board under someone who is looking at another panel.
 */
export function reveal(element: Element | null): void {
  let box = element?.parentElement;
  while (box && !/auto|scroll/.test(getComputedStyle(box).overflow)) box = box.parentElement;
  if (!element || !box) return;
  const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  const shift = (before: number, after: number): number => (before < 0 ? before : Math.max(0, Math.min(after, before)));
  box.scrollBy(
    shift(inner.left - outer.left, inner.right - outer.right),
    shift(inner.top - outer.top, inner.bottom - outer.bottom),
  );
}
