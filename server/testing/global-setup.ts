import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serve } from './process';

/** Creating a database takes seconds, so tests start from copies of one empty data folder. */
export default async function setup() {
  const root = mkdtempSync(join(tmpdir(), 'jointgaze-test-'));
  process.env.JOINTGAZE_TEST_ROOT = root;
  await (await serve(join(root, 'template'))).stop();
  return () => rmSync(root, { recursive: true, force: true });
}
