export const ORDERS = ['free', 'fixed', 'balanced'] as const;
export type Order = (typeof ORDERS)[number];

/** A questionnaire comes before or after the tasks, and is not timed. */
export const PHASES = ['before', 'after'] as const;

/**
 * One row of a balanced Latin square (Williams 1949). Over n rows, each item stands in each place once. It also comes
 * directly after each other item equally often, which takes 2n rows if n is odd.
 */
export function balancedRow(n: number, row: number): number[] {
  const order = Array.from({ length: n }, (_, i) => ((i % 2 === 1 ? (i + 1) / 2 : n - i / 2) + row) % n);
  return n % 2 === 1 && Math.floor(row / n) % 2 === 1 ? order.reverse() : order;
}

/** The order in which the expert who joined as number `place`, from 0, gets the questionnaires and the tasks. */
export function inOrder<T extends { phase?: (typeof PHASES)[number] }>(
  all: readonly T[],
  order: Order,
  place: number,
): T[] {
  const [before, tasks, after] = ['before', undefined, 'after'].map((phase) =>
    all.filter((each) => each.phase === phase),
  );
  return [
    ...before,
    ...(order === 'balanced' ? balancedRow(tasks.length, place).map((i) => tasks[i]) : tasks),
    ...after,
  ];
}
