// Renaming and merging participants and stimuli. Every version follows, so that a person has one name throughout.
import { NewNames } from '@/collab/study/new-names';
import { appendUpdates } from '@/db/queries/documents';
import { readStudyRows, type StudyRows } from '@/db/queries/study-rows';
import { renamer, type Renames } from '@/engine/recording/renames';
import { quote } from '@/engine/words';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';
import { renameInWalkthroughs } from '@/server/teamwork/walkthroughs';
import { deleteMarkedFiles } from './erase';
import { participantsOf, stimuliOf, type RenamedImports } from './rename-rows';
import { rewriteStudy } from './rewrite';

/** Of rows that get the same key, one that keeps its names stands, and else the first. */
function renameUnique<T extends { participant?: string; stimulus?: string }>(
  rows: readonly T[],
  renames: Renames,
  keyOf: (row: T) => string,
): T[] {
  const rename = renamer(renames);
  const kept = new Map<string, T>();
  for (const row of rows) {
    const renamed = rename(row);
    if (!kept.has(keyOf(renamed)) || keyOf(renamed) === keyOf(row)) kept.set(keyOf(renamed), renamed);
  }
  return [...kept.values()];
}

function nameRows(rows: StudyRows, { imports, recordings }: RenamedImports, renames: Renames): StudyRows {
  const names = new NewNames(renames);
  const media = <T extends { stimulus: string; participant: string }>(all: readonly T[]): T[] =>
    renameUnique(all, renames, ({ stimulus, participant }) => `${stimulus}\n${participant}`);
  return {
    ...rows,
    imports,
    recordings,
    media: media(rows.media),
    versions: rows.versions.map((version) => ({
      ...version,
      holdings: { ...version.holdings, media: media(version.holdings.media) },
    })),
    rounds: rows.rounds.map(renamer(renames)).map((round) => {
      const rename = renamer(renames);
      if (round.trials)
        return {
          ...round,
          participants: round.participants.map((participant) => rename({ participant }).participant),
          trials: round.trials.map(rename),
        };
      const coded = renameUnique(
        round.participants.map((participant, at) => ({ participant, at })),
        renames,
        ({ participant }) => participant,
      );
      return {
        ...round,
        participants: coded.map(({ participant }) => participant),
        labels: round.labels?.map((labels) => coded.map(({ at }) => labels[at])) ?? null,
      };
    }),
    settlements: renameUnique(rows.settlements, renames, ({ roundId, participant }) => `${roundId}\n${participant}`),
    evaluations: rows.evaluations.map((evaluation) => ({ ...evaluation, tasks: names.within(evaluation.tasks) })),
  };
}

export async function giveNames(services: Services, studyId: string, renames: Renames): Promise<void> {
  const { database, files, staging, pool, rooms, analyses } = services;
  // The imports' own copies of their AOIs go, so the document must have them.
  await rooms.studyChanged(studyId);
  await rooms.flush(studyId);
  const before = await database.freeze((sql) => readStudyRows(sql, studyId));
  for (const [kind, pairs, held] of [
    ['participant', renames.participants, participantsOf(before)],
    ['stimulus', renames.stimuli, stimuliOf(before)],
  ] as const) {
    const unknown = pairs.find(([from]) => !held.has(from));
    if (unknown)
      throw refusal(
        'NOT_FOUND',
        `The study has no such ${kind} as ${quote(unknown[0])}. Someone may just have renamed it.`,
      );
  }
  await staging.withFolder(async (scratch) => {
    const imports = await pool.run('nameImports', {
      store: files.folder,
      scratch,
      renames,
      rows: { imports: before.imports, recordings: before.recordings },
    });
    await rewriteStudy(services, {
      studyId,
      scratch,
      before,
      files: imports.files,
      reason: 'replaced',
      changeDocuments: (stored) => pool.run('nameDocuments', { ...stored, renames }),
      changeRows: (rows) => nameRows(rows, imports, renames),
      changeWalkthroughs: (sql) => renameInWalkthroughs(sql, studyId, new NewNames(renames)),
      storeDocument: (sql, key, content) => appendUpdates(sql, key, [{ ...content, author: null }]),
    });
  });
  rooms.drop(studyId);
  await analyses.forget();
  await rooms.studyChanged(studyId);
  await deleteMarkedFiles(services);
}
