import { mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { simulateExperiment, wordCards, type Design } from '@/engine/demo/visual-world';
import type { Upload } from './prepare-import';

/** Writes the files of the simulated visual-world experiment, as a lab would drop them in. */
export async function writeExperiment({ folder, design }: { folder: string; design?: Design }): Promise<Upload[]> {
  const uploads: Upload[] = [];
  for (const { name, pieces } of [
    ...simulateExperiment(design),
    ...wordCards().map(({ name, text }) => ({ name, pieces: [text] })),
  ]) {
    const path = join(folder, name);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, pieces);
    uploads.push({ name, path, size: (await stat(path)).size });
  }
  return uploads;
}
