import './statistics.css';
import { Sigma } from 'lucide-react';
import { use, useMemo, type ReactNode } from 'react';
import { clusterColor } from '@/app/charts/colors';
import { Loaded } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { useStore } from '@/app/client/use-store';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useAnalysis } from '@/app/model/use-analysis';
import { Empty } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { formatNumber } from '@/app/ui/format';
import { PaperContext } from '@/app/ui/paper';
import { reportedAois, type Aoi } from '@/engine/aoi/aoi';
import { resolveAois, withoutHidden } from '@/engine/aoi/resolve';
import { compareAnalysis, type CompareParameters } from '@/engine/statistics/analysis';
import { MEASURES, type Measure } from '@/engine/statistics/measures';
import { SIMILARITIES } from '@/engine/statistics/measuring';
import { TESTS } from '@/engine/statistics/outcome';
import { levelsTable, pointsTable, testsTable, type CompareResult } from '@/engine/statistics/result';
import { originsOf } from '@/engine/study/decisions';
import { count } from '@/engine/words';
import { takesAllStimuli, type StatisticsSettings } from './settings';
import { splitsOf, type Split } from './splits';
import { Strips } from './strips';
import { TestsTable } from './tests-table';

const PERMUTATIONS = 9999;
const KINDS = [
  ['metric', 'Scanpath metric'],
  ['aoi', 'AOI metric'],
  ['similarity', 'Similarity'],
] as const;

interface Question {
  split: Split;
  measure: Measure;
  parameters: CompareParameters;
  stimuli: string[] | undefined;
  aois: [stimulus: string, aois: Aoi[]][];
  onPlot(measure: Measure): void;
}

function Answer({
  result,
  split,
  measure,
  parameters: { aoi = '', seed },
  onPlot,
}: Question & { result: CompareResult }): ReactNode {
  const { unit: lengthUnit } = useScene().stimulus;
  const onPaper = use(PaperContext);
  const rows = result.comparisons.flatMap((comparison) => {
    const own = MEASURES.find(({ kind, key }) => kind === measure.kind && key === comparison.metric);
    return own ? [{ comparison, measure: { ...own, unit: own.unit.replace('px', lengthUnit) } }] : [];
  });
  const plotted = rows.find((row) => row.measure.id === measure.id) ?? rows[0];
  const { comparison } = plotted;
  const bySimilarity = measure.kind === 'similarity';
  const quantity = bySimilarity
    ? 'Likeness to own group, less to others'
    : `${plotted.measure.name}${aoi && `: ${aoi}`}`;
  const notes = result.warnings;
  const names = [...new Set(comparison.tests.map(({ name }) => TESTS[name].title))];
  const corrects = rows.length > 1 || comparison.tests.length > 2;
  useResults({
    tables: {
      Tests: () => testsTable(result),
      Means: () => levelsTable(result),
      Participants: () => pointsTable(result),
    },
    method: () =>
      [
        `${count(comparison.levels.length, comparison.paired ? 'condition' : 'group')} (${split.name}) were compared, with the participant as the unit.`,
        bySimilarity
          ? `Their distances by ${measure.name}, at its default settings, were tested by ${formatNumber(PERMUTATIONS)} permutations with seed ${seed} (Anderson 2001).`
          : `${rows.length > 1 ? count(rows.length, 'metric') : quantity} ${rows.length > 1 ? 'were' : 'was'} averaged over each participant’s scanpaths. Two-sided tests: ${names.join(', ')}.`,
        corrects && 'Each kind of test was corrected over all its pairs and metrics (Holm 1979).',
        ...notes,
      ]
        .filter(Boolean)
        .join(' '),
    sources: bySimilarity ? ['anderson'] : corrects ? ['holm'] : [],
  });
  return (
    <>
      {notes.slice(0, 3).map((note) => (
        <p key={note} className="view-note screen-only">
          {note}
        </p>
      ))}
      <div className="statistics">
        <Strips
          comparison={comparison}
          quantity={quantity}
          unit={plotted.measure.unit}
          colorOf={(level, i) => split.grouping?.groups.find(({ name }) => name === level)?.color ?? clusterColor(i)}
        />
        <TestsTable rows={onPaper ? [plotted] : rows} corrects={corrects} plotted={plotted.measure} onPlot={onPlot} />
      </div>
      <div className="legend">
        <span>Dots: participants{comparison.paired && ', joined across conditions'}</span>
        <span>Bars: the mean, with its 95% confidence interval</span>
      </div>
    </>
  );
}

function Asked(question: Question): ReactNode {
  const { split, parameters, stimuli, aois } = question;
  const context = {
    participants: split.participants,
    aoisByStimulus: aois,
    origins: originsOf(split.grouping ? [split.grouping] : []),
  };
  const compared = useAnalysis({
    analysis: compareAnalysis,
    parameters,
    timeWindow: useScene().timeWindow,
    stimuli,
    ...context,
  });
  if (compared.refused && compared.error)
    return <Empty icon={Sigma} title="This comparison is not possible" text={compared.error} />;
  return (
    <Loaded from={compared} label="Comparing…">
      {(result) => <Answer result={result} {...question} />}
    </Loaded>
  );
}

/** Of one stimulus, or else of all that have AOIs. */
function useAoisByStimulus(only: string | undefined): Question['aois'] {
  const stored = useStore(useStudy().session.aois);
  return useMemo(() => {
    const stimuli = only === undefined ? [...new Set(stored.map((aoi) => aoi.stimulus))] : [only];
    return stimuli.map((name) => [name, withoutHidden(resolveAois(stored, name))]);
  }, [stored, only]);
}

export function StatisticsView({ settings, set }: ViewProps<StatisticsSettings>): ReactNode {
  const { study, session } = useStudy();
  const { grouping, stimulus } = useScene();
  const groupings = useStore(session.groupings);
  const splits = splitsOf(study, groupings, grouping);
  const split = splits.find(({ id }) => id === settings.by) ?? splits.at(0);
  const measure = MEASURES.find(({ id }) => id === settings.measure) ?? MEASURES[0];
  const only = takesAllStimuli(settings) ? undefined : stimulus.name;
  const aois = useAoisByStimulus(only);
  if (!split)
    return (
      <Empty
        icon={Sigma}
        title="This view needs groups or conditions"
        text="Select participants and press + beside Groups, make groups from a clustering, or add a table of participants with a column to compare by."
      />
    );
  const aoiNames = [...new Set(aois.flatMap(([, own]) => reportedAois(own).map(({ name }) => name)))];
  const aoi = measure.kind === 'aoi' ? (aoiNames.find((name) => name === settings.aoi) ?? aoiNames.at(0)) : undefined;
  const similarity = SIMILARITIES.find((kind) => `similarity/${kind}` === measure.id);
  const metric = similarity || settings.everyMetric ? undefined : measure.key;
  const parameters = { by: split.name, metric, aoi, similarity, permutations: PERMUTATIONS, seed: settings.seed };
  const options = MEASURES.filter(({ kind }) => kind === measure.kind).map(({ id, name }) => [id, name] as const);
  return (
    <>
      <div className="row-modes row">
        <Select
          bare
          small
          label="Compare by"
          value={split.id}
          options={splits.map(({ id, name }) => [id, `By ${name.replace(/^By /, '')}`])}
          onChange={(id) => set('by', id)}
        />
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
        {!similarity && (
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
      ) : (
        // Another question's answer would stand under the wrong heading.
        <Asked
          key={JSON.stringify([split.id, parameters, only])}
          {...{ split, measure, parameters }}
          stimuli={only ? [only] : undefined}
          aois={measure.kind === 'metric' ? [] : aois}
          onPlot={({ id }) => set('measure', id)}
        />
      )}
    </>
  );
}
