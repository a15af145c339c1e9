// The options that say which trials count, and over what period.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { CONVENTIONS, type AoiRole, type Convention, type TrialPlan, type TrialRule } from '@/engine/trials/plan';
import { parseRule } from '@/engine/trials/rules';

export interface TrialFlags {
  from?: string;
  fromOffset?: number;
  to?: string;
  toOffset?: number;
  where?: TrialRule[];
  maxLost?: number;
  minFixations?: number;
  role?: AoiRole[];
  convention?: Convention;
}

const numberThat =
  (isValid: (value: number) => boolean, advice: string) =>
  (text: string): number => {
    if (text.trim() === '' || !isValid(Number(text))) throw new InvalidArgumentError(advice);
    return Number(text);
  };

const parseMs = numberThat(Number.isFinite, 'Write a number of milliseconds, such as 200 or -100.');

function parseEvent(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('Name an event. `jointgaze events` lists them.');
  return text.trim();
}

function parseWhere(text: string, previous: TrialRule[] = []): TrialRule[] {
  const rule = parseRule(text);
  if (!rule) throw new InvalidArgumentError('Write NAME=A,B or NAME!=A,B, or compare with a number, as in "rt<2000".');
  return [...previous, rule];
}

function parseRole(text: string, previous: AoiRole[] = []): AoiRole[] {
  const [, name, variable] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write ROLE=VARIABLE, such as target=CorrectPort.');
  return [...previous, { name, variable }];
}

export const takesTrials = (command: Command): Command =>
  command
    .optionsGroup('Trials and the period:')
    .option(
      '--from <event>',
      "the event that opens the period, where * matches anything (default: the trial's start)",
      parseEvent,
    )
    .option('--from-offset <ms>', 'begin this long after it', parseMs)
    .option('--to <event>', "the event that closes it (default: the trial's end)", parseEvent)
    .option('--to-offset <ms>', 'end this long after it, or without --to after the opening event', parseMs)
    .option('--where <name=a,b>', 'keep these trials; also !=, <, <=, > and >=; repeatable', parseWhere)
    .option(
      '--max-lost <share>',
      "leave out trials that lost a larger share of the period's samples",
      numberThat((share) => share >= 0 && share <= 1, 'Write a share from 0 to 1, such as 0.25.'),
    )
    .option(
      '--min-fixations <n>',
      'leave out trials with fewer in the period',
      numberThat((n) => Number.isInteger(n) && n >= 0, 'Write a whole number.'),
    )
    .option(
      '--role <role=variable>',
      'in each trial, call the AOI that the variable names by this name; repeatable',
      parseRole,
    )
    .addOption(
      new Option('--convention <name>', 'count fixations as this software does').choices(Object.keys(CONVENTIONS)),
    )
    .optionsGroup('Options:');

/** The options add to an archive's rules and roles, and replace its period and its convention. */
export function planWith(flags: TrialFlags, saved: TrialPlan): TrialPlan {
  const { from = null, fromOffset, to = null, toOffset, where = [], maxLost, minFixations, role = [] } = flags;
  const hasPeriod = (from ?? to ?? fromOffset ?? toOffset) !== undefined;
  return {
    ...saved,
    convention: flags.convention ?? saved.convention,
    period: hasPeriod
      ? {
          fromEvent: from,
          fromOffsetMs: fromOffset ?? 0,
          toEvent: to,
          toOffsetMs: toOffset ?? 0,
          fixedLength: to === null && toOffset !== undefined,
        }
      : saved.period,
    rules: [
      ...saved.rules,
      ...where,
      ...(maxLost === undefined ? [] : [{ kind: 'lost' as const, most: maxLost, reason: '' }]),
      ...(minFixations === undefined ? [] : [{ kind: 'fixations' as const, least: minFixations, reason: '' }]),
    ],
    roles: [...saved.roles, ...role],
    condition: null,
  };
}
