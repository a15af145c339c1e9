// Clients that write until their server goes, and the checks of what is left. They send nothing twice.
import { createHash } from 'node:crypto';
import { WebSocket } from 'ws';
import * as Y from 'yjs';
import { decodeMessage, encodeMessage, type Message } from '@/collab/sync/protocol';
import type { Administrator } from './server-process';

export const smallTable = (n: number): string =>
  `participant,stimulus,start,duration,x,y\n${Array.from({ length: 500 }, (_, i) => `p${n},map ${i % 5},${i * 100},90,${i},5\n`).join('')}`;

function connect(
  who: Administrator,
  studyId: string,
  opening: () => Message[],
  answer: (message: Message) => Message[],
): Promise<void> {
  const socket = new WebSocket(`${who.socketUrl(studyId)}/analysis`, { headers: { cookie: who.cookie } });
  const send = (messages: Message[]): void => messages.forEach((message) => socket.send(encodeMessage(message)));
  socket.on('open', () => send(opening()));
  socket.on('message', (data: Buffer) => {
    const message = decodeMessage(data);
    send(answer(message));
    if (message.type === 'step2') socket.close();
  });
  socket.on('error', () => {});
  return new Promise((resolve) => socket.on('close', () => resolve()));
}

/** Writes bursts of edits until the socket breaks. Its document ends with it, so nothing is ever sent again. */
export function write(
  who: Administrator,
  studyId: string,
  random: () => number,
  acknowledged: string[],
  sent: string[],
): Promise<void> {
  const doc = new Y.Doc();
  let [burst, outgoing]: [string[], Message[]] = [[], []];
  doc.on('update', (payload) => outgoing.push({ type: 'update', payload }));
  const next = (): Message[] => {
    outgoing = [];
    burst = Array.from({ length: 1 + Math.floor(random() * 6) }, () => String(sent.push('')));
    for (const key of burst) doc.getMap('bench').set(key, true);
    return [...outgoing, { type: 'receipt', number: sent.length }];
  };
  return connect(who, studyId, next, ({ type }) => (type === 'receipt' ? (acknowledged.push(...burst), next()) : []));
}

export async function readKeys(who: Administrator, studyId: string): Promise<Y.Map<unknown>> {
  const doc = new Y.Doc();
  await connect(
    who,
    studyId,
    () => [{ type: 'step1', payload: Y.encodeStateVector(doc) }],
    (message) => (message.type === 'step2' && Y.applyUpdate(doc, message.payload), []),
  );
  return doc.getMap('bench');
}

export async function isWhole(who: Administrator, studyId: string): Promise<boolean> {
  const { stimuli } = await who.api.studies.get.query({ studyId });
  for (const url of stimuli.flatMap(({ recordingUrls }) => recordingUrls)) {
    const bytes = new Uint8Array(await (await who.fetch(url)).arrayBuffer());
    if (!url.endsWith(createHash('sha256').update(bytes).digest('hex'))) return false;
  }
  return stimuli.length === 5;
}
