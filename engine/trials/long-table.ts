// Tables whose rows each begin with a trial's names and variables, as statistics programs want them.
import { z } from 'zod';
import type { Analysis, AnalysisInput, ReportProgress } from '@/engine/analysis';
import type { Aoi } from '@/engine/aoi/aoi';
import type { Cell, Table } from '@/engine/csv';
import { groupBy } from '@/engine/recording/scanpath';
import { compareNames, numberRepeats } from '@/engine/words';
import { byTrialNumber, isKept, prepareTrials, type Trial } from './trials';
import { WHOLE_TRIALS } from './plan';
import { variablesOf } from './variables';

/** A trial's cells stand once, however many rows it has. */
export interface LongTable {
  trialColumns: string[];
  trials: Cell[][];
  columns: string[];
  /** Each begins with the index of its trial. */
  rows: [trial: number, ...cells: Cell[]][];
  warnings: string[];
}

/** Checking each of a million cells would take longer than computing them. */
export const longTableSchema = z.custom<LongTable>(
  (value) => typeof value === 'object' && value !== null && 'rows' in value,
);

export function expand({ trialColumns, trials, columns, rows }: LongTable): Table {
  function* lines(): Generator<Cell[]> {
    for (const [trial, ...cells] of rows) yield [...trials[trial], ...cells];
  }
  return { columns: [...trialColumns, ...columns], rows: { [Symbol.iterator]: lines } };
}

export const longTableOutputs: Pick<
  Analysis<unknown, LongTable>,
  'scope' | 'heavy' | 'takesTrials' | 'result' | 'needsAois' | 'warnings' | 'toTable' | 'toJson'
> = {
  scope: 'study',
  heavy: true,
  takesTrials: true,
  result: longTableSchema,
  needsAois: () => false,
  warnings: ({ warnings }) => warnings,
  toTable: expand,
  toJson(result) {
    const { columns, rows } = expand(result);
    return { rows: Array.from(rows, (row) => Object.fromEntries(columns.map((name, c) => [name, row[c]]))) };
  },
};

export function inRecordedOrder(trials: readonly Trial[]): Trial[] {
  return [...groupBy(trials, ({ participant }) => participant)]
    .sort(([a], [b]) => compareNames(a, b))
    .flatMap(([, own]) => own.sort(byTrialNumber));
}

export const trialsOf = ({ trials, scanpaths }: AnalysisInput): Trial[] =>
  trials ?? prepareTrials(scanpaths, WHOLE_TRIALS);

/** A missing number is null, as it is once the table has travelled as JSON. */
export const rounded = (value: number | null | undefined, digits = 3): number | null =>
  typeof value === 'number' && Number.isFinite(value) ? Math.round(value * 10 ** digits) / 10 ** digits : null;

interface Layout {
  columns: string[];
  rowsOf(trial: Trial, aois: readonly Aoi[]): Cell[][];
  /** By default, the trials that are kept. */
  includes?(trial: Trial): boolean;
}

/** A variable whose name is that of another column gets a number. */
export function longTable(
  input: AnalysisInput,
  { columns, rowsOf, includes = isKept }: Layout,
  report: ReportProgress,
): LongTable {
  const { participants = [], aois, aoisByStimulus } = input;
  const trials = inRecordedOrder(trialsOf(input).filter(includes));
  const variables = variablesOf([...trials, ...participants]);
  const names = ['participant', 'stimulus', 'trial'];
  const numbered = numberRepeats([...names, ...columns]);
  const places = new Map(variables.map((name, v) => [name, names.length + v]));
  const ofParticipants = groupBy(participants, ({ participant }) => participant);
  const table: LongTable = {
    trialColumns: [...names, ...variables.map((name) => numbered(name))],
    trials: [],
    columns,
    rows: [],
    warnings: [],
  };
  for (const [t, trial] of trials.entries()) {
    if (t % 256 === 0) report(t / trials.length);
    const cells: Cell[] = [trial.participant, trial.stimulus, trial.id, ...variables.map(() => null)];
    for (const { attributes = [] } of [trial, ...(ofParticipants.get(trial.participant) ?? [])])
      for (const [name, value] of attributes) if (value) cells[places.get(name) ?? 0] = value;
    table.trials.push(cells);
    for (const row of rowsOf(trial, aoisByStimulus?.get(trial.stimulus) ?? aois)) table.rows.push([t, ...row]);
  }
  return table;
}
