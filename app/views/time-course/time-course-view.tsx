import './time-course.css';
import { ChartSpline } from 'lucide-react';
import type { ReactNode } from 'react';
import { levelColors } from '@/app/charts/level-colors';
import { Loaded } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useAnalysis } from '@/app/model/use-analysis';
import { Empty } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { Swatch } from '@/app/ui/marks';
import { useSize } from '@/app/ui/use-size';
import { formatRange } from '@/engine/number-format';
import { splitsOf } from '@/engine/statistics/splits';
import type { Query } from '@/engine/study/scope';
import type { TimeCourse } from '@/engine/time-course/result';
import {
  answerOf,
  cleaningQuery,
  questionOf,
  showsCleaning,
  type Question,
  type TimeCourseSettings,
} from '@/engine/time-course/view-model';
import { count, listSome } from '@/engine/words';
import { Chart, describeP } from './chart';
import { Cleaning } from './cleaning';

type Props = ViewProps<TimeCourseSettings>;

function verdictOf({ test, clusters }: TimeCourse): string {
  if (!test) return 'Compare by a group or a condition to test a difference.';
  const found = clusters
    .filter(({ p }) => p < 0.05)
    .map(({ fromMs, toMs, p }) => `${formatRange([fromMs, toMs])} (${describeP(p)})`);
  const pair = test.between.join(' and ');
  return found.length === 0
    ? `No evidence that ${pair} differ over time.`
    : `${pair} differ: ${listSome(found, 3)}. A cluster’s edges are no estimate of when that begins or ends.`;
}

function Plot({ result, question, settings, set }: Props & { result: TimeCourse; question: Question }): ReactNode {
  const scene = useScene();
  const { timeWindow } = scene;
  const [ref, size] = useSize();
  const answer = answerOf(result, question);
  useResults(answer);
  const { split } = question;
  const names = result.levels.map(({ name }) => name);
  const colors = levelColors(names, split, scene);
  const pairs = names.flatMap((first, a) => names.slice(a + 1).map((second): [string, string] => [first, second]));
  return (
    <>
      <div className="row-modes row screen-only">
        {pairs.length > 1 && (
          <Select
            bare
            small
            label="Levels that are tested"
            value={String(pairs.findIndex((pair) => String(pair) === String(result.test?.between)))}
            options={pairs.map((pair, i) => [String(i), `Test ${pair.join(' against ')}`])}
            onChange={(i) => set('pair', pairs[Number(i)])}
          />
        )}
        <span role="status" className="grow">
          {verdictOf(result)}
        </span>
      </div>
      {[
        ...(timeWindow
          ? [
              'If you chose this span by looking at the lines, do not test it by itself, in Statistics or as a period: its p would be too small. Report the cluster test.',
            ]
          : []),
        ...result.warnings.slice(0, 2),
      ].map((note) => (
        <p key={note} className="view-note screen-only">
          {note}
        </p>
      ))}
      <div ref={ref} className="course">
        {size.width > 0 && (
          <Chart
            {...{ result, colors, size }}
            quantity={answer.quantity}
            isShare={question.follows.startsWith('aoi/')}
            withEveryone={settings.people}
          />
        )}
      </div>
      <div className="legend">
        {result.levels.map(({ name, participants }, l) => (
          <span key={name}>
            <Swatch round color={colors[l]} />
            <span className="clip">{name}</span>
            <span className="muted">{count(participants.length, 'participant')}</span>
          </span>
        ))}
        <span>Bands: 95% confidence intervals</span>
        {result.clusters.length > 0 && <span>Bars: clusters, solid if p &lt; 0.05</span>}
      </div>
    </>
  );
}

function Asked<Parameters, Result>({
  query,
  children,
}: {
  query: Query<Parameters, Result>;
  children(result: Result): ReactNode;
}): ReactNode {
  const found = useAnalysis(query);
  if (found.refused && found.error)
    return <Empty icon={ChartSpline} title="There is no such time course" text={found.error} />;
  return (
    <Loaded from={found} label="Following it over time…">
      {children}
    </Loaded>
  );
}

export function TimeCourseView(props: Props): ReactNode {
  const { settings, set, pick } = props;
  const scene = useScene();
  const question = questionOf(settings, scene);
  const { split, choices, follows, query } = question;
  const isCleaning = showsCleaning(settings, question);
  return (
    <>
      <div className="row-modes row">
        <Select
          bare
          small
          label="What is followed"
          value={follows}
          options={choices}
          onChange={(id) => set('follows', id)}
        />
        <Select
          bare
          small
          label="Compare by"
          value={split?.id ?? 'none'}
          options={[
            ['none', 'Everyone together'],
            ...splitsOf(scene).map(({ id, name }) => [id, `By ${name.replace(/^By /, '')}`] as const),
          ]}
          onChange={(id) => {
            set('by', id);
            pick('pair', null);
          }}
        />
        <button
          className="button quiet small"
          aria-pressed={settings.people}
          disabled={isCleaning}
          onClick={() => set('people', !settings.people)}
        >
          Each participant
        </button>
        {follows === 'pupil' && (
          <button
            className="button quiet small"
            aria-pressed={isCleaning}
            onClick={() => pick('cleaned', Number(!isCleaning))}
          >
            Cleaning
          </button>
        )}
      </div>
      {isCleaning ? (
        <Asked key="cleaning" query={cleaningQuery(settings)}>
          {(cleaned) => <Cleaning {...props} cleaned={cleaned} />}
        </Asked>
      ) : (
        // Another question's answer would stand under the wrong heading.
        <Asked key={JSON.stringify([split?.id, query.parameters])} query={query}>
          {(result) => <Plot {...props} result={result} question={question} />}
        </Asked>
      )}
    </>
  );
}
