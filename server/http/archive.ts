import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { ARCHIVE_EXTENSION } from '@/engine/formats/file-names';
import { authorize, requireUser } from '@/server/access/authorize';
import { exportStudy } from '@/server/archive/export';
import { recordHistory } from '@/server/history/record';
import type { Exchange } from './exchange';

/** `GET /api/studies/ID/archive[?names=replaced]`. */
export async function sendArchive({ services, visitor, parts: [studyId], url, response }: Exchange): Promise<void> {
  const user = requireUser(await visitor());
  await authorize(services.database.sql, user, studyId, 'take');
  const renamed = url.searchParams.get('names') === 'replaced';
  await exportStudy(services, studyId, renamed, async (path, name) => {
    const file = encodeURIComponent(name + ARCHIVE_EXTENSION).replace(/['()*]/g, '_');
    await recordHistory(
      { ...services, user },
      studyId,
      `exported an archive${renamed ? ' with the participants’ names replaced' : ''}`,
    );
    response.writeHead(200, {
      'content-type': 'application/octet-stream',
      'content-length': (await stat(path)).size,
      'content-disposition': `attachment; filename*=UTF-8''${file}`,
      'cache-control': 'no-store',
    });
    await pipeline(createReadStream(path), response);
  });
}
