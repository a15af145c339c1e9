import { Fragment, type ReactNode } from 'react';
import { formatNumber, formatValue } from '@/engine/number-format';
import type { Measure } from '@/engine/statistics/measures';
import { TESTS } from '@/engine/statistics/outcome';
import type { MeasureComparison } from '@/engine/statistics/view-model';

export const fixed = (value: number | null, digits: number): string =>
  value === null ? '–' : formatNumber(value, digits).replace('-', '−');
export const brief = (value: number | null, digits: number): string =>
  fixed(value, Number.isInteger(value) ? 0 : digits);
export const formatP = (p: number | null): string => (p !== null && p < 0.001 ? '< 0.001' : fixed(p, 3));
export const signed = (value: number | null): string => formatValue(value ?? NaN).replace('-', '−');

interface Props {
  rows: MeasureComparison[];
  plotted: Measure;
  /** Whether there is more than one test of a kind, and so a corrected p. */
  corrects: boolean;
  onPlot(measure: Measure): void;
}

/** Where several metrics have three levels or more, only the plotted one lists its pairs. */
export function TestsTable({ rows, plotted, corrects, onPlot }: Props): ReactNode {
  return (
    <div className="data-table tests" role="group" aria-label="Tests" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Test</th>
            <th className="name">Statistic</th>
            <th>p</th>
            {corrects && <th>Holm’s p</th>}
            <th className="name">Effect</th>
          </tr>
        </thead>
        {rows.map(({ comparison: { levels, tests }, measure }) => (
          <tbody key={measure.id}>
            {tests.map(({ name, between, statistic, df, p, pHolm, effect, difference }, i) => {
              if (levels.length > 2 && between.length > 0 && measure !== plotted) return null;
              const title = i === 0 && (
                <button aria-pressed={rows.length > 1 && measure === plotted} onClick={() => onPlot(measure)}>
                  {measure.name}
                </button>
              );
              return (
                <Fragment key={i}>
                  {(title || difference) && (
                    <tr data-first>
                      <th colSpan={5} scope="rowgroup">
                        {title}{' '}
                        {difference && (
                          <span className="muted">
                            {between.join(' − ')}: {signed(difference.value)} {measure.unit} (95% CI{' '}
                            {signed(difference.low)} to {signed(difference.high)})
                          </span>
                        )}
                      </th>
                    </tr>
                  )}
                  <tr>
                    <td>{TESTS[name].title}</td>
                    <td className="name">
                      {TESTS[name].statistic}
                      {df.length > 0 && `(${df.map((value) => brief(value, 1)).join(', ')})`} = {brief(statistic, 2)}
                    </td>
                    <td>{formatP(p)}</td>
                    {corrects && <td>{formatP(pHolm)}</td>}
                    <td className="name">
                      {TESTS[name].effect} = {fixed(effect, 2)}
                    </td>
                  </tr>
                </Fragment>
              );
            })}
          </tbody>
        ))}
      </table>
    </div>
  );
}
