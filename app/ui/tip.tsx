import { Fragment, type PointerEvent, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { createStore } from '@/collab/client/store';
import { Swatch } from './marks';

/** The exact values of the mark under the pointer. */
export interface Tip {
  title: string;
  color?: string;
  rows: [label: string, value: string][];
}

const current = createStore<(Tip & { x: number; y: number }) | null>(null);

export function showTip({ clientX, clientY }: { clientX: number; clientY: number }, tip: Tip | null): void {
  current.set(tip && { ...tip, x: clientX, y: clientY });
}

export const hideTip = (): void => current.set(null);

/** Props that give an element a tip. Of nested elements, the innermost shows its own. */
export const withTip = (tip: () => Tip): { onPointerMove(event: PointerEvent): void; onPointerLeave(): void } => ({
  onPointerMove(event) {
    if (event.isDefaultPrevented()) return;
    event.preventDefault();
    showTip(event, tip());
  },
  onPointerLeave: hideTip,
});

export function TipLayer(): ReactNode {
  const tip = useStore(current);
  if (!tip) return null;
  const side = (at: number, size: number): string => (at > size - 260 ? 'calc(-100% - 12px)' : '14px');
  return (
    <div
      className="floating tip"
      role="tooltip"
      style={{ left: tip.x, top: tip.y, translate: `${side(tip.x + 40, innerWidth)} ${side(tip.y, innerHeight)}` }}
    >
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
