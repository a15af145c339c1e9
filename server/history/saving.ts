import { restoreHoldings, type Version } from '@/db/queries/versions';
import type { Services } from '@/server/services';
import { storeVersion } from './versions';

/** Saves the study as it is now. Without a name, the version is an automatic one. */
export async function saveVersion(
  { database, files, rooms }: Services,
  studyId: string,
  named?: { name: string; authorId: string },
): Promise<string> {
  const id = await rooms.use(studyId, 'analysis', async (room) => {
    await room.sync();
    return files.withStaged(await room.document.run('decisions', undefined), (decisions) =>
      database.transaction(async (sql) => {
        await room.journal.requireCurrent(sql);
        return storeVersion(sql, files, studyId, decisions, named);
      }),
    );
  });
  rooms.nudge(studyId, 'history');
  return id;
}

/** A restore is one more edit, and the state that it replaces becomes a version. Returns that version's id. */
export async function restoreVersion(
  services: Services,
  { studyId, decisionsFile, holdings }: Version,
): Promise<string> {
  const { database, files, rooms } = services;
  const decisions = await files.read(decisionsFile);
  const replaced = await saveVersion(services, studyId);
  await database.transaction((sql) => restoreHoldings(sql, studyId, holdings));
  await rooms.edit(studyId, 'analysis', 'restoreDecisions', decisions);
  await rooms.studyChanged(studyId);
  return replaced;
}
