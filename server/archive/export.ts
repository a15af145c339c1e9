import { randomInt } from 'node:crypto';
import type { Writable } from 'node:stream';
import { ROOM_KINDS } from '@/collab/format';
import { sheetRoom } from '@/collab/sheets/sheet';
import { inOrderOfNames, Renaming } from '@/collab/study/renaming';
import { wholeContents } from '@/collab/sync/rebuild';
import { listMembers } from '@/db/queries/members';
import { getStudy } from '@/db/queries/studies';
import { readStudyRows, type StudyRows } from '@/db/queries/study-rows';
import { compareNames } from '@/engine/words';
import { describeOlderLog } from '@/server/history/older-log';
import type { Services } from '@/server/services';
import { participantsOf, renameImports, renameRows } from '@/server/studies/rename-rows';
import { writeZip } from '@/server/zip-stream';
import { ARCHIVE_FORMAT, archiveSchema, hashesIn, STUDY_ENTRY, type Archive } from './format';

/** In random order, so that a number does not give away a place in the alphabet. The key is kept nowhere. */
function pseudonymsFor(names: readonly string[]): Map<string, string> {
  const shuffled = names.map((name) => ({ name, place: randomInt(2 ** 47) })).sort((a, b) => a.place - b.place);
  return new Map(shuffled.map(({ name }, i) => [name, `P${String(i + 1).padStart(String(names.length).length, '0')}`]));
}

/** Labels that have not been revealed and answers that have not been shared are for nobody to take along. */
const withoutHidden = (rows: StudyRows): StudyRows => ({
  ...rows,
  rounds: rows.rounds.filter(({ labels }) => labels),
  evaluations: rows.evaluations.filter(({ shared }) => shared),
});

/** A participant's own video can show or sound like them. */
function withoutOwnVideos(rows: StudyRows): StudyRows {
  const common = (media: StudyRows['media']): StudyRows['media'] => media.filter(({ participant }) => !participant);
  return {
    ...rows,
    media: common(rows.media),
    versions: rows.versions.map((version) => ({
      ...version,
      holdings: { ...version.holdings, media: common(version.holdings.media) },
    })),
  };
}

function reordered(rows: StudyRows): StudyRows {
  return {
    ...rows,
    versions: rows.versions.map((version) => ({ ...version, decisions: inOrderOfNames(version.decisions) })),
    settlements: rows.settlements.toSorted((a, b) => compareNames(a.participant, b.participant)),
    rounds: rows.rounds.map((round) => {
      const participants = round.participants.toSorted(compareNames);
      const places = participants.map((name) => round.participants.indexOf(name));
      return {
        ...round,
        participants,
        labels: round.labels?.map((labels) => places.map((place) => labels[place])) ?? null,
      };
    }),
  };
}

/** `open` is called only once nothing but the writing is left to fail. */
export function exportStudy(
  services: Services,
  studyId: string,
  renamed: boolean,
  open: (name: string) => Writable,
): Promise<void> {
  const { database, rooms, files, pool, staging } = services;
  return staging.withFolder(async (scratch) => {
    await describeOlderLog(database, studyId);
    const stored = withoutHidden(await database.freeze((sql) => readStudyRows(sql, studyId)));
    const names = pseudonymsFor(renamed ? [...participantsOf(stored)] : []);
    const renaming = new Renaming(names);
    const imports = renamed
      ? await renameImports(pool, stored, { store: files.folder, names, scratch, anonymous: true })
      : undefined;
    const rows = imports ? reordered(renameRows(withoutOwnVideos(stored), imports, renaming)) : stored;

    const documents: Archive['documents'] = {};
    const sheets = rows.evaluations.flatMap(({ id, experts }) => experts.map((expert) => sheetRoom(id, expert)));
    for (const room of [...ROOM_KINDS, ...sheets]) {
      const contents = await rooms.read(studyId, room, wholeContents);
      documents[room] = renamed ? inOrderOfNames(renaming.contents(contents)) : contents;
    }
    const { name, simulated } = await getStudy(database.sql, studyId);
    const people = await listMembers(database.sql, studyId);
    // Parsing drops what belongs to this installation.
    const archive = archiveSchema.parse({
      ...rows,
      format: ARCHIVE_FORMAT,
      name: renaming.prose(name),
      simulated,
      people,
      documents,
    });
    const staged = new Map(imports?.files.map(({ hash, path }) => [hash, path]));
    const pictures = new Set(archive.media.map(({ hash }) => hash));
    await writeZip(
      [
        { name: STUDY_ENTRY, content: { text: JSON.stringify(archive) }, compress: true },
        ...hashesIn(archive).map((hash) => ({
          name: `files/${hash}`,
          content: { path: staged.get(hash) ?? files.pathOf(hash) },
          compress: !pictures.has(hash),
        })),
      ],
      open(archive.name),
    );
  });
}
