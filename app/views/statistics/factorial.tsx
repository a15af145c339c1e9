import { Sigma } from 'lucide-react';
import type { ReactNode } from 'react';
import { levelColors } from '@/app/charts/level-colors';
import { Loaded } from '@/app/charts/states';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useAnalysis } from '@/app/model/use-analysis';
import { Empty } from '@/app/ui/feedback';
import { Swatch } from '@/app/ui/marks';
import type { Factorial } from '@/engine/statistics/factorial';
import { factorialAnswerOf, type FactorialQuestion } from '@/engine/statistics/factorial-view-model';
import { InteractionPlot } from './interaction-plot';
import { brief, fixed, formatP, signed } from './tests-table';

const Headings = ({ names }: { names: string[] }): ReactNode => (
  <thead>
    <tr>
      {names.map((name) => (
        <th key={name}>{name}</th>
      ))}
    </tr>
  </thead>
);

const Tests = ({ effects, followUps }: Factorial): ReactNode => (
  <div className="data-table tests" role="group" aria-label="Tests" tabIndex={0}>
    <table aria-label="Effects">
      <Headings names={['Effect', 'F', 'df', 'ε', 'Corrected p', 'Partial η²']} />
      <tbody>
        {effects.map(({ name, f, df, epsilon, pCorrected, partialEtaSquared }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{fixed(f, 2)}</td>
            <td>{df.join(', ')}</td>
            <td>{brief(epsilon, 2)}</td>
            <td>{formatP(pCorrected)}</td>
            <td>{fixed(partialEtaSquared, 2)}</td>
          </tr>
        ))}
      </tbody>
    </table>
    <table aria-label="Follow-up comparisons">
      <Headings names={['Follow-up', 'Difference', 't', 'df', 'Holm’s p']} />
      <tbody>
        {followUps.map(({ between, at, difference, t, df, pHolm }, i) => (
          <tr key={i}>
            <th scope="row">
              {between.join(' − ')} <span className="muted">at {at.join(' × ')}</span>
            </th>
            <td>{signed(difference)}</td>
            <td>{fixed(t, 2)}</td>
            <td>{brief(df, 1)}</td>
            <td>{formatP(pHolm)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  </div>
);

function Answer({ result, question }: { result: Factorial; question: FactorialQuestion }): ReactNode {
  const scene = useScene();
  const answer = factorialAnswerOf(result, question);
  useResults(answer);
  const { levels } = result.factors[0];
  const colors = levelColors(levels, question.splits[0], scene);
  const unit = question.measure.unit.replace('px', scene.stimulus.unit);
  return (
    <>
      {answer.notes.map((note) => (
        <p key={note} className="view-note screen-only">
          {note}
        </p>
      ))}
      <div className="statistics">
        <InteractionPlot result={result} title={`${answer.quantity}${unit && ` (${unit})`}`} colors={colors} />
        <Tests {...result} />
      </div>
      <div className="legend">
        {levels.map((name, l) => (
          <span key={name}>
            <Swatch round color={colors[l]} />
            {name}
          </span>
        ))}
        <span>Bars: 95% confidence intervals</span>
        <span>
          {result.factors
            .map(({ name, within }) => `${name}: ${within ? 'within' : 'between'} participants`)
            .join(' · ')}
        </span>
      </div>
    </>
  );
}

export function FactorialAnswer({ question }: { question: FactorialQuestion }): ReactNode {
  const found = useAnalysis(question.query);
  if (found.refused && found.error)
    return <Empty icon={Sigma} title="This design cannot be tested" text={found.error} />;
  return (
    <Loaded from={found} label="Comparing…">
      {(result) => <Answer result={result} question={question} />}
    </Loaded>
  );
}
