import { useState, type RefCallback, type UIEvent } from 'react';
import { useSize } from './use-size';

const STEP_ROWS = 25;

/**
 * How many of a long list's rows to draw: a little more than it has been scrolled to. A row that was drawn stays, so it
 * can be dragged far and keeps the focus. The first of the two holds the props of the box that scrolls.
 */
export function useRowsReached(
  rowPx: number,
): [{ ref: RefCallback<HTMLElement>; onScroll(event: UIEvent): void }, number] {
  const [ref, { height }] = useSize();
  const [passed, setPassed] = useState(0);
  // In coarse steps, so that most scrolling draws nothing again.
  const stepsIn = (px: number): number => Math.ceil(px / rowPx / STEP_ROWS);
  const onScroll = ({ currentTarget }: UIEvent): void => setPassed(Math.max(passed, stepsIn(currentTarget.scrollTop)));
  return [{ ref, onScroll }, STEP_ROWS * (passed + Math.max(1, stepsIn(height)) + 1)];
}
