// A PostgreSQL and a Redis of the test's own, on loopback, which it can stop and start again.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

/** The folder with `initdb` and `postgres`. Without it, the tests of several machines are skipped. */
const POSTGRES = process.env.JOINTGAZE_POSTGRES_BIN;
export const hasDaemons = Boolean(POSTGRES);

const PGBOUNCER = ['pgbouncer', '/usr/sbin/pgbouncer'].find((path) => spawnSync(path, ['--version']).status === 0);
export const hasPgBouncer = hasDaemons && Boolean(PGBOUNCER);

/** PostgreSQL and PgBouncer refuse to run as root. */
const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await once(server.close(), 'close');
  return port;
}

export function daemon(command, args, ready: RegExp, signal, options = {}) {
  let child, exited;
  return {
    start: () =>
      new Promise((resolve, reject) => {
        child = spawn(command, args, { ...options, timeout: 10 * 60_000, killSignal: signal });
        exited = once(child, 'exit');
        let output = '';
        for (const stream of [child.stdout, child.stderr])
          stream.on('data', (chunk) => ready.test((output += chunk)) && resolve(null));
        exited.then(() => reject(new Error(output)), reject);
      }),
    /** Suspends the daemon and the processes that it has started. Returns a function that lets them go on. */
    freeze() {
      child.kill('SIGSTOP');
      const children = execFileSync('pgrep', ['-P', String(child.pid)], { encoding: 'utf8' });
      const pids = [...children.trim().split('\n').map(Number), child.pid];
      for (const pid of pids) process.kill(pid, 'SIGSTOP');
      return () => pids.forEach((pid) => process.kill(pid, 'SIGCONT'));
    },
    async stop() {
      child.kill(signal);
      await exited;
    },
  };
}

export async function startPostgres() {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'jointgaze-postgres-')), await freePort()];
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  execFileSync(
    join(POSTGRES, 'initdb'),
    ['-D', folder, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'],
    options,
  );
  const args = ['-D', folder, '-p', String(port), '-h', '127.0.0.1', '-k', ''];
  // SIGQUIT stops it without a checkpoint, as a crash would.
  const server = daemon(join(POSTGRES, 'postgres'), args, /ready to accept connections/, 'SIGQUIT', options);
  await server.start();
  const urlOf = (name) => `postgresql://test@127.0.0.1:${port}/${name}`;
  let databases = 0;
  return {
    ...server,
    async newDatabase() {
      const [client, name] = [new pg.Client(urlOf('postgres')), `test${databases++}`];
      await client.connect();
      await client.query(`create database ${name}`).finally(() => client.end());
      return urlOf(name);
    },
    async remove() {
      await server.stop();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

export async function startRedis() {
  const port = await freePort();
  const args = ['--port', String(port), '--bind', '127.0.0.1', '--save', ''];
  const server = daemon('redis-server', args, /Ready to accept connections/, 'SIGKILL', { cwd: tmpdir() });
  await server.start();
  return { ...server, url: `redis://127.0.0.1:${port}` };
}

/** Pools by transaction, which is its strictest mode. */
export async function startPgBouncer(databaseUrl) {
  const [folder, port, target] = [
    mkdtempSync(join(tmpdir(), 'jointgaze-pgbouncer-')),
    await freePort(),
    new URL(databaseUrl),
  ];
  if (user) chownSync(folder, user.uid, user.gid);
  const settings = [
    '[databases]',
    `* = host=127.0.0.1 port=${target.port} user=${target.username}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = any',
    'pool_mode = transaction',
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), settings.join('\n'));
  const server = daemon(PGBOUNCER, ['pgbouncer.ini'], /process up/, 'SIGKILL', { ...user, cwd: folder });
  await server.start();
  return {
    url: Object.assign(target, { port }).href,
    remove: () => server.stop().then(() => rmSync(folder, { recursive: true })),
  };
}
