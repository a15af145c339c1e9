// Two servers and a worker, each a process of its own, on a real PostgreSQL and a real Redis.
import { afterAll, afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { drawAoi } from '@/collab/study/aois';
import { rect } from '@/engine/testing/fixtures';
import { hasDaemons, startPostgres, startRedis } from './testing/daemons';
import { scratchFolder } from './testing/folders';
import { lastOf, saved, startLab, TABLE, Visitor } from './testing/harness';
import { serve, work } from './testing/process';
import { tokenOf } from './testing/team';

const draw = (session) => session.edit((doc) => drawAoi(doc, 'map', rect('', 0, 0, 5, 5).region));
const sees = (session, aois) => expect.poll(() => session.aois.get().length).toBe(aois);

async function suite() {
  const [postgres, redis, data] = [await startPostgres(), await startRedis(), scratchFolder()];
  const env = { DATABASE_URL: await postgres.newDatabase(), REDIS_URL: redis.url };
  const servers = await Promise.all([serve(data, { env }), serve(data, { env })]);
  const worker = await work(data, env);
  // The link of one server, at the other.
  const owner = await new Visitor(servers[0].url).start(servers[1].startUrl);
  const editor = new Visitor(servers[1].url);
  afterEach(() => [owner, editor].forEach((each) => each.leave()));
  afterAll(async () => {
    await Promise.all([...servers, worker].map((each) => each.stop()));
    await Promise.all([postgres.remove(), redis.stop()]);
  });

  async function sharedStudy() {
    const studyId = await owner.import();
    const link = await owner.api.invitations.create.mutate({ studyId, role: 'editor' });
    await editor.api.invitations.accept.mutate({ token: tokenOf(link), name: 'Editor' });
    return { studyId, here: await owner.open(studyId), there: await editor.open(studyId) };
  }
  const analyse = async (who, studyId, more = {}) =>
    lastOf(await who.api.analysis.run.query({ studyId, name: 'dwells', stimulus: 'map', ...more }));
  const computed = () => worker.output().split('Computed a result').length - 1;

  test('an import needs no sticky routing', async () => {
    const elsewhere = owner.at(servers[1].url);
    const uploads = [await owner.upload('table.csv', TABLE)];
    const { draft } = await lastOf(await elsewhere.api.imports.read.mutate({ studyId: null, uploads, options: {} }));
    const { studyId } = await owner.api.imports.commit.mutate({ draftId: draft.id });
    expect((await elsewhere.api.studies.get.query({ studyId })).stimuli).toMatchObject([{ fixations: 3 }]);
  });

  test('people on different servers see each other, and a result is computed once, by the worker', async () => {
    const { studyId, here, there } = await sharedStudy();
    there.presence.set({ board: 'flow' });
    await expect.poll(() => here.presence.peers.get()).toMatchObject([{ board: 'flow', user: { name: 'Editor' } }]);
    await expect.poll(() => there.presence.peers.get()).toHaveLength(1);
    const [mine, theirs] = await Promise.all([analyse(owner, studyId), analyse(editor, studyId)]);
    expect(theirs.json).toBe(mine.json);
    const windowed = { timeWindow: [0, 100] };
    expect([
      (await analyse(owner, studyId, windowed)).cached,
      (await analyse(editor, studyId, windowed)).cached,
    ]).toEqual([false, true]);
    await expect.poll(computed).toBe(2);
  });

  test('an installation with another database number does not wait for this one’s worker', async () => {
    const databaseUrl = await postgres.newDatabase();
    const other = await startLab({ data: scratchFolder(), databaseUrl, redisUrl: `${redis.url}/1` });
    onTestFinished(other.close);
    const who = await other.administrator();
    expect((await analyse(who, await who.import())).json).toContain('p1');
  });

  test('while Redis is away, edits, results and removals still get through; afterwards the worker is back', async () => {
    const { studyId, here, there } = await sharedStudy();
    const before = computed();
    await redis.stop();
    draw(here);
    await sees(there, 1);
    expect((await analyse(editor, studyId, { excluded: ['p1'] })).json).toContain('p2');
    await owner.api.studies.setRole.mutate({ studyId, userId: await editor.id(), role: null });
    await expect.poll(() => there.status.get().state).toBe('refused');
    await redis.start();
    let ms = 100;
    await expect.poll(() => analyse(owner, studyId, { timeWindow: [0, ++ms] }).then(computed)).toBeGreaterThan(before);
    const [first, second] = [await owner.open(studyId), await owner.at(servers[1].url).open(studyId)];
    second.presence.set({ board: 'trees' });
    await expect.poll(() => first.presence.peers.get().map(({ board }) => board)).toContain('trees');
  });

  test('a removed member is cut off on both servers', async () => {
    const { studyId, there } = await sharedStudy();
    const sessions = [there, await editor.at(servers[0].url).open(studyId)];
    await owner.api.studies.setRole.mutate({ studyId, userId: await editor.id(), role: null });
    await expect.poll(() => sessions.map(({ status }) => status.get().state)).toEqual(['refused', 'refused']);
  });

  test('while PostgreSQL is down the page says so, and then catches up', async () => {
    const { here, there } = await sharedStudy();
    await postgres.stop();
    draw(here);
    await expect
      .poll(() => here.status.get())
      .toEqual({ state: 'failing', reason: 'The server cannot reach its database.' });
    expect((await owner.fetch('/healthz')).status).toBe(503);
    await postgres.start();
    await saved(here);
    await sees(there, 1);
  });

  test('killing a server and the worker loses no saved edit, and stops no analysis', async () => {
    const { studyId, here, there } = await sharedStudy();
    draw(there);
    await saved(there);
    await Promise.all([servers[1].stop('SIGKILL'), worker.stop('SIGKILL')]);
    editor.leave();
    await sees(here, 1);
    expect((await analyse(owner, studyId, { excluded: ['p2'] })).json).toContain('p1');
    expect(await servers[0].stop()).toBe(0);
  });
}

if (hasDaemons) describe('several machines', suite);
else test.skip('several machines (set JOINTGAZE_POSTGRES_BIN)');
