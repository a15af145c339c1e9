// Hidden labels and answers never reach the wrong client. Each watcher keeps every byte that it is sent.
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { readLabels, setLabel } from '@/collab/sheets/coding';
import {
  addFinding,
  beginTask,
  leaveTask,
  readExpertSheet,
  readOwnSheet,
  setAnswer,
  setDraft,
} from '@/collab/sheets/evaluation';
import { sheetRoom } from '@/collab/sheets/sheet';
import { CLOSE } from '@/collab/sync/protocol';
import {
  A_VIEW,
  beginWithExpert,
  openSheet,
  prepareEvaluation,
  startRound,
  TASKS,
  tokenOf,
} from '@/server/testing/team';
import { inBothModes } from '@/server/testing/modes';

inBothModes(async (lab) => {
  const [administrator, owner] = [await lab.administrator(), await lab.guest('Owner')];
  let studyId;
  beforeEach(async () => void (studyId = await owner.import()));
  afterEach(() => lab.leaveAll());

  /** Listens in every room that a member can open. The result gives all that arrived, and all that they can ask for. */
  async function watch(who) {
    const frames = [];
    const isExpert = 'onlyEvaluation' in (await who.api.studies.get.query({ studyId }));
    const sockets = await Promise.all(
      (isExpert ? ['analysis'] : ['analysis', 'annotations']).map((room) => who.socket(`${studyId}/${room}?nudges=1`)),
    );
    for (const { raw } of sockets) raw.on('message', (data) => frames.push(data.toString('latin1')));
    return async () => {
      for (const { send, received } of sockets) {
        const answered = () => received.filter(({ type }) => type === 'step2').length;
        const before = answered();
        send({ type: 'step1', payload: Y.encodeStateVector(new Y.Doc()) });
        await expect.poll(answered).toBe(before + 1);
      }
      const { versionId } = await owner.api.history.save.mutate({ studyId, name: 'Now' });
      const asked = await Promise.all([
        isExpert || who.api.history.list.query({ studyId, limit: 100 }),
        isExpert || who.api.history.open.query({ studyId, versionId }),
        who.api.evaluations.list.query({ studyId }),
        who.api.inbox.list.query(),
      ]);
      return frames.join('') + JSON.stringify(asked);
    };
  }

  async function expectShut(who, room) {
    const { closed, received } = await who.socket(`${studyId}/${room}`);
    expect([(await closed).code, received]).toEqual([CLOSE.notFound, []]);
  }

  describe('a coding round', () => {
    test('shows labels to nobody else before the reveal, an administrator included, and to all after it', async () => {
      const [ann, ben] = [await lab.invited(owner, studyId, 'commenter'), await lab.invited(owner, studyId, 'editor')];
      const round = await startRound(owner, studyId, [ann, ben]);
      const [target, lost] = [{ studyId, roundId: round.id }, round.categories[1].id];
      const others = [ben, owner, administrator];
      const watchers = await Promise.all(others.map(watch));
      const bens = await openSheet(ben, studyId, round.id, readLabels);
      await (await openSheet(ann, studyId, round.id, readLabels)).write((doc) => setLabel(doc, 'p2', lost));

      for (const seen of watchers) {
        await expect.poll(seen).toContain('progress');
        expect(await seen()).not.toContain(lost);
      }
      for (const who of others) {
        await expectShut(who, sheetRoom(round.id, await ann.id()));
        expect((await who.api.rounds.list.query({ studyId }))[0].labels).toBeNull();
      }
      await expectShut(owner, sheetRoom(round.id, await owner.id()));
      expect(bens.sheet.contents.get()).toEqual([]);
      expect(await ben.api.rounds.progress.query(target)).toEqual([
        { coder: await ann.id(), labelled: 1 },
        { coder: await ben.id(), labelled: 0 },
      ]);
      await expect(ben.api.rounds.reveal.mutate(target)).rejects.toThrow(/Only the person who started/);
      await expect(ann.api.rounds.settle.mutate({ ...target, participant: 'p1', category: lost })).rejects.toThrow(
        /not been revealed/,
      );

      await owner.api.rounds.reveal.mutate(target);
      bens.sheet.write((doc) => setLabel(doc, 'p2', lost));
      await expect.poll(() => bens.session.status.get().reason).toMatch(/labels are final/);
      expect((await ben.api.rounds.list.query({ studyId }))[0].labels).toEqual([
        [null, lost],
        [null, null],
      ]);
    });

    test('keeps labels through a restart, waits on the home page, and takes them along when deleted', async () => {
      const ann = await lab.invited(owner, studyId, 'commenter');
      const round = await startRound(owner, studyId, [ann, owner]);
      await (
        await openSheet(ann, studyId, round.id, readLabels)
      ).write((doc) => setLabel(doc, 'p1', round.categories[0].id));
      lab.leaveAll();
      await lab.restart();
      expect(await ann.api.inbox.list.query()).toMatchObject([
        { kind: 'coding', text: '1 participant to label in “Round”' },
      ]);
      const open = await openSheet(ann, studyId, round.id, readLabels);
      await owner.api.rounds.delete.mutate({ studyId, roundId: round.id });
      await expect.poll(() => open.session.status.get().state).toBe('refused');
      expect(await lab.server.services.rooms.read(studyId, sheetRoom(round.id, await ann.id()), 'labels')).toEqual([]);
    });

    test('names what is wrong with its set-up', async () => {
      const viewer = await lab.invited(owner, studyId, 'viewer');
      await expect(startRound(owner, studyId, [owner])).rejects.toThrow('at least two coders');
      await expect(startRound(owner, studyId, [owner, viewer])).rejects.toThrow('viewer is a viewer');
      await expect(startRound(owner, studyId, [owner, await lab.guest()])).rejects.toThrow('not in the study');
    });
  });

  describe('an evaluation', () => {
    async function withExperts(moderator = owner) {
      const target = await prepareEvaluation(moderator, studyId);
      const token = tokenOf(await moderator.api.evaluations.invite.mutate(target));
      const experts = [lab.visitor(), lab.visitor()];
      for (const expert of experts)
        expect(await expert.api.invitations.accept.mutate({ token, name: 'Expert' })).toEqual(target);
      expect((await experts[0].api.evaluations.list.query({ studyId }))[0].tasks).toEqual([]);
      await moderator.api.evaluations.begin.mutate(target);
      return { target, token, experts };
    }

    test("shows an expert's answers to the moderator alone, until they are shared", async () => {
      const {
        target,
        experts: [ann, ben],
      } = await withExperts();
      const others = [ben, await lab.invited(owner, studyId, 'editor'), administrator];
      const watchers = await Promise.all(others.map(watch));
      await (
        await openSheet(ann, studyId, target.evaluationId, readExpertSheet)
      ).write((doc) => {
        beginTask(doc, 't1', 1000);
        leaveTask(doc, 3000, false);
        beginTask(doc, 't1', 9000);
        setAnswer(doc, 'q1', 'SECRET answer');
        addFinding(doc, { task: 't1', text: 'SECRET finding', label: '', view: A_VIEW, createdAt: 9500 });
        leaveTask(doc, 10_000, true);
      });
      for (const seen of watchers) {
        await expect.poll(seen).toContain('progress');
        expect(await seen()).not.toContain('SECRET');
      }
      for (const who of [...others, owner]) await expectShut(who, sheetRoom(target.evaluationId, await ann.id()));
      for (const who of [...others, ann]) {
        await expect(who.api.evaluations.results.query(target)).rejects.toThrow(/has not shared/);
        await expect(who.api.evaluations.share.mutate({ ...target, shared: true })).rejects.toThrow(
          /Only the moderator|you cannot/,
        );
      }
      const results = await owner.api.evaluations.results.query(target);
      expect(results[0]).toMatchObject({
        answers: { q1: 'SECRET answer' },
        findings: [{ text: 'SECRET finding' }],
        timings: [{ task: 't1', startedAt: 1000, finishedAt: 10_000, spentMs: 3000 }],
      });
      await owner.api.evaluations.share.mutate({ ...target, shared: true });
      expect(await ben.api.evaluations.results.query(target)).toEqual(results);
    });

    test('keeps what has answers once it runs, and takes nothing more once it has ended', async () => {
      const { target, token, experts } = await withExperts();
      await expect(
        owner.api.evaluations.setTasks.mutate({ ...target, tasks: [{ ...TASKS[0], questions: [] }] }),
      ).rejects.toThrow(/have begun/);
      const { sheet, session } = await openSheet(experts[0], studyId, target.evaluationId, readExpertSheet);
      await owner.api.evaluations.close.mutate(target);
      sheet.write((doc) => setAnswer(doc, 'q1', 'Late'));
      await expect.poll(() => session.status.get().reason).toBe('This evaluation has ended.');
      await expect(lab.visitor().api.invitations.accept.mutate({ token, name: 'Late' })).rejects.toThrow(
        /expired or was withdrawn/,
      );
    });

    test('passes to the owners when its moderator leaves', async () => {
      const moderator = await lab.invited(owner, studyId, 'editor');
      const userId = await moderator.id();
      await owner.api.studies.setRole.mutate({ studyId, userId, role: 'owner' });
      const { target } = await withExperts(moderator);
      await expect(owner.api.evaluations.results.query(target)).rejects.toThrow(/has not shared/);
      await owner.api.studies.setRole.mutate({ studyId, userId, role: null });
      expect(await owner.api.evaluations.results.query(target)).toHaveLength(2);
    });
  });

  test('where an expert looks reaches the team, and neither another expert nor a viewer', async () => {
    const moderator = await lab.guest('Moderator');
    const id = await moderator.import();
    const token = tokenOf(await moderator.api.evaluations.invite.mutate(await prepareEvaluation(moderator, id)));
    const experts = [lab.visitor(), lab.visitor()];
    for (const expert of experts) await expert.api.invitations.accept.mutate({ token, name: 'Expert' });
    const [team, ...others] = await Promise.all(
      [moderator, ...experts, await lab.invited(moderator, id, 'viewer')].map((who) =>
        who.open(id, undefined, { withNotes: false }),
      ),
    );
    await expect.poll(() => team.presence.peers.get()).toHaveLength(3);
    // It is sent after theirs, so theirs would have arrived by then.
    team.presence.set({ board: 'last' });
    for (const { presence } of others)
      await expect.poll(() => presence.peers.get()).toMatchObject([{ board: 'last', user: { name: 'Moderator' } }]);
  });

  test('the end of an evaluation stops the clock of a task that is still open', async () => {
    const [target, expert] = [await prepareEvaluation(owner, studyId), lab.visitor()];
    await beginWithExpert(owner, expert, target);
    await (
      await openSheet(expert, studyId, target.evaluationId, readExpertSheet)
    ).write((doc) => beginTask(doc, 't1', Date.now() - 5000));
    await owner.api.evaluations.close.mutate(target);
    const [{ current, timings }] = await owner.api.evaluations.results.query(target);
    expect([current, timings[0].finishedAt, timings[0].spentMs >= 5000]).toEqual([null, null, true]);
  });

  test('a finding that was being typed stays private until the end, and then counts', async () => {
    const [target, expert] = [await prepareEvaluation(owner, studyId), lab.visitor()];
    await beginWithExpert(owner, expert, target);
    const { write, sheet } = await openSheet(expert, studyId, target.evaluationId, readOwnSheet);
    const draft = (text) => (doc) => setDraft(doc, { task: 't1', text, label: '', view: A_VIEW, createdAt: 1 });
    const findings = async () =>
      (await owner.api.evaluations.results.query(target))[0].findings.map(({ text }) => text);
    await write(draft('Half a thou'));
    expect(await findings()).toEqual([]);
    await owner.api.evaluations.close.mutate(target);
    expect([await findings(), sheet.delivery.get()]).toEqual([['Half a thou'], 'delivered']);
    sheet.write(draft('Half a thought'));
    await expect.poll(() => sheet.delivery.get()).toBe('refused');
    expect(await findings()).toEqual(['Half a thou']);
  });

  test('settling what looked open does not overwrite a colleague', async () => {
    const coder = await lab.invited(owner, studyId, 'editor');
    const { id: roundId, categories } = await startRound(owner, studyId, [owner, coder]);
    await owner.api.rounds.reveal.mutate({ studyId, roundId });
    const settle = (who, c, ifOpen) =>
      who.api.rounds.settle.mutate({ studyId, roundId, participant: 'p1', category: categories[c].id, ifOpen });
    await settle(owner, 0, true);
    await expect(settle(coder, 1, true)).rejects.toThrow(/has just settled/);
    await settle(coder, 1, false);
    expect((await owner.api.rounds.list.query({ studyId }))[0].settlements).toMatchObject([
      { category: categories[1].id },
    ]);
  });
});
