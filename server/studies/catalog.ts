import type { Sql } from '@/db/database';
import { listImports, listMedia, listRecordings } from '@/db/queries/recordings';
import type { Version } from '@/db/queries/versions';
import { describeCatalog, type Catalog, type UrlOf } from '@/engine/study/catalog';

/** What a study holds, or one of its versions held, stimulus by stimulus, without the fixations themselves. */
export async function readCatalog(
  sql: Sql,
  studyId: string,
  version?: Pick<Version, 'id' | 'holdings'>,
): Promise<Catalog> {
  const recordings = await listRecordings(sql, studyId, undefined, version?.holdings);
  const table = (await listImports(sql, studyId, version?.holdings)).flatMap(({ details }) => details.participantRows);
  const url: UrlOf = (kind, hash) =>
    `/api/studies/${studyId}/${kind}/${hash}${version ? `?version=${version.id}` : ''}`;
  return describeCatalog(url, recordings, version?.holdings.media ?? (await listMedia(sql, studyId)), table);
}
