import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { drawAoi } from '@/collab/study/aois';
import { openPostgres } from '@/db/postgres';
import { rect } from '@/engine/testing/fixtures';
import { hasDaemons, hasPgBouncer, startPgBouncer, startPostgres } from './testing/daemons';
import { scratchFolder } from './testing/folders';
import { saved, startLab, Visitor } from './testing/harness';
import { serve } from './testing/process';

const draw = (session) => session.edit((doc) => drawAoi(doc, 'map', rect('', 0, 0, 5, 5).region));

async function suite() {
  const postgres = await startPostgres();
  afterAll(postgres.remove);

  test.skipIf(!hasPgBouncer)('a server runs behind PgBouncer, and its transactions keep their idle limit', async () => {
    const bouncer = await startPgBouncer(await postgres.newDatabase());
    onTestFinished(bouncer.remove);
    const lab = await startLab({ data: scratchFolder(), databaseUrl: bouncer.url });
    onTestFinished(lab.close);
    const owner = await lab.administrator();
    const session = await owner.open(await owner.import());
    draw(session);
    await saved(session);
    expect(
      await lab.server.services.database.transaction((sql) => sql.execute('show idle_in_transaction_session_timeout')),
    ).toEqual([{ idle_in_transaction_session_timeout: '1min' }]);
  });

  test('a slow query is not mistaken for a frozen database', async () => {
    const database = openPostgres(await postgres.newDatabase());
    onTestFinished(database.close);
    expect(await database.sql.execute('select 1 as one from pg_sleep(7.5)')).toEqual([{ one: 1 }]);
  });

  test('while PostgreSQL is frozen, the health check and the page say so, and the server can stop', async () => {
    const server = await serve(scratchFolder(), { env: { DATABASE_URL: await postgres.newDatabase() } });
    const owner = await new Visitor(server.url).start(server.startUrl);
    const session = await owner.open(await owner.import());
    const thaw = postgres.freeze();
    onTestFinished(async () => {
      thaw();
      owner.leave();
      await server.stop('SIGKILL');
    });
    draw(session);
    expect((await owner.fetch('/healthz')).status).toBe(503);
    await expect
      .poll(() => session.status.get(), { timeout: 30_000 })
      .toEqual({ state: 'failing', reason: 'The server cannot reach its database.' });
    expect(await server.stop()).toBe(0);
    expect(session.status.get().state).not.toBe('saved');
  });
}

if (hasDaemons) describe('on PostgreSQL', suite);
else test.skip('on PostgreSQL (set JOINTGAZE_POSTGRES_BIN)');
