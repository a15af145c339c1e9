import { execFileSync, spawnSync } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import * as Y from 'yjs';
import { residentMb } from '@/bench/server-process';
import { drawAoi } from '@/collab/study/aois';
import { CLOSE } from '@/collab/sync/protocol';
import { rect } from '@/engine/testing/fixtures';
import { JOBS_PER_USER, Quota } from './jobs/quota';
import { freshDataFolder, scratchFolder } from './testing/folders';
import { lastOf, startLab, TABLE, Visitor } from './testing/harness';
import { serve } from './testing/process';

const draw = (doc) => drawAoi(doc, 'map', rect('', 0, 0, 5, 5).region);
const canLimitFiles = spawnSync('prlimit', ['--version']).status === 0;

test.skipIf(!canLimitFiles)(
  'on a full disk the page says why and catches up later; SIGTERM acknowledges what has arrived',
  async () => {
    const server = await serve(freshDataFolder());
    const owner = await new Visitor(server.url).start(server.startUrl);
    onTestFinished(() => server.stop().then(() => owner.leave()));
    const studyId = await owner.import();
    const session = await owner.open(studyId);
    const limitFiles = (bytes) => execFileSync('prlimit', ['--pid', String(server.pid), `--fsize=${bytes}:`]);
    limitFiles(0);
    session.edit(draw);
    await expect.poll(() => session.status.get()).toEqual({ state: 'failing', reason: "The server's disk is full." });
    await expect(owner.upload('table.csv', TABLE)).rejects.toThrow(/disk is full/);
    limitFiles('unlimited');
    await expect.poll(() => session.status.get().state, { timeout: 30_000 }).toBe('saved');
    expect((await owner.open(studyId)).aois.get()).toHaveLength(1);

    // The answer to the handshake shows that the server has the edits before it.
    const socket = await owner.socket(`${studyId}/analysis`);
    for (let i = 0; i < 200; i++) {
      const doc = new Y.Doc();
      draw(doc);
      socket.send({ type: 'update', payload: Y.encodeStateAsUpdate(doc) });
    }
    socket.send({ type: 'receipt', number: 200 });
    socket.send({ type: 'step1', payload: Y.encodeStateVector(new Y.Doc()) });
    await expect.poll(() => socket.received.map(({ type }) => type)).toContain('step2');
    expect(await server.stop()).toBe(0);
    expect((await socket.closed).code).toBe(CLOSE.reconnect);
    expect(socket.received).toContainEqual({ type: 'receipt', number: 200 });
  },
);

test('a job that runs out of memory fails alone; limits are named; idle rooms leave memory', async () => {
  const lab = await startLab({ jobMemoryMb: 64, idleMs: 20 });
  onTestFinished(lab.close);
  const owner = await lab.administrator();
  const rows = Array.from({ length: 3000 }, (_, i) => `p${i},map,0,100,5,5\n`);
  const studyId = await owner.import({ 'many.csv': TABLE + rows.slice(3).join('') });
  const analyse = async (name) => lastOf(await owner.api.analysis.run.query({ studyId, name, stimulus: 'map' }));
  await expect(analyse('transitions')).rejects.toThrow(/more than the 64 MB of memory/);
  expect((await analyse('dwells')).json).toContain('p2999');

  const large = (megabytes) => {
    const doc = new Y.Doc();
    doc.getMap('large').set(String(doc.clientID), new Uint8Array(megabytes * 1024 ** 2));
    return { type: 'update', payload: Y.encodeStateAsUpdate(doc) };
  };
  const [first, second] = [await owner.socket(`${studyId}/analysis`), await owner.socket(`${studyId}/analysis`)];
  first.send(large(34));
  expect((await first.closed).code).toBe(1009);
  for (const megabytes of [15, 3, 15]) second.send(large(megabytes));
  expect(await second.closed).toEqual({ code: CLOSE.refused, reason: expect.stringContaining('limit of 32 MB') });
  await expect.poll(() => lab.server.services.rooms.size, { timeout: 30_000 }).toBe(0);
});

test('the memory limit counts typed arrays and images, which are not on the heap', async () => {
  const lab = await startLab({ jobMemoryMb: 64 });
  onTestFinished(lab.close);
  const owner = await lab.administrator();
  const studyId = await owner.import();
  // An image is read whole, into one typed array.
  await expect(owner.read({ 'map.png': new Uint8Array(300e6).fill(1) }, studyId)).rejects.toThrow(
    /more than the 64 MB/,
  );
  expect((await owner.read({ 'people.csv': 'participant,age\np1,30' }, studyId)).fault).toBeNull();
});

test.skipIf(process.platform !== 'linux')(
  'a new server holds under 300 MB, with the processes that it starts',
  async () => {
    const server = await serve(scratchFolder(), { env: { NODE_OPTIONS: '' } });
    onTestFinished(async () => void (await server.stop()));
    await (await fetch(server.url)).text();
    expect(residentMb(server.pid)).toBeGreaterThan(0);
    expect(residentMb(server.pid)).toBeLessThan(300);
  },
);

test('one person’s jobs are limited, and a cancelled one frees its place', async () => {
  const quota = new Quota();
  const begin = (userId, signal?) =>
    quota
      .within(userId, signal, async function* () {
        yield 'begun';
      })
      .next();
  const cancel = new AbortController();
  for (let i = 0; i < JOBS_PER_USER; i++) await begin('a', i === 0 ? cancel.signal : undefined);
  await expect(begin('a')).rejects.toThrow(/under way/);
  cancel.abort();
  expect([(await begin('a')).value, (await begin('b')).value]).toEqual(['begun', 'begun']);
});
