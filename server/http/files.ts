// Plain routes for what tRPC's JSON would ruin: uploads, images and columns of numbers.
import { createReadStream, createWriteStream } from 'node:fs';
import { rm, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { hasRecording, listImports, listMedia } from '@/db/queries/recordings';
import type { User } from '@/db/queries/users';
import { LIMITS, tooLarge } from '@/engine/formats/limits';
import { cleanName } from '@/engine/words';
import { authorize, authorizeImport } from '@/server/access/authorize';
import { requireVersion } from '@/server/history/versions';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';
import type { Exchange } from './exchange';
import { parseRange } from './range';

/** `POST /api/uploads?name=NAME[&study=ID]`, with the file as the body. Answers with an id for `imports.read`. */
export async function receiveUpload(
  { database, site, staging, pool }: Services,
  visitor: User | null,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const user = await authorizeImport(database.sql, site, visitor, url.searchParams.get('study'));
  const name = cleanName(url.searchParams.get('name') ?? '').slice(-500) || 'upload';
  const size = Number(request.headers['content-length']);
  if (Number.isNaN(size)) throw refusal('BAD_REQUEST', 'An upload must state its length.');
  if (size > LIMITS.fileBytes) throw refusal('PAYLOAD_TOO_LARGE', tooLarge(name));
  pool.warmUp();
  const path = staging.newPath();
  try {
    await pipeline(request, createWriteStream(path));
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
  response.setHeader('content-type', 'application/json');
  response.end(JSON.stringify({ id: await staging.uploads.put(user.id, { name, path, size }) }));
}

/** `GET /api/studies/ID/KIND/HASH[?version=ID]`, for media, recordings and originals. */
export async function sendStudyFile(
  { database: { sql }, files }: Services,
  visitor: User | null,
  [studyId, kind, hash]: string[],
  versionId: string | null,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  await authorize(sql, visitor, studyId, kind === 'originals' ? 'take' : versionId ? 'view' : 'explore');
  const held = versionId ? (await requireVersion(sql, studyId, cleanName(versionId))).holdings : undefined;
  let type: string | undefined;
  // What is about participants stays out of browsers' caches, where erasing would not reach it.
  let isPersonal = true;
  if (kind === 'media') {
    const media = (held?.media ?? (await listMedia(sql, studyId))).find(
      (row) => row.hash === hash || row.thumbnailHash === hash,
    );
    isPersonal = media?.participant !== '';
    type = media && (media.hash === hash ? media.type : 'image/webp');
  } else if (kind === 'originals') {
    if ((await listImports(sql, studyId)).some(({ details }) => details.originals.some((file) => file.hash === hash)))
      type = 'application/octet-stream';
  } else if (await hasRecording(sql, studyId, hash, held)) type = 'application/octet-stream';
  if (!type) throw refusal('NOT_FOUND', 'The study has no such file.');
  const path = files.pathOf(hash);
  const { size } = await stat(path);
  const range = parseRange(request.headers.range, size);
  if (range === null) return void response.writeHead(416, { 'content-range': `bytes */${size}` }).end();
  response.writeHead(range ? 206 : 200, {
    'content-type': type,
    'content-length': range ? range.end - range.start + 1 : size,
    'accept-ranges': 'bytes',
    ...(range && { 'content-range': `bytes ${range.start}-${range.end}/${size}` }),
    'cache-control': isPersonal ? 'no-store' : 'private, max-age=31536000, immutable',
    vary: 'cookie',
    // An uploaded SVG stays inert even when it is opened as a page.
    'content-security-policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:",
  });
  await pipeline(createReadStream(path, range), response);
}

/** `GET /api/studies/ID/versions/ID/decisions`. */
export async function sendDecisions({
  services,
  visitor,
  parts: [studyId, versionId],
  response,
}: Exchange): Promise<void> {
  const { sql } = services.database;
  await authorize(sql, await visitor(), studyId, 'view');
  const path = services.files.pathOf((await requireVersion(sql, studyId, versionId)).decisionsFile);
  const { size } = await stat(path);
  response.writeHead(200, { 'content-type': 'application/json', 'content-length': size, 'cache-control': 'no-store' });
  await pipeline(createReadStream(path), response);
}
