// How long an edit in a small study waits for its receipt, while the server works on a large one.
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Worker, type MessagePort } from 'node:worker_threads';
import { WebSocket } from 'ws';
import * as Y from 'yjs';
import { z } from 'zod';
import { decodeMessage, encodeMessage } from '@/collab/sync/protocol';
import { writeAoiFile } from '@/engine/aoi/files/own';
import { simulateRoutes } from './routes';
import { addressOf, Administrator, inScratch, launchServer } from './server-process';
import { tableOf } from './table';
import { smallTable } from './writers';

const AOIS = 24_000;
const KEYFRAMES = 14;
const EDIT_MS = 20;

/** A ping waits only for the thread that relays edits. A receipt also waits for the database and its disk. */
const waitsSchema = z.object({ pingMs: z.number(), receiptMs: z.number() });

/** Pings and edits again and again. Each message from the parent is answered with the longest waits since the last. */
export function keepEditing(url: string, cookie: string, parent: MessagePort): void {
  const socket = new WebSocket(url, { headers: { cookie } });
  const doc = new Y.Doc();
  let sentAt = performance.now();
  let pingedAt = sentAt;
  let longest = { pingMs: 0, receiptMs: 0 };
  let isAsked = false;
  const edit = (): void => {
    sentAt = performance.now();
    doc.getMap('focus').set('timeWindow', [0, sentAt]);
    socket.send(encodeMessage({ type: 'receipt', number: 1 }));
  };
  doc.on('update', (payload) => socket.send(encodeMessage({ type: 'update', payload })));
  const ping = (): void => {
    pingedAt = performance.now();
    socket.ping();
  };
  socket.on('open', edit).on('open', ping);
  socket.on('pong', () => {
    longest.pingMs = Math.max(longest.pingMs, Math.round(performance.now() - pingedAt));
    void setTimeout(EDIT_MS).then(ping);
  });
  socket.on('message', (data: Buffer) => {
    if (decodeMessage(data).type !== 'receipt') return;
    longest.receiptMs = Math.max(longest.receiptMs, Math.round(performance.now() - sentAt));
    if (isAsked) {
      parent.postMessage(longest);
      longest = { pingMs: 0, receiptMs: 0 };
      isAsked = false;
    }
    void setTimeout(EDIT_MS).then(edit);
  });
  parent.on('message', () => (isAsked = true));
}

/** Returns the size of the document in MB. */
async function openDocument(who: Administrator, studyId: string): Promise<number> {
  const socket = new WebSocket(`${who.socketUrl(studyId)}/analysis`, { headers: { cookie: who.cookie } });
  await once(socket, 'open');
  socket.send(encodeMessage({ type: 'step1', payload: Y.encodeStateVector(new Y.Doc()) }));
  const bytes = await new Promise<number>((resolve) =>
    socket.on('message', (data: Buffer) => decodeMessage(data).type === 'step2' && resolve(data.length)),
  );
  socket.close();
  return Math.round(bytes / 1024 ** 2);
}

const movingAois = (): string =>
  writeAoiFile(
    Array.from({ length: AOIS }, (_, i) => ({
      stimulus: `map ${i % 96}`,
      name: `Object ${i}`,
      region: {
        keyframes: Array.from({ length: KEYFRAMES }, (_, k) => ({
          time: 100 * k,
          shape: { type: 'rect' as const, x: k + i / 7, y: i / 11, width: 20.1, height: 20.1 },
        })),
      },
    })),
  );

export function benchNeighbour(): Promise<Record<string, number | string>> {
  return inScratch(async (data) => {
    const server = launchServer(data);
    const who = await Administrator.signIn(await addressOf(server));
    const { api } = who;
    // On a thread of its own, so that this one's work does not count as waiting.
    const editor = new Worker(process.argv[1], {
      argv: ['keep-editing', `${who.socketUrl(await who.import(smallTable(0)))}/analysis`, who.cookie],
    });
    const longestWait = async (): Promise<z.infer<typeof waitsSchema>> => {
      editor.postMessage('');
      return waitsSchema.parse((await once(editor, 'message'))[0]);
    };
    const figures: Record<string, number | string> = {};
    async function during<T>(name: string, work: () => Promise<T>): Promise<T> {
      await longestWait();
      const start = performance.now();
      const result = await work();
      const seconds = ((performance.now() - start) / 1000).toFixed(1);
      const { pingMs, receiptMs } = await longestWait();
      figures[name] = `${seconds} s; longest ping ${pingMs} ms, longest receipt ${receiptMs} ms`;
      return result;
    }
    try {
      const table = tableOf(simulateRoutes(10));
      const aois = movingAois();
      await during('baseline', () => setTimeout(10_000));
      const studyId = await during('import', () => who.import(table, { 'aois.json': aois }));
      const { versionId } = await during('saveVersion', () => api.history.save.mutate({ studyId, name: 'Large' }));
      await during('compareVersion', () => api.history.compare.query({ studyId, versionId }));
      const archive = await during('exportArchive', async () =>
        (await who.fetch(`/api/studies/${studyId}/archive`)).blob(),
      );
      const copy = await during('openArchive', async () => {
        const upload = await who.fetch('/api/uploads?name=large.jointgaze', { method: 'POST', body: archive });
        return api.studies.openArchive.mutate({ uploadId: z.object({ id: z.string() }).parse(await upload.json()).id });
      });
      figures.documentMb = await during('openStudy', () =>
        api.studies.get.query(copy).then(() => openDocument(who, copy.studyId)),
      );
      const [participant] = (await api.studies.get.query(copy)).stimuli[0].participants;
      await during('eraseParticipant', () => api.studies.eraseParticipant.mutate({ ...copy, participant }));
      return figures;
    } finally {
      await editor.terminate();
      await server.stop();
    }
  });
}
