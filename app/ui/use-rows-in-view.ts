import { useState, type UIEvent } from 'react';

const STEP_PX = 150;

/** Lets a long list of equal rows draw only those near its view. The first of the two goes to the box's `onScroll`. */
export function useRowsInView(rowPx: number, heightPx: number): [(event: UIEvent) => void, (row: number) => boolean] {
  // In coarse steps, so that most scrolling draws nothing again.
  const [top, setTop] = useState(0);
  return [
    ({ currentTarget }) => setTop(currentTarget.scrollTop - (currentTarget.scrollTop % STEP_PX)),
    (row) => (row + 1) * rowPx >= top - STEP_PX && row * rowPx <= top + heightPx + 2 * STEP_PX,
  ];
}
