// Which columns of a plain table play which role: by their names where these are known, and else by what they hold.
import type { Eye } from '@/engine/formats/draft';
import type { ReaderInput } from '@/engine/formats/format';
import { ROLES } from '@/engine/formats/options';
import {
  advances,
  clocksIn,
  mediaColumnIn,
  movementIn,
  positionsIn,
  stepsOf,
  varies,
} from '@/engine/formats/table/contents';
import type { Header, HeaderColumn } from '@/engine/formats/table/header';
import { findRoles, type RoleColumns, type RoleNames } from '@/engine/formats/table/roles';
import { quote } from '@/engine/words';
import { eyePosition, FIXATION_NAMES, forEye, onAxis, SAMPLE_NAMES } from './plain-names';
import { sourceOf } from './sample-sources';

export interface Naming {
  names: RoleNames;
  /** The columns that were taken for what they hold, and not for their names. */
  guessed: RoleColumns;
}

export interface SampleNaming extends Naming {
  /** The names of x and y for each eye that has its own. */
  eyes: Partial<Record<Eye, RoleNames>>;
}

const before = (first: RoleNames, rest: RoleNames): RoleNames => ({
  ...rest,
  ...Object.fromEntries(
    ROLES.filter((role) => role in rest).map((role) => [role, [first[role], rest[role]].filter(Boolean).join(', ')]),
  ),
});

const onAxes = (names = ''): RoleNames => ({ x: onAxis(names, 'x'), y: onAxis(names, 'y') });

/** A column that is taken for one role is no candidate for another. The user's choices win over guesses. */
function withGuesses(names: RoleNames, guesses: RoleColumns, { options }: ReaderInput): Naming {
  const guessed = ROLES.flatMap((role) => {
    const column = guesses[role];
    return column && options.columns?.[role] === undefined ? [[role, column] as const] : [];
  });
  const keys = guessed.map(([, column]) => column.key);
  const others = (listed: string): string =>
    listed
      .split(', ')
      .filter((name) => !keys.includes(name.replaceAll(' ', '')))
      .join(', ');
  return {
    names: Object.fromEntries([
      ...Object.entries(names).map(([role, listed]) => [role, others(listed)]),
      ...guessed.map(([role, column]) => [role, column.key]),
    ]),
    guessed: Object.fromEntries(guessed),
  };
}

function stimulusGuess(header: Header, found: RoleColumns, { options }: ReaderInput): HeaderColumn | undefined {
  const column = found.stimulus || options.stimulusName ? undefined : mediaColumnIn(header);
  return column === found.participant || Object.values(options.columns ?? {}).includes(column?.name ?? '')
    ? undefined
    : column;
}

const durationsIn = (header: Header, found: RoleColumns): HeaderColumn[] =>
  header.columns
    .filter(
      ({ key }) =>
        /^(gaze|fix|event|look|eye|dwell|blick|f$|dur|dauer)/.test(key) &&
        /dur|dauer/.test(key) &&
        !/trial|sacc|blink|total|mean|avg/.test(key),
    )
    .filter((column) => !Object.values(found).includes(column) && varies(header, column));

export function fixationNaming(header: Header, input: ReaderInput, mayGuess: boolean): Naming {
  const found = findRoles(header, FIXATION_NAMES, input.options.columns);
  const guesses: RoleColumns = { stimulus: stimulusGuess(header, found, input) };
  if (!found.start && (mayGuess || found.duration))
    guesses.start = clocksIn(header, found).find((column) => !Object.values(found).includes(column));
  if (!mayGuess) return withGuesses(FIXATION_NAMES, guesses, input);
  const pair = found.x || found.y ? undefined : positionsIn(header).at(0);
  const { x = pair?.x, y = pair?.y, start } = found;
  Object.assign(guesses, { x: pair?.x, y: pair?.y });
  if (!found.duration && !(start && found.end) && x && y && movementIn(header, x, y) !== 'creeps') {
    // A "time" that does not run on from row to row is how long each fixation lasted.
    const steps = start ? stepsOf(header, start, found) : [];
    const isLength = steps.length > 1 && steps.filter((step) => step > 0).length < 0.7 * steps.length;
    guesses.duration =
      durationsIn(header, found).at(0) ??
      (isLength &&
      /^(t|time)$/.test(start?.stem ?? '') &&
      movementIn(header, x, y) === 'jumps' &&
      start &&
      !advances(header, start, found)
        ? start
        : undefined);
  }
  return withGuesses(FIXATION_NAMES, guesses, input);
}

export function sampleNaming(header: Header, input: ReaderInput, mayGuess: boolean): SampleNaming {
  const source = sourceOf(header, input.head);
  const names = before({ ...source?.names, ...onAxes(source?.position) }, SAMPLE_NAMES);
  const found = findRoles(header, names, input.options.columns);
  const guesses: RoleColumns = { stimulus: stimulusGuess(header, found, input) };
  const eyes: SampleNaming['eyes'] = {};
  for (const eye of ['left', 'right'] as const) {
    const own = before(onAxes(source?.eyePosition && forEye(source.eyePosition, eye)), eyePosition(eye));
    if (Object.values(findRoles(header, own)).every(Boolean)) eyes[eye] = own;
  }
  // A "time" can also be the date of the session, or a clock that ticks only once a second.
  if (!input.options.sampleRate && (found.start ? !advances(header, found.start, found) : mayGuess))
    guesses.start = clocksIn(header, found).at(0);
  const naming = withGuesses(names, guesses, input);
  const pairs = mayGuess && !found.x && !found.y && !eyes.left && !eyes.right ? positionsIn(header) : [];
  const best = pairs.at(0);
  if (!best) return { ...naming, eyes };
  for (const { x, y, eye } of best.eye ? pairs : []) if (eye) eyes[eye] ??= { x: x.key, y: y.key };
  const placed = withGuesses(names, { ...guesses, x: best.x, y: best.y }, input);
  return { names: best.eye ? naming.names : placed.names, guessed: placed.guessed, eyes };
}

/** `columns` are those that were used in the end. */
export function warnOfGuesses({ guessed }: Naming, columns: RoleColumns, { log }: ReaderInput): void {
  const taken = Object.entries(columns).flatMap(([role, column]) =>
    column && ROLES.some((known) => known === role && guessed[known]) ? [`${quote(column.name)} as ${role}`] : [],
  );
  log.isGuess = !!(guessed.x ?? guessed.duration);
  if (taken.length > 0)
    log.warn(
      `By what the columns hold, took ${taken.join(', ')}. If that is wrong, choose others (--column ROLE=NAME).`,
    );
}
