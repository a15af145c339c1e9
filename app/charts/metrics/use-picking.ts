import { useMemo } from 'react';
import { useStore } from '@/app/client/use-store';
import { toggled } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { useStable } from '@/app/ui/use-stable';
import type { MetricTable } from './table';
import type { Metrics } from './use-metrics';

export interface Picking {
  /** Rows of the table, in the order in which they were picked. */
  selected: Set<number>;
  select(rows: readonly number[], additive: boolean): void;
}

/** Ties the lines to the one selection. Picked scanpaths stay picked while their participants are what is selected. */
export function usePicking({ settings, pick }: Metrics, { unit, items }: MetricTable): Picking {
  const { session } = useStudy();
  const participants = useStable(useStore(session.focus).participants);
  const picked = settings.picked;
  const selected = useMemo(() => {
    const rowOf = new Map(items.map(({ name }, row) => [name, row]));
    const named = (unit === 'participant' ? participants : picked).flatMap((name) => rowOf.get(name) ?? []);
    const owners = new Set(named.map((row) => items[row].participant));
    if (unit !== 'scanpath' || (owners.size === participants.length && participants.every((name) => owners.has(name))))
      return new Set(named);
    return new Set(items.flatMap(({ participant = '' }, row) => (participants.includes(participant) ? [row] : [])));
  }, [unit, items, participants, picked]);
  return {
    selected,
    select(rows, additive) {
      const next = toggled([...selected], rows, additive).map((row) => items[row]);
      if (unit !== 'participant')
        pick(
          'picked',
          next.map(({ name }) => name),
        );
      if (unit !== 'stimulus')
        session.setFocus({ participants: [...new Set(next.flatMap(({ participant }) => participant ?? []))] });
    },
  };
}
