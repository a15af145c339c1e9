import { get } from 'node:http';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { CLOSE } from '@/collab/sync/protocol';
import { appRouter } from '@/server/api/router';
import { lastOf, startLab, TABLE } from '@/server/testing/harness';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="60"/>';
const tokenOf = ({ url }) => url.split('/').at(-1);

const lab = await startLab();
const owner = await lab.guest('Owner');
const studyId = await owner.import({ 'table.csv': TABLE, 'map.svg': SVG });
const people = {
  owner,
  editor: await lab.invited(owner, studyId, 'editor'),
  commenter: await lab.invited(owner, studyId, 'commenter'),
  viewer: await lab.invited(owner, studyId, 'viewer'),
  outsider: await lab.guest(),
  stranger: lab.visitor(),
};
const [stimulus] = (await owner.api.studies.get.query({ studyId })).stimuli;
afterEach(() => vi.useRealTimers());
afterAll(() => lab.close());

const MEMBERS = ['owner', 'editor', 'commenter', 'viewer'];

describe('each role', () => {
  const fetched = async (who, path) => {
    const response = await who.fetch(path);
    if (!response.ok) throw new Error(await response.text());
  };
  const viewerId = () => people.viewer.id();
  const anInvitation = async () => (await owner.api.invitations.list.query({ studyId })).at(0).id;
  const imports = () => owner.api.imports.list.query({ studyId });
  const anImport = async () => {
    await owner.import({ 'people.csv': 'participant,age\np1,30' }, studyId);
    return (await imports()).at(-1).id;
  };
  const RULES = {
    'studies.get': [MEMBERS, (who) => who.api.studies.get.query({ studyId })],
    'analysis.run': [
      MEMBERS,
      async (who) => lastOf(await who.api.analysis.run.query({ studyId, name: 'dwells', stimulus: 'map' })),
    ],
    'an image': [MEMBERS, (who) => fetched(who, stimulus.media.url)],
    'a recording': [MEMBERS, (who) => fetched(who, stimulus.recordingUrls[0])],
    'an upload': [['owner', 'editor'], (who) => who.upload('a.csv', TABLE, studyId)],
    'imports.read': [
      ['owner', 'editor'],
      async (who) => lastOf(await who.api.imports.read.mutate({ studyId, uploads: [], options: {} })),
    ],
    'imports.list': [MEMBERS, (who) => who.api.imports.list.query({ studyId })],
    'an original': [['owner', 'editor'], async (who) => fetched(who, (await imports())[0].originals[0].url)],
    'imports.remove': [
      ['owner', 'editor'],
      async (who) => who.api.imports.remove.mutate({ studyId, id: await anImport() }),
    ],
    'imports.removeMedia': [
      ['owner', 'editor'],
      (who) => who.api.imports.removeMedia.mutate({ studyId, stimulus: 'map', participant: 'p1' }),
    ],
    'studies.rename': [['owner'], (who) => who.api.studies.rename.mutate({ studyId, name: 'Renamed' })],
    'studies.setRole': [
      ['owner'],
      async (who) => who.api.studies.setRole.mutate({ studyId, userId: await viewerId(), role: 'viewer' }),
    ],
    'invitations.create': [['owner'], (who) => who.api.invitations.create.mutate({ studyId, role: 'viewer' })],
    'invitations.list': [['owner'], (who) => who.api.invitations.list.query({ studyId })],
    'invitations.revoke': [
      ['owner'],
      async (who) => who.api.invitations.revoke.mutate({ studyId, id: await anInvitation() }),
    ],
  };

  test.each(Object.entries(RULES))('%s', async (_, [allowed, attempt]) => {
    for (const [role, who] of Object.entries(people)) {
      const outcome = await attempt(who).then(
        () => 'allowed',
        (error) => error.message,
      );
      const refused = role === 'stranger' ? /not signed in/ : role === 'outsider' ? /does not exist, or/ : /you cannot/;
      expect(outcome, role).toMatch(allowed.includes(role) ? /^allowed$/ : refused);
    }
  });

  test('every procedure that takes a study is in the table above', () => {
    const takingStudy = Object.entries(appRouter._def.procedures).filter(([, procedure]) =>
      procedure._def.inputs.some((input) => 'studyId' in input.shape),
    );
    expect(takingStudy.map(([path]) => path).sort()).toEqual(
      Object.keys(RULES)
        .filter((name) => name.includes('.'))
        .sort(),
    );
  });

  test('sockets tell a stranger and an outsider nothing', async () => {
    for (const [who, code] of [
      [people.stranger, CLOSE.signedOut],
      [people.outsider, CLOSE.notFound],
    ]) {
      const { closed, received } = await who.socket(`${studyId}/analysis`);
      expect([(await closed).code, received]).toEqual([code, []]);
    }
  });

  test("a file's hash opens nothing through another study, and an upload's id nothing for another person", async () => {
    const own = await people.outsider.import({ 'other.csv': TABLE.replaceAll('p1', 'q1') });
    for (const url of [stimulus.media.url, stimulus.recordingUrls[0], (await imports())[0].originals[0].url])
      expect((await people.outsider.fetch(url.replace(studyId, own))).status).toBe(404);
    await expect(
      people.outsider.api.imports.remove.mutate({ studyId: own, id: (await imports())[0].id }),
    ).rejects.toThrow(/already been removed/);
    const uploads = [await owner.upload('a.csv', TABLE)];
    await expect(
      people.outsider.api.imports.read.mutate({ studyId: null, uploads, options: {} }).then(lastOf),
    ).rejects.toThrow(/Add them again/);
    expect((await people.outsider.api.studies.list.query()).map(({ id }) => id)).toEqual([own]);
  });

  test('an editor who is demoted cannot commit the import that they had prepared', async () => {
    const editor = await lab.invited(owner, studyId, 'editor');
    const { draft } = await editor.read({ 'more.csv': TABLE.replaceAll('map', 'plan') }, studyId);
    await owner.api.studies.setRole.mutate({ studyId, userId: await editor.id(), role: 'viewer' });
    await expect(editor.api.imports.commit.mutate({ draftId: draft.id })).rejects.toThrow(/you cannot edit/);
  });

  test('the last owner cannot step down, and a lesser link demotes nobody', async () => {
    await expect(owner.api.studies.setRole.mutate({ studyId, userId: await owner.id(), role: null })).rejects.toThrow(
      /needs an owner/,
    );
    await owner.api.invitations.accept.mutate({
      token: tokenOf(await owner.api.invitations.create.mutate({ studyId, role: 'viewer' })),
    });
    expect((await owner.api.studies.get.query({ studyId })).role).toBe('owner');
  });

  test('an uploaded SVG is served inert', async () => {
    expect((await owner.fetch(stimulus.media.url)).headers.get('content-security-policy')).toMatch(
      /^sandbox; default-src 'none'/,
    );
  });
});

describe('links', () => {
  test('the start-up link signs in the administrator, who can open every study, until it expires', async () => {
    expect((await (await lab.administrator()).api.studies.get.query({ studyId })).role).toBe('owner');
    await expect(lab.visitor().start('/start/guess')).rejects.toThrow(/expired/);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 61 * 60_000 });
    await expect(lab.administrator()).rejects.toThrow(/expired/);
  });

  test('an invitation stops working when it is withdrawn or expires', async () => {
    const create = async () => ({
      token: tokenOf(await owner.api.invitations.create.mutate({ studyId, role: 'viewer' })),
      name: 'Late',
    });
    const [expiring, withdrawn] = [await create(), await create()];
    await owner.api.invitations.revoke.mutate({
      studyId,
      id: (await owner.api.invitations.list.query({ studyId })).at(-1).id,
    });
    await expect(lab.visitor().api.invitations.accept.mutate(withdrawn)).rejects.toThrow(/withdrawn/);
    expect(await lab.visitor().api.invitations.describe.query(expiring)).toMatchObject({ role: 'viewer' });
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 15 * 24 * 3600_000 });
    await expect(lab.visitor().api.invitations.accept.mutate(expiring)).rejects.toThrow(/expired/);
  });
});

describe('local mode', () => {
  test('mutations, uploads and sockets from another origin are refused', async () => {
    const post = (path, origin) =>
      owner.fetch(path, {
        method: 'POST',
        headers: { origin, 'content-type': 'application/json' },
        body: '{"name":"Owner"}',
      });
    for (const path of ['/api/trpc/session.rename', '/api/uploads']) {
      expect([
        (await post(path, 'http://127.0.0.1:1')).status,
        (await post(path, 'null')).status,
        (await post(path, owner.url)).status,
      ]).toEqual([403, 403, 200]);
    }
    await expect(owner.socket(`${studyId}/analysis`, { origin: 'http://elsewhere.test' })).rejects.toThrow(/403/);
  });

  test('only loopback host names are answered', async () => {
    const status = (host) =>
      new Promise((resolve) =>
        get(`${owner.url}/healthz`, { headers: { host }, agent: false }, (response) =>
          resolve(response.resume().statusCode),
        ),
      );
    expect(
      await Promise.all(['localhost:3000', '[::1]', 'rebound.test', '127.0.0.1.rebound.test'].map(status)),
    ).toEqual([200, 200, 403, 403]);
  });
});

test('team mode: the first account, invited accounts, and guests only by link', async ({ onTestFinished }) => {
  const team = await startLab({ publicUrl: 'http://lab.test:3000' });
  onTestFinished(() => team.close());
  const account = (name) => ({ name, email: `${name}@lab.test`, password: 'a long password' });

  expect((await (await team.administrator()).api.session.me.query()).user).toBeNull();
  const admin = await team.administrator(account('admin'));
  await expect(team.guest()).rejects.toThrow(/by invitation/);
  const guest = await team.invited(admin, await admin.import(), 'editor');
  await expect(guest.import()).rejects.toThrow(/Guests cannot create studies/);
  await expect(guest.api.invitations.createForAccount.mutate()).rejects.toThrow(/Only the administrator/);

  const invitation = await admin.api.invitations.createForAccount.mutate();
  expect(invitation.url).toMatch(/^http:\/\/lab.test:3000\/join\//);
  const token = tokenOf(invitation);
  await expect(guest.api.invitations.acceptAccount.mutate({ token, ...account('admin') })).rejects.toThrow(
    /already an account/,
  );
  await guest.api.invitations.acceptAccount.mutate({ token, ...account('member') });
  await expect(team.visitor().api.invitations.acceptAccount.mutate({ token, ...account('third') })).rejects.toThrow(
    /expired or was withdrawn/,
  );

  const elsewhere = team.visitor();
  await expect(
    elsewhere.api.session.signIn.mutate({ ...account('member'), password: 'not the password' }),
  ).rejects.toThrow(/do not match/);
  await elsewhere.api.session.signIn.mutate(account('MEMBER'));
  expect(await elsewhere.api.studies.list.query()).toMatchObject([{ role: 'editor' }]);
  const signOutFrom = async (origin) =>
    (
      await elsewhere.fetch('/api/trpc/session.signOut', {
        method: 'POST',
        headers: { origin, 'content-type': 'application/json' },
      })
    ).status;
  expect([await signOutFrom(elsewhere.url), await signOutFrom('http://lab.test:3000')]).toEqual([403, 200]);
  await expect(elsewhere.api.studies.list.query()).rejects.toThrow(/not signed in/);
});
