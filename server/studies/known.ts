import { listMedia, listRecordings, type StoredImport } from '@/db/queries/recordings';
import type { ImportJob } from '@/server/jobs/prepare-import';
import type { Services } from '@/server/services';

export const NEW_STUDY: ImportJob['study'] = {
  scanpaths: [],
  frames: new Map(),
  frameRates: new Map(),
  originals: new Set(),
};

/** What reading more files must know of these imports of a study. */
export async function describeForImport(
  { database: { sql }, files }: Pick<Services, 'database' | 'files'>,
  studyId: string,
  imports: readonly StoredImport[],
): Promise<ImportJob['study']> {
  const stored = await listRecordings(sql, studyId, undefined, { imports: imports.map(({ id }) => id) });
  const media = await listMedia(sql, studyId);
  return {
    originals: new Set(imports.flatMap(({ details }) => details.originals.map(({ hash }) => hash))),
    pictured: media.map(({ stimulus }) => stimulus),
    frameRates: new Map(
      media.flatMap(({ stimulus, participant, frameRate }) =>
        frameRate && !participant ? [[stimulus, frameRate]] : [],
      ),
    ),
    scanpaths: stored.flatMap(({ outline }) => outline.entries.filter(({ isTableRow }) => !isTableRow)),
    frames: new Map(stored.flatMap(({ stimulus, outline: { frame } }) => (frame ? [[stimulus, frame]] : []))),
    displays: new Map(stored.flatMap(({ stimulus, outline: { display } }) => (display ? [[stimulus, display]] : []))),
    stored: { store: files.folder, recordings: stored.map(({ hash }) => ({ hash, samplesFile: undefined })) },
  };
}
