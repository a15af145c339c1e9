import type { DOMAttributes, AriaAttributes, AriaRole } from 'react';
import type { Point } from '@/engine/aoi/shape';

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The direction of an arrow key, with y downwards. */
export const arrowOf = ({ key }: { key: string }): Point | undefined => ARROWS[key];

/** Whether a click adds to the selection, and does not replace it. */
export const isAdditive = (event: { shiftKey: boolean; ctrlKey: boolean; metaKey: boolean }): boolean =>
  event.shiftKey || event.ctrlKey || event.metaKey;

/** Props that make a mark which is not a button act as a toggle, by pointer and by keyboard. */
export const pressable = (
  label: string,
  pressed: boolean,
  onPress: (additive: boolean) => void,
): AriaAttributes & Pick<DOMAttributes<Element>, 'onClick' | 'onKeyDown'> & { role: AriaRole; tabIndex: number } => ({
  role: 'button',
  tabIndex: 0,
  'aria-label': label,
  'aria-pressed': pressed,
  onClick(event) {
    event.stopPropagation();
    onPress(isAdditive(event));
  },
  onKeyDown(event) {
    if (event.target !== event.currentTarget || (event.key !== 'Enter' && event.key !== ' ')) return;
    event.preventDefault();
    onPress(isAdditive(event));
  },
});
