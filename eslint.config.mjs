import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import importX from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];
const FOLDERS = ['engine', 'collab', 'db', 'server', 'app', 'e2e', 'bench'];

const node = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'This folder also runs in the browser.' };
const yjs = { regex: '^(yjs|y-[^/]+|lib0)(/|$)', message: 'Only collab/ knows Yjs.' };
const database = { regex: '^(drizzle-orm|@electric-sql/pglite|pg)(/|$)', message: 'Only db/ talks to the database.' };
const ui = { regex: '^(react|react-dom|three)(/|$)', message: 'Only app/ draws.' };

/** What one folder may import: other folders whole, other folders' types, and no package that matches `banned`. */
function layer(folder, { values = [], types = [], banned }) {
  const others = FOLDERS.filter((other) => other !== folder && !values.includes(other));
  const patterns = [
    ...others.map((other) => ({
      regex: `^@/${other}(/|$)`,
      allowTypeImports: types.includes(other),
      message: `${folder}/ may import ${types.includes(other) ? 'only types' : 'nothing'} from ${other}/.`,
    })),
    { regex: '(^|/)\\.\\.(/|$)', message: 'Import from another directory as @/folder/…, so that layers are checked.' },
    ...banned,
  ];
  return {
    files: [`${folder}/**`],
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

/** The layers inside app/. Each may import those before it, and its own. Next's routes may import them all. */
const APP_LAYERS = [
  ['ui', 'theme', 'client'],
  ['model'],
  ['charts'],
  ['views'],
  ['teamwork', 'export', 'import', 'account'],
  ['shell', 'home'],
];
const APP = { values: ['engine', 'collab'], types: ['server'], banned: [node, yjs, database] };

const otherViews = {
  regex: '^@/app/views/',
  message: 'A view imports no other view. Move what they share to app/charts/.',
};

/** The rules of app/, and some more, for a part of it. */
const withinApp = (files, banned) => ({ ...layer('app', { ...APP, banned: [...APP.banned, ...banned] }), files });

function laterLayers(index) {
  const later = APP_LAYERS.slice(index + 1).flat();
  return { regex: `^@/app/(${later.join('|')})/`, message: 'A layer of app/ may import only those before it.' };
}

export default defineConfig(
  globalIgnores(['.next', 'dist', 'bench/out', 'test-results', 'next-env.d.ts']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx', '.mjs'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }], eqeqeq: 'error' },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: [...TESTS, '*.config.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  // tRPC's builder types cannot be written out; they exist to be inferred.
  { files: ['server/api/trpc.ts'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' } },
  { files: ['app/**'], ...reactHooks.configs.flat.recommended },
  // This rule is for the React Compiler, which the page is not built with.
  { files: ['app/**'], rules: { 'react-hooks/incompatible-library': 'off' } },
  {
    files: ['engine/**'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'fetch'] },
  },
  layer('engine', { banned: [node, yjs, database, ui] }),
  layer('collab', { types: ['engine'], banned: [node, database, ui] }),
  layer('db', { types: ['engine'], banned: [yjs, ui] }),
  layer('server', { values: ['engine', 'collab', 'db'], banned: [yjs, database, ui] }),
  layer('app', APP),
  APP_LAYERS.slice(0, -1).map((folders, index) =>
    withinApp(
      folders.map((folder) => `app/${folder}/**`),
      [laterLayers(index)],
    ),
  ),
  withinApp(
    ['app/views/*/*', 'app/views/*/*/**'],
    [laterLayers(APP_LAYERS.findIndex(([name]) => name === 'views')), otherViews],
  ),
);
