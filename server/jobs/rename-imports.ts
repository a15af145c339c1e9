// Writes a study's recordings anew, without some participants or under other names. It stores none of it.
import { FileStore, stageBytes, type StagedFile } from '@/db/file-store';
import type { ImportDetails } from '@/db/schema/studies';
import { readFiles } from '@/engine/formats/read';
import { InputError } from '@/engine/input-error';
import { decodeScanpaths, encodeScanpaths } from '@/engine/recording/codec';
import type { Attribute, Scanpath } from '@/engine/recording/scanpath';
import { countScanpaths, outlineOf, type Outline } from '@/engine/recording/summary';
import { Renaming } from '@/collab/study/renaming';
import type { StudyRows } from '@/db/queries/study-rows';
import { diskFile } from '@/server/disk-file';
import { compareNames } from '@/engine/words';
import { ORIGINALS_GONE, participantsOf, stimuliOf, type RenamedImports } from '@/server/studies/rename-rows';
import { withSampleReader } from '@/server/sample-files';
import { stageSamples } from './stage-samples';

export interface RenamingJob {
  store: string;
  scratch: string;
  /** A new name of null erases. */
  names: Map<string, string | null>;
  /** Whether the copy is to identify nobody. Otherwise the originals stay that hold none of these participants. */
  anonymous: boolean;
  rows: Pick<StudyRows, 'imports' | 'recordings'>;
}

/** The job for one of its imports. */
interface ImportRenaming extends RenamingJob {
  details: ImportDetails;
  recordings: { stimulus: string; hash: string }[];
}

interface RenamedImport {
  details: ImportDetails;
  /** Its samples, if they had to be written anew. */
  samples: StagedFile | null;
  /** `file` is there for those that changed. */
  recordings: { stimulus: string; hash: string; outline: Outline; file?: StagedFile }[];
}

type Original = ImportDetails['originals'][number];

/** The participants in a file that is read alone, as the import read it. Null if it cannot be read alone. */
async function participantsIn(
  { name, hash, size }: Original,
  { store, details }: ImportRenaming,
): Promise<string[] | null> {
  try {
    const { trials, participantRows, aoiFiles } = await readFiles(
      [diskFile(new FileStore(store).pathOf(hash), name, size)],
      {
        options: (layout) => details.formats.find((format) => format.layout === layout)?.options ?? {},
        renames: details.renames,
      },
    );
    const found = [...trials, ...participantRows].map(({ participant }) => participant);
    return found.length + aoiFiles.length > 0 ? found : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

async function renameImport(job: ImportRenaming): Promise<RenamedImport> {
  const { names, details } = job;
  const renaming = new Renaming(names, stimuliOf(job.rows), participantsOf(job.rows));
  const held = new Set(details.participantRows.map(({ participant }) => participant));
  const rename = <T extends { participant: string; attributes?: Attribute[] }>(row: T): T[] => {
    const participant = names.get(row.participant);
    if (participant === undefined) return [row];
    // Such as a column with the name of the recording.
    const attributes = row.attributes?.map(([name, value]): Attribute => [name, renaming.prose(value)]);
    return participant === null ? [] : [{ ...row, participant, ...(attributes && { attributes }) }];
  };

  // Their old order would tell who is who.
  const arrange = <T extends { participant: string }>(rows: T[]): T[] =>
    job.anonymous ? rows.sort((a, b) => compareNames(a.participant, b.participant)) : rows;

  const store = new FileStore(job.store);
  const parts: { stimulus: string; hash: string; paths: Scanpath[]; changed: boolean }[] = [];
  for (const { stimulus, hash } of job.recordings) {
    const before = decodeScanpaths(await store.read(hash), details.samplesFile);
    for (const { participant } of before) held.add(participant);
    const paths = arrange(before.flatMap(rename)).map((path): Scanpath => ({
      ...path,
      trial: renaming.prose(path.trial),
      events: path.events?.map(([name, ms]) => [renaming.prose(name), ms]),
    }));
    parts.push({ stimulus, hash, paths, changed: before.some(({ participant }) => names.has(participant)) });
  }
  const all = parts.flatMap(({ paths }) => paths);
  const movesSamples = details.samplesFile !== undefined && parts.some(({ changed }) => changed);
  const samples = movesSamples
    ? await withSampleReader(
        (file) => store.pathOf(file),
        (read) => stageSamples(all, read, job.scratch),
      )
    : null;
  const recordings: RenamedImport['recordings'] = [];
  for (const { stimulus, hash, paths, changed } of parts.filter((part) => part.paths.length > 0)) {
    const file = changed || movesSamples ? await stageBytes(job.scratch, encodeScanpaths(paths)) : undefined;
    recordings.push({ stimulus, hash: file?.hash ?? hash, outline: outlineOf(paths), file });
  }

  // A file can also hold someone whom its import left out as a repeat, so every file is read.
  const isConcerned = [...names.keys()].some((name) => held.has(name));
  const originals: Original[] = [];
  for (const original of job.anonymous ? [] : details.originals) {
    const found = await participantsIn(original, job);
    // Where the import has the participant, a file stays only if it is known to be about others.
    const stays = isConcerned
      ? found?.every((name) => held.has(name) && !names.has(name))
      : !found?.some((name) => names.has(name));
    if (stays && renaming.prose(original.name) === original.name) originals.push(original);
  }

  const lostFiles = originals.length < details.originals.length;
  return {
    recordings,
    samples,
    details: {
      ...details,
      samplesFile: movesSamples ? samples?.hash : details.samplesFile,
      originals,
      renames: details.renames && {
        ...details.renames,
        participants: details.renames.participants.filter(([, now]) => !names.has(now)),
      },
      counts: countScanpaths(all),
      participantRows: arrange(details.participantRows.flatMap(rename)),
      formats: details.formats.map((format) =>
        lostFiles ? { ...format, options: { ...format.options, participantName: undefined } } : format,
      ),
      warnings: [
        ...new Set([
          ...(job.anonymous ? [] : details.warnings.map((text) => renaming.prose(text))),
          ...(lostFiles ? [ORIGINALS_GONE] : []),
        ]),
      ],
    },
  };
}

export async function renameImports(job: RenamingJob): Promise<RenamedImports> {
  const renamed: RenamedImports = { imports: [], recordings: [], files: [] };
  for (const row of job.rows.imports) {
    const { details, recordings, samples } = await renameImport({
      ...job,
      details: row.details,
      recordings: job.rows.recordings.filter(({ importId }) => importId === row.id),
    });
    if (samples) renamed.files.push(samples);
    // The document has the import's AOIs, under names that have been replaced there.
    if (recordings.length + details.participantRows.length + details.originals.length > 0)
      renamed.imports.push({ ...row, details, aoisFile: null });
    for (const { file, ...recording } of recordings) {
      renamed.recordings.push({ ...recording, importId: row.id });
      if (file) renamed.files.push(file);
    }
  }
  return renamed;
}
