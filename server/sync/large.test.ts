// Documents and edits of many megabytes.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { afterAll, afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { deleteAois, drawAoi, putAois, updateAoi } from '@/collab/study/aois';
import { rect } from '@/engine/testing/fixtures';
import { deleteMarkedFiles } from '@/server/studies/erase';
import { saved, startLab } from '@/server/testing/harness';
import { SNAPSHOT_EVERY } from './journal';

const lab = await startLab();
const owner = await lab.administrator();
let studyId;
beforeEach(async () => void (studyId = await owner.import()));
afterEach(() => lab.leaveAll());
afterAll(() => lab.close());

const draw = (doc) => drawAoi(doc, 'map', rect('', 0, 0, 5, 5).region);
/** One long label is the quickest way to a large edit. */
const drawLarge = (megabytes) => (doc) => drawAoi(doc, 'map', { label: 'x'.repeat(megabytes * 1024 ** 2) });
const sees = (session, aois) => expect.poll(() => session.aois.get().length).toBe(aois);

test.each(['online', 'offline'])('an edit of 20 MB that is made %s is saved, and so are later ones', async (when) => {
  const [session, colleague] = [await owner.open(studyId), await owner.open(studyId)];
  if (when === 'offline') session.analysis.provider.disconnect();
  session.edit(drawLarge(20));
  session.edit(draw);
  session.analysis.provider.connect();
  await saved(session);
  await sees(colleague, 2);
  lab.leaveAll();
  await lab.restart();
  await sees(await owner.open(studyId), 2);
});

test('an AOI file that has no room changes nothing, and later edits are saved', async () => {
  const session = await owner.open(studyId);
  expect(() => session.editInBulk(drawLarge(40))).toThrow(/limit of 32 MB/);
  session.edit(draw);
  await saved(session);
  await sees(await owner.open(studyId), 1);
});

test('offline work that has no room is refused with the reason, and not sent again and again', async () => {
  const session = await owner.open(studyId);
  session.analysis.provider.disconnect();
  session.edit(drawLarge(40));
  session.analysis.provider.connect();
  await expect
    .poll(() => session.status.get())
    .toMatchObject({ state: 'refused', unsaved: true, reason: expect.stringContaining('32 MB') });
  expect(session.analysis.provider.shouldConnect).toBe(false);
});

/** Passes on a fixed number of bytes in one direction, and holds back the rest until it is told to go on. */
async function startSlowLine(direction: 'up' | 'down', bytes) {
  const held = [];
  let isOpen = false;
  const line = createServer((near) => {
    const far = connect(lab.server.port, '127.0.0.1');
    const [from, to] = direction === 'up' ? [near, far] : [far, near];
    let left = bytes;
    to.pipe(from);
    from.on('data', (chunk) => {
      const passed = isOpen ? chunk.length : Math.max(0, left);
      to.write(chunk.subarray(0, passed));
      if (passed < chunk.length) held.push(() => to.write(chunk.subarray(passed)));
      left -= chunk.length;
    });
    for (const socket of [near, far])
      socket.on('error', () => {}).on('close', () => [near, far].map((each) => each.destroy()));
  });
  await once(line.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void line.close());
  return {
    visitor: owner.at(`http://127.0.0.1:${line.address().port}`),
    goOn() {
      isOpen = true;
      for (const write of held.splice(0)) write();
    },
  };
}

// The provider gives up a connection from which it has had no message for 30 seconds.
test('on a slow line, the page hears from the server all the while that a document arrives', async () => {
  const writer = await owner.open(studyId);
  writer.edit(drawLarge(4.5));
  await saved(writer);
  const { visitor, goOn } = await startSlowLine('down', 1024 ** 2);
  const session = visitor.connect(studyId);
  await expect.poll(() => session.progress.get()).toBeGreaterThan(0.2);
  expect(session.loaded.get()).toBe(false);
  goOn();
  await saved(session);
  await sees(session, 1);
});

test('on a slow line, the page hears from the server all the while that an edit goes out', async () => {
  const { visitor, goOn } = await startSlowLine('up', 1024 ** 2);
  const session = await visitor.open(studyId);
  let heard = 0;
  session.analysis.provider.ws.on('message', () => heard++);
  session.edit(drawLarge(4.5));
  await expect.poll(() => heard).toBeGreaterThan(30);
  expect(session.status.get().state).toBe('saving');
  goOn();
  await saved(session);
});

test('an edit is saved without coming back to its sender', async () => {
  const { visitor } = await startSlowLine('down', 1024 ** 2);
  const session = await visitor.open(studyId);
  session.edit(drawLarge(4.5));
  await saved(session);
  await sees(await owner.open(studyId), 1);
});

test('in a full document, deleting is allowed and makes room', async () => {
  const session = await owner.open(studyId);
  const small = session.edit(draw);
  const large = session.edit(drawLarge(31.9));
  session.edit((doc) => updateAoi(doc, small, { name: 'Still fits' }));
  session.edit((doc) => deleteAois(doc, [large]));
  session.editInBulk(drawLarge(2));
  await saved(session);
  await sees(await owner.open(studyId), 2);
});

test('a small study’s edits are saved while a large document is still being read', async () => {
  const large = await owner.import();
  const writer = await owner.open(large);
  const aois = Array.from({ length: 30_000 }, (_, i) => ({ ...rect(`Word ${i}`, i, 0, 5, 5), stimulus: 'map' }));
  writer.edit((doc) => putAois(doc, aois));
  await expect.poll(() => writer.status.get().state, { timeout: 50_000 }).toBe('saved');
  writer.close();
  const session = await owner.open(studyId);
  await lab.server.services.rooms.use(large, 'analysis', async ({ document }) => {
    let isRead = false;
    const reading = Promise.all(Array.from({ length: 15 }, () => document.run('decisions'))).then(
      () => (isRead = true),
    );
    session.edit(draw);
    await session.settled();
    expect(isRead).toBe(false);
    await reading;
  });
});

test('a large document and its versions are files, which go when they are replaced or erased', async () => {
  const { files } = lab.server.services;
  const session = await owner.open(studyId);
  session.edit((doc) => drawAoi(doc, 'map', { label: 'x'.repeat(300_000) }, 'Around p2'));
  const id = session.edit(draw);
  const holding = async (word) => {
    const contents = await Promise.all((await files.list()).map((hash) => files.read(hash)));
    return contents.filter((bytes) => Buffer.from(bytes).includes(word)).length;
  };
  for (const round of ['first', 'second']) {
    for (let i = 0; i < SNAPSHOT_EVERY; i++) session.edit((doc) => updateAoi(doc, id, { name: `${round} ${i}` }));
    await saved(session);
    await owner.api.history.save.mutate({ studyId, name: round });
  }
  await deleteMarkedFiles(lab.server.services);
  // The edit itself, the newest snapshot and the two versions.
  expect(await holding('Around p2')).toBe(4);
  await owner.api.studies.eraseParticipant.mutate({ studyId, participant: 'p2' });
  expect([await holding('Around p2'), (await owner.open(studyId)).aois.get()[0].name]).toEqual([
    0,
    'Around [erased] 1',
  ]);
});
