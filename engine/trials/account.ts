// What a plan did to the trials, in sentences.
import { groupBy } from '@/engine/recording/scanpath';
import { countEvents } from '@/engine/recording/summary';
import { compareNames, count, listSome, quote } from '@/engine/words';
import { describePeriod, eventMatcher } from './period';
import { CONVENTIONS, type TrialPlan } from './plan';
import { describeRule, meets } from './rules';
import { isKept, type Trial } from './trials';
import { valueOf, variablesOf } from './variables';

/** How many trials were left out for each reason. */
export const countLeftOut = (trials: readonly Trial[]): [reason: string, trials: number][] =>
  [
    ...groupBy(
      trials.flatMap(({ leftOut }) => leftOut ?? []),
      ({ by, reason }) => (by === 'hand' ? 'excluded by hand' : reason),
    ),
  ].map(([reason, own]) => [reason, own.length]);

/** For a methods section. It is empty if no trial was left out. */
export const describeLeftOut = (leftOut: readonly (readonly [reason: string, trials: number])[]): string =>
  leftOut.length === 0
    ? ''
    : `Trials were left out, each under the first reason that applied: ${leftOut.map(([reason, n]) => `${reason} (${count(n, 'trial')})`).join('; ')}.`;

/** What the user should know although there is a result. */
export function warningsAbout(trials: readonly Trial[], { rules, convention }: TrialPlan): string[] {
  const unsampled = rules.some(({ kind }) => kind === 'lost') ? trials.filter(({ samples }) => !samples).length : 0;
  const unlike = convention === 'prolab' ? trials.filter(({ proLab }) => !proLab).length : 0;
  const cutShort = trials.filter((trial) => isKept(trial) && trial.isCutShort).length;
  return [
    ...(cutShort > 0
      ? [`The period goes on after the recording ends in ${count(cutShort, 'trial')}. That time has no gaze.`]
      : []),
    ...(unsampled > 0
      ? [`The rule on lost data cannot judge ${count(unsampled, 'trial')} without samples, and keeps them.`]
      : []),
    ...(unlike > 0
      ? [
          `Pro Lab’s timing needs a Pro Lab export with its own fixations, so times are unchanged in ${count(unlike, 'trial')}.`,
        ]
      : []),
  ];
}

function unknownName(trials: readonly Trial[], { rules, roles, derived, period }: TrialPlan): string | undefined {
  const variable = [
    ...rules.flatMap((rule) => (rule.kind === 'variable' ? [rule.variable] : [])),
    ...roles.map((role) => role.variable),
    ...derived.map(({ source }) => source),
  ].find((name) => !trials.some((trial) => valueOf(trial, name) !== undefined));
  if (variable !== undefined)
    return `No trial has a variable called ${quote(variable)}. There is ${listSome([...variablesOf(trials), 'participant', 'stimulus', 'trial'].map(quote), 20)}.`;
  if (!period || trials.some((trial) => trial.period)) return undefined;
  const events = countEvents(trials).map(([name]) => name);
  const event = [period.fromEvent, period.toEvent].find((name) => name !== null && !events.some(eventMatcher(name)));
  if (!event) return undefined;
  return `No trial has an event called ${quote(event)}. ${events.length > 0 ? `There is ${listSome(events.map(quote), 12)}; a * in a name matches anything.` : 'These recordings have no events.'}`;
}

/** Why the plan cannot be used on these trials, if it cannot. */
export function faultOf(trials: readonly Trial[], plan: TrialPlan): string | undefined {
  if (trials.length === 0) return undefined;
  const unknown = unknownName(trials, plan);
  if (unknown || trials.some(isKept)) return unknown;
  const unmet = plan.rules
    .filter((rule) => rule.kind === 'variable')
    .find((rule) => !trials.some((trial) => meets(trial, rule)));
  const values =
    unmet && [...new Set(trials.flatMap((trial) => valueOf(trial, unmet.variable) ?? []))].sort(compareNames);
  const reasons = countLeftOut(trials).map(([reason, n]) => `${reason} (${count(n, 'trial')})`);
  return `No trial is left of ${trials.length.toLocaleString('en')}: ${reasons.join('; ')}.${values ? ` The values of ${unmet.variable} are ${listSome(values.map(quote), 12)}.` : ''}`;
}

/** For a methods section. It is empty if the plan takes every trial whole. */
export function describePlan({ rules, exclusions, period, roles, convention }: TrialPlan): string {
  return [
    rules.length > 0 && `A trial was kept if: ${rules.map(describeRule).join('; ')}.`,
    exclusions.length > 0 && `${count(exclusions.length, 'trial was', 'trials were')} excluded by hand.`,
    period && `The period runs from ${describePeriod(period)}, and fixations are clipped to it.`,
    ...roles.map(({ name, variable }) => `In each trial, ${name} is the AOI that ${variable} names.`),
    convention !== 'jointgaze' && `Fixations are counted as in ${CONVENTIONS[convention]}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
