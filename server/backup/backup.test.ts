import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import pg from 'pg';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { drawAoi } from '@/collab/study/aois';
import { rect } from '@/engine/testing/fixtures';
import { hasDaemons, startPostgres } from '@/server/testing/daemons';
import { freshDataFolder, scratchFile, scratchFolder } from '@/server/testing/folders';
import { makeFullStudy, readWholeStudy } from '@/server/testing/full-study';
import { saved, startLab } from '@/server/testing/harness';
import { run } from '@/server/testing/process';
import { recordWalkthrough } from '@/server/testing/team';
import { expired, RollingBackups } from './rolling';

const lab = await startLab();
afterAll(() => lab.close());
const owner = await lab.administrator();

const file = join(scratchFolder(), 'backup.zip');
let studyId, whole, walkthrough;

test('a backup is taken while serving', async () => {
  ({ studyId } = await makeFullStudy(lab, owner));
  walkthrough = await recordWalkthrough(owner, { studyId });
  whole = await readWholeStudy(owner, studyId);
  expect(await run(['backup', file, '--data', lab.data])).toEqual({
    status: 0,
    output: expect.stringContaining('1 study, 3 people and'),
  });
});

/** With the session that the owner had before. Then it must take new edits, which need new ids in the log. */
async function expectWhole(options) {
  const restored = await startLab(options);
  try {
    const there = owner.at(restored.visitor().url);
    expect(await readWholeStudy(there, studyId)).toEqual(whole);
    expect(await (await there.fetch(`/api/studies/${studyId}/walkthroughs/${walkthrough.id}/voice`)).text()).toBe(
      'Hello',
    );
    const session = await there.open(studyId);
    session.edit((doc) => drawAoi(doc, 'map', rect('', 0, 0, 5, 5).region));
    await saved(session);
    there.leave();
  } finally {
    await restored.close();
  }
}

test('it restores whole, and no name in it can lead out of the folder', async () => {
  const parent = scratchFolder();
  const spiked = zipSync({
    ...unzipSync(readFileSync(file)),
    '../escaped': [Uint8Array.of(1)],
    'files/../../escaped': [Uint8Array.of(1)],
  });
  const data = join(parent, 'data');
  expect((await run(['restore', scratchFile('spiked.zip', spiked), '--data', data])).status).toBe(1);
  expect((await run(['restore', file, '--data', data])).status).toBe(0);
  expect(readdirSync(parent, { recursive: true }).filter((path) => path.includes('escaped'))).toEqual([]);
  await expectWhole({ data });
});

test('a rolling backup is taken when due and only after a change, and replaces a damaged database', async () => {
  const backups = new RollingBackups(lab.server.services, 60_000);
  const folder = await backups.roll();
  expect([await backups.roll(), await backups.roll(Date.now() + 120_000)]).toEqual([undefined, undefined]);
  await lab.guest();
  expect([await backups.roll(), await backups.roll(Date.now() + 120_000)]).toEqual([undefined, expect.any(String)]);

  const data = freshDataFolder();
  writeFileSync(join(data, 'database', 'global', 'pg_control'), 'damaged');
  await expect(startLab({ data })).rejects.toThrow(/restore a backup/);
  expect(await run(['restore', folder, '--data', data])).toEqual({
    status: 1,
    output: expect.stringContaining('--replace'),
  });
  expect(await run(['restore', folder, '--data', data, '--replace'])).toEqual({
    status: 0,
    output: expect.stringContaining('database.replaced-'),
  });
  await expectWhole({ data });
});

test('rolling backups thin out to one a day, and the newest never goes', () => {
  const at = (day, hour) => `2026-03-${day}T${hour}-00-00.000Z`;
  const names = [at('01', '09'), at('18', '08'), at('18', '17'), at('20', '02'), at('20', '03'), 'mine'];
  expect(expired(names, Date.parse('2026-03-20T04:00Z'))).toEqual([at('18', '08'), at('01', '09')]);
  expect(expired(names, Date.parse('2027-01-01'))).toHaveLength(4);
});

test('what is no whole backup of this version is refused', async () => {
  const entries = unzipSync(readFileSync(file));
  const data = scratchFolder();
  const refusal = async (bytes) => (await run(['restore', scratchFile('b.zip', bytes), '--data', data])).output;
  expect(await refusal(readFileSync(file).subarray(0, 3000))).toMatch(/damaged or incomplete/);
  expect(await refusal(zipSync({ 'a.txt': Uint8Array.of(1) }))).toMatch(/lacks backup.json/);
  expect(await refusal(zipSync({ ...entries, 'backup.json': Buffer.from('{"format":99}') }))).toMatch(
    /newer JointGaze/,
  );
  expect(readdirSync(data)).toEqual([]);
  expect((await run(['backup', file, '--data', lab.data])).output).toMatch(/exists already/);
  expect((await run(['restore', file, '--data', lab.data, '--replace'])).output).toMatch(/already using/);
});

test.skipIf(!hasDaemons)('restoring moves an installation to PostgreSQL, all or nothing', async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.remove);
  const [data, databaseUrl] = [scratchFolder(), await postgres.newDatabase()];
  const restore = (from, url = databaseUrl, to = data) => run(['restore', from, '--data', to], { DATABASE_URL: url });
  const entries = unzipSync(readFileSync(file));
  const stored = Object.keys(entries).find((name) => name.startsWith('files/'));
  const altered = scratchFile('b.zip', zipSync({ ...entries, [stored]: Uint8Array.of(1) }));
  expect((await restore(altered)).output).toMatch(/is damaged, so nothing was restored/);
  expect((await restore(file)).status).toBe(0);
  expect((await restore(file)).output).toMatch(/Restore into an empty one/);
  expect(existsSync(join(data, 'database'))).toBe(false);
  await expect(startLab({ data })).rejects.toThrow(/Set DATABASE_URL/);
  await expect(startLab({ databaseUrl })).rejects.toThrow(/in its embedded database/);

  const second = join(scratchFolder(), 'second.zip');
  expect((await run(['backup', second, '--data', data], { DATABASE_URL: databaseUrl })).status).toBe(0);
  rmSync(data, { recursive: true });
  const next = await postgres.newDatabase();
  expect((await restore(second, next)).status).toBe(0);
  await expectWhole({ data, databaseUrl: next });
});

test.skipIf(!hasDaemons)(
  'restoring into PostgreSQL holds no transaction open while a file is slow to copy',
  async () => {
    const postgres = await startPostgres();
    onTestFinished(postgres.remove);
    const [folder, databaseUrl] = [scratchFolder(), await postgres.newDatabase()];
    const entries = unzipSync(readFileSync(file));
    const slow = Object.keys(entries).find((name) => name.startsWith('files/'));
    for (const [name, bytes] of Object.entries(entries)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      if (name === slow) execFileSync('mkfifo', [join(folder, name)]);
      else writeFileSync(join(folder, name), bytes);
    }
    const restoring = run(['restore', folder, '--data', scratchFolder()], { DATABASE_URL: databaseUrl });
    // A pipe opens for writing once the restore has opened it for reading.
    const pipe = await open(join(folder, slow), 'w');
    const client = new pg.Client(databaseUrl);
    await client.connect();
    const { rows } = await client.query("select 1 from pg_stat_activity where state = 'idle in transaction'");
    await client.end();
    await pipe.writeFile(entries[slow]);
    await pipe.close();
    expect([rows, (await restoring).status]).toEqual([[], 0]);
  },
);
