// Links that ask for something, walk-throughs, and what evaluations keep from experts.
import { afterAll, afterEach, expect, test } from 'vitest';
import { setAnswer, readExpertSheet } from '@/collab/sheets/evaluation';
import { addObservation, readObservations } from '@/collab/sheets/observations';
import { sheetRoom } from '@/collab/sheets/sheet';
import { startLab, TABLE } from '@/server/testing/harness';
import {
  A_VIEW,
  beginWithExpert,
  openSheet,
  prepareEvaluation,
  recordWalkthrough,
  TASKS,
  tokenOf,
} from '@/server/testing/team';

const lab = await startLab();
afterEach(() => lab.leaveAll());
afterAll(() => lab.close());
const owner = await lab.guest('Owner');
const accept = (who, link) =>
  who.api.invitations.accept.mutate({ token: tokenOf(link), name: 'Newcomer', withPath: true });
const voiceOf = (who, { studyId, id }) => who.fetch(`/api/studies/${studyId}/walkthroughs/${id}/voice`);

test('one link brings a newcomer to a review, and only the first gets it', async () => {
  const studyId = await owner.import();
  const { versionId } = await owner.api.history.save.mutate({ studyId, name: 'Draft' });
  const ask = () => owner.api.reviews.invite.mutate({ studyId, versionId, message: '' });
  const [link, reviewer] = [await ask(), lab.visitor()];
  await accept(owner, link);
  expect((await accept(reviewer, link)).path).toBe(`/studies/${studyId}/versions/${versionId}#review`);
  await expect(accept(lab.visitor(), link)).rejects.toThrow(/expired or was withdrawn/);
  const [{ id }] = await reviewer.api.reviews.list.query({ studyId });
  await reviewer.api.reviews.decide.mutate({ studyId, id, verdict: 'approved', remark: '' });
  const second = await ask();
  await owner.api.reviews.withdraw.mutate({ studyId, id: (await owner.api.reviews.list.query({ studyId }))[0].id });
  await expect(accept(lab.visitor(), second)).rejects.toThrow(/expired or was withdrawn/);
});

test('a round can wait for coders who come by its link, which ends with the reveal', async () => {
  const studyId = await owner.import();
  const categories = ['A', 'B'].map((name) => ({ name, description: '' }));
  const round = {
    studyId,
    name: 'Round',
    stimulus: 'map',
    participants: ['p1'],
    categories,
    coders: [await owner.id()],
  };
  await expect(owner.api.rounds.create.mutate(round)).rejects.toThrow(/at least two coders/);
  const target = { studyId, ...(await owner.api.rounds.create.mutate({ ...round, awaitsCoders: true })) };
  await expect(owner.api.rounds.reveal.mutate(target)).rejects.toThrow(/at least two coders/);
  const [link, coder] = [await owner.api.rounds.invite.mutate(target), lab.visitor()];
  expect((await accept(coder, link)).path).toBe(`/studies/${studyId}#coding/${target.roundId}`);
  expect(await coder.api.inbox.list.query()).toMatchObject([{ kind: 'coding' }]);
  await owner.api.rounds.reveal.mutate(target);
  await expect(accept(lab.visitor(), link)).rejects.toThrow(/expired or was withdrawn/);
});

test('a link from the administrator resets a password once, and signs every other browser out', async () => {
  const [administrator, forgetful, next] = [await lab.administrator(), await lab.guest('Ben'), lab.visitor()];
  const [email, password] = ['ben@lab.test', 'the new password'];
  await forgetful.api.session.makeAccount.mutate({ email, password: 'the old password' });
  await expect(owner.api.passwords.createLink.mutate({ email })).rejects.toThrow(/Only the administrator/);
  await expect(administrator.api.passwords.createLink.mutate({ email: 'no@lab.test' })).rejects.toThrow(/No account/);
  const [older, token] = [
    tokenOf(await administrator.api.passwords.createLink.mutate({ email })),
    tokenOf(await administrator.api.passwords.createLink.mutate({ email })),
  ];
  for (const wrong of [older, token.replace(/^[^_]*/, await administrator.id())])
    await expect(next.api.passwords.reset.mutate({ token: wrong, password })).rejects.toThrow(/used or has expired/);
  await next.api.passwords.reset.mutate({ token, password });
  expect([(await next.api.session.me.query()).user.name, (await forgetful.api.session.me.query()).user]).toEqual([
    'Ben',
    null,
  ]);
  await expect(next.api.passwords.reset.mutate({ token, password })).rejects.toThrow(/used or has expired/);
  await expect(forgetful.api.session.signIn.mutate({ email, password: 'the old password' })).rejects.toThrow(
    /do not match/,
  );
  await forgetful.api.session.signIn.mutate({ email, password });
});

test('large answers are compressed for those who take that', async () => {
  const studyId = await owner.import({
    'a.csv': TABLE + Array.from({ length: 99 }, (_, i) => `q${i},map,0,9,5,5\n`).join(''),
  });
  const encodingFor = async (accepted) =>
    (
      await owner.fetch(`/api/trpc/studies.get?input=${JSON.stringify({ studyId })}`, {
        headers: { 'accept-encoding': accepted },
      })
    ).headers.get('content-encoding');
  expect(await Promise.all(['gzip', 'gzip, br', 'identity'].map(encodingFor))).toEqual(['gzip', 'br', null]);
});

test('a walk-through is whole without being finished, takes each piece once and in order, and has limits', async () => {
  const studyId = await owner.import();
  const target = await recordWalkthrough(owner, { studyId });
  const append = (number, more = {}) =>
    owner.api.walkthroughs.append.mutate({
      ...target,
      number,
      untilMs: 4000,
      steps: [],
      voice: btoa(', again'),
      ...more,
    });
  await expect(append(2)).rejects.toThrow(/earlier piece/);
  await Promise.all([append(1), append(1)]);
  await expect(append(2, { untilMs: 121 * 60_000 })).rejects.toThrow(/at most 120 minutes/);
  const editor = await lab.invited(owner, studyId, 'editor');
  await expect(editor.api.walkthroughs.finish.mutate(target)).rejects.toThrow(/Only the person who is recording/);
  expect(await editor.api.walkthroughs.open.query(target)).toMatchObject({ durationMs: 4000, steps: [{ ms: 0 }] });
  expect(await (await voiceOf(editor, target)).text()).toBe('Hello, again');

  const answer = await recordWalkthrough(editor, { studyId, replyTo: target.id });
  const waiting = async () => (await owner.api.inbox.list.query()).filter(({ kind }) => kind === 'walkthrough');
  expect(await waiting()).toMatchObject([{ text: 'editor has answered “Walk”' }]);
  await owner.api.inbox.markRead.mutate({ studyId, notes: [answer.id] });
  expect(await waiting()).toEqual([]);
});

test('walk-throughs follow a new name, and erasing takes the name and the voices', async () => {
  const studyId = await owner.import();
  const target = await recordWalkthrough(owner, { studyId });
  await owner.api.walkthroughs.setTranscript.mutate({
    ...target,
    transcript: [{ fromMs: 0, toMs: 9, text: 'p1 and Quokka' }],
  });
  await owner.api.studies.giveNames.mutate({ studyId, participants: [['p2', 'Quokka']] });
  const opened = async () => JSON.stringify(await owner.api.walkthroughs.open.query(target));
  expect(await opened()).toContain('"participants":["p1","Quokka"]');
  await owner.api.studies.eraseParticipant.mutate({ studyId, participant: 'Quokka' });
  expect(await opened()).toMatch(/p1 and \[erased\].*"participants":\["p1"\]/);
  expect(await opened()).not.toMatch(/Quokka|p2/);
  expect((await voiceOf(owner, target)).status).toBe(404);
});

test('no expert gets another’s view, voice or answers, a right answer, or the moderator’s notes', async () => {
  const studyId = await owner.import();
  const target = await prepareEvaluation(owner, studyId);
  const { evaluationId } = target;
  const question = {
    id: 'q1',
    text: 'Who?',
    kind: 'selection',
    scale: null,
    rightPick: { participants: ['p2'], selected: null, label: 'Secret' },
  };
  await owner.api.evaluations.setTasks.mutate({ ...target, tasks: [{ ...TASKS[0], questions: [question] }] });
  const [first, second, editor] = [lab.visitor(), lab.visitor(), await lab.invited(owner, studyId, 'editor')];
  await beginWithExpert(owner, first, target);
  await accept(second, await owner.api.evaluations.invite.mutate(target));
  const spy = await second.socket(`${studyId}/analysis`);
  const heard = [];
  spy.raw.on('message', (data) => heard.push(data.toString('latin1')));

  const { session, write } = await openSheet(first, studyId, evaluationId, readExpertSheet);
  session.presence.set({ view: { ...A_VIEW, maximized: 'Secret' }, tip: { title: 'Secret', rows: [] } });
  await write((doc) => setAnswer(doc, 'q1', 'Secret'));
  const recorded = await recordWalkthrough(first, target);
  const notes = await openSheet(owner, studyId, evaluationId, readObservations);
  await notes.write((doc) => addObservation(doc, { expert: '', task: null, at: 0, text: 'Secret' }));
  await owner.api.evaluations.tag.mutate({ ...target, finding: 'a/b', theme: 'Secret', on: true });
  await expect.poll(() => notes.session.presence.peers.get()[0]?.tip?.title).toBe('Secret');
  notes.session.presence.set({ board: 'Afterwards' });
  await expect.poll(() => heard.join()).toContain('Afterwards');
  expect(heard.join()).not.toContain('Secret');
  await expect(second.api.evaluations.results.query(target)).rejects.toThrow(/has not shared/);

  await owner.api.evaluations.share.mutate({ ...target, shared: true });
  expect(JSON.stringify(await second.api.evaluations.list.query({ studyId }))).not.toContain('Secret');
  for (const who of [second, editor, await lab.administrator()]) {
    expect(await who.api.walkthroughs.list.query({ studyId })).toEqual([]);
    await expect(who.api.walkthroughs.open.query(recorded)).rejects.toThrow(/no such walk-through/);
    expect((await voiceOf(who, recorded)).status).toBe(404);
    for (const person of [first, owner])
      expect(
        (await (await who.socket(`${studyId}/${sheetRoom(evaluationId, await person.id())}`)).closed).reason,
      ).toMatch(/no such room/);
  }
  for (const who of [first, owner]) expect(await (await voiceOf(who, recorded)).text()).toBe('Hello');

  const copy = await owner.api.evaluations.copy.mutate({ ...target, name: 'Next' });
  expect((await owner.api.evaluations.list.query({ studyId }))[0]).toMatchObject({
    id: copy.evaluationId,
    stage: 'preparing',
    shared: false,
    experts: [],
    themes: [],
    tasks: [{ questions: [question] }],
  });
  await owner.api.evaluations.close.mutate(target);
  expect(
    await first.api.walkthroughs.append.mutate({ ...recorded, number: 1, untilMs: 9, steps: [], voice: '' }),
  ).toEqual({ isDue: true });
  await owner.api.evaluations.delete.mutate(target);
  expect(await owner.api.walkthroughs.list.query({ studyId })).toEqual([]);
});
