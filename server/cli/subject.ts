// What a command works on: recordings with an AOI file, or a study archive with what people decided in it.
import type { Command } from 'commander';
import type { Aoi } from '@/engine/aoi/aoi';
import type { Cut } from '@/engine/aoi/files/entry';
import { apartByBlock } from '@/engine/formats/blocks';
import { isArchiveName } from '@/engine/formats/file-names';
import { InputError } from '@/engine/input-error';
import type { ParticipantRow } from '@/engine/recording/attributes';
import type { SampleStore } from '@/engine/recording/samples';
import { hasFixations, type Scanpath, type Size } from '@/engine/recording/scanpath';
import { rowsOfGrouping } from '@/engine/study/decisions';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { analysedAois } from '@/engine/study/scope';
import type { ArchivedStudy } from '@/server/archive/archived-study';
import { countLeftOut, faultOf, warningsAbout } from '@/engine/trials/account';
import { WHOLE_TRIALS, type TrialPlan } from '@/engine/trials/plan';
import type { Trial } from '@/engine/trials/trials';
import { count } from '@/engine/words';
import { printWarnings } from './output';
import { planWith, type TrialFlags } from './trial-options';
import { openFile } from './find-files';
import { chooseStimulus, imageSizes, readAois, readInput, type AoiFlags, type ReadingFlags } from './reading';

export type SubjectFlags = ReadingFlags & AoiFlags & TrialFlags & { stimulus?: string };

export interface CommandSubject {
  /** Undefined for all of them. */
  stimulus: string | undefined;
  /** Those without fixations too. */
  trials: Scanpath[];
  plan: TrialPlan;
  /** An archive's files of samples. */
  samplesFiles?: ArchivedStudy['samplesFiles'];
  aois: Map<string, Aoi[]>;
  cuts: Cut[];
  participants: ParticipantRow[];
  imageSizes(): Promise<Map<string, Size>>;
  warnings: string[];
  /** What people had decided, if it is an archive. */
  study?: ResolvedStudy;
}

/** Its reader is loaded only when it is needed, since it brings Yjs along. */
export const readArchive = async (path: string): Promise<ArchivedStudy> =>
  (await import('@/server/archive/archived-study')).readArchivedStudy(await openFile(path));

const aoisOf = ({ stimuli, aoisOn }: ResolvedStudy, inOwnOrder: boolean): Map<string, Aoi[]> =>
  new Map(stimuli.map(({ name }) => [name, inOwnOrder ? aoisOn(name) : analysedAois(aoisOn(name))]));

interface Needs {
  oneStimulus: boolean;
  withAois: boolean;
  /** Whether it has a use for trials without fixations. */
  takesTrials?: boolean;
  /** Takes the samples of files that are read. */
  samples?: SampleStore;
}

export async function readSubject(
  paths: readonly string[],
  flags: SubjectFlags,
  command: Command,
  { oneStimulus, withAois, takesTrials = false, samples }: Needs,
): Promise<CommandSubject> {
  if (paths.length > 1 && paths.some(isArchiveName))
    throw new InputError('Give a study archive alone, without other files.');
  const archived = isArchiveName(paths[0]) ? await readArchive(paths[0]) : undefined;
  const study = archived?.study;
  const recording = archived ?? (await readInput(paths, flags, samples));
  const plan = planWith(flags, study?.plan ?? WHOLE_TRIALS);
  // Periods, filters and trial tables are about whole trials, however many recording blocks those have.
  const isByTrial =
    takesTrials || plan.period || plan.rules.length > 0 || recording.trials.some(({ isTableRow }) => isTableRow);
  const trials = isByTrial ? recording.trials : apartByBlock(recording.trials);
  const usable = trials.filter((path) => !path.isTableRow && (takesTrials || hasFixations(path)));
  const wanted = flags.stimulus ?? (oneStimulus ? study?.stimulus.name : undefined);
  const stimulus = wanted === undefined && !oneStimulus ? undefined : chooseStimulus(usable, wanted, command);
  const { aois, cuts } =
    archived && flags.aois === undefined
      ? { aois: aoisOf(archived.study, takesTrials), cuts: archived.cuts }
      : withAois
        ? await readAois(flags, usable, stimulus, takesTrials)
        : { aois: new Map<string, Aoi[]>(), cuts: [] };
  const participants = [...recording.participantRows, ...(study?.groupings.flatMap(rowsOfGrouping) ?? [])];
  return {
    stimulus,
    plan: { ...plan, participants },
    samplesFiles: archived?.samplesFiles,
    trials: trials.filter((path) => path.stimulus === (stimulus ?? path.stimulus)),
    aois,
    cuts,
    participants,
    imageSizes: async () => ('media' in recording ? imageSizes(recording) : recording.imageSizes),
    warnings: 'warnings' in recording ? recording.warnings : [],
    study,
  };
}

/** Throws if the plan cannot be used, and otherwise warns of the trials that it leaves out. */
export function accountFor(trials: readonly Trial[], plan: TrialPlan): void {
  const fault = faultOf(trials, plan);
  if (fault) throw new InputError(fault);
  printWarnings([
    ...countLeftOut(trials).map(
      ([reason, n]) => `Left out ${n.toLocaleString('en')} of ${count(trials.length, 'trial')}: ${reason}.`,
    ),
    ...warningsAbout(trials, plan),
  ]);
}
