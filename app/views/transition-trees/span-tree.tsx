import { Maximize, X, ZoomIn, ZoomOut } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { pointIn } from '@/app/charts/cursors/cursors';
import { useCamera } from '@/app/model/use-camera';
import { IconButton } from '@/app/ui/icon-button';
import { arrowOf } from '@/app/ui/keys';
import { useDrag } from '@/app/ui/use-drag';
import { useSize } from '@/app/ui/use-size';
import { useWheel, zoomOf } from '@/app/ui/use-wheel';
import type { Point } from '@/engine/aoi/shape';
import { formatRange } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import type { Forest } from '@/engine/tree/forest';
import { ColumnHeads, Icicle } from './icicle';
import { icicle } from './icicle-layout';
import { useSymbolIds, type TreeStyle } from './look';
import { CohortName } from './shot';
import { scaleOf } from './strip-layout';

const HEADS_PX = 28;
const NAME_PX = 16;
const GAP_PX = 12;
const MAX_ZOOM = 500;

/** The tree of the time window, which cuts do not divide. Two cohorts are side by side, and move together. */
export function SpanTree({ forest, look, onClose }: { forest: Forest; look: TreeStyle; onClose(): void }): ReactNode {
  const idOf = useSymbolIds();
  const [ref, size] = useSize();
  const [surface, setSurface] = useState<HTMLElement | null>(null);
  const [camera, move] = useCamera();
  const { filter, cohorts, Thumbnails } = look;
  const [span] = forest.spans;
  // A zoom holds for the window that it was made in. `x` and `y` are the view's top left, as shares of the zoomed tree.
  const [wanted, x, y] = camera?.length === 5 && String(camera.slice(3)) === String(span) ? camera : [1, 0, 0];
  const zoom = clamp(wanted, 1, MAX_ZOOM);
  const topPx = HEADS_PX + (cohorts.length > 1 ? NAME_PX : 0);
  const view = {
    width: Math.max(1, (size.width + GAP_PX) / cohorts.length - GAP_PX),
    height: Math.max(1, size.height - topPx),
  };

  const change = (factor: number, [px, py]: Point, [dx, dy]: Point = [0, 0]): void => {
    const next = clamp(zoom * factor, 1, MAX_ZOOM);
    const along = (from: number, at: number, by: number, length: number): number =>
      clamp(from + at / length / zoom - (at + by) / length / next, 0, 1 - 1 / next);
    move([next, along(x, px, dx, view.width), along(y, py, dy, view.height), ...span]);
  };
  useWheel(surface, (event, element) => {
    event.preventDefault();
    const [px, py] = pointIn(element, event);
    change(zoomOf(event), [px % (view.width + GAP_PX), py - topPx]);
  });
  const panning = useDrag({
    sparesClicks: true,
    press: ({ clientX, clientY }) => ({ clientX, clientY }),
    drag({ clientX, clientY }, last) {
      change(1, [0, 0], [clientX - last.clientX, clientY - last.clientY]);
      Object.assign(last, { clientX, clientY });
    },
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = arrowOf(event);
    if (!arrow) return;
    event.preventDefault();
    change(1, [0, 0], [-40 * arrow[0], -40 * arrow[1]]);
  };

  const scale = scaleOf(forest, 0, filter, view.width, view.height, zoom);
  const columns = scale.columns.map((edge) => edge - x * zoom * view.width);
  return (
    <section className="span-tree" aria-label="Tree of the time window">
      <header className="row">
        <h3 className="grow clip">
          Time window <span className="muted">{formatRange(span)} · scroll to zoom, drag to pan</span>
        </h3>
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => change(1.6, [0, 0])} />
        <IconButton icon={ZoomOut} label="Zoom out" disabled={zoom === 1} onClick={() => change(1 / 1.6, [0, 0])} />
        <IconButton icon={Maximize} label="Show the whole tree" disabled={zoom === 1} onClick={() => move(null)} />
        <IconButton icon={X} label="Clear the time window" onClick={onClose} />
      </header>
      <div ref={ref} className="plot">
        <div
          ref={setSurface}
          className="fill"
          tabIndex={0}
          role="group"
          aria-label="Pan with the arrow keys"
          {...panning}
          onKeyDown={onKeyDown}
        >
          <svg className="fill">
            {Thumbnails && <Thumbnails span={span} idOf={idOf} />}
            {forest.treesOf(0).map((tree, c) => (
              <svg key={c} x={c * (view.width + GAP_PX)} width={view.width} role="group" aria-label={cohorts[c].name}>
                {cohorts.length > 1 && (
                  <CohortName {...cohorts[c]} size={forest.sizes[c]} minCount={scale.minCounts[c]} y={11} />
                )}
                <ColumnHeads columns={columns} y={topPx - 4} hiddenLevels={scale.hiddenLevels} />
                {tree.depth(scale.minCounts[c]) === 0 && (
                  <text className="tree-none" y={topPx + 16}>
                    {tree.depth(1) > 0
                      ? `No AOI has ${scale.minCounts[c]} visits in this window`
                      : 'No visits to AOIs in this window'}
                  </text>
                )}
                <svg y={topPx} {...view}>
                  <Icicle
                    boxes={icicle(
                      tree,
                      scale.minCounts[c],
                      { columns, unitPx: scale.unitsPx[c], top: -y * zoom * view.height },
                      view,
                    )}
                    columns={columns}
                    viewHeight={view.height}
                    colorOf={look.colorOf}
                    pictureOf={(aoi) => (look.hasPicture(aoi) ? idOf(aoi) : undefined)}
                    pattern={look.patternIn(span)}
                    tipOf={(node) => look.tipOf(node, span, c)}
                    onPick={(node) => look.onPick(node, span)}
                  />
                </svg>
              </svg>
            ))}
          </svg>
        </div>
      </div>
    </section>
  );
}
