import { newId } from '@/collab/doc';
import { stateOf } from '@/collab/sync/rebuild';
import { databaseFaultIn } from '@/db/database';
import { appendUpdates } from '@/db/queries/documents';
import { noteVisitor } from '@/db/queries/members';
import { createStudy } from '@/db/queries/studies';
import { writeStudyRows, type StudyRows } from '@/db/queries/study-rows';
import { createUser } from '@/db/queries/users';
import type { PreparedArchive } from '@/server/jobs/prepare-archive';
import type { Upload } from '@/server/jobs/prepare-import';
import type { Services } from '@/server/services';
import { archiveSchema, damaged, ID, type Archive } from './format';

/**
 * Gives every row and person an id of this installation, wherever it is named. So an archive can be opened twice, and
 * cannot point into another study.
 */
function withNewIds(archive: Archive, people: ReadonlyMap<string, string>): Archive {
  const { imports, versions, reviews, rounds, evaluations } = archive;
  const rows = [...imports, ...versions, ...reviews, ...rounds, ...evaluations];
  const ids = new Map([...rows.map(({ id }): [string, string] => [id, newId()]), ...people]);
  const json = JSON.stringify(archive)
    // Whoever the archive names without listing them is nobody here.
    .replace(
      /("(?:author":\{"id|authorId|requesterId|reviewerId|leadId|moderatorId)":")([^"\\]*)/g,
      (all, before: string, id: string) => (people.has(id) ? all : before + newId()),
    )
    .replace(new RegExp(`\\b(?:${ID.source})\\b`, 'g'), (id) => ids.get(id) ?? id);
  return archiveSchema.parse(JSON.parse(json));
}

function rowsOf(archive: Archive, { outlines }: PreparedArchive, studyId: string): StudyRows {
  const own = <T extends object>(rows: readonly T[]): (T & { studyId: string })[] =>
    rows.map((row) => ({ ...row, studyId }));
  const isIn = (rows: readonly { id: string }[], id: string): boolean => rows.some((row) => row.id === id);
  return {
    // The document has their AOIs already.
    imports: own(archive.imports).map((row) => ({ ...row, details: { ...row.details, aois: [] } })),
    recordings: archive.recordings
      .filter(({ importId }) => isIn(archive.imports, importId))
      .map((row) => ({ ...row, outline: outlines[row.hash] })),
    media: own(archive.media),
    versions: own(archive.versions).map((row) => ({
      ...row,
      holdings: { ...row.holdings, media: own(row.holdings.media) },
    })),
    reviews: own(archive.reviews).filter(({ versionId }) => isIn(archive.versions, versionId)),
    deeds: own(archive.deeds).map((row) => ({ ...row, mentions: null })),
    rounds: own(archive.rounds),
    settlements: archive.settlements.filter(({ roundId }) => isIn(archive.rounds, roundId)),
    evaluations: own(archive.evaluations).map((row) => ({ ...row, stage: 'closed', shared: true })),
  };
}

/** Makes a new study of an archive, whole or not at all. Its people are named in it, and have no way in. */
export function importStudy(
  { database, files, pool, staging }: Services,
  upload: Upload,
  ownerId: string,
): Promise<string> {
  const studyId = newId();
  return staging.withFolder(async (scratch) => {
    const prepared = await pool.run('prepareArchive', { upload, scratch });
    const { name, simulated, people } = prepared.archive;
    await database
      .transaction(async (sql) => {
        await createStudy(sql, { id: studyId, name, simulated }, ownerId);
        const ids = new Map<string, string>();
        for (const person of people) {
          const { id } = await createUser(sql, person.name, 'guest', [person.color]);
          await noteVisitor(sql, studyId, id);
          ids.set(person.id, id);
        }
        const archive = withNewIds(prepared.archive, ids);
        await writeStudyRows(sql, studyId, rowsOf(archive, prepared, studyId));
        for (const [room, contents] of Object.entries(archive.documents))
          await appendUpdates(sql, { studyId, room }, [{ author: null, update: stateOf(contents) }]);
        for (const { path, hash } of prepared.files) await files.adopt(path, hash);
      })
      .catch((error: unknown) => {
        throw databaseFaultIn(error)?.isAboutValues ? damaged(upload.name, 'its parts do not fit together') : error;
      });
    return studyId;
  });
}
