import { flip, offset, shift, useFloating } from '@floating-ui/react-dom';
import { Fragment, useLayoutEffect, type PointerEvent, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { createStore } from '@/collab/client/store';
import { Swatch } from './marks';

/** The exact values of the mark under the pointer. */
export interface Tip {
  title: string;
  color?: string;
  rows: [label: string, value: string][];
}

export const shownTip = createStore<{ tip: Tip; x: number; y: number } | null>(null);

export function showTip({ clientX, clientY }: { clientX: number; clientY: number }, tip: Tip | null): void {
  shownTip.set(tip && { tip, x: clientX, y: clientY });
}

export const hideTip = (): void => shownTip.set(null);

/** Props that give an element a tip. Of nested elements, the innermost shows its own. */
export const withTip = (tip: () => Tip): { onPointerMove(event: PointerEvent): void; onPointerLeave(): void } => ({
  onPointerMove(event) {
    if (event.isDefaultPrevented()) return;
    event.preventDefault();
    showTip(event, tip());
  },
  onPointerLeave: hideTip,
});

const PLACEMENT = [offset({ mainAxis: 14, alignmentAxis: 14 }), flip({ padding: 8 }), shift({ padding: 8 })];

/** A tooltip beside a point of the screen. */
export function TipCard({ tip, x, y }: { tip: Tip; x: number; y: number }): ReactNode {
  const {
    refs: { setFloating, setReference },
    floatingStyles,
  } = useFloating({ placement: 'bottom-start', strategy: 'fixed', middleware: PLACEMENT });
  useLayoutEffect(() => setReference({ getBoundingClientRect: () => new DOMRect(x, y) }), [setReference, tip, x, y]);
  return (
    <div ref={setFloating} className="floating tip" role="tooltip" style={floatingStyles}>
      <strong className="row">
        {tip.color && <Swatch color={tip.color} />}
        {tip.title}
      </strong>
      <dl>
        {tip.rows.map(([label, value], i) => (
          <Fragment key={i}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
    </div>
  );
}

export function TipLayer(): ReactNode {
  const shown = useStore(shownTip);
  return shown && <TipCard {...shown} />;
}
