import { pipeline } from 'node:stream/promises';
import { readVoice } from '@/db/queries/walkthroughs';
import { authorize, requireUser } from '@/server/access/authorize';
import { refusal } from '@/server/refusal';
import { requireWalkthrough } from '@/server/teamwork/walkthroughs';
import type { Exchange } from './exchange';

/** `GET /api/studies/ID/walkthroughs/ID/voice`. */
export async function sendVoice({ services, visitor, parts: [studyId, id], response }: Exchange): Promise<void> {
  const { sql } = services.database;
  const user = requireUser(await visitor());
  const row = await requireWalkthrough(sql, { studyId, id }, user.id, await authorize(sql, user, studyId, 'explore'));
  if (!row.voiceType) throw refusal('NOT_FOUND', 'This walk-through has no voice.');
  response.writeHead(200, { 'content-type': row.voiceType, 'cache-control': 'no-store' });
  await pipeline(readVoice(sql, row), response);
}
