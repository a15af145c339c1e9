import type { Results } from '@/app/model/results';
import type { Scene } from '@/app/model/scene';
import { snakeCase } from '@/engine/csv';
import { describeData, draftOfCut } from './drafts';
import type { Metrics } from './use-metrics';

/** The metrics with their clusters, for all the views of the family. `shows` says what one of them draws. */
export function metricResults(metrics: Metrics, scene: Scene, shows: string, more?: Results['tables']): Results {
  const { table, weighing, cut, brushing } = metrics;
  const valuesTable: Results['tables'][string] = () => {
    const clusters = new Map(cut?.clusters.flatMap((members, c) => members.map((i) => [cut.request.rows[i], c + 1])));
    const brushed = new Set(brushing.rows);
    return {
      columns: [
        table.unit,
        'cluster',
        'in_brushes',
        'combined',
        ...table.columns.map(({ key, name }) => (key.includes('/') ? name : snakeCase(key))),
      ],
      rows: table.items.map(({ name }, row) => [
        name,
        clusters.get(row) ?? null,
        brushed.has(row) ? 'TRUE' : 'FALSE',
        weighing.combined[row],
        ...table.columns.map(({ values }) => values[row]),
      ]),
    };
  };
  return {
    tables: { ...more, Metrics: valuesTable },
    method: () =>
      `${shows} (Kumar et al. 2018). ${cut ? draftOfCut(metrics, cut, scene).method : describeData(metrics, scene)}`,
    sources: ['kumar'],
  };
}
