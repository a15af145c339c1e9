import { useMemo, useState, type ReactNode } from 'react';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import type { Estimate } from '@/engine/agreement/intervals';
import { countUnits } from '@/engine/agreement/units';
import { formatPercent } from '@/engine/number-format';
import { Confusion, type CoderLabels } from './confusion';
import { estimatesOf, formatCoefficient, formatInterval, outcomesOf, pairsOf, type Revealed } from './outcome';

export const Figure = ({ name, value, children }: { name: string; value: string; children: ReactNode }): ReactNode => (
  <div role="group" aria-label={name}>
    <h3>{name}</h3>
    <strong className="numeric">{value}</strong>
    <p className="muted">{children}</p>
  </div>
);

const Interval = ({ of }: { of: Estimate }): ReactNode => of.interval && <>95% interval: {formatInterval(of)}. </>;

export function Agreement({ round }: { round: Revealed }): ReactNode {
  const { study } = useStudy();
  const [chosen, choose] = useState(0);
  const sides = round.coders.map((id, c): CoderLabels => ({
    name: personOf(study, id).name,
    labels: round.labels[c],
    categories: round.categories,
  }));
  const pairs = pairsOf(round.coders).map((pair) => pair.map((c) => sides[c]));
  const { labels, participants } = round;
  const { alpha, fleiss, kappas } = useMemo(() => estimatesOf({ labels, participants }), [labels, participants]);
  const heading = round.trials ? 'Trials' : 'Participants';
  const agreed = outcomesOf(round).filter((outcome) => outcome.agreed).length;
  return (
    <div className="agreement">
      <div className="stack">
        <div className="coefficients">
          <Figure name="Krippendorff’s alpha" value={formatCoefficient(alpha.value)}>
            <Interval of={alpha} />
            On the {countUnits(round, alpha.units)} with two labels or more. Krippendorff asks for 0.80, and 0.67 for
            tentative conclusions.
          </Figure>
          <Figure name="Fleiss’ kappa" value={formatCoefficient(fleiss.value)}>
            <Interval of={fleiss} />
            On the {countUnits(round, fleiss.units)} that every coder labelled.
          </Figure>
          <Figure name="Unanimous" value={`${agreed} of ${round.participants.length}`}>
            {heading} with two labels or more, all the same. The others need settling.
          </Figure>
        </div>
        <div className="agreement-pairs">
          <section className="data-table" aria-label="Pairs of coders">
            <table>
              <thead>
                <tr>
                  <th>Coders</th>
                  <th>Cohen’s kappa</th>
                  <th>95% interval</th>
                  <th>Same label</th>
                  <th>{heading}</th>
                </tr>
              </thead>
              <tbody>
                {pairs.map(([a, b], i) => {
                  const { value, observed, units } = kappas[i];
                  return (
                    <tr key={i}>
                      <th scope="row">
                        <button aria-pressed={i === chosen} onClick={() => choose(i)}>
                          {a.name} and {b.name}
                        </button>
                      </th>
                      <td>{formatCoefficient(value)}</td>
                      <td>{formatInterval(kappas[i])}</td>
                      <td>{units > 0 ? formatPercent(observed) : '–'}</td>
                      <td>{units}</td>
                    </tr>
                  );
                })}
              </tbody>
            </table>
          </section>
          <section aria-label="Confusion matrix">
            <Confusion units={heading} rows={pairs[chosen][0]} columns={pairs[chosen][1]} />
          </section>
        </div>
        <p className="muted">
          A coefficient is 1 for full agreement and 0 for what chance would give. It is undefined (–) with nothing to
          compare, or if only one category was used. All are of the labels as they were at the reveal; settling changes
          none. Intervals come from resampling the participants; there is none for fewer than five, or without any
          disagreement. Click a pair for its confusion matrix.
        </p>
      </div>
    </div>
  );
}
