// Joins a trial table, such as an experiment's own log, to the recorded trials.
import { matchStimulus } from '@/engine/recording/match-stimulus';
import { groupBy, type Attribute, type Scanpath } from '@/engine/recording/scanpath';
import { count, listSome } from '@/engine/words';
import { loosely } from './join';
import type { FileLog } from './report';

/** A name is empty where the table has no column for it. A row without a participant is about everyone. */
export interface TrialRow {
  participant: string;
  stimulus: string;
  trial: string;
  attributes: Attribute[];
}

const trialKey = (name: string): string => loosely(name).replace(/^trial\W*_?/, '');

/** One log counts from 1 and the tracker from 0, or the other way round. Matching equal numbers would then be wrong. */
function offsetBetween(rows: readonly string[], recorded: readonly string[]): number {
  const [listed, known] = [rows, recorded].map((names) => [...new Set(names.map(Number))].sort((a, b) => a - b));
  const offset = known[0] - listed[0];
  const isShifted = listed.length === known.length && listed.every((number, i) => number + offset === known[i]);
  return listed[0] + known[0] === 1 && isShifted ? offset : 0;
}

/** Returns an entry without fixations for each trial that has a row. */
export function joinTrials(rows: readonly TrialRow[], trials: readonly Scanpath[], log: FileLog): Scanpath[] {
  const [hasParticipant, hasTrial] = [rows.some((row) => row.participant), rows.some((row) => row.trial)];
  const stimuli = [...new Set(trials.map(({ stimulus }) => stimulus))];
  const stimulusNames = new Map(
    [...new Set(rows.map((row) => row.stimulus))].map((name) => [name, matchStimulus(name, stimuli)]),
  );
  // Scripts often send their own trial number to the tracker as a variable, and that is the surer key.
  const column = log.report.columns.trial?.toLowerCase();
  const variableIn = ({ attributes }: Scanpath): string | undefined =>
    attributes?.find(([name]) => name.toLowerCase() === column)?.[1];
  const byVariable = trials.some(variableIn);
  const numberOf = (trial: Scanpath): string => trialKey(byVariable ? (variableIn(trial) ?? '') : trial.trial);
  const offset =
    hasTrial && !byVariable
      ? offsetBetween(
          rows.map((row) => trialKey(row.trial)),
          trials.map(numberOf),
        )
      : 0;
  if (offset !== 0)
    log.warn(
      `The table counts trials from ${offset < 0 ? 1 : 0} and the recordings from ${offset < 0 ? 0 : 1}, so they were matched in order.`,
    );

  const keyOf = (participant: string, rest: string): string => `${hasParticipant ? loosely(participant) : ''}\n${rest}`;
  const recorded = groupBy(trials, (trial) => keyOf(trial.participant, hasTrial ? numberOf(trial) : trial.stimulus));
  const joined = new Map<Scanpath, Attribute[]>();
  const unmatched: TrialRow[] = [];
  for (const row of rows) {
    const number = offset === 0 ? trialKey(row.trial) : String(Number(trialKey(row.trial)) + offset);
    const stimulus = stimulusNames.get(row.stimulus);
    const found = (recorded.get(keyOf(row.participant, hasTrial ? number : (stimulus ?? ''))) ?? []).filter(
      (trial) => trial.stimulus === (stimulus ?? trial.stimulus),
    );
    if (found.length === 0) unmatched.push(row);
    for (const trial of found) joined.set(trial, row.attributes);
  }

  const describe = (some: readonly Pick<TrialRow, 'participant' | 'stimulus' | 'trial'>[]): string =>
    listSome(
      some.map((each) => `${each.participant} ${hasTrial ? `trial ${each.trial}` : each.stimulus}`.trim()),
      3,
    );
  if (joined.size === 0)
    throw log.unusable(`none of its trials (${describe(rows)}) is in the recordings, which have ${describe(trials)}.`);
  const without = trials.filter((trial) => !joined.has(trial));
  if (unmatched.length > 0)
    log.warn(`Left out ${count(unmatched.length, 'row')} without a recording: ${describe(unmatched)}.`);
  if (without.length > 0) log.warn(`The table has no row for ${count(without.length, 'trial')}: ${describe(without)}.`);
  const none = new Float64Array();
  return [...joined].map(([{ participant, stimulus, trial }, attributes]) => ({
    participant,
    stimulus,
    trial,
    attributes,
    startMs: none,
    durationMs: none,
    x: none,
    y: none,
    isTableRow: true,
  }));
}
