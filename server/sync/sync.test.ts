import { sql } from 'drizzle-orm';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { DOCUMENT_FORMAT } from '@/collab/format';
import { addNote, deleteNote, editNote, setResolved } from '@/collab/notes/notes';
import { deleteAois, drawAoi, readAois, updateAoi } from '@/collab/study/aois';
import { CLOSE } from '@/collab/sync/protocol';
import { contentsOf, loadDocument } from '@/db/queries/documents';
import { rect } from '@/engine/testing/fixtures';
import { saved } from '@/server/testing/harness';
import { SNAPSHOT_EVERY } from './journal';
import { inBothModes } from '@/server/testing/modes';

inBothModes(async (lab) => {
  const owner = await lab.administrator();
  let studyId;
  beforeEach(async () => void (studyId = await owner.import()));
  afterEach(() => lab.leaveAll());

  const draw = (doc) => drawAoi(doc, 'map', rect('', 0, 0, 5, 5).region);
  const aoiNames = (session) => session.aois.get().map((aoi) => aoi.name);
  const database = () => lab.server.services.database;
  const updateOf = (command) => {
    const doc = new Y.Doc();
    command(doc);
    return Y.encodeStateAsUpdate(doc);
  };

  async function storedAois() {
    const stored = await loadDocument(database().sql, { studyId, room: 'analysis' });
    const doc = new Y.Doc();
    for (const update of await lab.server.services.files.readContents(contentsOf(stored))) Y.applyUpdate(doc, update);
    return readAois(doc).map((aoi) => aoi.name);
  }

  describe('saving', () => {
    test('defaults are written once, however many people open a study together', async () => {
      const sessions = await Promise.all([1, 2, 3].map(() => owner.open(studyId)));
      for (const session of sessions) expect(session.boards.get()[0].panels).toHaveLength(3);
    });

    test('"saved" means that the edit, a deletion too, is in the log under its author', async () => {
      const editor = await lab.invited(owner, studyId, 'editor');
      const session = await editor.open(studyId);
      const id = session.edit(draw);
      expect(session.status.get().state).toBe('saving');
      await saved(session);
      expect(await storedAois()).toEqual(['AOI 1']);
      session.edit((doc) => deleteAois(doc, [id]));
      await saved(session);
      expect(await storedAois()).toEqual([]);
      expect(
        await database().sql.execute(
          sql`select distinct author_id from updates where study_id = ${studyId} and author_id is not null`,
        ),
      ).toEqual([{ author_id: await editor.id() }]);
    });

    test('while the log refuses writes, nothing is acknowledged or passed on; then it catches up', async () => {
      const [writer, reader] = [await owner.open(studyId), await owner.open(studyId)];
      await database().sql.execute(sql`alter table updates add constraint broken check (false) not valid`);
      try {
        writer.edit(draw);
        await expect.poll(() => writer.status.get().state).toBe('failing');
        expect([aoiNames(reader), aoiNames(await owner.open(studyId))]).toEqual([[], []]);
      } finally {
        await database().sql.execute(sql`alter table updates drop constraint broken`);
      }
      await saved(writer);
      await expect.poll(() => aoiNames(reader)).toEqual(['AOI 1']);
    });

    test('a long log is compacted, and edits made while the server is down arrive when it is back', async () => {
      const [session, colleague] = [await owner.open(studyId), await owner.open(studyId)];
      const id = session.edit(draw);
      for (let i = 0; i < SNAPSHOT_EVERY; i++) session.edit((doc) => updateAoi(doc, id, { name: `Name ${i}` }));
      await saved(session);
      await lab.restart(async () => {
        await expect.poll(() => session.status.get()).toEqual({ state: 'offline', unsaved: false });
        session.edit(draw);
        expect(session.status.get()).toEqual({ state: 'offline', unsaved: true });
      });
      await saved(session);
      expect(await storedAois()).toEqual([`Name ${SNAPSHOT_EVERY - 1}`, 'AOI 2']);
      expect((await loadDocument(database().sql, { studyId, room: 'analysis' })).tail.length).toBeLessThan(20);
      await expect.poll(() => [session, colleague].map(({ presence }) => presence.peers.get().length)).toEqual([1, 1]);
    });

    test('an update that overtakes the one before it is held, and so is its receipt', async () => {
      const doc = new Y.Doc();
      const updates = [];
      doc.on('update', (update) => updates.push(update));
      draw(doc);
      draw(doc);
      const socket = await owner.socket(`${studyId}/analysis`);
      const types = () => socket.received.map(({ type }) => type);
      socket.send({ type: 'update', payload: updates[1] });
      socket.send({ type: 'receipt', number: 2 });
      socket.send({ type: 'step1', payload: Y.encodeStateVector(doc) });
      await expect.poll(types).toEqual(['step1', 'step2']);
      socket.send({ type: 'step2', payload: updates[0] });
      await expect.poll(types).toContain('receipt');
      expect(await storedAois()).toEqual(['AOI 1', 'AOI 2']);
    });
  });

  describe('refusals', () => {
    test.each(['viewer', 'commenter'].flatMap((role) => ['update', 'step2'].map((type) => [role, type])))(
      "a %s's %s is refused",
      async (role, type) => {
        const socket = await (await lab.invited(owner, studyId, role)).socket(`${studyId}/analysis`);
        socket.send({ type, payload: updateOf(draw) });
        expect(await socket.closed).toEqual({
          code: CLOSE.refused,
          reason: expect.stringContaining(`As a ${role}, you cannot edit`),
        });
        expect(aoiNames(await owner.open(studyId))).toEqual([]);
      },
    );

    test('a viewer follows edits and reconnects without offence, but cannot delete or comment', async () => {
      const viewer = await lab.invited(owner, studyId, 'viewer');
      const [editing, watching] = [await owner.open(studyId), await viewer.open(studyId)];
      const [first, second] = [editing.edit(draw), editing.edit(draw)];
      editing.edit((doc) => deleteAois(doc, [first]));
      await expect.poll(() => aoiNames(watching)).toEqual(['AOI 2']);
      await viewer.api.session.rename.mutate({ name: 'Back again' });
      await expect.poll(() => editing.presence.peers.get().map(({ user }) => user.name)).toEqual(['Back again']);
      await saved(watching);

      watching.edit((doc) => deleteAois(doc, [second]));
      await expect.poll(() => watching.status.get().state).toBe('refused');
      const [commenting, author] = [await viewer.open(studyId), { id: await viewer.id() }];
      commenting.annotate((doc) => addNote(doc, { author, text: 'Hello' }));
      await expect.poll(() => commenting.status.get().reason).toMatch(/cannot comment/);
      expect([await storedAois(), editing.threads.get()]).toEqual([['AOI 2'], []]);
    });

    test('a removal takes effect on open sockets', async () => {
      const editor = await lab.invited(owner, studyId, 'editor');
      const session = await editor.open(studyId);
      await owner.api.studies.setRole.mutate({ studyId, userId: await editor.id(), role: null });
      await expect.poll(() => session.status.get().reason).toMatch(/not been shared with you/);
    });

    test('a malformed message closes one socket only', async () => {
      const session = await owner.open(studyId);
      for (const bytes of [[0, 2, 3, 9, 9, 9], [77], [0, 2, 200, 1], [1, 4, 1, 1, 1, 9]]) {
        const socket = await owner.socket(`${studyId}/analysis`);
        socket.raw.send(Uint8Array.from(bytes));
        expect((await socket.closed).code).toBe(CLOSE.malformed);
      }
      session.edit(draw);
      await saved(session);
    });

    test('documents carry a format that no client can change, and a page of another format is told to reload', async () => {
      const session = await owner.open(studyId);
      expect(session.edit((doc) => doc.getMap('meta').get('format'))).toBe(DOCUMENT_FORMAT);
      session.edit((doc) => doc.getMap('meta').set('format', 99));
      await expect.poll(() => session.status.get().reason).toMatch(/Only the server/);
      expect(await (await owner.socket(`${studyId}/analysis?format=0`)).closed).toEqual({
        code: CLOSE.outdated,
        reason: expect.stringContaining('Reload'),
      });
    });
  });

  describe('notes', () => {
    async function withNote() {
      const commenter = await lab.invited(owner, studyId, 'commenter');
      const [mine, theirs, author] = [
        await owner.open(studyId),
        await commenter.open(studyId),
        { id: await owner.id() },
      ];
      const id = mine.annotate((doc) => addNote(doc, { author, text: 'Original' }));
      await expect.poll(() => theirs.threads.get()).toHaveLength(1);
      return { mine, theirs, id, author, commenter: { id: await commenter.id() } };
    }

    test('a commenter can reply, resolve, and undo both', async () => {
      const { mine, theirs, id, commenter } = await withNote();
      theirs.annotate((doc) => addNote(doc, { author: commenter, text: 'Reply', replyTo: id }));
      theirs.annotate((doc) => setResolved(doc, id, true));
      await expect
        .poll(() => mine.threads.get())
        .toMatchObject([{ resolved: true, replies: [{ text: 'Reply', author: commenter }] }]);
      theirs.history.undo();
      theirs.history.undo();
      await expect.poll(() => mine.threads.get()).toMatchObject([{ resolved: false, replies: [] }]);
    });

    test.each([
      ["write under another's name", (doc, { author }) => addNote(doc, { author, text: 'Forged' })],
      ["edit another's note", (doc, { id }) => editNote(doc, id, 'Changed')],
      ["delete another's note", (doc, { id }) => deleteNote(doc, id)],
      [
        "take over another's note",
        (doc, { id, commenter }) => doc.getMap('notes').set(id, { author: commenter, text: 'Mine', createdAt: 1 }),
      ],
      ['store anything else there', (doc) => draw(doc)],
    ])('nobody can %s', async (_, attempt) => {
      const context = await withNote();
      context.theirs.annotate((doc) => attempt(doc, context));
      await expect.poll(() => context.theirs.status.get().state).toBe('refused');
      context.mine.annotate((doc) => editNote(doc, context.id, 'Still mine'));
      await saved(context.mine);
      expect((await owner.open(studyId)).threads.get()).toMatchObject([{ text: 'Still mine', author: context.author }]);
    });
  });

  describe('presence', () => {
    test("the server names each person, and takes nobody's word for another's state", async () => {
      const watcher = await owner.open(studyId);
      const [ann, ben] = [await lab.invited(owner, studyId, 'editor'), await lab.invited(owner, studyId, 'viewer')];
      const state = (clientId, clock, x) => ({
        clientId,
        clock,
        state: JSON.stringify({ user: { id: 'x', name: 'Boss' }, cursor: { surface: 's', x, y: 0 } }),
      });
      const seen = () => watcher.presence.peers.get().map(({ user, cursor }) => [user.name, cursor.x]);
      const [first, second] = [await ann.socket(`${studyId}/analysis`), await ben.socket(`${studyId}/analysis`)];
      first.send({ type: 'awareness', entries: [state(1, 1, 10)] });
      await expect.poll(seen).toEqual([['editor', 10]]);
      for (const entries of [[state(1, 5, 99)], [state(2, 1, 20)], [state(1, 6, 99), state(2, 2, 21)]])
        second.send({ type: 'awareness', entries });
      await expect.poll(seen).toEqual([
        ['editor', 10],
        ['viewer', 21],
      ]);
      first.raw.close();
      await expect.poll(seen).toEqual([['viewer', 21]]);
    });

    test('exploring alone keeps selection and settings apart, but not edits', async () => {
      const [ann, ben] = [await owner.open(studyId), await owner.open(studyId)];
      const shared = { ...ben.settings.get() };
      ann.exploreAlone();
      ann.setFocus({ participants: ['p1'] });
      ann.setSetting('panel', 'fade', 1);
      ann.edit(draw);
      ben.setFocus({ participants: ['p2'] });
      await expect.poll(() => [aoiNames(ben), ann.sharedFocus.get().participants]).toEqual([['AOI 1'], ['p2']]);
      expect([ann.focus.get().participants, ben.settings.get()]).toEqual([['p1'], shared]);
      ann.rejoin();
      expect([ann.focus.get().participants, ann.settings.get()]).toEqual([['p2'], shared]);
    });
  });

  describe('the rules of the wire', () => {
    test('a handshake that arrives before the document is loaded gets all of it', async () => {
      const session = await owner.open(studyId);
      session.edit(draw);
      await saved(session);
      lab.leaveAll();
      lab.server.services.rooms.drop(studyId);
      const [socket, doc] = [await owner.socket(`${studyId}/analysis`), new Y.Doc()];
      socket.send({ type: 'step1', payload: Y.encodeStateVector(doc) });
      await expect.poll(() => socket.received.map(({ type }) => type)).toContain('step2');
      Y.applyUpdate(doc, socket.received.find(({ type }) => type === 'step2').payload);
      expect(readAois(doc)).toHaveLength(1);
    });

    test('cursors go out in batches, and never into the log', async () => {
      const [mover, watcher] = [await owner.socket(`${studyId}/analysis`), await owner.socket(`${studyId}/analysis`)];
      const logged = async () => (await loadDocument(database().sql, { studyId, room: 'analysis' })).upTo;
      const before = await logged();
      for (let clock = 1; clock <= 200; clock++)
        mover.send({
          type: 'awareness',
          entries: [{ clientId: 1, clock, state: JSON.stringify({ cursor: { x: clock } }) }],
        });
      const batches = () => watcher.received.filter(({ type }) => type === 'awareness');
      await expect.poll(() => batches().at(-1)?.entries[0].clock).toBe(200);
      expect(batches().length).toBeLessThan(100);
      expect(await logged()).toBe(before);
    });

    test('tabs have no channel that bypasses the server', async () => {
      const { rooms } = await owner.open(studyId);
      expect([...rooms].map(({ provider }) => provider.bcconnected)).toEqual([false, false]);
    });
  });
});
