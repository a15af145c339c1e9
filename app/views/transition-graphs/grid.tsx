import { useMemo, type ReactNode } from 'react';
import { ClusterKey, OutlierKey, Ramp, SIMILARITY_RAMP } from '@/app/charts/legends';
import { diagonalBlocks, type MatrixCell } from '@/app/charts/matrix/cells';
import { Matrix } from '@/app/charts/matrix/matrix';
import { pixelOf, rampBetween, type MatrixColors } from '@/app/charts/matrix/painter';
import { layoutDiff } from '@/app/charts/transition-graph/diff';
import { leadColor } from '@/app/charts/transition-graph/graph';
import { useHighlight } from '@/app/charts/transition-graph/highlight';
import { usePaints } from '@/app/theme/use-paints';
import { formatMs, formatNumber } from '@/engine/number-format';
import { paintGraph, paintSimilarity } from './paint';
import type { GraphComparison } from './use-comparison';

/** Smaller cells are only shaded. */
const DETAIL_FROM_PX = 14;
/** In smaller cells, a pair has its diff above the diagonal and its number below. From here on, each cell has both. */
const BOTH_FROM_PX = 40;

/** The diff of every pair, with the row's graph inside. The diagonal has each graph alone. */
export function Grid({ comparison, hint }: { comparison: GraphComparison; hint: ReactNode }): ReactNode {
  const { visible: rows, similarity, aois, most, reference, pair, outliers, clusters, settings } = comparison;
  const paints = usePaints();
  const highlight = useHighlight();
  const { sectors, normalise } = settings;
  const picture = useMemo((): MatrixColors => {
    const shade = rampBetween(paints.of('unlike'), paints.of('alike'));
    const options = { equal: sectors === 'equal', most, normalise };
    return {
      gap: pixelOf(paints.of('surface')),
      colorAt: (row, column) => shade(similarity[rows[row].index][rows[column].index]),
      detail: {
        name: 'diffs',
        fromPx: DETAIL_FROM_PX,
        clearPx: BOTH_FROM_PX + 8,
        draw(context, row, column, px) {
          const value = similarity[rows[row].index][rows[column].index];
          if (px < BOTH_FROM_PX && row > column) return paintSimilarity(context, value, px, 'middle', paints);
          const layout =
            row === column ? rows[row].layout : layoutDiff(rows[row].graph, rows[column].graph, aois, options);
          const hasNumber = px >= BOTH_FROM_PX && row !== column;
          context.save();
          // The diff makes way for the number in its corner.
          paintGraph(context, layout, hasNumber ? px - 5 : px, highlight, paints);
          context.restore();
          if (hasNumber) paintSimilarity(context, value, px, 'corner', paints);
        },
      },
    };
  }, [rows, similarity, aois, most, sectors, normalise, highlight, paints]);
  const [row, column] = (pair ?? [reference, reference]).map((entry) => (entry ? rows.indexOf(entry) : -1));
  const cell: MatrixCell = [row, column];
  const inClusters = clusters.map((members) => members.filter((entry) => rows.includes(entry)).length);

  return (
    <Matrix
      label="Grid of diffs"
      items={rows.map((entry) => ({
        name: entry.name,
        color: entry.color,
        outlier: outliers.has(entry),
        selected: comparison.isSelected(entry),
      }))}
      picture={picture}
      outlines={settings.order === 'cluster' && clusters.length > 1 ? diagonalBlocks(inClusters.filter(Boolean)) : []}
      picked={cell.includes(-1) ? null : [cell, cell]}
      tipAt={([r, c]) =>
        r === c
          ? { title: rows[r].name, rows: [['Total dwell time', formatMs(rows[r].layout.totalMs)]] }
          : {
              title: `${rows[r].name} inside, ${rows[c].name} outside`,
              rows: [['Similarity', formatNumber(similarity[rows[r].index][rows[c].index], 4)]],
            }
      }
      onPick={([[r, c]], additive) =>
        r === c ? comparison.choose(rows[r], additive) : comparison.compare(rows[r], rows[c])
      }
    >
      <span>
        Similarity <Ramp colors={SIMILARITY_RAMP} from="0" to="1" />
      </span>
      {settings.order === 'cluster' && <ClusterKey />}
      {outliers.size > 0 && <OutlierKey />}
      <span>
        More in the <Ramp colors={[1, 0, -1].map(leadColor)} from="row" to="column" />
      </span>
      {hint}
    </Matrix>
  );
}
