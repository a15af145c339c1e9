// What is written on a diagram's pane.
import { useMemo, type ReactNode } from 'react';
import type { Viewport } from '@/app/charts/stimulus/viewport';
import { useScene } from '@/app/model/scene';
import type { DiagramResult } from '@/engine/group-diagram/analysis';
import { terminiOf } from '@/engine/group-diagram/landmarks';
import type { Scanpaths } from '@/engine/group-diagram/lines';
import { widthFor } from './geometry';

/** Starts within this share of the stimulus's diagonal are at one place. */
const PLACE = 1 / 14;

export function Termini({
  diagram,
  inWindow,
  viewport,
}: {
  diagram: DiagramResult;
  inWindow: Scanpaths;
  viewport: Viewport;
}): ReactNode {
  const { width, height } = useScene().stimulus.size;
  const termini = useMemo(
    () => terminiOf(diagram, inWindow, PLACE * Math.hypot(width, height)),
    [diagram, inWindow, width, height],
  );
  return termini.map(({ kind, at, count }, i) => (
    <g key={i} className="terminus" transform={`translate(${viewport.toScreen(at).join()})`}>
      {kind === 'start' ? <circle r={5.5} /> : <rect x={-5} y={-5} width={10} height={10} />}
      <text y={kind === 'start' ? -10 : 18}>
        {count} {kind}
        {count === 1 && 's'}
      </text>
    </g>
  ));
}

export function WidthKey({
  all,
  mostWidth,
  color,
  bottom,
}: {
  all: number;
  mostWidth: number;
  color: string | undefined;
  bottom: number;
}): ReactNode {
  const counts = [...new Set([1, Math.ceil(all / 2), all])];
  return (
    <g className="width-key" role="img" aria-label="Key to the widths" transform={`translate(8 ${bottom - 8})`}>
      <rect y={-mostWidth - 24} width={74 + 26 * counts.length} height={mostWidth + 24} rx={5} />
      <text x={36} y={-6}>
        Scanpaths
      </text>
      {counts.map((n, i) => (
        <g key={n} transform={`translate(${82 + 26 * i} 0)`}>
          <path
            d={`M-10 ${-19 - mostWidth / 2}h20`}
            strokeWidth={widthFor(n, all, mostWidth)}
            stroke={color ?? 'currentcolor'}
          />
          <text y={-6}>{n}</text>
        </g>
      ))}
    </g>
  );
}
