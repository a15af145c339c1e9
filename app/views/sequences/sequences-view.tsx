import './sequences.css';
import { Spline } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { usePaints } from '@/app/theme/use-paints';
import { Empty } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { formatNumber, formatRange } from '@/app/ui/format';
import { clustersAsGroups } from '@/app/views/cluster-groups';
import { ClusterKey, OutlierKey, Ramp, SIMILARITY_RAMP } from '@/app/views/legends';
import { diagonalBlocks, indicesIn, type Block, type Cell } from '@/app/views/matrix/cells';
import { Matrix } from '@/app/views/matrix/matrix';
import { pixelOf, rampBetween, type Picture } from '@/app/views/matrix/painter';
import { Loaded, NeedsAois, NeedsPositions } from '@/app/views/states';
import { RowModes } from '@/app/views/table';
import type { ViewProps } from '@/app/views/view';
import { useGrouper } from '@/app/workspace/state/grouper';
import { inSharedOrder, useScene } from '@/app/workspace/state/scene';
import { useSelector } from '@/app/workspace/state/selection';
import { useStudy } from '@/app/workspace/state/study';
import { useAnalysis } from '@/app/workspace/state/use-analysis';
import { cluster, clustersOf, dissimilarities } from '@/engine/clustering/clustering';
import { outliersOf } from '@/engine/clustering/outliers';
import { sequencesAnalysis, type SequencesResult } from '@/engine/sequences/analysis';
import { count, listSome } from '@/engine/words';
import { AlignedPair } from './aligned-pair';
import { describeMeasure, MEASURES, parametersOf, type SequencesSettings } from './settings';

type Props = ViewProps<SequencesSettings>;

const Measures = ({ settings, set, children }: Props & { children?: ReactNode }): ReactNode => (
  <RowModes
    label="Measure"
    modes={(['levenshtein', 'scanmatch', 'multimatch'] as const).map((measure) => [measure, MEASURES[measure]])}
    value={settings.measure}
    onChange={(measure) => set('measure', measure)}
  >
    {children}
  </RowModes>
);

/** Empty sequences would all be alike, and form a cluster that means nothing. */
function withoutEmpty(result: SequencesResult): SequencesResult & { empty: string[] } {
  const isKept = (_: unknown, i: number): boolean => result.dimensions.length > 0 || result.rows[i].sequence.length > 0;
  return {
    ...result,
    rows: result.rows.filter(isKept),
    similarity: result.similarity.filter(isKept).map((row) => row.filter(isKept)),
    empty: result.rows.flatMap(({ key }, i) => (isKept(key, i) ? [] : [key])),
  };
}

/** `stale` is while `all` is still the result of earlier settings. */
function Plot({ all, stale, ...view }: Props & { all: SequencesResult; stale: boolean }): ReactNode {
  const { settings } = view;
  const { study, session } = useStudy();
  const { shown, selection, stimulus, timeWindow } = useScene();
  const [select, grouper, paints] = [useSelector(), useGrouper(), usePaints()];
  const result = useMemo(() => withoutEmpty(all), [all]);
  const { similarity } = result;
  const { clustering, outliers, least } = useMemo(() => {
    const distances = dissimilarities(similarity);
    const lowest = similarity.reduce((low, row) => row.reduce((a, b) => Math.min(a, b), low), 0.9);
    return { clustering: cluster(distances), outliers: outliersOf(distances), least: Math.floor(lowest * 20) / 20 };
  }, [similarity]);
  const clusters = useMemo(() => clustersOf(clustering, settings.clusters), [clustering, settings.clusters]);
  const rows = useMemo(() => {
    const all = result.rows.map((row, index) => ({ ...row, index }));
    return settings.order === 'list' ? inSharedOrder(all, shown) : clustering.order.map((index) => all[index]);
  }, [result, clustering, settings.order, shown]);
  const picture = useMemo((): Picture => {
    const shade = rampBetween(paints.of('unlike'), paints.of('alike'));
    return {
      gap: pixelOf(paints.of('surface')),
      colorAt: (row, column) => shade((similarity[rows[row].index][rows[column].index] - least) / (1 - least)),
    };
  }, [rows, similarity, least, paints]);

  const named = settings.pair.map((key) => rows.find((row) => row.key === key));
  const isNamed = String([...new Set(named.map((row) => row?.participant))]) === String(selection.participants);
  const pair = (
    isNamed && named.length === 2
      ? named
      : selection.participants.map((name) => rows.find((row) => row.participant === name))
  ).filter((row) => row !== undefined);
  const cell: Cell | null = pair.length === 2 ? [rows.indexOf(pair[0]), rows.indexOf(pair[1])] : null;
  const onPick = (block: Block, additive: boolean): void => {
    const picked = indicesIn(block).map((i) => rows[i]);
    const participants = [...new Set(picked.map(({ participant }) => participant))];
    view.pick('pair', picked.length === 2 ? picked.map(({ key }) => key) : []);
    if (additive || picked.length === 1) select.participants(participants, additive);
    else session.setFocus({ participants });
  };
  const makeGroups = (): void =>
    grouper.makeGrouping(
      clustersAsGroups(
        `${MEASURES[settings.measure]} clusters`,
        `Average linkage on ${describeMeasure(settings)}, on ${stimulus.name}${timeWindow ? `, ${formatRange(timeWindow)}` : ''}. Cut into ${count(clusters.length, 'cluster')}.`,
        clusters.map((members) => members.map((p) => result.rows[p].participant)),
      ),
    );
  const cuts = clustering.cuts.map(({ clusters: { length }, meanWidth }): [string, string] => [
    String(length),
    `${length} clusters, silh. ${formatNumber(meanWidth, 2)}`,
  ]);

  return (
    <>
      <Measures {...view}>
        <span className="grow" />
        <Select
          bare
          small
          label="Number of clusters"
          value={settings.clusters && clusters.length > 1 ? String(clusters.length) : '0'}
          options={[
            ['0', `Best: ${cuts.find(([n]) => Number(n) === clustering.bestCount)?.[1] ?? '1 cluster'}`],
            ...cuts,
          ]}
          onChange={(value) => view.set('clusters', Number(value))}
        />
        {study.can.edit && (
          <button className="button small" disabled={stale || clusters.length < 2} onClick={makeGroups}>
            Make groups
          </button>
        )}
      </Measures>
      {sequencesAnalysis.warnings?.(result).map((warning) => (
        <p key={warning} className="view-note">
          {warning}
        </p>
      ))}
      {result.empty.length > 0 && (
        <p className="view-note">Left out, for having no dwell here: {listSome(result.empty)}.</p>
      )}
      {rows.length === 0 ? (
        <Empty icon={Spline} title="Nothing to compare" text="Widen the time window, or choose another measure." />
      ) : (
        <Matrix
          label="Similarity matrix"
          picksBlocks
          items={rows.map(({ key, participant, index }) => ({
            name: key,
            color: shown.get(participant)?.group?.color,
            selected: selection.participants.includes(participant),
            outlier: outliers.includes(index),
          }))}
          picture={picture}
          outlines={settings.order === 'cluster' ? diagonalBlocks(clusters.map(({ length }) => length)) : []}
          picked={cell && [cell, cell]}
          tipAt={([r, c]) => ({
            title: `${rows[r].key} and ${rows[c].key}`,
            rows: [['Similarity', formatNumber(similarity[rows[r].index][rows[c].index], 4)]],
          })}
          onPick={onPick}
        >
          <span>
            Similarity <Ramp colors={SIMILARITY_RAMP} from={formatNumber(least, 2)} to="1" />
          </span>
          {settings.order === 'cluster' && <ClusterKey />}
          {outliers.length > 0 && <OutlierKey />}
        </Matrix>
      )}
      <div className="aligned">
        {cell ? (
          !stale && (
            <AlignedPair
              keys={[pair[0].key, pair[1].key]}
              similarity={similarity[pair[0].index][pair[1].index]}
              settings={settings}
            />
          )
        ) : (
          <p className="aligned-hint muted">
            Click a cell, or select two participants, to see their scanpaths aligned.
          </p>
        )}
      </div>
    </>
  );
}

function Sequences(view: Props): ReactNode {
  const { timeWindow, stimulus } = useScene();
  const size = `${Math.ceil(stimulus.size.width)}x${Math.ceil(stimulus.size.height)}`;
  const compared = useAnalysis(sequencesAnalysis, { ...parametersOf(view.settings), size }, { timeWindow });
  return (
    <Loaded from={compared} label="Comparing every pair…">
      {(result) => <Plot all={result} stale={compared.working || compared.error !== null} {...view} />}
    </Loaded>
  );
}

export function SequencesView(view: Props): ReactNode {
  const { chartAois, stimulus } = useScene();
  const byShape = view.settings.measure === 'multimatch';
  if (byShape ? stimulus.hasPositions : chartAois.length > 0) return <Sequences {...view} />;
  return (
    <>
      <Measures {...view} />
      {byShape ? (
        <NeedsPositions>{null}</NeedsPositions>
      ) : (
        <NeedsAois purpose="who looks at them in a similar order. MultiMatch, above, needs none">{null}</NeedsAois>
      )}
    </>
  );
}
