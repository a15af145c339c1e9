// A study's rows without some participants, or with other names for them.
import type { Renaming } from '@/collab/study/renaming';
import type { StagedFile } from '@/db/file-store';
import type { StudyRows } from '@/db/queries/study-rows';
import { unitsOf, withUnits } from '@/engine/agreement/units';

export type RenamedImports = Pick<StudyRows, 'imports' | 'recordings'> & { files: StagedFile[] };

export const ORIGINALS_GONE =
  'Original files are missing here, because they held a participant who was erased or renamed.';

export const participantsOf = ({ imports, recordings }: Pick<StudyRows, 'imports' | 'recordings'>): Set<string> =>
  new Set([
    ...recordings.flatMap(({ outline }) => outline.entries.map(({ participant }) => participant)),
    ...imports.flatMap(({ details }) => details.participantRows.map(({ participant }) => participant)),
  ]);

export const stimuliOf = ({ recordings }: Pick<StudyRows, 'recordings'>): Set<string> =>
  new Set(recordings.map(({ stimulus }) => stimulus));

/** Notes, the history and original files still call people what they were called before they were renamed. */
export function withFormerNames<T>(
  names: ReadonlyMap<string, T>,
  rows: Pick<StudyRows, 'imports' | 'recordings'>,
): Map<string, T> {
  const present = participantsOf(rows);
  const all = new Map(names);
  for (const [former, now] of rows.imports.flatMap(({ details }) => details.renames?.participants ?? [])) {
    const name = names.get(now);
    if (name !== undefined && !present.has(former)) all.set(former, name);
  }
  return all;
}

/** It leaves the files of the versions' decisions to the caller. */
export function renameRows(rows: StudyRows, { imports, recordings }: RenamedImports, renaming: Renaming): StudyRows {
  const own = <T extends { participant: string }>(all: readonly T[]): T[] =>
    all.flatMap((row) => {
      const participant = renaming.name(row.participant);
      return participant === null ? [] : [{ ...row, participant }];
    });
  const erasedTrials = new Set(
    rows.rounds
      .flatMap(unitsOf)
      .flatMap(({ participant, trial }) => (trial && renaming.name(participant) === null ? [trial.id] : [])),
  );
  // An import's sentence names its files, and a file is often named after its participant in some way of its own.
  const fileNames = new Set(imports.flatMap(({ details }) => details.originals.map(({ name }) => name)));
  const lostFiles = rows.imports.some(({ details }) => details.originals.some(({ name }) => !fileNames.has(name)));
  const sentence = (text: string): string =>
    renaming.prose(lostFiles ? text.replace(/^(imported|removed the import of) .*/s, '$1 some files') : text);
  return {
    imports,
    recordings,
    media: own(rows.media),
    versions: rows.versions.map(({ name, holdings, ...version }) => ({
      ...version,
      name: name && renaming.prose(name),
      holdings: { ...holdings, media: own(holdings.media) },
    })),
    reviews: rows.reviews.map((review) => ({
      ...review,
      message: renaming.prose(review.message),
      remark: renaming.prose(review.remark),
    })),
    deeds: rows.deeds.map((line) => ({ ...line, text: sentence(line.text) })),
    rounds: rows.rounds.map((round) => {
      const names = round.participants.map((name) => renaming.name(name));
      return {
        ...withUnits(
          round,
          [...names.keys()].filter((i) => names[i] !== null),
        ),
        name: renaming.prose(round.name),
        participants: names.flatMap((name) => name ?? []),
        categories: round.categories.map((each) => ({ ...each, description: renaming.prose(each.description) })),
      };
    }),
    settlements: own(rows.settlements).filter(({ participant }) => !erasedTrials.has(participant)),
    evaluations: rows.evaluations.map((evaluation) => ({
      ...evaluation,
      tasks: renaming.within(evaluation.tasks),
      themes: evaluation.themes.map((theme) => ({ ...theme, name: renaming.prose(theme.name) })),
    })),
  };
}
