import './data-quality.css';
import { useMemo, type CSSProperties, type ReactNode } from 'react';
import { DataTable, type DataColumn } from '@/app/charts/data-table';
import { RowModes } from '@/app/charts/row-modes';
import { Loaded } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { showStimulus } from '@/app/model/navigation';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { useAnalysis } from '@/app/model/use-analysis';
import { isAdditive } from '@/app/ui/keys';
import { withTip } from '@/app/ui/tip';
import type { SharedDoc } from '@/collab/doc';
import { excludeTrials, includeTrials } from '@/collab/study/experiment';
import { setExcluded } from '@/collab/study/participants';
import { formatNumber } from '@/engine/number-format';
import type { QualityRow } from '@/engine/quality/analysis';
import { MEASURES, tallyBy, valueOf, type QualityMeasure, type Share, type Tally } from '@/engine/quality/tally';
import { dataQualityResults, qualityQuery, type DataQualitySettings } from '@/engine/quality/view-model';
import { referenceKey, type TrialReference } from '@/engine/trials/plan';
import { compareNames, count } from '@/engine/words';
import { Tracking } from './tracking';

const HEADINGS = {
  scanpaths: 'Scanpaths',
  fixations: 'Fixations',
  lostSamples: 'Lost samples',
  outside: 'Outside',
  short: 'Very short',
  overlapping: 'Overlapping',
};
const MODES = [
  ['participants', 'Participants'],
  ['stimuli', 'Stimuli'],
  ['scanpaths', 'This stimulus'],
  ['tracking', 'For a methods section'],
] as const;

function ShareCell({
  name,
  measure,
  share,
  most,
}: {
  name: string;
  measure: QualityMeasure;
  share: Share | null;
  most: number;
}): ReactNode {
  const title = `${name}: ${HEADINGS[measure].toLowerCase()}`;
  if (!share) {
    const why = {
      lostSamples: 'The file has no samples',
      outside: 'The size of the stimulus is not known',
      short: 'GPS fixes have no duration',
      overlapping: '',
    }[measure];
    return (
      <td className="muted" {...withTip(() => ({ title: why, rows: [] }))}>
        –
      </td>
    );
  }
  const style: CSSProperties & Record<'--fill', string> = {
    '--fill': `${most > 0 ? (100 * valueOf(share)) / most : 0}%`,
  };
  return (
    <td
      {...withTip(() => ({
        title,
        rows: [
          [
            measure === 'lostSamples' ? 'Samples' : 'Fixations',
            `${formatNumber(share.count)} of ${formatNumber(share.of)}`,
          ],
        ],
      }))}
    >
      <span className="quality-share row">
        {formatNumber(100 * valueOf(share), 1)}%
        <span className="quality-bar" style={style} />
      </span>
    </td>
  );
}

/** With `trial`, the tick is about that trial alone. */
function NameCell({
  row,
  isStimulus,
  excluded,
  trial,
}: {
  row: Tally;
  isStimulus: boolean;
  excluded: boolean;
  trial?: TrialReference;
}): ReactNode {
  const { study, session } = useStudy();
  const { stimulus, selection, participants } = useScene();
  const select = useSelector();
  const { name, participant } = row;
  const isOutAltogether = !!trial && participants.some((each) => each.name === participant && each.excluded);
  const toggle = (doc: SharedDoc): void =>
    !trial
      ? setExcluded(doc, [participant], !excluded)
      : excluded
        ? includeTrials(doc, [trial])
        : excludeTrials(doc, [trial], 'Poor data quality');
  return (
    <th scope="row">
      <span className="row">
        {!isStimulus && (
          <input
            type="checkbox"
            aria-label={`Include ${name}`}
            checked={!excluded}
            disabled={!study.can.edit || isOutAltogether}
            title={isOutAltogether ? `${participant} is excluded from the whole study` : undefined}
            onChange={() => session.edit(toggle)}
          />
        )}
        <button
          className="clip"
          title={name}
          aria-pressed={isStimulus ? name === stimulus.name : selection.participants.includes(participant)}
          onClick={(event) =>
            isStimulus ? showStimulus(session, name) : select.participants([participant], isAdditive(event))
          }
        >
          {name}
        </button>
      </span>
    </th>
  );
}

function Table({ result, settings }: { result: QualityRow[]; settings: DataQualitySettings }): ReactNode {
  const { participants, stimulus, plan } = useScene();
  const excluded = useMemo(() => new Set(participants.flatMap((p) => (p.excluded ? [p.name] : []))), [participants]);
  const mode = settings.rows;
  const tallies = useMemo(() => {
    if (mode === 'stimuli')
      return tallyBy(
        result.filter((row) => !excluded.has(row.participant)),
        'stimulus',
      );
    return mode === 'participants'
      ? tallyBy(result, 'participant')
      : tallyBy(
          result.filter((row) => row.stimulus === stimulus.name),
          'key',
        );
  }, [result, mode, excluded, stimulus.name]);
  const rows = useMemo(() => tallies.toSorted((a, b) => compareNames(a.name, b.name)), [tallies]);
  const most = MEASURES.map((measure) => rows.reduce((top, row) => Math.max(top, valueOf(row[measure])), 0));
  useResults(dataQualityResults(result, settings));
  const sized = new Set(result.flatMap((row) => (row.outside === null ? [] : [row.stimulus]))).size;
  const stimuli = new Set(result.map((row) => row.stimulus)).size;
  const trials = new Map(
    mode === 'scanpaths' ? result.flatMap((row) => (row.stimulus === stimulus.name ? [[row.key, row]] : [])) : [],
  );
  const excludedTrials = new Set(plan.exclusions.map(referenceKey));
  const isExcluded = (row: Tally): boolean =>
    mode !== 'stimuli' &&
    (excluded.has(row.participant) || excludedTrials.has(referenceKey(trials.get(row.name) ?? {})));
  const columns: DataColumn<Tally>[] = [
    {
      name: mode === 'stimuli' ? 'Stimulus' : mode === 'scanpaths' ? 'Included trial' : 'Included participant',
      isText: true,
      sortValue: (row) => row.name,
      cell: (row) => (
        <NameCell row={row} isStimulus={mode === 'stimuli'} excluded={isExcluded(row)} trial={trials.get(row.name)} />
      ),
    },
    ...(['scanpaths', 'fixations'] as const).map((key): DataColumn<Tally> => ({
      name: HEADINGS[key],
      sortValue: (row) => row[key],
      cell: (row) => <td>{formatNumber(row[key])}</td>,
    })),
    ...MEASURES.map((measure, m): DataColumn<Tally> => ({
      name: HEADINGS[measure],
      sortValue: (row) => row[measure] && valueOf(row[measure]),
      cell: (row) => <ShareCell name={row.name} measure={measure} share={row[measure]} most={most[m]} />,
    })),
  ];

  return (
    <>
      <DataTable
        label="Data quality"
        className="quality"
        rows={rows}
        columns={columns}
        rowProps={(row) => ({ 'data-excluded': isExcluded(row) })}
      />
      <div className="legend">
        <span>Very short: under {settings.shortMs} ms</span>
        {sized < stimuli && (
          <span>
            Outside: known for {sized} of {count(stimuli, 'stimulus', 'stimuli')}
          </span>
        )}
        <span>Full bar: the column&apos;s highest</span>
        <span>Dash: not in the data</span>
        <span>
          {excluded.size} excluded
          {plan.exclusions.length > 0 && `, and ${count(plan.exclusions.length, 'single trial')}`}
        </span>
      </div>
    </>
  );
}

export function DataQualityView({ settings, set }: ViewProps<DataQualitySettings>): ReactNode {
  const quality = useAnalysis(qualityQuery(settings), settings.rows !== 'tracking');
  return (
    <>
      <RowModes modes={MODES} value={settings.rows} onChange={(mode) => set('rows', mode)} />
      {settings.rows === 'tracking' ? (
        <Tracking />
      ) : (
        <Loaded from={quality} label="Checking the recordings…">
          {(result) => <Table result={result} settings={settings} />}
        </Loaded>
      )}
    </>
  );
}
