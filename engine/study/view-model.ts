// A view without its drawing: its settings, and the way from them to its results. The page draws from the same parts,
// so `jointgaze analyze ARCHIVE --panel NAME` gives what a panel showed.
import type { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import { keyScanpaths, type KeyedScanpath, type Scanpath, type Size } from '@/engine/recording/scanpath';
import { isAnalysed } from './participants';
import type { ResolvedStudy } from './resolve';
import type { Results } from './results';
import { inputOf, scopeOf, type Query } from './scope';

type Stored = Record<string, unknown>;

/** A study with its recordings at hand. */
export interface LoadedStudy extends ResolvedStudy {
  /** The scanpaths on the open stimulus of those who are shown. */
  scanpaths: KeyedScanpath[];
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
  /** The stimuli that it takes in, for a view that can take in others than the open one. */
  stimuli?(settings: Settings, study: ResolvedStudy): string[];
  /** Each of these gets a command, and runs on the server with a cache, progress and cancellation. */
  analyses: readonly Analysis[];
  /** Throws an `InputError` where the view would be empty. */
  results(study: LoadedStudy, settings: Settings): Results;
}

export const stimuliIn = (model: ViewModel, stored: Stored, study: ResolvedStudy): string[] =>
  model.stimuli?.(model.settings.parse(stored), study) ?? [study.stimulus.name];

/** How many participants a view of these stimuli takes in. */
export function countPeopleOn(names: readonly string[], { stimuli, participants }: ResolvedStudy): number {
  const saw = new Set(stimuli.flatMap((each) => (names.includes(each.name) ? each.participants : [])));
  return participants.filter((participant) => saw.has(participant.name) && isAnalysed(participant)).length;
}

export function requireAois({ chartAois, stimulus }: ResolvedStudy): void {
  if (chartAois.length === 0) throw new InputError(`This view needs AOIs, and ${stimulus.name} shows none.`);
}

export function requirePositions({ stimulus }: ResolvedStudy): void {
  if (!stimulus.hasPositions) throw new InputError(`The fixations on ${stimulus.name} have no positions.`);
}

export function loadStudy(
  study: ResolvedStudy,
  recorded: readonly Scanpath[],
  imageSizes: ReadonlyMap<string, Size>,
): LoadedStudy {
  const scanpathsOn = (name: string): KeyedScanpath[] =>
    keyScanpaths(recorded.filter(({ stimulus }) => stimulus === name));
  return {
    ...study,
    scanpaths: scanpathsOn(study.stimulus.name).filter(({ participant }) => study.shown.has(participant)),
    scanpathsOn,
    run: (query) =>
      query.analysis.run(
        inputOf(recorded, scopeOf(query, study), imageSizes),
        query.analysis.parameters.parse(query.parameters),
        () => {},
      ),
  };
}

export function resultsOf(model: ViewModel, stored: Stored, study: LoadedStudy): Results {
  if (!model.wholeStudy && countPeopleOn(stimuliIn(model, stored, study), study) === 0)
    throw new InputError('Everyone in this view is excluded, or outside the one group that is shown.');
  return model.results(study, model.settings.parse(stored));
}
