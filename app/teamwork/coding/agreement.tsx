import { useState, type ReactNode } from 'react';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { cohensKappa, fleissKappa, krippendorffsAlpha } from '@/engine/agreement/agreement';
import { formatPercent } from '@/engine/number-format';
import { count } from '@/engine/words';
import { Confusion, type CoderLabels } from './confusion';
import { activeLabels, formatCoefficient, outcomesOf, pairsOf, type Revealed } from './outcome';

export const Figure = ({ name, value, children }: { name: string; value: string; children: ReactNode }): ReactNode => (
  <div role="group" aria-label={name}>
    <h3>{name}</h3>
    <strong className="numeric">{value}</strong>
    <p className="muted">{children}</p>
  </div>
);

export function Agreement({ round }: { round: Revealed }): ReactNode {
  const { study } = useStudy();
  const [chosen, choose] = useState(0);
  const sides = round.coders.map((id, c): CoderLabels => ({
    name: personOf(study, id).name,
    labels: round.labels[c],
    categories: round.categories,
  }));
  const pairs = pairsOf(round).map((pair) => pair.map((c) => sides[c]));
  const alpha = krippendorffsAlpha(round.labels);
  const fleiss = fleissKappa(activeLabels(round));
  const agreed = outcomesOf(round).filter((outcome) => outcome.agreed).length;
  return (
    <div className="agreement">
      <div className="stack">
        <div className="coefficients">
          <Figure name="Krippendorff’s alpha" value={formatCoefficient(alpha.value)}>
            On the {count(alpha.units, 'participant')} with two labels or more. Krippendorff asks for 0.80, and 0.67 for
            tentative conclusions.
          </Figure>
          <Figure name="Fleiss’ kappa" value={formatCoefficient(fleiss.value)}>
            On the {count(fleiss.units, 'participant')} whom every coder labelled.
          </Figure>
          <Figure name="Unanimous" value={`${agreed} of ${round.participants.length}`}>
            Participants with two labels or more, all the same. The others need settling.
          </Figure>
        </div>
        <div className="agreement-pairs">
          <section className="data-table" aria-label="Pairs of coders">
            <table>
              <thead>
                <tr>
                  <th>Coders</th>
                  <th>Cohen’s kappa</th>
                  <th>Same label</th>
                  <th>Participants</th>
                </tr>
              </thead>
              <tbody>
                {pairs.map(([a, b], i) => {
                  const { value, observed, units } = cohensKappa(a.labels, b.labels);
                  return (
                    <tr key={i}>
                      <th scope="row">
                        <button aria-pressed={i === chosen} onClick={() => choose(i)}>
                          {a.name} and {b.name}
                        </button>
                      </th>
                      <td>{formatCoefficient(value)}</td>
                      <td>{units > 0 ? formatPercent(observed) : '–'}</td>
                      <td>{units}</td>
                    </tr>
                  );
                })}
              </tbody>
            </table>
          </section>
          <section aria-label="Confusion matrix">
            <Confusion rows={pairs[chosen][0]} columns={pairs[chosen][1]} />
          </section>
        </div>
        <p className="muted">
          A coefficient is 1 for full agreement and 0 for what chance would give. It is undefined (–) with nothing to
          compare, or if only one category was used. All are of the labels as they were at the reveal; settling changes
          none. Click a pair for its confusion matrix.
        </p>
      </div>
    </div>
  );
}
