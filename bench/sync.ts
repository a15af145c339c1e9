// A lecture hall: stock y-websocket clients in one study, all moving cursors, some editing, while an analysis runs.
import { setTimeout } from 'node:timers/promises';
import { randomLcg } from 'd3-random';
import type { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import { drawAoi, updateAoi } from '@/collab/study/aois';
import { setFocus } from '@/collab/study/focus';
import { encodeMessage, RECEIPT } from '@/collab/sync/protocol';
import { docFrom } from '@/collab/sync/rebuild';
import { writeAoiFile } from '@/engine/aoi/files/own';
import { median } from '@/engine/numbers';
import { join, leave, squareAt } from './clients';
import { simulateRoutes } from './routes';
import { addressOf, Administrator, inScratch, launch, launchServer } from './server-process';
import { tableOf } from './table';

const EDITORS = 5;
const CURSOR_MS = 50;
const EDIT_MS = 200;
const WARM_UP_MS = 3000;
const RUN_MS = 12_000;
/** An edit that takes longer counts as taking this long. */
const PATIENCE_MS = 10_000;
const WORDS = 10_000;
const PAST_EDITS = 100_000;

/** The 95th percentile of the time from an edit to its arrival, over every edit and every other client. */
async function hall(url: string, cookie: string, size: number, state?: Uint8Array): Promise<number> {
  const clients: WebsocketProvider[] = [];
  for (let i = 0; i < size; i++) clients.push(await join(url, cookie, docFrom(state ? [state] : [])));
  const [sentAt, delays, timers]: [number[], number[], NodeJS.Timeout[]] = [[], [], []];
  const aois = clients.slice(0, EDITORS).map(({ doc }) => drawAoi(doc, 'map 0', squareAt(0)));
  const from = performance.now() + WARM_UP_MS;
  for (const [i, { doc, awareness }] of clients.entries()) {
    const marks = doc.getMap<number>(`bench ${size}`);
    marks.observe(({ keysChanged, transaction }) => {
      const keys: Set<string> = keysChanged;
      for (const key of transaction.local ? [] : keys)
        if (sentAt[Number(key)] >= from) delays.push(performance.now() - sentAt[Number(key)]);
    });
    timers.push(
      setInterval(
        () => awareness.setLocalState({ cursor: { surface: 'map', x: performance.now() % 1000, y: i } }),
        CURSOR_MS,
      ),
    );
    if (i < EDITORS) {
      const edit = (): void => {
        const number = sentAt.push(performance.now()) - 1;
        updateAoi(doc, aois[i], { region: squareAt(number) });
        marks.set(String(number), i);
      };
      timers.push(setInterval(() => doc.transact(edit), EDIT_MS + i));
    }
    await setTimeout(1);
  }
  await setTimeout(WARM_UP_MS + RUN_MS);
  timers.forEach(clearInterval);
  const expected = sentAt.filter((at) => at >= from).length * (size - 1);
  for (const end = Date.now() + PATIENCE_MS; delays.length < expected && Date.now() < end;) await setTimeout(50);
  clients.forEach(leave);
  return Math.round(Math.min(PATIENCE_MS, delays.sort((a, b) => a - b).at(Math.floor(0.95 * expected)) ?? Infinity));
}

/** Keeps the server computing Group Diagrams, each with a δ that it has not seen, while `work` runs. */
async function whileComputing<T>(who: Administrator, studyId: string, work: () => Promise<T>): Promise<T> {
  let over = false;
  const computing = (async () => {
    while (!over) {
      const parameters = { delta: 100 + (performance.now() % 1e6) / 1e6 };
      for await (const step of await who.api.analysis.run.query({
        studyId,
        name: 'group-diagram',
        stimulus: 'map 0',
        parameters,
      }))
        if ('json' in step && step.cached) throw new Error('It came from the cache');
    }
  })();
  const [result] = await Promise.all([work().finally(() => (over = true)), computing]);
  return result;
}

/** Drags of 20 steps, with a selection between them. */
async function giveHistory(who: Administrator, studyId: string): Promise<void> {
  const random = randomLcg(3);
  for (let sitting = 0; sitting < 20; sitting++) {
    const provider = await join(who.socketUrl(studyId), who.cookie);
    const { doc } = provider;
    const aoi = drawAoi(doc, 'map 0', squareAt(0));
    for (let i = 1; i <= PAST_EDITS / 20; i++) {
      if (i % 21 === 0) setFocus(doc, { timeWindow: [0, 1 + random()] });
      else updateAoi(doc, aoi, { region: squareAt(random()) });
      if (i % 500 > 0) continue;
      provider.ws?.send(encodeMessage({ type: 'receipt', number: i }));
      await new Promise((resolve) => (provider.messageHandlers[RECEIPT] = resolve));
    }
    leave(provider);
  }
}

/** From connecting to having the document, on a server that has just started and has served one other study. */
async function openings(data: string, [warmUp, ...studyIds]: string[]): Promise<number[]> {
  const times = studyIds.map((): number[] => []);
  for (let round = 0; round < 3; round++) {
    const server = launchServer(data);
    const who = await Administrator.signIn(await addressOf(server));
    leave(await join(who.socketUrl(warmUp), who.cookie));
    for (const [i, studyId] of studyIds.entries()) {
      const start = performance.now();
      leave(await join(who.socketUrl(studyId), who.cookie));
      times[i].push(performance.now() - start);
    }
    await server.stop();
  }
  return times.map((own) => Math.round(median(own)));
}

export function benchSync(): Promise<Record<string, number | string>> {
  process.setMaxListeners(0);
  return inScratch(async (data) => {
    const server = launchServer(data);
    const who = await Administrator.signIn(await addressOf(server));
    const table = tableOf(simulateRoutes().slice(0, 20));
    const lecture = await who.import(table);
    const young = await who.import(table);
    const old = await who.import(table);
    const words = Array.from({ length: WORDS }, (_, i) => ({
      stimulus: 'map 0',
      name: `Word ${i}`,
      region: squareAt(i),
    }));
    const reading = await who.import(table, { 'aois.json': writeAoiFile(words) });
    const reader = await join(who.socketUrl(reading), who.cookie);
    const readingState = Y.encodeStateAsUpdate(reader.doc);
    leave(reader);

    const measure = (url: string, size: number, state?: Uint8Array): Promise<number> =>
      whileComputing(who, lecture, () => hall(url, who.cookie, size, state));
    /** The relay stores nothing, so its clients bring the document along. */
    const throughRelay = async (size: number, state?: Uint8Array): Promise<number> => {
      const relay = launch([process.argv[1], 'relay']);
      return measure((await addressOf(relay)).origin.replace('http', 'ws'), size, state).finally(() => relay.stop());
    };
    const delivery = {
      p95Ms: await measure(who.socketUrl(lecture), 50),
      baselineP95Ms: await throughRelay(50),
      p95Ms100: await measure(who.socketUrl(lecture), 100),
      baselineP95Ms100: await throughRelay(100),
      // Last, since collecting its documents would stall the clients of a later hall.
      p95MsLarge: await measure(who.socketUrl(reading), 50),
      baselineP95MsLarge: await throughRelay(50, readingState),
    };
    await giveHistory(who, old);
    await server.stop();
    const [openNewMs, openOldMs] = await openings(data, [lecture, young, old]);
    return {
      clients: 50,
      ...delivery,
      aois: `${EDITORS}, or ${WORDS} more in the large study`,
      openNewMs,
      openOldMs,
      pastEdits: PAST_EDITS,
    };
  });
}
