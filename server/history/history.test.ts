import { existsSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { docOf } from '@/collab/history/decisions';
import { addNote, setResolved } from '@/collab/notes/notes';
import { drawAoi, readAois, updateAoi } from '@/collab/study/aois';
import { rect } from '@/engine/testing/fixtures';
import { lastOf, saved, TABLE } from '@/server/testing/harness';
import { surplus } from './versions';
import { inBothModes } from '@/server/testing/modes';

inBothModes(async (lab) => {
  const owner = await lab.guest('Owner');
  let studyId;
  beforeEach(async () => void (studyId = await owner.import()));
  afterEach(() => lab.leaveAll());

  const draw = (doc) => drawAoi(doc, 'map', rect('', 0, 0, 9, 9).region);
  const history = () => owner.api.history.list.query({ studyId, limit: 50 });
  const save = async (name) => ({ studyId, ...(await owner.api.history.save.mutate({ studyId, name })) });
  const aoiNames = (session) => session.aois.get().map(({ name }) => name);

  test('history names who did what, passes over selections, and keeps the state before the first edit', async () => {
    const editor = await lab.invited(owner, studyId, 'editor');
    const [session, id] = [await editor.open(studyId), await editor.id()];
    const aoi = session.edit(draw);
    session.setFocus({ selected: { kind: 'aois', ids: [aoi] } });
    for (const x of [1, 2, 3]) session.edit((doc) => updateAoi(doc, aoi, { region: rect('', x, 0, 9, 9).region }));
    await saved(session);
    session.annotate((doc) => addNote(doc, { author: { id }, text: 'Private words', anchor: { label: 'AOI 1' } }));
    await saved(session);
    expect((await history()).deeds.toReversed().map(({ authorId, text }) => [authorId === id, text])).toEqual([
      [false, 'imported table.csv'],
      [true, 'joined as editor'],
      [true, 'added the AOI AOI 1 on map'],
      [true, 'moved or reshaped the AOI AOI 1 on map'],
      [true, 'wrote a note on AOI 1'],
    ]);
    await expect.poll(async () => (await history()).versions).toMatchObject([{ name: null }]);
    const { decisions } = await owner.api.history.open.query({ studyId, versionId: (await history()).versions[0].id });
    expect(readAois(docOf(decisions))).toEqual([]);
  });

  test('a version keeps its recordings and results, and a restore keeps what came after', async () => {
    const session = await owner.open(studyId);
    session.edit(draw);
    await saved(session);
    const version = await save('Draft');
    const dwells = async (more = {}) =>
      JSON.parse(
        (await lastOf(await owner.api.analysis.run.query({ studyId, name: 'dwells', stimulus: 'map', ...more }))).json,
      );
    const then = await dwells();

    await owner.api.imports.remove.mutate({ studyId, id: (await owner.api.imports.list.query({ studyId }))[0].id });
    await owner.import({ 'later.csv': TABLE.replaceAll('\np', '\nq') }, studyId);
    session.edit(draw);
    await saved(session);
    expect((await dwells()).map(({ key }) => key)).toEqual(['q1', 'q2']);
    expect(await dwells(version)).toEqual(then);
    const [url] = (await owner.api.history.open.query(version)).catalog.stimuli[0].recordingUrls;
    expect([(await owner.fetch(url)).status, (await owner.fetch(url.split('?')[0])).status]).toEqual([200, 404]);
    expect((await owner.api.history.compare.query(version)).deeds.map(({ text }) => text)).toEqual([
      'removed the import of table.csv',
      'imported later.csv',
      'added the AOI AOI 2 on map',
    ]);

    const { replacedId } = await owner.api.history.restore.mutate(version);
    await expect.poll(() => aoiNames(session)).toEqual(['AOI 1']);
    expect([await dwells(), (await owner.api.history.compare.query(version)).deeds]).toEqual([then, []]);
    await owner.api.history.restore.mutate({ studyId, versionId: replacedId });
    await expect.poll(() => aoiNames(session)).toEqual(['AOI 1', 'AOI 2']);
    expect((await dwells()).map(({ key }) => key)).toEqual(['q1', 'q2']);
  });

  test('a copy stands alone, and files go only with the last study that has them', async () => {
    studyId = await owner.import({ 'own.csv': TABLE.replaceAll('p1', 'only-here') });
    const session = await owner.open(studyId);
    session.edit(draw);
    await saved(session);
    const copy = await owner.api.history.copy.mutate({ ...(await save('Draft')), name: 'Copy' });
    const [url] = (await owner.api.studies.get.query(copy)).stimuli[0].recordingUrls;
    const original = (await owner.api.imports.list.query(copy))[0].originals[0].url;
    const stored = () => [url, original].map((each) => existsSync(lab.server.services.files.pathOf(each.slice(-64))));
    const boards = session.boards.get();

    await owner.api.studies.delete.mutate({ studyId });
    await expect.poll(() => session.status.get().reason).toMatch(/does not exist/);
    const opened = await owner.open(copy.studyId);
    expect([aoiNames(opened), opened.boards.get(), stored()]).toEqual([['AOI 1'], boards, [true, true]]);
    await owner.api.studies.delete.mutate(copy);
    expect(stored()).toEqual([false, false]);
  });

  test('an archived study takes no edit, on open sockets either, until it is brought back', async () => {
    const session = await owner.open(studyId);
    await owner.api.studies.archive.mutate({ studyId, archived: true });
    session.edit(draw);
    await expect.poll(() => session.status.get().reason).toMatch(/archived/);
    await expect(save('No')).rejects.toThrow(/archived/);
    await owner.api.studies.archive.mutate({ studyId, archived: false });
    expect((await owner.api.studies.get.query({ studyId })).can.edit).toBe(true);
  });

  test('a request waits for its reviewer, a verdict for its asker, and a mention until it is read or resolved', async () => {
    const reviewer = await lab.invited(owner, studyId, 'commenter');
    const waiting = async (who) =>
      (await who.api.inbox.list.query()).filter(({ url }) => url.includes(studyId)).map(({ kind }) => kind);
    const ask = async (name) => {
      await owner.api.reviews.ask.mutate({ ...(await save(name)), reviewerId: await reviewer.id(), message: '' });
      return { studyId, id: (await owner.api.reviews.list.query({ studyId }))[0].id, remark: '' };
    };
    const [replaced, request] = [await ask('First'), await ask('Second')];
    expect([await waiting(owner), await waiting(reviewer)]).toEqual([[], ['review']]);
    await expect(reviewer.api.reviews.decide.mutate({ ...replaced, verdict: 'approved' })).rejects.toThrow(
      /replaced by a newer/,
    );
    await expect(owner.api.reviews.decide.mutate({ ...request, verdict: 'approved' })).rejects.toThrow(
      /Only the person who was asked/,
    );
    await reviewer.api.reviews.decide.mutate({ ...request, verdict: 'changes' });
    expect([await waiting(owner), await waiting(reviewer)]).toEqual([['changes'], []]);
    await ask('Third');

    const [session, note] = [
      await reviewer.open(studyId),
      { author: { id: await reviewer.id() }, text: '@Owner', mentions: [await owner.id()] },
    ];
    const [first, second] = [1, 2].map(() => session.annotate((doc) => addNote(doc, note)));
    await saved(session);
    expect(await waiting(owner)).toEqual(['mention', 'mention']);
    await owner.api.inbox.markRead.mutate({ studyId, notes: [first] });
    session.annotate((doc) => setResolved(doc, second, true));
    await saved(session);
    expect(await waiting(owner)).toEqual([]);
  });

  test('automatic versions beyond the newest 50 are thinned to the last of each day', () => {
    const hourly = Array.from({ length: 80 }, (_, i) => ({
      id: i,
      createdAt: new Date(Date.UTC(2026, 0, 10, 23 - i)),
    }));
    const dropped = surplus(hourly);
    expect(hourly.map(({ id }) => id).filter((id) => id >= 48 && !dropped.includes(id))).toEqual([48, 49, 72]);
  });
});
