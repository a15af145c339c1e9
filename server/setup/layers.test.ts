import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({
  ruleFilter: ({ ruleId }) => /no-restricted-imports|no-cycle/.test(ruleId),
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
});

test.each([
  ['engine/words.ts', "import { a } from '@/collab/doc';", 'nothing from collab'],
  ['engine/words.ts', "import type { A } from '@/db/database';", 'nothing from db'],
  ['engine/words.ts', "import fs from 'node:fs';", 'also runs in the browser'],
  ['engine/words.ts', "import { a } from '../db/database';", 'layers are checked'],
  ['engine/words.ts', "import { a } from './aoi/aoi';", 'cycle'],
  ['collab/palette.ts', "import { a } from '@/engine/words';", 'only types'],
  ['collab/palette.ts', "import type { A } from '@/engine/analysis';", null],
  ['db/database.ts', "import { a } from '@/collab/palette';", 'nothing from collab'],
  ['server/disk-file.ts', "import * as Y from 'yjs';", 'Only collab/ knows Yjs'],
  ['server/disk-file.ts', "import type { A } from '@/app/client/api';", 'nothing from app'],
  ['app/ui/format.ts', "import { a } from '@/server/refusal';", 'only types'],
  ['app/ui/format.ts', "import type { A } from '@/server/api/router';", null],
  ['app/ui/format.ts', "import type { A } from '@/db/database';", 'nothing from db'],
  ['app/ui/format.ts', "import type { A } from '@/app/model/study';", 'only those before it'],
  ['app/charts/colors.ts', "import type { A } from '@/app/model/study';", null],
  ['app/charts/colors.ts', "import type { A } from '@/app/views/registry';", 'only those before it'],
  ['app/views/flow/palette.ts', "import type { A } from '@/app/views/stimulus/layers';", 'no other view'],
  ['app/views/flow/palette.ts', "import type { A } from '@/app/teamwork/drawer';", 'only those before it'],
  ['app/views/flow/palette.ts', "import * as Y from 'yjs';", 'Only collab/ knows Yjs'],
])('in %s, the linter judges %s', async (filePath, code, objection) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ message }) => message)).toEqual(objection ? [expect.stringContaining(objection)] : []);
});
