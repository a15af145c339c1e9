import { newId } from '@/collab/doc';
import type { Sql } from '@/db/database';
import type { FileStore, StagedFile } from '@/db/file-store';
import {
  addVersion,
  deleteAutomaticVersions,
  findVersion,
  listVersions,
  readHoldings,
  type Version,
  type VersionHeading,
} from '@/db/queries/versions';
import { refusal } from '@/server/refusal';

export const AUTOMATIC_EVERY_MS = 15 * 60_000;
const NEWEST_KEPT = 50;

export async function requireVersion(sql: Sql, studyId: string, id: string): Promise<Version> {
  const version = await findVersion(sql, studyId, id);
  if (!version)
    throw refusal('NOT_FOUND', 'The study has no such version. Old automatic ones are thinned to one a day.');
  return version;
}

/** Of automatic versions, newest first, those that are neither among the newest nor the last of their day. */
export function surplus(automatic: readonly VersionHeading[]): string[] {
  const dayOf = ({ createdAt }: VersionHeading): string => createdAt.toISOString().slice(0, 10);
  return automatic.flatMap((version, i) =>
    i >= NEWEST_KEPT && dayOf(version) === dayOf(automatic[i - 1]) ? [version.id] : [],
  );
}

/** Call it in a transaction. */
export async function storeVersion(
  sql: Sql,
  files: FileStore,
  studyId: string,
  decisions: StagedFile,
  named?: { name: string; authorId: string },
): Promise<string> {
  const id = newId();
  await files.adopt(decisions.path, decisions.hash);
  await addVersion(sql, {
    id,
    studyId,
    ...named,
    decisionsFile: decisions.hash,
    holdings: await readHoldings(sql, studyId),
  });
  await deleteAutomaticVersions(sql, surplus((await listVersions(sql, studyId)).filter(({ name }) => name === null)));
  return id;
}
