import { listAdoptables, listImportIds } from '@/db/queries/recordings';
import { compareNames } from '@/engine/words';
import type { Defaults } from './operations';
import type { Room, RoomSetting } from './room';

/** Has the server write into an analysis what it lacks: the starting boards, and what each import brought. */
export async function addDefaults(
  { database: { sql }, files }: RoomSetting,
  { key, document, journal }: Room,
  occasion: Defaults['occasion'],
): Promise<void> {
  const missing = await document.run('missingImports', await listImportIds(sql, key.studyId));
  const imports: Defaults['imports'] = [];
  for (const { id, participants, aoisFile, cuts } of await listAdoptables(sql, missing))
    imports.push({
      id,
      participants: participants.sort(compareNames),
      aois: aoisFile === null ? null : await files.read(aoisFile),
      cuts: cuts ?? [],
    });
  await journal.edit('addDefaults', { imports, occasion });
}
