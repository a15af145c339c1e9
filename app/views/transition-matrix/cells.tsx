import type { KeyboardEvent, ReactNode } from 'react';
import { Ramp } from '@/app/charts/legends';
import { useScene, type AoiKey } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { arrowOf, isAdditive } from '@/app/ui/keys';
import { Swatch } from '@/app/ui/marks';
import { withTip, type Tip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { formatNumber } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import type { CohortMatrices, TransitionMatrixSettings } from '@/engine/transitions/matrix-view-model';

const NAMES_PX = 96;
const HEAD_PX = 18;
const DIGIT_EM = 0.62;
const MIN_NUMBER_PX = 7.5;

/** The table is one stop for the Tab key, and arrow keys move within it. */
function moveFocus(event: KeyboardEvent<HTMLElement>, count: number): void {
  const arrow = arrowOf(event);
  if (!arrow) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const at = buttons.findIndex((button) => button === event.target);
  buttons[at + arrow[0] + arrow[1] * (count + 1)]?.focus();
}

interface CellsProps {
  aois: readonly AoiKey[];
  sides: readonly CohortMatrices[];
  settings: TransitionMatrixSettings;
  /** Shown beside the table. */
  children: ReactNode;
}

export function Cells({ aois, sides, settings, children }: CellsProps): ReactNode {
  const { selection } = useScene();
  const select = useSelector();
  const [ref, room] = useSize();
  const [first, second] = sides.map(({ pooled }) => pooled[settings.values]);
  const values = first.map((row, from) =>
    row.map((value, to) => {
      const less = second ? second[from][to] : 0;
      // A group that never left an AOI made none of the transitions from it.
      return (value === null && !(second && less !== null)) || from === to ? null : (value ?? 0) - (less ?? 0);
    }),
  );
  const most = values.flat().reduce<number>((top, value) => Math.max(top, Math.abs(value ?? 0)), 0) || 1;
  const format = (value: number): string =>
    `${second && value > 0 ? '+' : ''}${formatNumber(value, settings.values === 'counts' ? 0 : 2)}`.replace('-', '−');
  const colorOf = (value: number): string =>
    `color-mix(in oklab, var(${second ? (value > 0 ? '--first' : '--second') : '--alike'}) ${(100 * Math.abs(value)) / most}%, var(--unlike))`;
  const width = clamp(Math.floor((room.width - NAMES_PX) / aois.length), 9, 84);
  const height = clamp(Math.floor((room.height - HEAD_PX) / aois.length), 13, 48);
  const labelOf = (value: number | null): string =>
    value !== null && Math.abs(value) >= 0.005 ? format(value).replace(/(?<!\d)0\./, '.') : '';
  // All numbers or none: if only the long ones went, the largest cells would look empty.
  const longest = values.flat().reduce<number>((top, value) => Math.max(top, labelOf(value).length), 1);
  const numberPx = Math.min(clamp(height - 4, 9, 11), (width - 3) / (DIGIT_EM * longest));
  const tipOf = (from: number, to: number): Tip => ({
    title: `${aois[from].name} → ${aois[to].name}`,
    rows: sides.map(({ cohort, pooled: { counts, probabilities } }) => {
      const probability = probabilities[from][to];
      return [
        cohort.name,
        `${formatNumber(counts[from][to])}×${probability === null ? '' : `, probability ${formatNumber(probability, 3)}`}`,
      ];
    }),
  });

  return (
    <>
      <div className="transition-matrix">
        <div ref={ref} className="transition-cells">
          <table
            aria-label="Transitions from row to column"
            style={{ width: NAMES_PX + width * aois.length, fontSize: clamp(height - 4, 9, 11) }}
          >
            <thead>
              <tr style={{ height: HEAD_PX }}>
                <td className="muted" style={{ width: NAMES_PX }}>
                  From ↓ to →
                </td>
                {aois.map(({ id, name, color }) => (
                  <th key={id} scope="col" title={name} aria-label={name}>
                    <span className="column-name" style={{ borderColor: color }}>
                      {width >= 20 && name}
                    </span>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody onKeyDown={(event) => moveFocus(event, aois.length)}>
              {aois.map((aoi, from) => (
                <tr key={aoi.id} style={{ height }}>
                  <th scope="row">
                    <button
                      className="row"
                      title={aoi.name}
                      tabIndex={from ? -1 : 0}
                      aria-pressed={selection.aois.includes(aoi.id)}
                      onClick={(event) => select.aoi(aoi.id, isAdditive(event))}
                    >
                      <span className="grow clip">{aoi.name}</span>
                      <Swatch color={aoi.color} />
                    </button>
                  </th>
                  {values[from].map((value, to) => (
                    <td key={to}>
                      <button
                        tabIndex={-1}
                        aria-label={`${aoi.name} → ${aois[to].name}: ${value === null ? 'none' : format(value)}`}
                        aria-pressed={String(selection.transition) === String([aoi.id, aois[to].id])}
                        data-strong={Math.abs(value ?? 0) / most > 0.55}
                        style={{
                          height: height - 1,
                          fontSize: numberPx,
                          background: value === null ? undefined : colorOf(value),
                        }}
                        {...(from !== to && {
                          onClick: () => select.transition(aoi.id, aois[to].id, !settings.other),
                          ...withTip(() => tipOf(from, to)),
                        })}
                      >
                        {numberPx >= MIN_NUMBER_PX && labelOf(value)}
                      </button>
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        {children}
      </div>
      <div className="legend">
        <span>
          {settings.values === 'counts' ? 'Transitions' : 'Probability'}
          <Ramp
            colors={(second ? [-most, 0, most] : [0, most]).map(colorOf)}
            from={format(second ? -most : 0)}
            to={format(most)}
          />
        </span>
        {sides[0].cohort.members.length === 0 && (
          <span className="muted">Select participants to fill this matrix.</span>
        )}
      </div>
    </>
  );
}
