// Which files of the store are in use. Studies share a file if they have the same content.
import { randomUUID } from 'node:crypto';
import { sql as raw } from 'drizzle-orm';
import { z } from 'zod';
import { rowsOf, type Sql } from '@/db/database';
import { listValues, setValue } from './installation';

/**
 * The hashes that one study, or without an id any, points to: now or in a version. Files that others may share arrive
 * and go only in transactions, so that none is deleted between its arrival and the row that points to it.
 */
export async function hashesInUse(sql: Sql, studyId?: string): Promise<Set<string>> {
  const query = raw`select distinct hash from (
      select study_id, hash from recordings join imports on imports.id = import_id
      union all select study_id, original ->> 'hash' from imports, jsonb_array_elements(details -> 'originals') original
      union all select study_id, aois_file from imports
      union all select study_id, details ->> 'samplesFile' from imports
      union all select study_id, unnest(array[hash, thumbnail_hash]) from media
      union all select study_id, decisions_file from versions
      union all select study_id, unnest(array[held ->> 'hash', held ->> 'thumbnailHash'])
        from versions, json_array_elements(holdings -> 'media') held
      union all select study_id, file from updates where file is not null
      union all select study_id, file from snapshots
    ) used where hash is not null ${studyId === undefined ? raw`` : raw`and study_id = ${studyId}`}`;
  return new Set((await rowsOf(sql, query, z.object({ hash: z.string() }))).map(({ hash }) => hash));
}

/** The prefixes of the marks among the installation's values. */
const PREFIXES = { erased: 'doomed/', replaced: 'replaced/' };
export type DeletionCause = keyof typeof PREFIXES;

/**
 * Notes files that are to be deleted unless something still points to them. Call it in the transaction that lets go of
 * them, so that a crash cannot leave them behind.
 */
export const markForDeletion = (sql: Sql, cause: DeletionCause, hashes: Iterable<string>): Promise<void> =>
  setValue(sql, PREFIXES[cause] + randomUUID(), [...hashes].join());

export const listDeletionMarks = async (sql: Sql, cause: DeletionCause): Promise<{ key: string; hashes: string[] }[]> =>
  (await listValues(sql, PREFIXES[cause])).map(({ key, value }) => ({ key, hashes: value.split(',').filter(Boolean) }));
