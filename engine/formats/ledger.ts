// What became of each row of a file. Rows are counted apart from their uses, so a row that a reader loses is noticed.
import { sum } from '@/engine/numbers';
import { count } from '@/engine/words';

export const ROW_USES = ['fixations', 'merged', 'samples', 'events', 'descriptions'] as const;
export type RowUse = (typeof ROW_USES)[number];

/** What a reader did with a row. A skipped row has been counted under its reason, and a pending one is counted later. */
export type RowFate = RowUse | 'skipped' | 'pending';

/** The rows below the header that are not empty. The uses and the skipped rows add up to `total`. */
export interface RowAccount extends Record<RowUse, number> {
  total: number;
  skipped: { reason: string; rows: number }[];
}

export const UNEXPLAINED = 'for no reason that JointGaze can give';

/** What a trial, or a whole file, came to. */
export interface Yield {
  fixations: number;
  samples: number;
}

export class Ledger {
  total = 0;
  private readonly uses: Record<RowUse, number> = { fixations: 0, merged: 0, samples: 0, events: 0, descriptions: 0 };
  private readonly skipped = new Map<string, number>();

  add(fate: RowFate): void {
    if (fate !== 'skipped' && fate !== 'pending') this.uses[fate]++;
  }

  /** Counts a row together with its fate. */
  addRow(fate: RowFate): void {
    this.total++;
    this.add(fate);
  }

  /** `reason` continues "3 rows …". */
  skip(reason: string, rows = 1): 'skipped' {
    if (rows !== 0) this.skipped.set(reason, (this.skipped.get(reason) ?? 0) + rows);
    return 'skipped';
  }

  /** Counts rows as skipped after all. */
  takeBack(use: RowUse, reason: string, rows = Infinity): void {
    const taken = Math.min(rows, this.uses[use]);
    this.uses[use] -= taken;
    this.skip(reason, taken);
  }

  /** Takes back the rows of a trial that was read and is not kept. */
  leaveOut({ fixations, samples }: Yield, reason: string): void {
    if (fixations > 0 && this.uses.fixations > 0) this.takeBack('fixations', reason, fixations);
    else this.takeBack('samples', reason, samples);
  }

  /** Holds the counts against what was really kept. It returns the number of rows that nothing explains. */
  reconcile(kept: Yield): number {
    for (const use of ['fixations', 'samples'] as const)
      this.takeBack(use, UNEXPLAINED, Math.max(0, this.uses[use] - kept[use]));
    this.skip(UNEXPLAINED, this.total - sum([...Object.values(this.uses), ...this.skipped.values()]));
    return this.skipped.get(UNEXPLAINED) ?? 0;
  }

  toAccount(): RowAccount {
    return { total: this.total, ...this.uses, skipped: [...this.skipped].map(([reason, rows]) => ({ reason, rows })) };
  }
}

export function addAccounts(accounts: readonly RowAccount[]): RowAccount {
  const all = new Ledger();
  for (const { reason, rows } of accounts.flatMap(({ skipped }) => skipped)) all.skip(reason, rows);
  const account = all.toAccount();
  for (const key of ['total', ...ROW_USES] as const) account[key] = sum(accounts.map((each) => each[key]));
  return account;
}

const USE_WORDS: Record<RowUse, string> = {
  fixations: 'read as fixations',
  merged: 'merged into a fixation',
  samples: 'read as samples',
  events: 'kept as events, saccades or blinks',
  descriptions: 'about participants, trials or the set-up',
};

/** The parts of an account that have any rows, each with words that follow their number. */
export const partsOfAccount = (account: RowAccount): [rows: number, words: string][] => [
  ...ROW_USES.flatMap((use): [number, string][] => (account[use] > 0 ? [[account[use], USE_WORDS[use]]] : [])),
  ...account.skipped.map(({ reason, rows }): [number, string] => [rows, `skipped as rows ${reason}`]),
];

export const lostRows = (rows: number): string =>
  `${count(Math.abs(rows), 'row')} cannot be accounted for. This is a fault in JointGaze; compare the counts with your file.`;
