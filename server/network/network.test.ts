// The "network" here is a second loopback address.
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { freshDataFolder } from '@/server/testing/folders';
import { startLab, Visitor } from '@/server/testing/harness';
import { certificateFiles, secureVisitor } from '@/server/testing/https';
import { jointgaze, serve } from '@/server/testing/process';
import { tokenOf } from '@/server/testing/team';
import { ownAddresses } from './addresses';

const ADDRESS = '127.0.0.2';
const account = { email: 'ada@lab.test', password: 'a long password' };

test('the likeliest address comes first', () => {
  const at = (address, more = {}) => [{ address, family: 'IPv4', internal: false, ...more }];
  const interfaces = {
    lo: at('127.0.0.1', { internal: true }),
    docker0: at('172.17.0.1'),
    eth1: at('169.254.3.4'),
    eth0: [...at('fe80::1', { family: 'IPv6' }), ...at('203.0.113.5')],
    wlan0: at('192.168.1.20'),
  };
  expect(ownAddresses(interfaces)).toEqual(['192.168.1.20', '203.0.113.5', '172.17.0.1']);
});

test('it is closed until the administrator opens it with a password, and then lets in only the invited', async () => {
  const lab = await startLab();
  onTestFinished(lab.close);
  const [administrator, guest] = [await lab.administrator(), await lab.guest()];
  const studyId = await administrator.import();
  const url = `https://${ADDRESS}:${lab.server.port}`;
  const isClosed = () => expect(secureVisitor(url).fetch('/healthz')).rejects.toThrow(/ECONNREFUSED/);
  await isClosed();
  await expect(guest.api.network.open.mutate({ account })).rejects.toThrow(/Only the administrator/);
  await expect(administrator.api.network.open.mutate({})).rejects.toThrow(/a password first/);
  await expect(administrator.api.network.open.mutate({ account, address: '127.0.0.3' })).rejects.toThrow(/no address/);
  await isClosed();

  await administrator.api.network.open.mutate({});
  const file = join(lab.data, 'certificate.pem');
  const ca = readFileSync(file, 'utf8');
  const status = { open: { url, fingerprint: new X509Certificate(ca).fingerprint256 }, choices: null };
  expect([await guest.api.network.status.query(), statSync(file).mode & 0o077]).toEqual([status, 0]);
  const colleague = secureVisitor(url, ca);
  expect((await colleague.call('session.visit', { name: 'Eve' })).text).toContain('by invitation');
  const link = await administrator.api.invitations.create.mutate({ studyId, role: 'editor' });
  expect(link.url).toBe(`${url}/join/${tokenOf(link)}`);
  const joining = { token: tokenOf(link), name: 'Ben' };
  expect((await colleague.call('invitations.accept', joining, { origin: 'https://other.test' })).status).toBe(403);
  expect((await colleague.call('invitations.accept', joining)).cookies[0]).toMatch(/; Secure/);
  expect((await colleague.call('studies.openDemo')).status).toBe(403);
  const elsewhere = secureVisitor(url, ca);
  await elsewhere.call('session.signIn', account);
  expect((await elsewhere.call('network.close')).text).toContain('at the machine that runs JointGaze');

  const ended = once(await colleague.socket(`${studyId}/analysis`), 'close');
  await administrator.api.network.close.mutate();
  await ended;
  await isClosed();
  await administrator.api.network.open.mutate({});
  expect(await guest.api.network.status.query()).toEqual(status);
  await lab.restart();
  await isClosed();
});

test('with --network and a certificate of the lab’s, it opens once there is a password', async () => {
  const { ca, cert, key } = await certificateFiles();
  const refusal = (...flags) => jointgaze('--network', '--network-address', ADDRESS, ...flags).stderr;
  expect(refusal('--tls-cert', cert)).toContain('both --tls-cert and --tls-key');
  expect(refusal('--tls-cert', key, '--tls-key', key)).toContain('cannot be read as a certificate');
  expect(refusal('--tls-cert', cert, '--tls-key', (await certificateFiles()).key)).toContain('is not the key of');

  const server = await serve(freshDataFolder(), { args: ['--network', '--tls-cert', cert, '--tls-key', key] });
  onTestFinished(() => server.stop());
  const colleague = secureVisitor(`https://${ADDRESS}:${server.port}`, ca, { servername: 'localhost' });
  await expect(colleague.fetch('/healthz')).rejects.toThrow(/ECONNREFUSED/);
  const administrator = await new Visitor(server.url).start(server.startUrl, { ...account, name: 'Ada' });
  expect((await administrator.api.network.status.query()).open).toEqual({
    url: `https://localhost:${server.port}`,
    fingerprint: null,
  });
  expect((await colleague.fetch('/')).text).toContain('<title>JointGaze');
});
