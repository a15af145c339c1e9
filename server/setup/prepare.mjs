// Brings a checkout to a runnable state and skips what is already done. It runs before anything is
// installed, so it is plain JavaScript and imports only Node's own modules at the top.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import process from 'node:process';

process.chdir(join(import.meta.dirname, '..', '..'));

const COMMON_INPUTS = ['engine', 'collab', 'package.json', 'package-lock.json', 'tsconfig.json'];

/**
 * Output goes to standard error, because `npm pack` prints its result on standard output.
 * @param {string} command
 * @param {string[]} args
 */
function run(command, args) {
  const { status } = spawnSync(command, args, {
    stdio: ['ignore', 2, 2],
    shell: command === 'npm' && process.platform === 'win32',
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  if (!existsSync('node_modules/.package-lock.json')) return false;
  /** @type {(file: string) => Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>} */
  const packages = (file) => JSON.parse(readFileSync(file, 'utf8')).packages;
  const installed = packages('node_modules/.package-lock.json');
  return Object.entries(packages('package-lock.json')).every(
    ([path, wanted]) => !path || wanted.optional || wanted.devOptional || installed[path]?.version === wanted.version,
  );
}

/** @type {(path: string) => string[]} */
const sourcesIn = (path) =>
  statSync(path).isDirectory()
    ? readdirSync(path)
        .filter((name) => name !== 'testing' && !name.endsWith('.test.ts'))
        .sort()
        .flatMap((name) => sourcesIn(join(path, name)))
    : [path];

/**
 * @param {string} label
 * @param {string} stamp File in the output folder that holds the hash of the inputs it was built from.
 * @param {string[]} inputs
 * @param {() => unknown} build
 */
async function buildIfChanged(label, stamp, inputs, build) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(sourcesIn)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  process.stderr.write(`Building the ${label}…\n`);
  rmSync(stamp, { force: true });
  process.env.JOINTGAZE_BUILD = digest.slice(0, 20);
  await build();
  writeFileSync(stamp, digest);
}

async function bundleServer() {
  const { build } = await import('esbuild');
  for (const name of existsSync('dist') ? readdirSync('dist') : []) if (name !== 'types') rmSync(join('dist', name));
  await build({
    entryPoints: {
      jointgaze: 'server/cli/main.ts',
      engine: 'engine/index.ts',
      'document-thread': 'server/sync/document-thread.ts',
      'job-helper': 'server/jobs/helper-thread.ts',
      'job-process': 'server/jobs/process.ts',
      'job-thread': 'server/jobs/thread.ts',
      'database-initializer': 'db/pglite/initialize.ts',
      'database-thread': 'db/pglite/thread.ts',
    },
    outdir: 'dist',
    bundle: true,
    // Keeps Next and the database in a chunk that only `serve` loads.
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
  });
}

/** The declarations of `jointgaze/engine`, with imports that resolve outside this project. */
async function declareEngine() {
  const { default: ts } = await import('typescript');
  const { options } = ts.convertCompilerOptionsFromJson(
    JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions,
    process.cwd(),
  );
  const emitting = { noEmit: false, noCheck: true, incremental: false, declaration: true, emitDeclarationOnly: true };
  const places = { types: [], rootDir: 'engine', outDir: 'dist/types', pathsBasePath: process.cwd() };
  const { diagnostics } = ts
    .createProgram(['engine/index.ts'], { ...options, ...emitting, ...places })
    .emit(undefined, (file, text) => {
      const root = relative(dirname(file), 'dist/types').replaceAll('\\', '/') || '.';
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(
        file,
        text.replaceAll('@/engine/', `${root}/`).replace(/(from |import\()(['"])(\.[^'"]*)/g, '$1$2$3.js'),
      );
    });
  if (diagnostics.length > 0) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
}

if (process.argv.includes('--install') && !isInstalled()) {
  process.stderr.write('Installing dependencies…\n');
  // Without scripts, or npm would run this file again as `prepare`.
  run('npm', ['ci', '--ignore-scripts', '--include=dev']);
}
await buildIfChanged('server', 'dist/.inputs', [...COMMON_INPUTS, 'db', 'server'], bundleServer);
if (!process.argv.includes('--server-only')) {
  await buildIfChanged('types', 'dist/types/.inputs', COMMON_INPUTS, declareEngine);
  await buildIfChanged('page', '.next/.inputs', [...COMMON_INPUTS, 'app', 'next.config.mjs'], () =>
    run(process.execPath, ['node_modules/next/dist/bin/next', 'build']),
  );
}
