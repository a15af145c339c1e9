// From what an ASC file's messages say of each trial to its names, variables, picture and AOIs.
import type { Draft, Incident } from '@/engine/formats/draft';
import { shortestNames } from '@/engine/formats/file-names';
import type { ReaderInput } from '@/engine/formats/format';
import { count, listSome, numberRepeats, quote } from '@/engine/words';
import {
  layOut,
  mainScreen,
  NamedFiles,
  nameOfScreen,
  whatItShows,
  type Command,
  type Screen,
} from './eyelink-screens';

/** What messages say of a trial. They can come before its START, and after its END. */
export interface Notes {
  id?: string;
  /** Those that draw, and those that define interest areas. */
  commands: Command[];
  events: Incident[];
  /** A TRIAL_RESULT has closed it. */
  closed?: boolean;
  variables: Map<string, string>;
  /** The time of the message that the user named. */
  onset?: number;
}

type NotedTrials = readonly { draft: Draft; notes: Notes }[];

/** Reports the variables as if they were columns, and checks the user's options against them. */
function checkOptions(trials: NotedTrials, { log, options }: ReaderInput): void {
  const names = [...new Set(trials.flatMap(({ notes }) => [...notes.variables.keys()]))];
  const chosen = options.columns ?? {};
  log.report.header = names;
  log.report.firstRows = trials.slice(0, 6).map(({ notes }) => names.map((name) => notes.variables.get(name) ?? ''));
  log.report.columns = { participant: chosen.participant ?? '', stimulus: chosen.stimulus ?? '' };
  log.settle('zeroMessage', options.zeroMessage || 'START');
  for (const name of [chosen.participant, chosen.stimulus]) {
    if (name && !names.includes(name))
      throw log.unusable(
        `there is no trial variable ${quote(name)}. The file has ${listSome(names.map(quote), 12) || 'none'}.`,
      );
  }
  const unmarked = options.zeroMessage ? trials.filter(({ notes }) => notes.onset === undefined).length : 0;
  if (unmarked > 0 && unmarked === trials.length)
    throw log.fault(`no message holds ${quote(options.zeroMessage ?? '')}, so it cannot be time zero.`);
  if (unmarked > 0)
    log.warn(`The message for time zero is missing in ${count(unmarked, 'trial')}, where times count from START.`);
}

export async function finishTrials(trials: NotedTrials, input: ReaderInput): Promise<void> {
  const { log, options, collector } = input;
  const chosen = options.columns ?? {};
  checkOptions(trials, input);
  collector.finishDetection();

  const files = new NamedFiles(input);
  const screens: Screen[][] = [];
  for (const { draft, notes } of trials) {
    screens.push(await files.screensOf(notes.commands));
    draft.areas = await files.areasOf(notes.commands, draft.end);
  }
  files.warnOfMissing();
  const imageNames = shortestNames(screens.flat().flatMap(({ images }) => images.map(({ name }) => name)));
  const numbered = numberRepeats();
  for (const [i, { draft, notes }] of trials.entries()) {
    const { areas = [] } = draft;
    const screen = mainScreen(screens[i], draft.end);
    const pictures = screens[i].flatMap(({ images }) =>
      images.length > 0 ? [images.map(({ name }) => name).join()] : [],
    );
    if (!chosen.stimulus && new Set(pictures).size > 1)
      log.warn(
        'Some trials show several images in turn; the one shown longest was taken for the stimulus, with all fixations of the trial.',
      );
    if (screen) Object.assign(draft, layOut(screen, options.screen ?? collector.geometry.screen, imageNames));
    draft.trial = numbered(notes.id || draft.trial);
    draft.participant = notes.variables.get(chosen.participant ?? '') ?? '';
    draft.stimulus =
      (chosen.stimulus ? notes.variables.get(chosen.stimulus) : screen && nameOfScreen(screen, areas, imageNames)) ??
      '';
    draft.continues = notes === trials[i - 1]?.notes && draft.stimulus === trials[i - 1].draft.stimulus;
    draft.isNamedByDisplay = !chosen.stimulus;
    draft.zero = notes.onset ?? draft.zero;
    draft.attributes = [...notes.variables].filter(([name, value]) => value.length <= 300 && name !== chosen.stimulus);
    draft.shows = whatItShows(areas, draft.attributes);
    draft.incidents = draft.incidents.concat(notes.events);
  }
  collector.fillsScreen = !trials.some(({ draft }) => draft.corner);
}
