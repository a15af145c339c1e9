import './similarity-by-metric.css';
import { LayoutGrid } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { ClusterKey, Ramp, SIMILARITY_RAMP } from '@/app/charts/legends';
import { diagonalBlocks, indicesIn, type MatrixBlock, type MatrixCell } from '@/app/charts/matrix/cells';
import { Matrix } from '@/app/charts/matrix/matrix';
import { pixelOf, pixelRamp, rampBetween, type MatrixColors } from '@/app/charts/matrix/painter';
import { MAX_IN_PAGE, REST_MS } from '@/app/charts/metrics/clustering';
import { WithMetrics, type Metrics } from '@/app/charts/metrics/use-metrics';
import { usePicking } from '@/app/charts/metrics/use-picking';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { usePaints } from '@/app/theme/use-paints';
import { Empty } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { Popover } from '@/app/ui/popover';
import type { Tip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { useStable } from '@/app/ui/use-stable';
import { useThrottled } from '@/app/ui/use-throttled';
import type { MetricSettings } from '@/engine/metrics/settings';
import { meanSimilarityIn, similarityIn, singleSimilarity } from '@/engine/metrics/stacking';
import { rowsInClusterOrder, similarityByMetricResults, stackedKeys, stackingOf } from '@/engine/metrics/view-models';
import { formatNumber, formatValue } from '@/engine/number-format';
import { colorOf } from './color';
import { Key } from './key';

const KEY_FROM_PX = 560;

/** The cell of two selected rows, or the block of a run of them. */
function blockOf(places: readonly number[]): MatrixBlock | null {
  if (places.length === 2)
    return [
      [places[0], places[1]],
      [places[0], places[1]],
    ];
  const [first, last] = [
    places.reduce((a, b) => Math.min(a, b), Infinity),
    places.reduce((a, b) => Math.max(a, b), -1),
  ];
  return last - first + 1 === places.length
    ? [
        [first, first],
        [last, last],
      ]
    : null;
}

function Plot({ metrics }: { metrics: Metrics }): ReactNode {
  const { table, axes, brushing, settings } = metrics;
  const { participants } = useScene();
  const { selected, select } = usePicking(metrics, table);
  const paints = usePaints();
  const [ref, { width }] = useSize();
  const cut = settings.rows === 'cluster' && metrics.cut?.request.table === table ? metrics.cut : undefined;
  const { request, clustering } = cut ?? {};
  // A large matrix takes a while to paint, and must not hold up a brush.
  const brushed = useThrottled(
    useMemo(() => ({ table, rows: brushing.rows }), [table, brushing]),
    table.items.length > MAX_IN_PAGE ? REST_MS : 0,
  );
  const named = clustering ? null : brushed.table === table ? brushed.rows : brushing.rows;
  const rows = useMemo(
    () => named ?? (request && clustering ? rowsInClusterOrder({ request, clustering }) : []),
    [named, request, clustering],
  );
  // By key, since moving a weight makes a new list of axes with the same metrics in it.
  const keys = useStable(stackedKeys(axes));
  const stacking = useMemo(() => stackingOf(table, keys, settings.hues), [table, keys, settings.hues]);
  const { side, parts } = stacking;
  const slots = useMemo(() => {
    const all = new Array<((typeof parts)[number] & { shade(similarity: number): number }) | undefined>(side * side);
    for (const part of parts)
      all[part.place[1] * side + part.place[0]] = {
        ...part,
        shade: pixelRamp((share) => colorOf(part.hue, share, paints.dark)),
      };
    return all;
  }, [parts, side, paints]);
  useResults(similarityByMetricResults(metrics, rows, stacking, useScene()));
  const { coordinates } = metrics.weighing;
  const single = useMemo(
    () => singleSimilarity(settings.cells, stacking, coordinates),
    [settings.cells, stacking, coordinates],
  );
  const picture = useMemo((): MatrixColors => {
    const gap = pixelOf(paints.of('surface'));
    const grey = rampBetween(paints.of('unlike'), paints.of('alike'));
    const shade = (similarity: number): number => (Number.isNaN(similarity) ? gap : grey(similarity ** 2));
    if (single) return { gap, colorAt: (row, column) => shade(single.between(rows[row], rows[column])) };
    return {
      parts: side,
      gap,
      colorAt(row, column, index) {
        const slot = index < 0 ? undefined : slots[index];
        const similarity =
          index < 0
            ? meanSimilarityIn(parts, rows[row], rows[column])
            : slot
              ? similarityIn(slot, rows[row], rows[column])
              : NaN;
        return Number.isNaN(similarity) ? gap : slot ? slot.shade(similarity) : grey(similarity ** 2);
      },
    };
  }, [rows, side, slots, parts, single, paints]);
  const items = useMemo(() => {
    const colors = new Map(participants.map(({ name, group }) => [name, group?.color]));
    return rows.map((row) => ({
      name: table.items[row].name,
      color: colors.get(table.items[row].participant ?? ''),
      selected: selected.has(row),
    }));
  }, [rows, table, participants, selected]);
  const picked = useMemo(() => {
    const placeOf = new Map(rows.map((row, place) => [row, place]));
    return blockOf([...selected].flatMap((row) => placeOf.get(row) ?? []));
  }, [rows, selected]);

  const tipAt = (cell: MatrixCell, index: number): Tip => {
    const [p, q] = cell.map((place) => rows[place]);
    const names = [p, q].map((row) => table.items[row].name);
    const part = single ? single.part : slots[index];
    const format = (similarity: number): string => (Number.isNaN(similarity) ? 'missing' : formatNumber(similarity, 2));
    const overall: [string, string] = ['Mean over all metrics', format(meanSimilarityIn(parts, p, q))];
    if (!part)
      return {
        title: names.join(' and '),
        rows: [single ? ['By the weighted metrics', format(single.between(p, q))] : overall],
      };
    const { name, unit, values } = part.column;
    return {
      title: name,
      color: colorOf(part.hue, 1, paints.dark),
      rows: [
        [names[0], formatValue(values[p], unit)],
        [names[1], formatValue(values[q], unit)],
        ['Similarity', format(similarityIn(part, p, q))],
        overall,
      ],
    };
  };
  const key = <Key stacking={stacking} dark={paints.dark} />;
  const wide = width >= KEY_FROM_PX;
  const ramp = single ? SIMILARITY_RAMP : [0, 0.5, 1].map((share) => colorOf(280, share, paints.dark));
  const isCut = !!cut && cut.clusters.length > 1;

  return (
    <>
      <div className="row-modes row">
        <Select
          bare
          small
          label="Cells show"
          value={single ? settings.cells : 'stacked'}
          options={[
            ['stacked', 'All metrics, stacked'],
            ['combined', 'Weighted, combined'],
            ...parts.map(({ column }) => [column.key, column.name] as const),
          ]}
          onChange={(cells) => metrics.set('cells', cells)}
        />
      </div>
      <div ref={ref} className="stacked">
        {rows.length === 0 || parts.length === 0 ? (
          <Empty
            icon={LayoutGrid}
            title="Nothing to compare"
            text={
              parts.length === 0
                ? 'Show an axis again in Metrics.'
                : 'Clear a brush in Metrics, or bring back the lines that were removed.'
            }
          />
        ) : (
          <>
            <div className="column">
              <Matrix
                label="Similarity by metric"
                picksBlocks
                items={items}
                picture={picture}
                outlines={isCut ? diagonalBlocks(cut.clusters.map(({ length }) => length)) : []}
                picked={picked}
                tipAt={tipAt}
                onPick={(block, additive) =>
                  select(
                    indicesIn(block).map((place) => rows[place]),
                    additive,
                  )
                }
              >
                <span>
                  <Ramp colors={ramp} from="Unlike" to="alike" />
                </span>
                {isCut && wide && <ClusterKey />}
                {!wide && !single && (
                  <Popover label="Key to the metrics" trigger={<button className="link">Key</button>}>
                    {key}
                  </Popover>
                )}
              </Matrix>
            </div>
            {wide && !single && key}
          </>
        )}
      </div>
    </>
  );
}

export const SimilarityByMetricView = (view: ViewProps<MetricSettings>): ReactNode => (
  <WithMetrics {...view}>{(metrics) => <Plot metrics={metrics} />}</WithMetrics>
);
