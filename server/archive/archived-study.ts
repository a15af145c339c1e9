// An archive as the command line needs it: its recordings, and what people decided about them.
import { docOf } from '@/collab/history/decisions';
import { readAois } from '@/collab/study/aois';
import { readBoards, type Board } from '@/collab/study/boards';
import { readCuts } from '@/collab/study/cuts';
import { readExperiment } from '@/collab/study/experiment';
import { readFocus, readSettings, type Settings } from '@/collab/study/focus';
import { readGroupings } from '@/collab/study/groupings';
import { readParticipants } from '@/collab/study/participants';
import type { Cut } from '@/engine/aoi/files/entry';
import { readWhole, type SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';
import type { ParticipantRow } from '@/engine/recording/attributes';
import { decodeScanpaths } from '@/engine/recording/codec';
import type { Scanpath, Size } from '@/engine/recording/scanpath';
import { outlineOf } from '@/engine/recording/summary';
import { describeCatalog } from '@/engine/study/catalog';
import { needsCounting } from '@/engine/study/experiment';
import { studyResolver, type ResolvedStudy } from '@/engine/study/resolve';
import { loadStudy } from '@/engine/study/view-model';
import { countsQuery } from '@/engine/trials/view-models';
import { damaged, openArchive } from './format';

export interface ArchivedStudy {
  study: ResolvedStudy;
  trials: Scanpath[];
  /** The files that keep its samples, by hash. */
  samplesFiles: Map<string, SourceFile>;
  /** The rows of its participant tables. */
  participantRows: ParticipantRow[];
  /** The cuts of every stimulus. */
  cuts: Cut[];
  imageSizes: Map<string, Size>;
  /** The board that was open comes first. */
  boards: Board[];
  settings: Settings;
}

export async function readArchivedStudy(file: SourceFile): Promise<ArchivedStudy> {
  const { archive, fileOf } = await openArchive(file);
  const imports = archive.imports.filter(({ removed }) => !removed);
  const recordings = [];
  for (const row of imports.flatMap(({ id }) => archive.recordings.filter(({ importId }) => importId === id))) {
    const bytes = await readWhole(fileOf(row.hash));
    try {
      const paths = decodeScanpaths(bytes, imports.find(({ id }) => id === row.importId)?.details.samplesFile);
      recordings.push({ ...row, paths, outline: outlineOf(paths) });
    } catch {
      throw damaged(file.name, 'one of its recordings cannot be read');
    }
  }
  if (recordings.length === 0) throw new InputError(`${file.name} holds no recordings.`);
  const participantRows = imports.flatMap(({ details }) => details.participantRows);
  const catalog = describeCatalog((_, hash) => hash, recordings, archive.media, participantRows);
  const doc = docOf(archive.documents.analysis ?? {});
  const focus = readFocus(doc);
  const cuts = readCuts(doc);
  const decisions = {
    aois: readAois(doc),
    cuts,
    experiment: readExperiment(doc),
    participants: readParticipants(doc),
    groupings: readGroupings(doc),
    focus,
  };
  const trials = recordings.flatMap(({ paths }) => paths);
  const resolve = studyResolver();
  const uncounted = resolve(catalog, decisions);
  const counts = needsCounting(uncounted.plan) ? loadStudy(uncounted, trials, {}).run(countsQuery) : undefined;
  return {
    study: resolve(catalog, decisions, { counts }),
    trials,
    samplesFiles: new Map(
      imports.flatMap(({ details: { samplesFile: hash } }) => (hash ? [[hash, fileOf(hash)]] : [])),
    ),
    participantRows,
    cuts,
    imageSizes: new Map(
      archive.media.flatMap(({ stimulus, participant, width, height }) =>
        participant ? [] : [[stimulus, { width, height }]],
      ),
    ),
    boards: readBoards(doc).sort((a, b) => Number(b.id === focus.board) - Number(a.id === focus.board)),
    settings: readSettings(doc),
  };
}
