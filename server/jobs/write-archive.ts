import { randomInt } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import type { Contents } from '@/collab/history/decisions';
import { inOrderOfNames, Renaming } from '@/collab/study/renaming';
import { docFrom, wholeContents } from '@/collab/sync/rebuild';
import { FileStore } from '@/db/file-store';
import { contentsOf, type StoredDocument } from '@/db/queries/documents';
import type { Member } from '@/db/queries/members';
import type { StudyRows } from '@/db/queries/study-rows';
import { compareNames } from '@/engine/words';
import { ARCHIVE_FORMAT, archiveSchema, hashesIn, STUDY_ENTRY, type Archive } from '@/server/archive/format';
import { decodeDecisions } from '@/server/json-files';
import { participantsOf, renameRows, stimuliOf, withFormerNames } from '@/server/studies/rename-rows';
import { writeZip } from '@/server/zip-stream';
import { renameImports } from './rename-imports';
import { withUnits } from '@/engine/agreement/units';

export interface ArchiveJob {
  store: string;
  scratch: string;
  /** The file to write. */
  path: string;
  /** Whether the participants' names are replaced. */
  anonymous: boolean;
  study: { name: string; simulated: boolean };
  people: Member[];
  rows: StudyRows;
  /** The documents by room. */
  documents: Map<string, StoredDocument>;
}

/** In random order, so that a number does not give away a place in the alphabet. The key is kept nowhere. */
function pseudonymsFor(names: readonly string[]): Map<string, string> {
  const shuffled = names.map((name) => ({ name, place: randomInt(2 ** 47) })).sort((a, b) => a.place - b.place);
  return new Map(shuffled.map(({ name }, i) => [name, `P${String(i + 1).padStart(String(names.length).length, '0')}`]));
}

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
    settlements: rows.settlements.toSorted((a, b) => compareNames(a.participant, b.participant)),
    rounds: rows.rounds.map((round) =>
      withUnits(
        round,
        [...round.participants.keys()].sort((a, b) => compareNames(round.participants[a], round.participants[b])),
      ),
    ),
  };
}

/** Returns the study's name as the archive has it. */
export async function writeArchive(job: ArchiveJob): Promise<string> {
  const { anonymous, study } = job;
  const files = new FileStore(job.store);
  const names = withFormerNames(pseudonymsFor(anonymous ? [...participantsOf(job.rows)] : []), job.rows);
  const renaming = new Renaming(names, stimuliOf(job.rows));
  const imports = anonymous ? await renameImports({ ...job, names }) : undefined;
  const rows = imports ? reordered(renameRows(withoutOwnVideos(job.rows), imports, renaming)) : job.rows;
  const renamed = (contents: Contents): Contents =>
    anonymous ? inOrderOfNames(renaming.contents(contents)) : contents;

  const documents: Archive['documents'] = {};
  for (const [room, stored] of job.documents)
    documents[room] = renamed(wholeContents(docFrom(await files.readContents(contentsOf(stored)))));
  const versions = [];
  for (const version of rows.versions)
    versions.push({ ...version, decisions: renamed(decodeDecisions(await files.read(version.decisionsFile))) });
  // Parsing drops what belongs to this installation.
  const archive = archiveSchema.parse({
    ...rows,
    format: ARCHIVE_FORMAT,
    name: renaming.prose(study.name),
    simulated: study.simulated,
    people: job.people,
    documents,
    versions,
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
    createWriteStream(job.path),
  );
  return archive.name;
}
