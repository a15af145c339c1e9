// Walks every procedure, route and room for every role, an outsider and a stranger.
import { afterAll, expect, test } from 'vitest';
import * as Y from 'yjs';
import { ROOM_KINDS } from '@/collab/format';
import { setResolved } from '@/collab/notes/notes';
import { sheetRoom } from '@/collab/sheets/sheet';
import { appRouter } from '@/server/api/router';
import { ROUTES } from '@/server/http/routes';
import { lastOf, startLab, TABLE } from '@/server/testing/harness';
import { prepareEvaluation, recordWalkthrough, startRound, TASKS, tokenOf } from '@/server/testing/team';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="60"/>';
const lab = await startLab();
afterAll(() => lab.close());
const owner = await lab.guest('Owner');
const studyId = await owner.import({ 'table.csv': TABLE, 'map.svg': SVG });
const [editor, commenter, viewer] = [
  await lab.invited(owner, studyId, 'editor'),
  await lab.invited(owner, studyId, 'commenter'),
  await lab.invited(owner, studyId, 'viewer'),
];
const expert = lab.visitor();
async function withExpert(target) {
  await expert.api.invitations.accept.mutate({
    token: tokenOf(await owner.api.evaluations.invite.mutate(target)),
    name: 'Expert',
  });
  return target;
}
await withExpert(await prepareEvaluation(owner, studyId));
const people = { owner, editor, commenter, viewer, expert, outsider: await lab.guest(), stranger: lab.visitor() };
const [stimulus] = (await owner.api.studies.get.query({ studyId })).stimuli;
const [original] = (await owner.api.imports.list.query({ studyId }))[0].originals;

const OWNERS = ['owner'];
const EDITORS = [...OWNERS, 'editor'];
const COMMENTERS = [...EDITORS, 'commenter'];
const MEMBERS = [...COMMENTERS, 'viewer'];
const WITH_EXPERTS = [...MEMBERS, 'expert'];
const SIGNED_IN = [...WITH_EXPERTS, 'outsider'];
const ANYONE = [...SIGNED_IN, 'stranger'];

async function call(who, path, input) {
  const result = await who.api[path][appRouter._def.procedures[path]._def.type === 'query' ? 'query' : 'mutate'](input);
  return result?.[Symbol.asyncIterator] ? lastOf(result) : result;
}

async function aTable() {
  await owner.import({ 'people.csv': 'participant,age\np1,30' }, studyId);
  return { id: (await owner.api.imports.list.query({ studyId })).at(-1).id };
}

const aVersion = () => owner.api.history.save.mutate({ studyId, name: 'Version' });
/** Where a rule is about the one in charge, each editor is tried on a thing of their own. */
const inCharge = (who) => (who === editor ? editor : owner);
const aRound = async (who) => ({ roundId: (await startRound(inCharge(who), studyId, [owner, commenter])).id });
const anEvaluation = (who) => prepareEvaluation(inCharge(who), studyId);
const after =
  (make, path, more = {}) =>
  async (who) => {
    const made = await make(who);
    await call(inCharge(who), path, { studyId, ...made, ...more });
    return made;
  };
const plus = (make, more) => async (who) => ({ ...(await make(who)), ...more });
async function aReview(asker, reviewer) {
  await asker.api.reviews.ask.mutate({ studyId, ...(await aVersion()), reviewerId: await reviewer.id(), message: '' });
  return { id: (await owner.api.reviews.list.query({ studyId }))[0].id };
}
const aWalkthrough = async (who) => ({
  id: (await recordWalkthrough([editor, commenter].includes(who) ? who : owner, { studyId })).id,
});
async function aSpareStudy() {
  const spare = await owner.import();
  for (const role of ['editor', 'commenter', 'viewer'])
    await people[role].api.invitations.accept.mutate({
      token: (await owner.api.invitations.create.mutate({ studyId: spare, role })).url.split('/').at(-1),
    });
  await withExpert(await prepareEvaluation(owner, spare));
  return { studyId: spare };
}
const spare = await aSpareStudy();

/** Who may call each procedure that takes a study, and the rest of a valid input. */
const OF_A_STUDY = {
  'analysis.run': [WITH_EXPERTS, { name: 'dwells', stimulus: 'map' }],
  'evaluations.list': [WITH_EXPERTS],
  'evaluations.results': [
    WITH_EXPERTS,
    async () => withExpert(await after(anEvaluation, 'evaluations.share', { shared: true })(owner)),
  ],
  'evaluations.create': [EDITORS, { name: 'New' }],
  'evaluations.copy': [EDITORS, plus(anEvaluation, { name: 'Next' })],
  'evaluations.setProcedure': [EDITORS, anEvaluation],
  'evaluations.tag': [
    COMMENTERS,
    plus(after(anEvaluation, 'evaluations.share', { shared: true }), { finding: 'a/b', theme: 'A', on: true }),
  ],
  'evaluations.setTasks': [EDITORS, plus(anEvaluation, { tasks: TASKS })],
  'evaluations.invite': [OWNERS, anEvaluation],
  'evaluations.begin': [EDITORS, anEvaluation],
  'evaluations.close': [EDITORS, after(anEvaluation, 'evaluations.begin')],
  'evaluations.share': [EDITORS, plus(anEvaluation, { shared: true })],
  'evaluations.delete': [EDITORS, anEvaluation],
  'history.list': [MEMBERS, { limit: 1 }],
  'history.open': [MEMBERS, aVersion],
  'history.compare': [MEMBERS, aVersion],
  'history.save': [EDITORS, { name: 'New' }],
  'history.name': [EDITORS, plus(aVersion, { name: 'New' })],
  'history.restore': [EDITORS, aVersion],
  'history.copy': [EDITORS, plus(aVersion, { name: 'New' })],
  'imports.list': [MEMBERS],
  'imports.read': [EDITORS, { uploads: [], options: {} }],
  'imports.remove': [EDITORS, aTable],
  'imports.readAgain': [EDITORS, aTable],
  'imports.removeMedia': [EDITORS, { stimulus: 'map', participant: 'p1' }],
  'inbox.readNotes': [MEMBERS],
  'inbox.markRead': [MEMBERS, { notes: ['a'] }],
  'invitations.create': [OWNERS, { role: 'viewer' }],
  'invitations.list': [OWNERS],
  'invitations.revoke': [OWNERS, async () => (await owner.api.invitations.list.query({ studyId }))[0]],
  'reviews.list': [MEMBERS],
  'reviews.ask': [EDITORS, plus(aVersion, { reviewerId: await commenter.id(), message: '' })],
  'reviews.invite': [OWNERS, plus(aVersion, { message: '' })],
  'reviews.decide': [
    COMMENTERS,
    plus((who) => (who === owner ? aReview(editor, owner) : aReview(owner, who === editor ? editor : commenter)), {
      verdict: 'approved',
      remark: '',
    }),
  ],
  'reviews.withdraw': [EDITORS, (who) => aReview(inCharge(who), commenter)],
  'rounds.list': [MEMBERS],
  'rounds.progress': [MEMBERS, aRound],
  'rounds.create': [EDITORS, () => startRound(owner, studyId, [owner, editor])],
  'rounds.addCoder': [EDITORS, plus(aRound, { coder: await editor.id() })],
  'rounds.invite': [OWNERS, aRound],
  'rounds.reveal': [EDITORS, aRound],
  'rounds.settle': [COMMENTERS, plus(after(aRound, 'rounds.reveal'), { participant: 'p1', category: null })],
  'rounds.delete': [EDITORS, aRound],
  'walkthroughs.list': [WITH_EXPERTS],
  'walkthroughs.open': [MEMBERS, aWalkthrough],
  'walkthroughs.start': [COMMENTERS, { name: 'Walk' }],
  'walkthroughs.append': [COMMENTERS, plus(aWalkthrough, { number: 1, untilMs: 9, steps: [], voice: '' })],
  'walkthroughs.finish': [COMMENTERS, aWalkthrough],
  'walkthroughs.setTranscript': [COMMENTERS, plus(aWalkthrough, { transcript: [] })],
  'walkthroughs.delete': [COMMENTERS, aWalkthrough],
  'studies.get': [WITH_EXPERTS],
  'studies.rename': [OWNERS, { name: 'Renamed' }],
  'studies.archive': [OWNERS, { archived: false }],
  'studies.giveNames': [EDITORS, { participants: [['p1', 'p1']] }],
  'studies.eraseParticipant': [OWNERS, { ...spare, participant: 'p1' }],
  'studies.delete': [OWNERS, spare],
  'studies.setRole': [OWNERS, { userId: await viewer.id(), role: 'viewer' }],
};

/** The others, which get past the door or not. What they do then has tests of its own. */
const OTHERS = {
  'imports.commit': SIGNED_IN,
  'imports.discard': SIGNED_IN,
  'inbox.list': SIGNED_IN,
  'invitations.createForAccount': SIGNED_IN,
  'invitations.acceptRights': SIGNED_IN,
  'network.status': SIGNED_IN,
  'network.open': SIGNED_IN,
  'network.close': SIGNED_IN,
  'passwords.createLink': SIGNED_IN,
  'passwords.reset': ANYONE,
  'session.makeAccount': SIGNED_IN,
  'session.rename': SIGNED_IN,
  'session.signOut': SIGNED_IN,
  'studies.list': SIGNED_IN,
  'studies.openArchive': SIGNED_IN,
  'studies.openDemo': SIGNED_IN,
  'invitations.accept': ANYONE,
  'invitations.acceptAccount': ANYONE,
  'invitations.describe': ANYONE,
  'session.me': ANYONE,
  'session.signIn': ANYONE,
  'session.start': ANYONE,
  'session.visit': ANYONE,
};

async function fetched(who, path, pastTheDoor?: RegExp) {
  const response = await who.fetch(path);
  const text = await response.text();
  if (!response.ok && !pastTheDoor?.test(text)) throw new Error(text);
}

const ROUTE_RULES = [
  ['health', ANYONE, (who) => fetched(who, '/healthz')],
  ['oidc', ANYONE, (who) => fetched(who, '/auth/oidc', /no identity provider/)],
  ['oidcReturn', ANYONE, (who) => fetched(who, '/auth/oidc/return', /no identity provider/)],
  ['procedure', ANYONE, (who) => fetched(who, '/api/trpc/session.me')],
  ['upload', EDITORS, (who) => who.upload('a.csv', TABLE, studyId)],
  ['file', WITH_EXPERTS, (who) => fetched(who, stimulus.media.url)],
  ['file', WITH_EXPERTS, (who) => fetched(who, stimulus.recordingUrls[0])],
  [
    'file',
    MEMBERS,
    async (who) => fetched(who, `${stimulus.recordingUrls[0]}?version=${(await aVersion()).versionId}`),
  ],
  [
    'decisions',
    MEMBERS,
    async (who) => fetched(who, `/api/studies/${studyId}/versions/${(await aVersion()).versionId}/decisions`),
  ],
  [
    'voice',
    MEMBERS,
    async (who) => fetched(who, `/api/studies/${studyId}/walkthroughs/${(await aWalkthrough(who)).id}/voice`),
  ],
  ['archive', EDITORS, (who) => fetched(who, `/api/studies/${studyId}/archive`)],
  ['file', EDITORS, (who) => fetched(who, original.url)],
];

/** Sends a message in a room, and waits for its answer or for the socket to close. */
async function ask(who, room, messages, answer) {
  const { closed, raw, received, send } = await who.socket(`${studyId}/${room}`);
  const answered = new Promise((resolve) =>
    raw.on('message', () => received.some(({ type }) => type === answer) && resolve(null)),
  );
  messages.forEach(send);
  const end = await Promise.race([closed, answered]);
  if (end) throw new Error(answer === 'step2' && received.length > 0 ? 'Told before being refused' : end.reason);
}
const reading = (room) => (who) =>
  ask(who, room, [{ type: 'step1', payload: Y.encodeStateVector(new Y.Doc()) }], 'step2');
const writing = (room, command) => (who) => {
  const doc = new Y.Doc();
  command(doc);
  return ask(
    who,
    room,
    [
      { type: 'update', payload: Y.encodeStateAsUpdate(doc) },
      { type: 'receipt', number: 1 },
    ],
    'receipt',
  );
};
const sheet = sheetRoom((await aRound(owner)).roundId, await commenter.id());
const ROOM_RULES = [
  ['analysis', WITH_EXPERTS, reading('analysis')],
  ['analysis', EDITORS, writing('analysis', (doc) => doc.getMap('focus').set('board', 'flow'))],
  ['annotations', MEMBERS, reading('annotations')],
  ['annotations', COMMENTERS, writing('annotations', (doc) => setResolved(doc, 'a', true))],
  ['sheet', ['commenter'], reading(sheet)],
  ['sheet', ['commenter'], writing(sheet, (doc) => doc.getMap('sheet').set('label/p1', 'a'))],
];

const outcomeOf = (attempt) =>
  attempt.then(
    () => 'allowed',
    (error) => error.message,
  );
const inputFor = async (who, make = {}) => (typeof make === 'function' ? make(who) : make);
const PROCEDURE_RULES = Object.entries(OF_A_STUDY).map(([path, [allowed, make]]) => [
  path,
  allowed,
  async (who) => call(who, path, { studyId, ...(await inputFor(who, make)) }),
]);

test.each([...PROCEDURE_RULES, ...ROUTE_RULES, ...ROOM_RULES])('%s is for %j', async (_, allowed, attempt) => {
  // The owner last, since some of this can be done only once.
  for (const [role, who] of Object.entries(people).toReversed()) {
    const refused =
      role === 'stranger'
        ? /not signed in/
        : role === 'outsider'
          ? /does not exist, or/
          : /you cannot|Only an owner|no such room/;
    expect(await outcomeOf(attempt(who)), role).toMatch(allowed.includes(role) ? /^allowed$/ : refused);
  }
});

test.each(Object.entries(OTHERS))('%s is for %j', async (path, allowed) => {
  expect(/not signed in/.test(await outcomeOf(call(lab.visitor(), path, {})))).toBe(!allowed.includes('stranger'));
});

test('no role can have a backup taken', async () => {
  for (const who of [...Object.values(people), await lab.administrator()])
    expect(
      (await who.fetch('/api/backups', { method: 'POST', headers: { authorization: 'Bearer guess' } })).status,
    ).toBe(403);
});

test('every procedure, route and room has a rule', () => {
  const procedures = Object.entries(appRouter._def.procedures);
  const objectIn = (schema) => (schema.unwrap ? objectIn(schema.unwrap()) : schema);
  const takesStudy = ([, { _def }]) => _def.inputs.some((input) => 'studyId' in objectIn(input).shape);
  const names = (rules) => [...new Set(rules.map(([name]) => name))].sort();
  expect(names(PROCEDURE_RULES)).toEqual(names(procedures.filter(takesStudy)));
  expect(Object.keys(OTHERS).sort()).toEqual(names(procedures.filter((entry) => !takesStudy(entry))));
  expect(names([...ROUTE_RULES, ['backup']])).toEqual(Object.keys(ROUTES).sort());
  expect(names(ROOM_RULES)).toEqual([...ROOM_KINDS, 'sheet']);
});

test("ids from another study give nothing, even to a study's owner", async () => {
  const { outsider } = people;
  const own = await outsider.import({ 'other.csv': TABLE.replaceAll('p1', 'q1') });
  const tried = [];
  for (const [path, [, make]] of Object.entries(OF_A_STUDY)) {
    const input = await inputFor(owner, make);
    if (
      path === 'rounds.create' ||
      !['id', 'versionId', 'roundId', 'evaluationId', 'userId'].some((key) => key in input)
    )
      continue;
    tried.push(path);
    expect(await outcomeOf(call(outsider, path, { ...input, studyId: own })), path).toMatch(
      /no such|has been deleted|withdrawn|already been removed|not in the study/,
    );
  }
  expect(tried.length).toBeGreaterThan(20);
  const { versionId } = await aVersion();
  for (const url of [
    stimulus.media.url,
    stimulus.recordingUrls[0],
    original.url,
    `${stimulus.media.url}?version=${versionId}`,
  ])
    expect((await outsider.fetch(url.replace(studyId, own))).status).toBe(404);
  await expect(
    call(outsider, 'analysis.run', { studyId: own, versionId, name: 'dwells', stimulus: 'map' }),
  ).rejects.toThrow(/no such version/);
});
