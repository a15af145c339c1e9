import { cpSync, existsSync, mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = () => process.env.JOINTGAZE_TEST_ROOT ?? '';

/** A folder that is deleted when the test run ends. */
export const scratchFolder = () => mkdtempSync(join(root(), 'scratch-'));

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export function freshDataFolder() {
  const folder = scratchFolder();
  cpSync(join(root(), 'template'), folder, { recursive: true });
  return folder;
}

/** Real recordings belong to their authors, so they are found through a variable; without it, their tests are skipped. */
export const hasRealData = Boolean(process.env.JOINTGAZE_REAL_DATA);
export const realData = (...parts) => resolve(process.env.JOINTGAZE_REAL_DATA ?? '', ...parts);

/** The commits whose stored and printed data lie in `released/`, beside the real recordings. */
export const RELEASES = hasRealData && existsSync(realData('released')) ? readdirSync(realData('released')) : [];
