import type { ReactNode } from 'react';
import { formatMs, formatPercent } from '@/app/ui/format';
import { isAdditive } from '@/app/ui/keys';
import { Swatch } from '@/app/ui/marks';
import { useScene } from '@/app/workspace/state/scene';
import { useSelector } from '@/app/workspace/state/selection';
import { sum } from '@/engine/numbers';
import { Graph, isSelected } from './graph';
import type { RadialLayout } from './geometry';

/** One graph, large, with all its numbers. */
export function Detail({ name, layout }: { name: string; layout: RadialLayout }): ReactNode {
  const { selection } = useScene();
  const select = useSelector();
  return (
    <section className="radial-detail" aria-label={`Graph of ${name}`}>
      <h3 className="clip">{name}</h3>
      <Graph large name={name} layout={layout} />
      <table aria-label="Dwell times">
        <thead>
          <tr>
            <th>Dwell time</th>
            <th />
            <th>{formatMs(layout.totalMs)}</th>
          </tr>
        </thead>
        <tbody>
          {layout.sectors.map(({ aoi, dwellMs, share }) => (
            <tr key={aoi.id}>
              <td>
                <button
                  className="row"
                  aria-pressed={selection.aois.includes(aoi.id)}
                  onClick={(event) => select.aoi(aoi.id, isAdditive(event))}
                >
                  <Swatch color={aoi.color} />
                  <span className="clip">{aoi.name}</span>
                </button>
              </td>
              <td className="muted">{formatPercent(share)}</td>
              <td>{formatMs(dwellMs)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <table aria-label="Transitions">
        <thead>
          <tr>
            <th>Transitions</th>
            <th>{sum(layout.arcs.map((arc) => arc.count))}</th>
          </tr>
        </thead>
        <tbody>
          {layout.arcs.map((arc) => {
            const label = `${arc.from.aoi.name} → ${arc.to.aoi.name}`;
            return (
              <tr key={label}>
                <td>
                  <button
                    className="clip"
                    title={label}
                    aria-pressed={isSelected(arc, selection)}
                    onClick={() => select.transition(arc.from.aoi.id, arc.to.aoi.id)}
                  >
                    {label}
                  </button>
                </td>
                <td>{arc.count}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </section>
  );
}
