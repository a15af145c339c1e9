import './flat-pane.css';
import { Scan } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode, type RefCallback } from 'react';
import { CursorSurface, pointIn } from '@/app/charts/cursors/cursors';
import { usePicture } from '@/app/charts/use-picture';
import { useScene } from '@/app/model/scene';
import { IconButton } from '@/app/ui/icon-button';
import { arrowOf, isAdditive } from '@/app/ui/keys';
import type { Tip } from '@/app/ui/tip';
import { useDrag } from '@/app/ui/use-drag';
import { useHover } from '@/app/ui/use-hover';
import { useSize } from '@/app/ui/use-size';
import { useWheel, zoomOf } from '@/app/ui/use-wheel';
import type { Point } from '@/engine/aoi/shape';
import type { FlatScene } from './flat-scene';
import type { FramingState } from './use-framing';
import { Viewport, WHOLE } from './viewport';

export interface Pane {
  sizeRef: RefCallback<HTMLElement>;
  viewport: Viewport;
  framing: FramingState;
}

/** Keeps a scene's camera and picture in step with the pane and the stimulus. */
export function usePane(stage: FlatScene | null, framing: FramingState, fade: number, dark: boolean): Pane {
  const { size: stimulusSize } = useScene().stimulus;
  const { source } = usePicture();
  const [sizeRef, size] = useSize();
  const [current] = framing;
  const viewport = useMemo(() => new Viewport(size, stimulusSize, current), [size, stimulusSize, current]);
  useEffect(() => stage?.look(viewport), [stage, viewport]);
  useEffect(() => stage?.showPicture(stimulusSize, source), [stage, stimulusSize, source]);
  useEffect(() => stage?.veil(fade, dark), [stage, fade, dark]);
  return { sizeRef, viewport, framing };
}

interface FlatPaneProps extends Pane {
  label: string;
  stageRef: RefCallback<HTMLElement>;
  dark: boolean;
  /** What is drawn. When it changes under a pointer at rest, `onHover` is asked again. */
  marks: unknown;
  /** Gives the tip for a point in stimulus pixels, which is null once the pointer has left. */
  onHover(point: Point | null): Tip | null;
  onPick?(point: Point, additive: boolean): void;
  children?: ReactNode;
}

/** A picture on the stimulus that can be zoomed, moved, hovered and clicked. */
export function FlatPane({
  label,
  sizeRef,
  stageRef,
  viewport,
  framing: [framing, frame],
  dark,
  marks,
  onHover,
  onPick,
  children,
}: FlatPaneProps): ReactNode {
  const { stimulus } = useScene();
  const [surface, setSurface] = useState<HTMLElement | null>(null);
  const hover = useHover(
    (pointer) => onHover(pointer && surface && viewport.toData(pointIn(surface, pointer))),
    marks,
    viewport,
  );
  useWheel(surface, (event, element) => {
    event.preventDefault();
    frame(viewport.zoomed(zoomOf(event), pointIn(element, event)));
  });
  const panning = useDrag({
    press: (event) => viewport.toData(pointIn(event.currentTarget, event)),
    hover: hover.move,
    drag(event, held) {
      hover.leave(event);
      frame(viewport.pin(held, pointIn(event.currentTarget, event)));
    },
    release: (event, held, wasDragged) => !wasDragged && onPick?.(held, isAdditive(event)),
  });
  return (
    <CursorSurface
      ref={sizeRef}
      id={`stimulus/${stimulus.name}`}
      mapping={viewport}
      className={`plot flat-pane ${dark ? 'dark' : ''}`}
    >
      {/* A figure must not be traced before the pane has its size. */}
      <div ref={stageRef} aria-busy={viewport.panel.width === 0} />
      <div
        ref={setSurface}
        className="flat-surface fill"
        role="application"
        aria-label={label}
        tabIndex={0}
        onKeyDown={(event) => {
          const arrow = arrowOf(event);
          const [x, y] = viewport.middle;
          if (arrow) frame(viewport.pin(viewport.toData([x, y]), [x - 40 * arrow[0], y - 40 * arrow[1]]));
          else if (['+', '=', '-'].includes(event.key) && !event.ctrlKey && !event.metaKey)
            frame(viewport.zoomed(event.key === '-' ? 0.8 : 1.25));
          else return;
          event.preventDefault();
        }}
        {...panning}
        onPointerLeave={hover.leave}
      />
      {children}
      {framing !== WHOLE && (
        <IconButton className="flat-fit" icon={Scan} label="Show the whole stimulus" onClick={() => frame(WHOLE)} />
      )}
    </CursorSurface>
  );
}
