import { memo, useMemo, type ReactNode } from 'react';
import { formatRange } from '@/engine/number-format';
import type { Forest } from '@/engine/tree/forest';
import { ColumnHeads, Icicle } from './icicle';
import { icicle, type IcicleBox } from './icicle-layout';
import { useSymbolIds, type TreeStyle } from './look';
import { scaleOf, within } from './strip-layout';

/** The height of the shot's title, on the film's edge. */
const TITLE_PX = 22;
/** The height of the columns' heads, below it. */
const HEADS_PX = 28;
const MARGIN_PX = 8;
const LINKS_PX = 26;
const BETWEEN_PX = 16;

interface ShotProps {
  forest: Forest;
  look: TreeStyle;
  shot: number;
  edges: readonly number[];
  height: number;
  framePx: number;
}

/** From each arrow to its AOI in the first column of the next shot: straight on to the tree's edge, then in a curve. */
function Links({
  from,
  to,
  right,
  colorOf,
}: { from: IcicleBox[]; to: IcicleBox[]; right: number } & Pick<TreeStyle, 'colorOf'>): ReactNode {
  return from.map(({ node, x, y, width, height }, i) => {
    const target = node.onward && to.find((root) => root.node.aoi === node.aoi);
    if (!target) return null;
    const y0 = y + height / 2;
    const y1 = target.y + target.height / 2;
    const bend = right - LINKS_PX / 2;
    return (
      <path
        key={i}
        className="tree-link"
        d={`M${x + width} ${y0}H${right - LINKS_PX - MARGIN_PX}C${bend} ${y0} ${bend - MARGIN_PX} ${y1} ${right} ${y1}`}
        stroke={colorOf(node.aoi)}
        strokeWidth={Math.min(3, height / 2)}
        strokeOpacity={Math.min(0.7, 0.2 + height / 5)}
      />
    );
  });
}

export const Shot = memo(function Shot({ forest, look, shot, edges, height, framePx }: ShotProps): ReactNode {
  const idOf = useSymbolIds();
  const { filter, cohorts, Thumbnails } = look;
  const span = forest.spans[shot];
  const width = edges[shot + 1] - edges[shot];
  const isLast = shot === forest.spans.length - 1;
  const namePx = cohorts.length > 1 ? BETWEEN_PX : 0;
  const treePx = (height - TITLE_PX - HEADS_PX - framePx - MARGIN_PX) / cohorts.length - namePx;
  const { own, next } = useMemo(() => {
    const layOut = (i: number, levels: number): ReturnType<typeof scaleOf> & { boxes: IcicleBox[][] } => {
      const room = edges[i + 1] - edges[i] - MARGIN_PX - (isLast ? MARGIN_PX : LINKS_PX);
      const scale = scaleOf(forest, i, { ...filter, maxLength: Math.min(levels, filter.maxLength) }, room, treePx);
      const boxes = forest
        .treesOf(i)
        .map((tree, c) =>
          icicle(
            tree,
            scale.minCounts[c],
            { columns: scale.columns, unitPx: scale.unitsPx[c] },
            { width: Infinity, height: treePx },
          ),
        );
      return { ...scale, boxes };
    };
    return { own: layOut(shot, Infinity), next: isLast ? null : layOut(shot + 1, 1) };
  }, [forest, shot, edges, filter, treePx, isLast]);
  const range = formatRange(within(span, look.endMs));
  const alone = forest.spans.length === 1;

  return (
    <svg
      className="shot"
      role="group"
      aria-label={`Shot ${shot + 1}`}
      style={{ left: edges[shot] }}
      width={width}
      height={height}
    >
      {shot > 0 && <line className="shot-cut" y2={height} />}
      <text className="shot-title" x={MARGIN_PX} y={18}>
        {alone ? 'Whole recording' : `Shot ${shot + 1}`} <tspan>{range}</tspan>
      </text>
      {Thumbnails && (
        <Thumbnails
          span={span}
          idOf={idOf}
          frame={framePx > 0 ? { y: height - framePx, width, height: framePx - MARGIN_PX } : undefined}
        />
      )}
      <g transform={`translate(${MARGIN_PX} ${TITLE_PX + HEADS_PX})`}>
        <ColumnHeads columns={own.columns} y={-4} hiddenLevels={own.hiddenLevels} />
        {cohorts.map(({ name, color }, c) => (
          <g key={c} role="group" aria-label={name} transform={`translate(0 ${c * treePx + (c + 1) * namePx})`}>
            {namePx > 0 && (
              <CohortName name={name} color={color} size={forest.sizes[c]} minCount={own.minCounts[c]} y={-4} />
            )}
            {own.boxes[c].length === 0 && (
              <text className="tree-none" y={16}>
                {forest.treesOf(shot)[c].depth(1) > 0 ? `No AOI has ${own.minCounts[c]} visits` : 'No visits to AOIs'}
              </text>
            )}
            {next && <Links from={own.boxes[c]} to={next.boxes[c]} right={width} colorOf={look.colorOf} />}
            <Icicle
              boxes={own.boxes[c]}
              columns={own.columns}
              viewHeight={treePx}
              colorOf={look.colorOf}
              pictureOf={(aoi) => (look.hasPicture(aoi) ? idOf(aoi) : undefined)}
              pattern={look.patternIn(span)}
              tipOf={(node) => look.tipOf(node, span, c)}
              onPick={(node) => look.onPick(node, span)}
            />
          </g>
        ))}
      </g>
    </svg>
  );
});

export const CohortName = ({
  name,
  color,
  size,
  minCount,
  y,
}: {
  name: string;
  color: string;
  size: number;
  minCount: number;
  y: number;
}): ReactNode => (
  <>
    <circle cx={4} cy={y - 3.5} r={3.5} fill={color} />
    <text className="tree-cohort" x={12} y={y}>
      {name} ({size}), from {minCount}×
    </text>
  </>
);
