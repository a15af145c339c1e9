import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drawAoi } from '@/collab/study/aois';
import { rect } from '@/engine/testing/fixtures';
import { freshDataFolder, scratchFile } from '@/server/testing/folders';
import { saved, Visitor } from '@/server/testing/harness';
import { jointgaze, serve } from '@/server/testing/process';

test('a second process is refused the data folder; after kill -9 the folder opens with all that was saved', async ({
  onTestFinished,
}) => {
  const data = freshDataFolder();
  let server = await serve(data);
  onTestFinished(async () => void (await server.stop()));
  expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
  expect(jointgaze('serve', '--port', '0', '--data', data)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Another JointGaze is already using'),
  });

  const owner = await new Visitor(server.url).start(server.startUrl);
  const studyId = await owner.import();
  const session = await owner.open(studyId);
  session.edit((doc) => drawAoi(doc, 'map', rect('', 0, 0, 5, 5).region));
  await saved(session);
  await server.stop('SIGKILL');
  owner.leave();

  const oldLink = server.startUrl;
  server = await serve(data, { port: server.port });
  expect((await owner.open(studyId)).aois.get()).toMatchObject([{ name: 'AOI 1' }]);
  owner.leave();
  await expect(new Visitor(server.url).start(oldLink)).rejects.toThrow(/expired/);
  expect(jointgaze('--port', String(server.port), '--data', freshDataFolder())).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is in use'),
  });
  expect(await server.stop()).toBe(0);
});

test('data from a newer version is refused untouched', () => {
  const data = freshDataFolder();
  writeFileSync(join(data, 'format.json'), '{"format": 99}');
  const stamps = () => readdirSync(data, { recursive: true }).map((path) => [path, statSync(join(data, path)).mtimeMs]);
  const before = stamps();
  expect(jointgaze('serve', '--port', '0', '--data', data)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('written by a newer JointGaze'),
  });
  expect(stamps()).toEqual(before);
});

test('local mode is never opened to the network', () => {
  expect(jointgaze('serve', '--host', '0.0.0.0')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--public-url'),
  });
});

test.for(['throw new Error("Broken")', 'Promise.reject(new Error("Broken"))'])(
  'a server that has served a page ends on an error that nothing catches: %s',
  async (fault, { onTestFinished }) => {
    const hook = scratchFile('fault.cjs', `process.on('SIGUSR2', () => { ${fault}; });`);
    const server = await serve(freshDataFolder(), { env: { NODE_OPTIONS: `--require ${hook}` } });
    onTestFinished(async () => void (await server.stop()));
    await (await fetch(server.url)).text();
    expect(await server.stop('SIGUSR2')).toBe(1);
    expect(server.output()).toMatch(/"level":60.*Broken/);
  },
);
