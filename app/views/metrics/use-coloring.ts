import { useMemo } from 'react';
import { clusterColor, rampColor, TIME_RAMP, toRgb, type Rgb } from '@/app/charts/colors';
import type { Metrics } from '@/app/charts/metrics/use-metrics';
import { useScene } from '@/app/model/scene';
import { present } from '@/engine/metrics/columns';
import type { MetricColumn } from '@/engine/metrics/table';
import { NO_GROUP_COLOR } from '@/engine/study/participants';

/** Lines coloured by an axis fall into this many classes of equal size, which are also their bundles. */
const CLASSES = 6;
const GREY = toRgb(NO_GROUP_COLOR);

export interface Coloring {
  by: MetricColumn | 'group' | 'cluster';
  /** For each line, its index into `colors`. The first colour is for those in no class. */
  classes: Int16Array;
  colors: Rgb[];
}

function byAxis(column: MetricColumn): Coloring {
  const sorted = present(column.values).sort();
  const bounds = Array.from(
    { length: CLASSES - 1 },
    (_, i) => sorted[Math.floor(((i + 1) * (sorted.length - 1)) / CLASSES)],
  );
  const stops = TIME_RAMP.map(toRgb);
  return {
    by: column,
    classes: Int16Array.from(column.values, (value) =>
      Number.isNaN(value) ? 0 : 1 + bounds.filter((bound) => value > bound).length,
    ),
    colors: [GREY, ...Array.from({ length: CLASSES }, (_, i) => rampColor(stops, i / (CLASSES - 1)))],
  };
}

export function useColoring({ table, weighing, cut, settings: { colorBy } }: Metrics): Coloring {
  const { groups } = useScene();
  const column = weighing.columns.find(({ key }) => key === colorBy);
  const byGroup = table.unit !== 'stimulus' && colorBy === 'group';
  const [rows, clusters] = !column && !byGroup && cut?.request.table === table ? [cut.request.rows, cut.clusters] : [];
  return useMemo((): Coloring => {
    if (column) return byAxis(column);
    const classes = new Int16Array(table.items.length);
    if (byGroup) {
      const classOf = new Map(groups.flatMap(({ members }, i) => members.map((name) => [name, i + 1])));
      table.items.forEach(({ participant = '' }, row) => (classes[row] = classOf.get(participant) ?? 0));
      return { by: 'group', classes, colors: [GREY, ...groups.map(({ color }) => toRgb(color))] };
    }
    clusters?.forEach((members, cluster) => members.forEach((i) => rows && (classes[rows[i]] = cluster + 1)));
    return { by: 'cluster', classes, colors: [GREY, ...(clusters ?? []).map((_, i) => toRgb(clusterColor(i)))] };
  }, [column, byGroup, table, groups, rows, clusters]);
}
