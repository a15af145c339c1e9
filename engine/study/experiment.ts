// From what people decided about trials to the plan that analyses follow, and to the conditions that views compare.
import type { ParticipantRow, StudyAttribute } from '@/engine/recording/attributes';
import type { TrialCount, TrialCounts } from '@/engine/trials/overview';
import { planSchema, type TrialPlan } from '@/engine/trials/plan';
import { isSameName } from '@/engine/trials/variables';
import type { Stimulus } from './catalog';
import type { Experiment } from './decisions';
import { NO_GROUP_COLOR } from './participants';

export const MAX_CONDITIONS = 12;

/** One value of the variable that views compare by. */
export interface Condition {
  /** As trials have it: in lower case, and empty for no value. */
  value: string;
  name: string;
  color: string;
  /** The participants who have it on each stimulus. Null until trials have been counted. */
  participants: Map<string, string[]> | null;
}

export const isComparable = ({ levels }: StudyAttribute): boolean =>
  levels.length > 1 && levels.length <= MAX_CONDITIONS;

/** The attributes of participants, as the rows of a participant table. */
export const participantRowsOf = (attributes: readonly StudyAttribute[]): ParticipantRow[] =>
  attributes.flatMap(({ name, of, values }) =>
    of === 'participant'
      ? values.map(([participant, value]): ParticipantRow => ({ participant, attributes: [[name, value]] }))
      : [],
  );

/** `attributes` are those that came with the files. */
export function planOf(
  experiment: Experiment,
  attributes: readonly StudyAttribute[],
  condition: string | null,
): TrialPlan {
  const { rules, roles, derived, periods } = experiment;
  const named = [
    ...rules.flatMap((rule) => (rule.kind === 'variable' ? [rule.variable] : [])),
    ...roles.map(({ variable }) => variable),
    ...derived.map(({ source }) => source),
    condition ?? '',
  ];
  // Parsing drops the ids, names and colours, on which no result depends.
  return planSchema.parse({
    ...experiment,
    period: periods.find(({ id }) => id === experiment.period) ?? null,
    participants: participantRowsOf(attributes.filter(({ name }) => named.some((each) => isSameName(each, name)))),
    condition,
  });
}

/** Whether the catalog alone does not say which trials count, and how long they are. */
export const needsCounting = ({
  period,
  rules,
  exclusions,
  convention,
  condition,
  roles,
  derived,
}: TrialPlan): boolean =>
  period !== null ||
  condition !== null ||
  convention !== 'jointgaze' ||
  rules.length + exclusions.length + roles.length + derived.length > 0;

export interface KeptTrials {
  endMs: number;
  kept: TrialCount[];
}

/** Returns a function that says which trials count on a stimulus. */
export function keptTrials(counts: TrialCounts | undefined): (stimulus: Stimulus) => KeptTrials {
  const counted = counts && new Map(counts.stimuli.map((each) => [each.name, each]));
  return ({ name, endMs, trials }) =>
    counted ? (counted.get(name) ?? { endMs: 0, kept: [] }) : { endMs, kept: trials };
}

/** Each value keeps its colour whatever the filters leave. */
export function conditionsOf(
  variable: StudyAttribute | undefined,
  counts: TrialCounts | undefined,
  colorOfRank: (rank: number) => string,
): Condition[] | null {
  if (!variable) return null;
  const participantsIn = (value: string): Map<string, string[]> =>
    new Map(
      counts?.stimuli.flatMap(({ name, conditions }) =>
        conditions.flatMap(([own, names]) => (own === value ? [[name, names]] : [])),
      ),
    );
  const valued = variable.levels.map((level, rank): Condition => {
    const value = level.toLowerCase();
    // A bare number or a yes says nothing without the variable's name.
    const name = /^([-\d.,]+|.|true|false|yes|no|(under )?[-\d.]+( .*)?)$/i.test(level)
      ? `${variable.name} ${level}`
      : level;
    return { value, name, color: colorOfRank(rank), participants: counts ? participantsIn(value) : null };
  });
  const without = participantsIn('');
  return without.size > 0
    ? [...valued, { value: '', name: `No ${variable.name}`, color: NO_GROUP_COLOR, participants: without }]
    : valued;
}
