import { scaleLinear } from 'd3-scale';
import { useMemo, useState, type PointerEvent, type ReactNode } from 'react';
import { clusterColor } from '@/app/charts/colors';
import { pointIn } from '@/app/charts/cursors/cursors';
import { EXTENT } from '@/app/charts/cursors/spots';
import { shorten } from '@/app/charts/dwell-blocks';
import { stabilityRow } from '@/app/charts/evidence/verdict';
import { diagonalBlocks } from '@/app/charts/matrix/cells';
import { bracketsOf, countAt, heightOfCut } from '@/app/charts/metrics/dendrogram';
import type { Metrics, ShownCut } from '@/app/charts/metrics/use-metrics';
import { usePicking } from '@/app/charts/metrics/use-picking';
import { arrowOf, isAdditive, pressable } from '@/app/ui/keys';
import { hideTip, showTip } from '@/app/ui/tip';
import { useDrag } from '@/app/ui/use-drag';
import { MAX_CLUSTERS } from '@/engine/clustering/clustering';
import { formatNumber } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';
import { count } from '@/engine/words';

const LEFT_PX = 42;
const BAND_PX = 13;
const WIDTHS_PX = 30;

export function Tree({
  metrics,
  cut,
  size: { width, height },
}: {
  metrics: Metrics;
  cut: ShownCut;
  size: Size;
}): ReactNode {
  const { request, clustering, clusters } = cut;
  const { merges, order } = clustering;
  const { selected, select } = usePicking(metrics, request.table);
  const [draggedTo, setDraggedTo] = useState<number | null>(null);
  const rows = useMemo(() => order.map((i) => request.rows[i]), [order, request]);
  const nameAt = (place: number): string => request.table.items[rows[place]].name;
  const leafPx = (width - LEFT_PX - 6) / order.length;
  const fontPx = Math.min(10.5, leafPx + 0.8);
  const namesPx =
    leafPx < 7
      ? 0
      : Math.min(height / 4, 6 + fontPx * 0.62 * Math.max(...rows.map((_, i) => shorten(nameAt(i)).length)));
  const foot = height - namesPx - BAND_PX - WIDTHS_PX - 8;
  const top = (merges.at(-1)?.height ?? 0) * 1.08 || 1;
  const y = useMemo(() => scaleLinear([0, top], [foot, 6]), [top, foot]);
  const widths = clustering.cuts.find((each) => each.clusters.length === clusters.length)?.widths;
  const zero = foot + BAND_PX + namesPx + WIDTHS_PX * 0.62 + 1;

  const { branches, trunk } = useMemo(() => {
    const x = (place: number): string => (LEFT_PX + place * leafPx).toFixed(1);
    const brackets = bracketsOf(merges, order).map(({ places, feet, height: joined, span }) => ({
      span,
      d: `M${x(places[0])} ${y(feet[0])}V${y(joined)}H${x(places[1])}V${y(feet[1])}`,
    }));
    const bar = (i: number, place: number): string =>
      `M${x(place)} ${zero}v${-(widths?.[i] ?? 0) * WIDTHS_PX * 0.62}H${x(place + (leafPx > 4 ? 0.8 : 1))}V${zero}z`;
    return {
      trunk: brackets
        .slice(brackets.length - clusters.length + 1)
        .map(({ d }) => d)
        .join(''),
      branches: diagonalBlocks(clusters.map(({ length }) => length)).map(([[first], [last]], c) => ({
        first,
        last,
        tree: brackets.flatMap(({ span, d }) => (span[0] >= first && span[1] <= last ? [d] : [])).join(''),
        bars: clusters[c].map((i, k) => bar(i, first + k)).join(''),
      })),
    };
  }, [merges, order, clusters, widths, leafPx, y, zero]);

  const most = Math.min(MAX_CLUSTERS, order.length);
  const cutAt = (clustersWanted: number): void => metrics.set('clusters', clamp(clustersWanted, 1, most));
  const placeAt = (event: Pick<PointerEvent<SVGElement>, 'currentTarget' | 'clientX' | 'clientY'>): number =>
    clamp(Math.floor(pointIn(event.currentTarget, event)[0] / leafPx), 0, order.length - 1);
  const cutY = y(draggedTo ?? heightOfCut(merges, clusters.length));

  const cutHandlers = useDrag({
    slopPx: 0,
    press: (event) => event.currentTarget.closest('svg'),
    drag(event, svg) {
      const to = clamp(y.invert(pointIn(svg, event)[1]), 0, top);
      setDraggedTo(to);
      if (Math.min(most, countAt(merges, to)) !== clusters.length) cutAt(countAt(merges, to));
    },
    end: () => setDraggedTo(null),
  });

  return (
    <svg width={width} height={height} className="dendrogram" role="group" aria-label="Dendrogram">
      <g className="axis" textAnchor="end">
        {y.ticks(Math.max(2, foot / 45)).map((tick) => (
          <text key={tick} x={LEFT_PX - 5} y={y(tick) + 3}>
            {Number(tick.toPrecision(6))}
          </text>
        ))}
        <line x1={LEFT_PX - 2} x2={LEFT_PX - 2} y1={6} y2={foot} />
        <text transform={`translate(11 ${foot / 2}) rotate(-90)`} textAnchor="middle">
          Distance
        </text>
        <text x={LEFT_PX - 4} y={zero - 6} fontSize={9.5}>
          Silh.
        </text>
        <line x1={LEFT_PX} x2={width - 6} y1={zero} y2={zero} />
      </g>
      <rect {...EXTENT} x={LEFT_PX} y={6} width={Math.max(0, order.length * leafPx)} height={Math.max(0, foot - 6)} />
      <path className="branch trunk" d={trunk} />
      {branches.map(({ first, last, tree, bars }, c) => {
        const own = rows.slice(first, last + 1);
        return (
          <g key={c} color={clusterColor(c)}>
            <path className="branch" d={tree} />
            <path d={bars} fill="currentcolor" opacity={0.7} />
            <g
              className="band"
              {...pressable(
                `Cluster ${c + 1}, of ${own.length}`,
                own.every((row) => selected.has(row)),
                (additive) => select(own, additive),
              )}
            >
              <rect
                x={LEFT_PX + first * leafPx}
                y={foot + 1}
                width={Math.max(1, own.length * leafPx - 1)}
                height={BAND_PX - 2}
                rx={2}
              />
              {own.length * leafPx > 8 && (
                <text x={LEFT_PX + ((first + last + 1) * leafPx - 1) / 2} y={foot + BAND_PX - 3.5}>
                  {c + 1}
                </text>
              )}
            </g>
          </g>
        );
      })}
      {namesPx > 0 && (
        <g className="leaves" fontSize={fontPx} transform="rotate(-90)">
          {rows.map((row, place) => (
            <text
              key={row}
              x={-foot - BAND_PX - 2}
              y={LEFT_PX + (place + 0.5) * leafPx}
              data-selected={selected.has(row)}
            >
              {shorten(nameAt(place), Math.floor(namesPx / fontPx / 0.56))}
            </text>
          ))}
        </g>
      )}
      <rect
        className="leaf-target"
        x={LEFT_PX}
        y={foot + BAND_PX}
        width={order.length * leafPx}
        height={height - foot - BAND_PX}
        onClick={(event) => select([rows[placeAt(event)]], isAdditive(event))}
        onPointerLeave={hideTip}
        onPointerMove={(event) => {
          const place = placeAt(event);
          showTip(event, {
            title: nameAt(place),
            rows: [
              ['Silhouette width', widths ? formatNumber(widths[order[place]], 3) : 'needs two clusters'],
              ...stabilityRow(cut.evidence, order[place]),
            ],
          });
        }}
      />
      {merges.length > 0 && (
        <g
          className="cut"
          transform={`translate(0 ${cutY})`}
          role="slider"
          tabIndex={0}
          aria-label="Cut"
          aria-orientation="vertical"
          aria-valuemin={1}
          aria-valuemax={most}
          aria-valuenow={clusters.length}
          aria-valuetext={count(clusters.length, 'cluster')}
          onKeyDown={(event) => {
            const arrow = arrowOf(event);
            if (!arrow) return;
            event.preventDefault();
            // Past any number that ties make impossible.
            const counts = [1, ...clustering.cuts.map((each) => each.clusters.length)];
            cutAt(counts[counts.indexOf(clusters.length) + arrow[0] + arrow[1]] ?? clusters.length);
          }}
          {...cutHandlers}
        >
          <rect x={LEFT_PX} y={-7} width={width - LEFT_PX} height={14} />
          <line x1={LEFT_PX - 2} x2={width - 8} />
          <circle cx={width - 8} r={4.5} />
          <text x={width - 16} y={cutY < 18 ? 12 : -4}>
            {count(clusters.length, 'cluster')} at {Number(y.invert(cutY).toPrecision(2))}
          </text>
        </g>
      )}
    </svg>
  );
}
