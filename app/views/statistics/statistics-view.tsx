import './statistics.css';
import { Sigma } from 'lucide-react';
import { use, useMemo, type ReactNode } from 'react';
import { levelColors } from '@/app/charts/level-colors';
import { Loaded } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useAnalysis } from '@/app/model/use-analysis';
import { Empty } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { PaperContext } from '@/app/ui/paper';
import { factorialOf } from '@/engine/statistics/factorial-view-model';
import { MEASURES, type Measure } from '@/engine/statistics/measures';
import type { CompareResult } from '@/engine/statistics/result';
import { splitsOf } from '@/engine/statistics/splits';
import {
  answerOf,
  aoisInQuestion,
  questionOf,
  stimulusInQuestion,
  type StatisticsQuestion,
  type StatisticsSettings,
} from '@/engine/statistics/view-model';
import { FactorialAnswer } from './factorial';
import { Strips } from './strips';
import { TestsTable } from './tests-table';

const KINDS = [
  ['metric', 'Scanpath metric'],
  ['aoi', 'AOI metric'],
  ['similarity', 'Similarity'],
] as const;

interface AskedProps {
  question: StatisticsQuestion;
  onPlot(measure: Measure): void;
}

function Plot({ result, question, onPlot }: AskedProps & { result: CompareResult }): ReactNode {
  const onPaper = use(PaperContext);
  const scene = useScene();
  const answer = answerOf(result, question, scene);
  useResults(answer);
  const { rows, plotted, quantity, corrects } = answer;
  const { comparison } = plotted;
  const { split } = question;
  const colors = levelColors(
    comparison.levels.map(({ name }) => name),
    split,
    scene,
  );
  return (
    <>
      {result.warnings.slice(0, 3).map((note) => (
        <p key={note} className="view-note screen-only">
          {note}
        </p>
      ))}
      <div className="statistics">
        <Strips comparison={comparison} quantity={quantity} unit={plotted.measure.unit} colorOf={(_, i) => colors[i]} />
        <TestsTable rows={onPaper ? [plotted] : rows} corrects={corrects} plotted={plotted.measure} onPlot={onPlot} />
      </div>
      <div className="legend">
        <span>Dots: participants{comparison.paired && ', joined across conditions'}</span>
        <span>Bars: the mean, with its 95% confidence interval</span>
      </div>
    </>
  );
}

function Asked(props: AskedProps): ReactNode {
  const compared = useAnalysis(props.question.query);
  if (compared.refused && compared.error)
    return <Empty icon={Sigma} title="This comparison is not possible" text={compared.error} />;
  return (
    <Loaded from={compared} label="Comparing…">
      {(result) => <Plot result={result} {...props} />}
    </Loaded>
  );
}

export function StatisticsView({ settings, set }: ViewProps<StatisticsSettings>): ReactNode {
  const scene = useScene();
  const { stimuli, aoisOn } = scene;
  const only = stimulusInQuestion(settings, scene);
  const aois = useMemo(() => aoisInQuestion({ stimuli, aoisOn }, only), [stimuli, aoisOn, only]);
  const question = questionOf(settings, scene, aois);
  if (!question)
    return (
      <Empty
        icon={Sigma}
        title="This view needs groups or conditions"
        text="Select participants and press + beside Groups, make groups from a clustering, or add a table of participants with a column to compare by."
      />
    );
  const {
    split,
    measure,
    aoiNames,
    query: { parameters },
  } = question;
  const { aoi, similarity } = parameters;
  const factorial = factorialOf(question, settings.and, scene);
  const factors = (factorial?.splits ?? [split]).map(({ id }) => id);
  const options = MEASURES.filter(({ kind }) => kind === measure.kind).map(({ id, name }) => [id, name] as const);
  return (
    <>
      <div className="row-modes row">
        <Select
          bare
          small
          label="Compare by"
          value={split.id}
          options={splitsOf(scene).map(({ id, name }) => [id, `By ${name.replace(/^By /, '')}`])}
          onChange={(id) => set('by', id)}
        />
        {['Second factor', 'Third factor'].map((label, i) => {
          const free = splitsOf(scene).filter(({ id }) => !factors.slice(0, i + 1).includes(id));
          return (
            !similarity &&
            i < factors.length &&
            free.length > 0 && (
              <Select
                key={label}
                bare
                small
                label={label}
                value={factors.at(i + 1) ?? ''}
                options={[
                  ['', `No ${label.toLowerCase()}`],
                  ...free.map(({ id, name }) => [id, `and by ${name.replace(/^By /, '')}`] as const),
                ]}
                onChange={(id) => set('and', [...factors.slice(1, i + 1), ...(id ? [id] : [])])}
              />
            )
          );
        })}
        <Select
          bare
          small
          label="Kind of measure"
          value={measure.kind}
          options={KINDS}
          onChange={(kind) => set('measure', MEASURES.find((each) => each.kind === kind)?.id ?? '')}
        />
        {aoi !== undefined && (
          <Select
            bare
            small
            label="AOI"
            value={aoi}
            options={aoiNames.map((name) => [name, name])}
            onChange={(name) => set('aoi', name)}
          />
        )}
        <Select bare small label="Measure" value={measure.id} options={options} onChange={(id) => set('measure', id)} />
        {!similarity && !factorial && (
          <button
            className="button quiet small"
            aria-pressed={settings.everyMetric}
            onClick={() => set('everyMetric', !settings.everyMetric)}
          >
            Test all {options.length}
          </button>
        )}
      </div>
      {measure.kind === 'aoi' && aoi === undefined ? (
        <Empty
          icon={Sigma}
          title="This measure needs AOIs"
          text="Draw some on the stimulus, or choose a scanpath metric above."
        />
      ) : factorial ? (
        <FactorialAnswer key={JSON.stringify([factorial.query.parameters, only])} question={factorial} />
      ) : (
        // Another question's answer would stand under the wrong heading.
        <Asked
          key={JSON.stringify([split.id, parameters, only])}
          question={question}
          onPlot={({ id }) => set('measure', id)}
        />
      )}
    </>
  );
}
