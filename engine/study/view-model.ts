// A view without its drawing: its settings, and the way from them to its results. The page draws from the same parts,
// so `jointgaze analyze ARCHIVE --panel NAME` gives what a panel showed.
import type { z } from 'zod';
import memoizeOne from 'memoize-one';
import type { Analysis, AnalysisInput } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import { sum } from '@/engine/numbers';
import type { KeyedScanpath, Scanpath } from '@/engine/recording/scanpath';
import { describePlan } from '@/engine/trials/account';
import { findTrial } from '@/engine/trials/trials';
import type { Stimulus } from './catalog';
import { isAnalysed } from './participants';
import { pooledParts, type Pooling } from './pool';
import type { ResolvedStudy, Selection } from './resolve';
import type { Results } from './results';
import { inputOf, isScanpath, openScope, scopeOf, trialsIn, type Query } from './scope';

type Stored = Record<string, unknown>;

/** A study with its recordings at hand. */
export interface LoadedStudy extends ResolvedStudy {
  /** The scanpaths on the open stimulus of those who are shown. */
  scanpaths: KeyedScanpath[];
  /** The one trial that is being looked at, even if it is left out. */
  inspected: KeyedScanpath | undefined;
  /** Everyone's scanpaths on a stimulus. */
  scanpathsOn(stimulus: string): KeyedScanpath[];
  run<Parameters, Result>(query: Query<Parameters, Result>): Result;
}

export interface ViewModel<Settings = unknown> {
  /** Boards store it, so it never changes. */
  id: string;
  title: string;
  /** Every field needs a `.catch()`: stored settings may be missing, or from another version. */
  settings: z.ZodType<Settings>;
  /** Views of one family have one set of settings in the whole study, stored under this in place of a panel's id. */
  family?: string;
  /** Whether it shows every stimulus, and the excluded participants too. */
  wholeStudy?: boolean;
  /** It takes several stimuli, and yet shows and sets the open one's time window. */
  setsWindow?: boolean;
  /** Whether it shows the one trial that is being looked at, even if that is left out. */
  showsOneTrial?: boolean;
  /** The stimuli that it takes in, if these settings do not tie it to the open one. The time window then does not apply. */
  stimuli?(settings: Settings, study: ResolvedStudy): string[] | undefined;
  /** What stimuli must have in common for it to take them together. Without this, it never does. */
  pooling?(settings: Settings): Pooling | undefined;
  /** Each of these gets a command, and runs on the server with a cache, progress and cancellation. */
  analyses: readonly Analysis[];
  /** Throws an `InputError` where the view would be empty. */
  results(study: LoadedStudy, settings: Settings): Results;
}

/** Returns a function that gives the study as one view takes it. Like `studyResolver`, it keeps what has not changed. */
export function viewResolver(): <Study extends ResolvedStudy>(model: ViewModel, stored: Stored, study: Study) => Study {
  const partsOf = memoizeOne(
    pooledParts,
    ([a, pooling], [b, earlier]) =>
      pooling === earlier &&
      (['stimuli', 'stimulus', 'chartAois', 'aoisOn', 'participants', 'keptOn'] as const).every(
        (key) => a[key] === b[key],
      ),
  );
  const selectionOf = memoizeOne((selection: Selection, names: string[], shown: ResolvedStudy['shown']) => ({
    ...selection,
    participants: names.filter((name) => shown.has(name)),
  }));
  return (model, stored, study) => {
    const settings = model.settings.parse(stored);
    const pooling = study.wantsPool ? model.pooling?.(settings) : undefined;
    const parts = pooling && partsOf(study, pooling);
    const withoutWindow = { ...study, timeWindow: null, takesWindow: false };
    if (parts)
      return {
        ...withoutWindow,
        ...parts,
        selection: selectionOf(study.selection, study.selectedAnywhere, parts.shown),
      };
    return study.stimuli.length > 1 && !model.setsWindow && (model.wholeStudy || model.stimuli?.(settings, study))
      ? withoutWindow
      : study;
  };
}

/** What really goes into a view. */
export interface Contribution {
  stimuli: string[];
  participants: number;
  trials: number;
}

/** `study` is as `viewResolver` gives it. Trials without fixations count only in a view that takes them. */
export function contributionTo(model: ViewModel, stored: Stored, study: ResolvedStudy): Contribution {
  const names =
    study.pool?.map(({ stimulus }) => stimulus.name) ?? model.stimuli?.(model.settings.parse(stored), study);
  const taken = new Set(names ?? [study.stimulus.name]);
  return countKept(
    study.stimuli.filter(({ name }) => taken.has(name)),
    study,
    model.analyses.some(({ takesTrials }) => takesTrials),
  );
}

export const countRecorded = (stimuli: readonly Stimulus[]): number =>
  sum(stimuli.flatMap(({ trials }) => trials.map(([, n]) => n)));

export function countKept(
  stimuli: readonly Stimulus[],
  { participants, keptOn }: ResolvedStudy,
  withEmpty: boolean,
): Contribution {
  const analysed = new Set(participants.filter(isAnalysed).map(({ name }) => name));
  const people = new Set<string>();
  const found: Contribution = { stimuli: [], participants: 0, trials: 0 };
  for (const stimulus of stimuli) {
    const before = found.trials;
    for (const [name, trials, scanpaths] of keptOn(stimulus).kept) {
      if (!analysed.has(name) || (!withEmpty && scanpaths === 0)) continue;
      people.add(name);
      found.trials += withEmpty ? trials : scanpaths;
    }
    if (found.trials > before) found.stimuli.push(stimulus.name);
  }
  return { ...found, participants: people.size };
}

export function requireAois({ chartAois, stimulus }: ResolvedStudy): void {
  if (chartAois.length === 0) throw new InputError(`This view needs AOIs, and ${stimulus.name} shows none.`);
}

export function requirePositions({ stimulus }: ResolvedStudy): void {
  if (!stimulus.hasPositions) throw new InputError(`The fixations on ${stimulus.name} have no positions.`);
}

type StoredFiles = Pick<AnalysisInput, 'sizes' | 'readBytes'>;

export function loadStudy(study: ResolvedStudy, recorded: readonly Scanpath[], files: StoredFiles): LoadedStudy {
  const trials = trialsIn(recorded, openScope(study));
  return {
    ...study,
    inspected: findTrial(trials, study.trial),
    scanpaths: trials.filter((trial) => isScanpath(trial) && study.shown.has(trial.participant)),
    scanpathsOn: (stimulus) => trialsIn(recorded, { stimulus, plan: study.plan }).filter(isScanpath),
    run: (query) =>
      query.analysis.run(
        inputOf(recorded, scopeOf(query, study), files),
        query.analysis.parameters.parse(query.parameters),
        () => {},
      ),
  };
}

/** A view's method, after what was decided about trials. */
export const methodOf = (results: Results, { plan }: ResolvedStudy): string =>
  `${describePlan(plan)} ${results.method()}`.trim();

export function resultsOf(
  model: ViewModel,
  stored: Stored,
  study: ResolvedStudy,
  recorded: readonly Scanpath[],
  files: StoredFiles,
): Results {
  const inView = viewResolver()(model, stored, study);
  if (!model.wholeStudy && !(model.showsOneTrial && inView.trial) && contributionTo(model, stored, inView).trials === 0)
    throw new InputError(
      study.counts?.fault ?? 'No trial in this view counts: all are excluded, filtered out or without fixations.',
    );
  return model.results(loadStudy(inView, recorded, files), model.settings.parse(stored));
}
