import { Spline } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { clustersAsGroups } from '@/app/charts/cluster-groups';
import { ClusterKey, OutlierKey, Ramp, SIMILARITY_RAMP } from '@/app/charts/legends';
import { useGrouper } from '@/app/model/grouper';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { usePaints } from '@/app/theme/use-paints';
import { Empty } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { cluster, clustersOf, dissimilarities } from '@/engine/clustering/clustering';
import { outliersOf } from '@/engine/clustering/outliers';
import { similarityResults, type Similarities, type SimilarityMeasure } from '@/engine/clustering/results';
import { formatNumber, formatRange } from '@/engine/number-format';
import { inSharedOrder } from '@/engine/study/participants';
import { count } from '@/engine/words';
import { diagonalBlocks, indicesIn, type MatrixBlock, type MatrixCell } from './cells';
import { Matrix } from './matrix';
import { pixelOf, rampBetween, type MatrixColors } from './painter';
import { referenceTo, type Reference } from '@/engine/study/references';

interface SimilarityMatrixProps {
  result: Similarities;
  /** Whether `result` is still that of earlier settings. */
  stale: boolean;
  measure: SimilarityMeasure;
  settings: { order: 'cluster' | 'list'; clusters: number };
  onClusters(count: number): void;
  /** The keys of the cell that is outlined. */
  pair: readonly string[];
  /** Gets the keys of a cell, or none when a block or one row is picked. Their participants become the selection. */
  onPair(pair: Reference[]): void;
  notes: readonly string[];
  /** Controls at the start of the bar. */
  children?: ReactNode;
}

/** Every pair of scanpaths by some similarity, clustered, with the way from its clusters to groups. */
export function SimilarityMatrix({
  result,
  stale,
  measure,
  settings,
  pair,
  notes,
  ...rest
}: SimilarityMatrixProps): ReactNode {
  const { study, session } = useStudy();
  const { shown, selection, stimulus, timeWindow } = useScene();
  const select = useSelector();
  const grouper = useGrouper();
  const paints = usePaints();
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
  const picture = useMemo((): MatrixColors => {
    const shade = rampBetween(paints.of('unlike'), paints.of('alike'));
    return {
      gap: pixelOf(paints.of('surface')),
      colorAt: (row, column) => shade((similarity[rows[row].index][rows[column].index] - least) / (1 - least)),
    };
  }, [rows, similarity, least, paints]);

  const [row = -1, column = -1] = pair.map((key) => rows.findIndex((each) => each.key === key));
  const cell: MatrixCell = [row, column];
  const onPick = (block: MatrixBlock, additive: boolean): void => {
    const picked = indicesIn(block).map((i) => rows[i]);
    const participants = [...new Set(picked.map(({ participant }) => participant))];
    rest.onPair(picked.length === 2 && !additive ? picked.map(referenceTo) : []);
    if (additive || picked.length === 1) select.participants(participants, additive);
    else session.setFocus({ participants });
  };
  const makeGroups = (): void =>
    grouper.makeGrouping(
      clustersAsGroups(
        `${measure.name} clusters`,
        `Average linkage on ${measure.description}, on ${stimulus.name}${timeWindow ? `, ${formatRange(timeWindow)}` : ''}. Cut into ${count(clusters.length, 'cluster')}.`,
        clusters.map((members) => members.map((p) => result.rows[p].participant)),
      ),
    );
  useResults(similarityResults(result, measure, settings.clusters));
  const cuts = clustering.cuts.map(({ clusters: { length }, meanWidth }): [string, string] => [
    String(length),
    `${length} clusters, silh. ${formatNumber(meanWidth, 2)}`,
  ]);

  return (
    <>
      <div className="row-modes row">
        {rest.children}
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
          onChange={(value) => rest.onClusters(Number(value))}
        />
        {study.can.edit && (
          <button className="button small" disabled={stale || clusters.length < 2} onClick={makeGroups}>
            Make groups
          </button>
        )}
      </div>
      {notes.map((note) => (
        <p key={note} className="view-note">
          {note}
        </p>
      ))}
      {rows.length === 0 ? (
        <Empty icon={Spline} title="Nothing to compare" text="Widen the time window, or change the settings." />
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
          picked={cell.includes(-1) ? null : [cell, cell]}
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
    </>
  );
}
