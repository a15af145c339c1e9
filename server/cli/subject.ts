// What a command works on: recordings with an AOI file, or a study archive with what people decided in it.
import type { Command } from 'commander';
import type { Aoi } from '@/engine/aoi/aoi';
import type { Cut } from '@/engine/aoi/files/entry';
import { isArchiveName } from '@/engine/formats/file-names';
import { InputError } from '@/engine/input-error';
import type { ParticipantRow } from '@/engine/recording/attributes';
import type { Scanpath, Size } from '@/engine/recording/scanpath';
import { rowsOfGrouping } from '@/engine/study/decisions';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { analysedAois } from '@/engine/study/scope';
import type { ArchivedStudy } from '@/server/archive/archived-study';
import { openFile } from './find-files';
import { chooseStimulus, imageSizes, readAois, readInput, type AoiFlags, type ReadingFlags } from './reading';

export type SubjectFlags = ReadingFlags & AoiFlags & { stimulus?: string };

export interface CommandSubject {
  /** Undefined for all of them. */
  stimulus: string | undefined;
  scanpaths: Scanpath[];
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

const aoisOf = ({ stimuli, aoisOn }: ResolvedStudy): Map<string, Aoi[]> =>
  new Map(stimuli.map(({ name }) => [name, analysedAois(aoisOn(name))]));

export async function readSubject(
  paths: readonly string[],
  flags: SubjectFlags,
  command: Command,
  { oneStimulus, withAois }: { oneStimulus: boolean; withAois: boolean },
): Promise<CommandSubject> {
  if (paths.length > 1 && paths.some(isArchiveName))
    throw new InputError('Give a study archive alone, without other files.');
  const archived = isArchiveName(paths[0]) ? await readArchive(paths[0]) : undefined;
  const study = archived?.study;
  const recording = archived ?? (await readInput(paths, flags));
  const wanted = flags.stimulus ?? (oneStimulus ? study?.stimulus.name : undefined);
  const stimulus =
    wanted === undefined && !oneStimulus ? undefined : chooseStimulus(recording.scanpaths, wanted, command);
  const { aois, cuts } =
    archived && flags.aois === undefined
      ? { aois: aoisOf(archived.study), cuts: archived.cuts }
      : withAois
        ? await readAois(flags, recording.scanpaths, stimulus)
        : { aois: new Map<string, Aoi[]>(), cuts: [] };
  return {
    stimulus,
    scanpaths: recording.scanpaths.filter((path) => path.stimulus === (stimulus ?? path.stimulus)),
    aois,
    cuts,
    participants: [...recording.participantRows, ...(study?.groupings.flatMap(rowsOfGrouping) ?? [])],
    imageSizes: async () => ('media' in recording ? imageSizes(recording) : recording.imageSizes),
    warnings: 'warnings' in recording ? recording.warnings : [],
    study,
  };
}
