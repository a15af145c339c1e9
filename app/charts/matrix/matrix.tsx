import './matrix.css';
import { Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useCallback, useLayoutEffect, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { pointIn } from '@/app/charts/cursors/cursors';
import { PaperKey } from '@/app/charts/legends';
import { IconButton } from '@/app/ui/icon-button';
import { arrowOf, isAdditive } from '@/app/ui/keys';
import type { Tip } from '@/app/ui/tip';
import { useDrag } from '@/app/ui/use-drag';
import { useHover, type Pointer } from '@/app/ui/use-hover';
import { useSize } from '@/app/ui/use-size';
import { useStable } from '@/app/ui/use-stable';
import { clamp } from '@/engine/numbers';
import { placeAt, sortedBlock, type MatrixBlock, type MatrixCell, type MatrixFrame } from './cells';
import { gutterFor, Labels, type MatrixItem } from './labels';
import { Painter, type MatrixColors } from './painter';
import { useFrame } from './use-frame';

interface MatrixProps {
  label: string;
  /** Rows and columns alike. There must be at least one. */
  items: readonly MatrixItem[];
  picture: MatrixColors;
  outlines?: readonly MatrixBlock[];
  picked: MatrixBlock | null;
  /** Whether a drag picks a block of cells. */
  picksBlocks?: boolean;
  tipAt(cell: MatrixCell, part: number): Tip;
  onPick(block: MatrixBlock, additive: boolean): void;
  /** The legend. */
  children: ReactNode;
}

function Outline({
  block,
  frame: { cellPx, scroll },
  kind,
}: {
  block: MatrixBlock;
  frame: MatrixFrame;
  kind: string;
}): ReactNode {
  const [[top, left], [bottom, right]] = sortedBlock(block);
  const box = {
    x: left * cellPx - scroll[0],
    y: top * cellPx - scroll[1],
    width: (right - left + 1) * cellPx,
    height: (bottom - top + 1) * cellPx,
  };
  return (
    <g className={kind}>
      <rect className="casing" {...box} />
      <rect {...box} />
    </g>
  );
}

/** A matrix of every pair, of any size, to zoom, scroll and pick from by pointer or keyboard. */
export function Matrix({ label, items, picture, outlines, picked, tipAt, onPick, ...rest }: MatrixProps): ReactNode {
  const [ref, size] = useSize();
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const [painter, setPainter] = useState<Painter>();
  const canvasRef = useCallback(
    (canvas: HTMLCanvasElement | null) => void (canvas && setPainter(new Painter(canvas))),
    [],
  );
  const [cursor, setCursor] = useState<MatrixBlock | null>(null);
  const namesPx = useMemo(() => gutterFor(items), [items]);
  const gutter = Math.min(namesPx, Math.round(Math.min(size.width, size.height) / 5));
  const room = { width: size.width - gutter - 8, height: size.height - gutter - 8 };
  const framer = useFrame(items.length, room, scroller, picked?.[0]);
  const { fits, zoom } = framer;
  const frame = useStable(framer.frame);
  const measured = room.width > 0 && room.height > 0;
  useLayoutEffect(() => (measured ? painter?.paint(frame, picture) : undefined), [measured, painter, frame, picture]);

  const { detail } = picture;

  const at = (pointer: Pointer): { cell: MatrixCell; part: number; onCells: boolean } => {
    const [x, y] = scroller ? pointIn(scroller, pointer) : [0, 0];
    const places = [placeAt(frame, 1, y), placeAt(frame, 0, x)];
    const parts = picture.parts ?? 1;
    const [down, across] = places.map((place) => Math.floor((place % 1) * parts));
    return {
      cell: [Math.floor(places[0]), Math.floor(places[1])],
      part: down * parts + across,
      onCells: x < frame.width && y < frame.height,
    };
  };
  const hover = useHover(
    (pointer) => {
      const place = pointer && at(pointer);
      return place?.onCells ? tipAt(place.cell, place.part) : null;
    },
    picture,
    frame,
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = arrowOf(event);
    const [anchor, [row, column]]: MatrixBlock = cursor ??
      picked ?? [
        [0, 0],
        [0, 0],
      ];
    const moved = (index: number, step: number): number => clamp(index + step, 0, items.length - 1);
    const cell: MatrixCell = [moved(row, arrow?.[1] ?? 0), moved(column, arrow?.[0] ?? 0)];
    if (arrow) {
      setCursor([rest.picksBlocks && event.shiftKey ? anchor : cell, cell]);
      framer.reveal(cell);
    } else if (event.key === 'Enter' || event.key === ' ') onPick(sortedBlock([anchor, cell]), false);
    else if (['+', '=', '-'].includes(event.key) && !event.ctrlKey && !event.metaKey)
      zoom(event.key === '-' ? 1 / 1.5 : 1.5);
    else return;
    event.preventDefault();
  };
  const current = cursor?.flat().every((index) => index < items.length) ? cursor : null;
  const spoken = current && tipAt(current[1], -1);
  const left = gutter + Math.max(0, Math.floor((room.width - frame.width - (fits ? 0 : 12)) / 2));
  const place = { left, top: gutter, width: frame.width, height: frame.height };

  const picking = useDrag({
    slopPx: 0,
    press(event) {
      const { cell, onCells } = at(event);
      if (!onCells) return null;
      setCursor([cell, cell]);
      return cell;
    },
    hover: hover.move,
    drag(event, first) {
      hover.move(event);
      const { cell } = at(event);
      setCursor([rest.picksBlocks ? first : cell, cell]);
    },
    end: () => setCursor(null),
    release: (event) => current && onPick(sortedBlock(current), isAdditive(event)),
  });

  return (
    <>
      <div ref={ref} className="plot matrix">
        <canvas ref={canvasRef} style={place} />
        {measured && (
          <svg className="fill" aria-hidden>
            <g transform={`translate(${left} ${gutter})`}>
              {([0, 1] as const).map((axis) => (
                <Labels
                  key={axis}
                  items={items}
                  frame={frame}
                  axis={axis}
                  gutter={gutter}
                  onPick={(i, additive) =>
                    onPick(
                      [
                        [i, i],
                        [i, i],
                      ],
                      additive,
                    )
                  }
                />
              ))}
              <svg className="matrix-outlines" x={-2} y={-2} width={frame.width + 4} height={frame.height + 4}>
                <g transform="translate(1.5 1.5)">
                  {outlines?.map((block, i) => (
                    <Outline key={i} block={block} frame={frame} kind="group" />
                  ))}
                  {picked && <Outline block={picked} frame={frame} kind="picked" />}
                  {current && <Outline block={current} frame={frame} kind="cursor" />}
                </g>
              </svg>
            </g>
          </svg>
        )}
        <div
          ref={setScroller}
          className="matrix-scroller"
          role="application"
          aria-label={`${label}. Arrow keys move, Enter opens, plus and minus zoom.`}
          tabIndex={0}
          style={{ ...place, overflow: fits ? 'hidden' : 'auto' }}
          onKeyDown={onKeyDown}
          onBlur={() => setCursor(null)}
          onPointerLeave={hover.leave}
          {...picking}
        >
          <div
            data-spot="cells"
            style={{ width: Math.floor(items.length * frame.cellPx), height: Math.floor(items.length * frame.cellPx) }}
          />
        </div>
        <span className="visually-hidden" aria-live="polite">
          {spoken && [spoken.title, ...spoken.rows.flat()].join(' ')}
        </span>
      </div>
      <div className="matrix-footer row">
        <div className="legend grow">
          {rest.children}
          <PaperKey />
          {frame.cellPx * Math.min(devicePixelRatio, 2) < (picture.parts ?? 0) && (picture.parts ?? 1) > 1 && (
            <button className="link" onClick={() => zoom(12 / frame.cellPx)}>
              Grey is the mean: zoom in
            </button>
          )}
          {detail && frame.cellPx < detail.clearPx - 1 && (
            <button className="link" onClick={() => zoom(detail.clearPx / frame.cellPx)}>
              Zoom in to the {detail.name}
            </button>
          )}
        </div>
        <IconButton icon={ZoomOut} label="Zoom out" disabled={fits} onClick={() => zoom(1 / 1.5)} />
        <IconButton icon={ZoomIn} label="Zoom in" hint="Zoom in (Ctrl and the wheel)" onClick={() => zoom(1.5)} />
        <IconButton icon={Scan} label="Show the whole matrix" disabled={fits} onClick={() => zoom(0)} />
      </div>
    </>
  );
}
