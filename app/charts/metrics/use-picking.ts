import { useMemo } from 'react';
import { useScene } from '@/app/model/scene';
import { toggled } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { choiceOf, type MetricTable } from '@/engine/metrics/table';
import { selectedRows } from '@/engine/metrics/view-models';
import type { Metrics } from './use-metrics';

export interface Picking {
  /** Rows of the table, in the order in which they were picked. */
  selected: Set<number>;
  select(rows: readonly number[], additive: boolean): void;
}

/** Ties the lines to the one selection. */
export function usePicking({ settings: { picked }, pick }: Metrics, table: MetricTable): Picking {
  const { unit, items } = table;
  const { session } = useStudy();
  const { selectedAnywhere } = useScene();
  const selected = useMemo(() => selectedRows(table, selectedAnywhere, picked), [table, selectedAnywhere, picked]);
  return {
    selected,
    select(rows, additive) {
      const next = toggled([...selected], rows, additive).map((row) => items[row]);
      if (unit !== 'participant')
        pick(
          'picked',
          next.map((item) => choiceOf(item, unit)),
        );
      if (unit !== 'stimulus')
        session.setFocus({ participants: [...new Set(next.flatMap(({ participant }) => participant ?? []))] });
    },
  };
}
