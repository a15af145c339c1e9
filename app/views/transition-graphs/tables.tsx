import type { ReactNode } from 'react';
import type { RadialLayout } from '@/app/charts/transition-graph/geometry';
import { arcState, useHighlight } from '@/app/charts/transition-graph/highlight';
import { useSelector } from '@/app/model/selection';
import { isAdditive } from '@/app/ui/keys';
import { Swatch } from '@/app/ui/marks';
import { formatMs, formatPercent } from '@/engine/number-format';
import { sum } from '@/engine/numbers';

const cells = (texts: readonly (string | number)[]): ReactNode => texts.map((text, i) => <td key={i}>{text}</td>);

/** All the numbers of a graph, or of both sides of a diff. */
export function Tables({
  layout: { sectors, arcs },
  diff,
  viaOther,
}: {
  layout: RadialLayout;
  diff: boolean;
  viaOther: boolean;
}): ReactNode {
  const highlight = useHighlight();
  const select = useSelector();
  const heads = (single: readonly (string | number)[]): ReactNode =>
    (diff ? ['Inside', 'Outside'] : single).map((text, i) => <th key={i}>{text}</th>);
  return (
    <>
      <table aria-label="Dwell times">
        <thead>
          <tr>
            <th>AOI</th>
            {heads(['Share', 'Dwell time'])}
          </tr>
        </thead>
        <tbody>
          {sectors.map(({ aoi, dwellMs, share, sides }) => (
            <tr key={aoi.id}>
              <td>
                <button
                  className="row"
                  aria-pressed={highlight.aois.includes(aoi.id)}
                  onClick={(event) => select.aoi(aoi.id, isAdditive(event))}
                >
                  <Swatch color={aoi.color} />
                  <span className="clip">{aoi.name}</span>
                </button>
              </td>
              {cells(sides?.map((side) => formatMs(side.dwellMs)) ?? [formatPercent(share), formatMs(dwellMs)])}
            </tr>
          ))}
        </tbody>
      </table>
      <table aria-label="Transitions">
        <thead>
          <tr>
            <th>Transitions</th>
            {heads([sum(arcs.map((arc) => arc.count))])}
          </tr>
        </thead>
        <tbody>
          {arcs.map((arc) => {
            const label = `${arc.from.aoi.name} → ${arc.to.aoi.name}`;
            return (
              <tr key={label}>
                <td>
                  <button
                    className="clip"
                    title={label}
                    aria-pressed={arcState(arc, highlight) === 'selected'}
                    onClick={() => select.transition(arc.from.aoi.id, arc.to.aoi.id, viaOther)}
                  >
                    {label}
                  </button>
                </td>
                {cells(arc.sides?.counts ?? [arc.count])}
              </tr>
            );
          })}
        </tbody>
      </table>
    </>
  );
}
