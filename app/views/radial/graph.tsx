import { arc } from 'd3-shape';
import type { ReactNode } from 'react';
import { formatMs, formatPercent } from '@/app/ui/format';
import { isAdditive } from '@/app/ui/keys';
import { withTip } from '@/app/ui/tip';
import { useScene, type Scene } from '@/app/workspace/state/scene';
import { isDimmed, useSelector } from '@/app/workspace/state/selection';
import { INNER_RADIUS, RADIUS, type Arc, type RadialLayout, type Sector } from './geometry';

const ring = arc<Sector>().innerRadius(INNER_RADIUS).outerRadius(RADIUS).padAngle(0.018).cornerRadius(2);

export const isSelected = ({ from, to }: Arc, { transition }: Scene['selection']): boolean =>
  transition?.[0] === from.aoi.id && transition[1] === to.aoi.id;

/** In a `large` graph, sectors and arcs select themselves; in a small one a click is for the card around it. */
export function Graph({ name, layout, large }: { name: string; layout: RadialLayout; large?: boolean }): ReactNode {
  const { selection } = useScene();
  const select = useSelector();
  const highlighted = selection.transition ?? selection.aois;
  const isFaint = (edge: Arc): boolean =>
    selection.transition
      ? !isSelected(edge, selection)
      : isDimmed(selection.aois, edge.from.aoi.id) && isDimmed(selection.aois, edge.to.aoi.id);
  return (
    <svg
      className={`radial-graph ${large ? 'large' : ''}`}
      viewBox="-104 -104 208 208"
      role="img"
      aria-label={`Transition graph of ${name}`}
    >
      <circle className="disc" r={RADIUS + 3} />
      {layout.totalMs === 0 && <text className="nothing">No dwells</text>}
      {layout.sectors.map((sector) => (
        <path
          key={sector.aoi.id}
          d={ring(sector) ?? ''}
          fill={sector.aoi.color}
          opacity={isDimmed(highlighted, sector.aoi.id) || sector.dwellMs === 0 ? 0.35 : 1}
          onClick={large ? (event) => select.aoi(sector.aoi.id, isAdditive(event)) : undefined}
          {...withTip(() => ({
            title: `${name} in ${sector.aoi.name}`,
            color: sector.aoi.color,
            rows: [
              ['Dwell time', formatMs(sector.dwellMs)],
              ['Share', formatPercent(sector.share)],
            ],
          }))}
        />
      ))}
      {layout.arcs.map((edge) => (
        <path
          key={`${edge.from.aoi.id} ${edge.to.aoi.id}`}
          className="arc"
          d={edge.path}
          strokeWidth={edge.width * (large ? 0.8 : 1.25)}
          data-state={isSelected(edge, selection) ? 'selected' : isFaint(edge) ? 'faint' : undefined}
          onClick={large ? () => select.transition(edge.from.aoi.id, edge.to.aoi.id) : undefined}
          {...withTip(() => ({
            title: `${edge.from.aoi.name} → ${edge.to.aoi.name}`,
            rows: [[`Transitions by ${name}`, String(edge.count)]],
          }))}
        />
      ))}
      {layout.sectors.map(
        ({ aoi, dwellMs, outgoing, incoming }) =>
          dwellMs > 0 && (
            <g key={aoi.id} className="anchors">
              <circle className="incoming" cx={incoming[0]} cy={incoming[1]} r={large ? 3.4 : 4.6} />
              <circle className="outgoing" cx={outgoing[0]} cy={outgoing[1]} r={large ? 3.4 : 4.6} />
            </g>
          ),
      )}
    </svg>
  );
}
