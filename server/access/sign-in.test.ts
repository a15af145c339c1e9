import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { OAuth2Server } from 'oauth2-mock-server';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { freePort } from '@/server/testing/daemons';
import { startLab } from '@/server/testing/harness';
import { Oidc } from './oidc';
import { ATTEMPTS } from './sign-in-limit';

const provider = new OAuth2Server();
await provider.issuer.keys.generate('RS256');
await provider.start(0, '127.0.0.1');
provider.issuer.url = `http://127.0.0.1:${provider.address().port}`;
let claims;
provider.service.on('beforeTokenSigning', ({ payload }) => Object.assign(payload, claims));

const publicUrl = `http://127.0.0.1:${await freePort()}`;
const oidc = {
  issuer: provider.issuer.url,
  clientId: 'jointgaze',
  clientSecret: 'secret',
  name: 'Test',
  domains: ['example.org'],
};
const lab = await startLab({ publicUrl, oidc, trustProxy: true });
afterAll(() => lab.close().then(() => provider.stop()));
const ACCOUNT = { name: 'Administrator', email: 'admin@example.org', password: 'a long password' };
const administrator = await lab.administrator(ACCOUNT);

/** Follows the redirects as a browser would, and returns where they end. */
async function signIn(visitor, more = {}, { next = '/', returning = visitor } = {}) {
  claims = { sub: 'first', name: 'Researcher', email: 'r@example.org', ...more };
  const hop = async (who, url) => (await who.fetch(url, { redirect: 'manual' })).headers.get('location');
  const back = await hop({ fetch }, await hop(visitor, `/auth/oidc?${new URLSearchParams({ next })}`));
  return (await hop(returning, back.replace(publicUrl, ''))).replace(publicUrl, '');
}
const userOf = async (visitor) => (await visitor.api.session.me.query()).user;

test('the provider makes an account once, and leads back to a page of ours', async () => {
  const [first, again] = [lab.visitor(), lab.visitor()];
  expect(await signIn(first, {}, { next: '/studies/a?b=1' })).toBe('/studies/a?b=1');
  expect(await signIn(again, {}, { next: '@elsewhere.invalid' })).toBe('/');
  expect(await userOf(first)).toMatchObject({ id: await again.id(), name: 'Researcher', kind: 'account' });
});

test('a guest keeps their studies, and an email address gives nobody another’s account', async () => {
  const guest = await lab.invited(administrator, await administrator.import(), 'viewer');
  const id = await guest.id();
  await signIn(guest, { sub: 'second', email: ACCOUNT.email });
  expect(await userOf(guest)).toMatchObject({ id, kind: 'account' });
  expect(await guest.api.studies.list.query()).toMatchObject([{ role: 'viewer' }]);
});

test.each([
  ['another domain', { email: 'r@elsewhere.invalid' }, 'refused'],
  ['an unverified address', { email_verified: false }, 'refused'],
  ['a token for another client', { aud: 'other' }, 'failed'],
  ['a token of another attempt', { nonce: 'other' }, 'failed'],
])('%s does not come in', async (_, more, outcome) => {
  const visitor = lab.visitor();
  expect([await signIn(visitor, more), await userOf(visitor)]).toEqual([`/?sign-in=${outcome}`, null]);
});

test('a sign-in cannot be finished in another browser', async () => {
  const returning = lab.visitor();
  expect([await signIn(lab.visitor(), {}, { returning }), await userOf(returning)]).toEqual(['/?sign-in=failed', null]);
});

test.each([
  [['client_secret_post'], { header: false, body: true }],
  [['client_secret_post', 'client_secret_basic'], { header: true, body: false }],
  [undefined, { header: true, body: false }],
])('a provider that offers %j gets the secret where it takes it', async (methods, expected) => {
  let sent;
  const strict = createServer(async (request, response) => {
    if (request.method === 'POST')
      sent = { header: 'authorization' in request.headers, body: (await text(request)).includes('client_secret=') };
    const endpoints = { authorization_endpoint: `${issuer}/authorize`, token_endpoint: `${issuer}/token` };
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify({ issuer, ...endpoints, token_endpoint_auth_methods_supported: methods }));
  });
  await once(strict.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => strict.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${strict.address().port}`;
  const client = new Oidc({ ...oidc, issuer }, `${publicUrl}/auth/oidc/return`);
  const { attempt } = await client.begin('/');
  // This provider issues no token.
  await expect(client.finish(`?code=a&state=${attempt.state}`, attempt)).rejects.toThrow();
  expect(sent).toEqual(expected);
});

test('guessing passwords is limited, also all at once, without locking out the owner elsewhere', async () => {
  const attempt = async (password, address) =>
    (
      await lab.visitor().fetch('/api/trpc/session.signIn', {
        method: 'POST',
        headers: { 'content-type': 'application/json', 'x-forwarded-for': `${Math.random()}, ${address}` },
        body: JSON.stringify({ email: ACCOUNT.email, password }),
      })
    ).status;
  const statuses = await Promise.all(Array.from({ length: 15 }, () => attempt('wrong', '192.0.2.1')));
  expect(statuses.filter((status) => status === 401)).toHaveLength(ATTEMPTS.accountFromAddress);
  expect([await attempt(ACCOUNT.password, '192.0.2.1'), await attempt(ACCOUNT.password, '192.0.2.2')]).toEqual([
    429, 200,
  ]);
});
