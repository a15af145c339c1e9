import { Spline } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { clustersAsGroups } from '@/app/charts/cluster-groups';
import { useEvidence } from '@/app/charts/evidence/use-evidence';
import { stabilityRow, Verdict } from '@/app/charts/evidence/verdict';
import { ClusterKey, OutlierKey, Ramp, SIMILARITY_RAMP } from '@/app/charts/legends';
import { useGrouper } from '@/app/model/grouper';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { usePaints } from '@/app/theme/use-paints';
import { Empty } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { cluster, dissimilarities } from '@/engine/clustering/clustering';
import { proposalOf, supports } from '@/engine/clustering/proposal';
import {
  describeProposal,
  similarityResults,
  type Similarities,
  type SimilarityMeasure,
} from '@/engine/clustering/results';
import { formatNumber, formatRange } from '@/engine/number-format';
import { inSharedOrder } from '@/engine/study/participants';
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
  const { clustering, job, least } = useMemo(() => {
    const distances = dissimilarities(result.similarity);
    const lowest = result.similarity.reduce((low, row) => row.reduce((a, b) => Math.min(a, b), low), 0.9);
    const items = result.rows.map(({ key }) => key).join('\n');
    return {
      clustering: cluster(distances),
      job: { items, distances, owners: result.rows.map(({ participant }) => participant) },
      least: Math.floor(lowest * 20) / 20,
    };
  }, [result]);
  const { evidence, working } = useEvidence(job);
  const outliers = evidence?.outliers ?? [];
  const proposal = useMemo(
    () => proposalOf(clustering, evidence, settings.clusters),
    [clustering, evidence, settings.clusters],
  );
  const { clusters } = proposal;
  const rows = useMemo(() => {
    const all = result.rows.map((row, index) => ({ ...row, index }));
    return settings.order === 'list'
      ? inSharedOrder(all, shown)
      : [...proposal.clusters.flat(), ...proposal.apart].map((index) => all[index]);
  }, [result, proposal, settings.order, shown]);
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
    evidence &&
    grouper.makeGrouping(
      clustersAsGroups(
        `${measure.name} clusters`,
        `By ${measure.description}, on ${stimulus.name}${timeWindow ? `, ${formatRange(timeWindow)}` : ''}. ${describeProposal(evidence, proposal, settings.clusters)}`,
        clusters.map((members) => members.map((p) => result.rows[p].participant)),
        proposal.isSupported,
      ),
    );
  useResults(similarityResults(result, measure, settings.clusters, working ? undefined : evidence));
  const cuts = clustering.cuts.map((cut): [string, string] => [
    String(cut.clusters.length),
    `Cut into ${cut.clusters.length}${evidence && !supports(evidence, cut.clusters) ? ' (unsupported)' : ''}`,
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
          options={[['0', 'As proposed'], ...cuts]}
          onChange={(value) => rest.onClusters(Number(value))}
        />
        {study.can.edit && (
          <button className="button small" disabled={stale || working || clusters.length < 2} onClick={makeGroups}>
            Make groups
          </button>
        )}
      </div>
      {rows.length > 0 && (
        <Verdict evidence={evidence} working={working || stale} isUnsupported={!proposal.isSupported} />
      )}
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
          outlines={
            settings.order === 'cluster' && clusters.length > 1
              ? diagonalBlocks(clusters.map(({ length }) => length))
              : []
          }
          picked={cell.includes(-1) ? null : [cell, cell]}
          tipAt={([r, c]) => ({
            title: `${rows[r].key} and ${rows[c].key}`,
            rows: [
              ['Similarity', formatNumber(similarity[rows[r].index][rows[c].index], 4)],
              ...[...new Set([r, c])].flatMap((i) =>
                stabilityRow(evidence, rows[i].index, `Stability of ${rows[i].key}`),
              ),
            ],
          })}
          onPick={onPick}
        >
          <span>
            Similarity <Ramp colors={SIMILARITY_RAMP} from={formatNumber(least, 2)} to="1" />
          </span>
          {settings.order === 'cluster' && clusters.length > 1 && <ClusterKey />}
          {outliers.length > 0 && <OutlierKey />}
        </Matrix>
      )}
    </>
  );
}
