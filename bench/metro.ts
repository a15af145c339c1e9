import { statSync } from 'node:fs';
import { join } from 'node:path';
import { readFiles } from '@/engine/formats/read';
import type { Scanpath } from '@/engine/recording/scanpath';
import { diskFile } from '@/server/disk-file';

/** The metro study, where `JOINTGAZE_REAL_DATA` is set. */
export async function readMetro(): Promise<Scanpath[] | null> {
  const folder = process.env.JOINTGAZE_REAL_DATA;
  if (!folder) return null;
  const file = join(folder, 'data/metro/all_fixation_data_cleaned_up.csv');
  return (await readFiles([diskFile(file, file, statSync(file).size)])).scanpaths;
}
