// The configurations in docs/deployment.md, with only their names, ports and files changed.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '@/server/package-root';
import { daemon, freePort } from '@/server/testing/daemons';
import { scratchFile } from '@/server/testing/folders';
import { startLab, TABLE } from '@/server/testing/harness';
import { certificateFiles, secureVisitor } from '@/server/testing/https';

const documented = (language) =>
  new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(readFileSync(packagePath('docs', 'deployment.md'), 'utf8'))[1];

const PROXIES = {
  nginx({ port, upstream, cert, key }) {
    const server = documented('nginx')
      .replace('listen 443', `listen 127.0.0.1:${port}`)
      .replace('/etc/ssl/gaze.example.org.pem', cert)
      .replace('/etc/ssl/private/gaze.example.org.key', key)
      .replace('127.0.0.1:3000', upstream);
    const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`);
    const file = scratchFile(
      'nginx.conf',
      `daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {} http { access_log off; ${folders.join(' ')} ${server} }`,
    );
    return daemon('/usr/sbin/nginx', ['-e', 'stderr', '-p', dirname(file), '-c', file], /getrlimit/, 'SIGKILL');
  },
  caddy({ port, upstream, cert, key }) {
    const site = documented('caddyfile')
      .replace('gaze.example.org {', `https://localhost:${port} {\nbind 127.0.0.1\ntls ${cert} ${key}`)
      .replace('127.0.0.1:3000', upstream);
    const file = scratchFile('Caddyfile', `{\nadmin off\nauto_https off\n}\n${site}`);
    const env = { PATH: process.env.PATH, HOME: dirname(file) };
    return daemon('caddy', ['run', '--config', file], /serving initial configuration/, 'SIGKILL', { env });
  },
};

for (const [name, command] of [
  ['nginx', ['/usr/sbin/nginx', ['-v']]],
  ['caddy', ['caddy', ['version']]],
] as const)
  test.skipIf(spawnSync(...command).status !== 0)(
    `behind ${name}, people sign in, upload, get progress and sync`,
    async () => {
      const { ca, cert, key } = await certificateFiles();
      const port = await freePort();
      const url = `https://localhost:${port}`;
      const lab = await startLab({ publicUrl: url, trustProxy: true });
      onTestFinished(lab.close);
      const proxy = PROXIES[name]({ port, upstream: `127.0.0.1:${lab.server.port}`, cert, key });
      await proxy.start();
      onTestFinished(proxy.stop);

      const ada = secureVisitor(url, ca, { family: 4 });
      const account = { name: 'Ada', email: 'ada@lab.test', password: 'a long password' };
      expect(
        (await ada.call('session.start', { token: lab.server.startUrl.split('/').at(-1), account })).cookies[0],
      ).toMatch(/; Secure/);
      // More than nginx takes by default.
      const rows = Array.from({ length: 60_000 }, (_, i) => `p3,map,${200 * i},100,${i % 500},5\n`).join('');
      const { id } = JSON.parse((await ada.fetch('/api/uploads?name=table.csv', TABLE + rows)).text);
      const streaming = { 'trpc-accept': 'application/jsonl' };
      const { text } = await ada.call(
        'imports.read?batch=1',
        { 0: { studyId: null, uploads: [id], options: {} } },
        streaming,
      );
      const draftId = /"draft":\{"id":"([^"]+)"/.exec(text)[1];
      const { studyId } = JSON.parse((await ada.call('imports.commit', { draftId, name: 'Test' })).text).result.data;
      const socket = await ada.socket(`${studyId}/analysis`);
      expect(socket.readyState).toBe(socket.OPEN);
      socket.terminate();
    },
  );
