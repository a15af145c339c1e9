import './graph.css';
import { arc } from 'd3-shape';
import { memo, type ReactNode } from 'react';
import type { Selector } from '@/app/model/selection';
import { isAdditive } from '@/app/ui/keys';
import { withTip, type Tip } from '@/app/ui/tip';
import { formatMs, formatPercent } from '@/engine/number-format';
import { DIFF_RINGS } from './diff';
import { INNER_RADIUS, RADIUS, type Arc, type RadialLayout, type AngleSpan } from './geometry';
import { arcState, isFaintSector, type Highlight } from './highlight';
import { LABELLED, LINE_HEIGHT, ringLabels } from './ring-labels';

const band = ([inner, outer]: readonly [number, number]): ((span: AngleSpan) => string | null) =>
  arc<AngleSpan>().innerRadius(inner).outerRadius(outer).padAngle(0.018).cornerRadius(1.5);
const RING = band([INNER_RADIUS, RADIUS]);
const DIFF_RING = band(DIFF_RINGS.aois);
const SIDE_RINGS = [band(DIFF_RINGS.inner), band(DIFF_RINGS.outer)];

/** From the first side's colour at 1, through grey, to the second's at −1. */
export const leadColor = (lead: number): string =>
  `color-mix(in oklab, var(${lead > 0 ? '--first' : '--second'}) ${Math.abs(lead) * 100}%, var(--even))`;

interface GraphProps {
  name: string;
  /** The inner and the outer graph's names, in a diff. */
  sides?: readonly string[];
  layout: RadialLayout;
  highlight: Highlight;
  /** With this, sectors have names, and they and the arcs select themselves. Without, the graph is small, and a click is for its card. */
  select?: Selector;
  viaOther?: boolean;
}

export const Graph = memo(function Graph({ name, sides, layout, highlight, select, viaOther }: GraphProps): ReactNode {
  const perSide = (values: string[]): Tip['rows'] => values.map((value, side) => [sides?.[side] ?? '', value]);
  const arcTip = ({ from, to, count, sides: counted }: Arc): Tip => ({
    title: `${from.aoi.name} → ${to.aoi.name}`,
    color: counted && leadColor(counted.lead),
    rows: counted ? perSide(counted.counts.map(String)) : [[`Transitions by ${name}`, String(count)]],
  });
  return (
    <svg
      className={`radial-graph ${select ? 'large' : ''}`}
      viewBox={select ? `${-LABELLED.x} ${-LABELLED.y} ${2 * LABELLED.x} ${2 * LABELLED.y}` : '-104 -104 208 208'}
      role="img"
      aria-label={`Transition graph of ${name}`}
    >
      <circle className="disc" r={RADIUS + 3} />
      {layout.totalMs === 0 && <text className="nothing">No dwells</text>}
      {layout.sectors.map((sector) => (
        <g
          key={sector.aoi.id}
          opacity={isFaintSector(sector, highlight) ? 0.35 : undefined}
          onClick={select && ((event) => select.aoi(sector.aoi.id, isAdditive(event)))}
          {...withTip(() => ({
            title: sector.sides ? `Dwell time in ${sector.aoi.name}` : `${name} in ${sector.aoi.name}`,
            color: sector.aoi.color,
            rows: sector.sides
              ? perSide(sector.sides.map(({ dwellMs }) => formatMs(dwellMs)))
              : [
                  ['Dwell time', formatMs(sector.dwellMs)],
                  ['Share', formatPercent(sector.share)],
                ],
          }))}
        >
          <path className="sector" d={(sector.sides ? DIFF_RING : RING)(sector) ?? ''} fill={sector.aoi.color} />
          {sector.sides?.map(
            (span, side) =>
              span.dwellMs > 0 && (
                <path key={side} d={SIDE_RINGS[side](span) ?? ''} style={{ fill: leadColor(side ? -1 : 1) }} />
              ),
          )}
        </g>
      ))}
      {layout.arcs.map((edge) => (
        <path
          key={`${edge.from.aoi.id} ${edge.to.aoi.id}`}
          className={edge.sides ? 'arc compared' : 'arc'}
          d={edge.path}
          strokeWidth={edge.width * (select ? 0.8 : 1.25) * layout.thinning}
          style={edge.sides && { stroke: leadColor(edge.sides.lead) }}
          data-state={arcState(edge, highlight)}
          onClick={select && (() => select.transition(edge.from.aoi.id, edge.to.aoi.id, viaOther))}
          {...withTip(() => arcTip(edge))}
        />
      ))}
      {select &&
        ringLabels(layout.sectors).map(({ sector, lines, at: [x, y], anchor }) => (
          <g key={sector.aoi.id} className="ring-label" opacity={isFaintSector(sector, highlight) ? 0.45 : undefined}>
            <line x1={anchor[0]} y1={anchor[1]} x2={x - 2 * Math.sign(x)} y2={y} />
            {lines.map((line, i) => (
              <text
                key={i}
                x={x}
                y={y + (i - (lines.length - 1) / 2) * LINE_HEIGHT}
                textAnchor={x < 0 ? 'end' : 'start'}
              >
                {line}
              </text>
            ))}
          </g>
        ))}
      <g className="anchors">
        {layout.sectors.flatMap((sector) =>
          sector.dwellMs > 0
            ? (['incoming', 'outgoing'] as const).map((kind) => (
                <circle
                  key={kind + sector.aoi.id}
                  className={kind}
                  cx={sector[kind][0]}
                  cy={sector[kind][1]}
                  r={(select ? 3.2 : 4.6) * layout.thinning}
                />
              ))
            : [],
        )}
      </g>
    </svg>
  );
});
