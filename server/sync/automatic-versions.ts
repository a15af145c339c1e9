import type { Change } from '@/collab/sync/replica';
import { listVersions } from '@/db/queries/versions';
import { AUTOMATIC_EVERY_MS, storeVersion } from '@/server/history/versions';
import type { Room, RoomSetting } from './room';

/** Keeps an analysis as it was before an edit, unless there is a version from the last quarter of an hour. */
export class AutomaticVersions {
  /** The time of the newest version that this server knows of. */
  private newestAt = 0;

  constructor(
    private readonly setting: RoomSetting,
    private readonly onSaved: () => void,
  ) {}

  /** Call it before the batch reaches the committed state. It never fails, and does not wait for the storing. */
  async keepStateBefore({ key: { studyId }, document, journal }: Room, batch: readonly Change[]): Promise<void> {
    const { database, files, log } = this.setting;
    const isDue = (): boolean => Date.now() - this.newestAt >= AUTOMATIC_EVERY_MS;
    const report = (error: unknown): void => log.error({ err: error, studyId }, 'Could not save an automatic version');
    if (!isDue() || batch.every(({ deeds }) => deeds.length === 0)) return;
    try {
      this.newestAt = (await listVersions(database.sql, studyId)).at(0)?.createdAt.getTime() ?? 0;
      if (!isDue()) return;
      this.newestAt = Date.now();
      const decisions = await document.run('decisions', undefined);
      files
        .withStaged(decisions, (staged) =>
          database.transaction(async (sql) => {
            await journal.requireCurrent(sql);
            await storeVersion(sql, files, studyId, staged);
          }),
        )
        .then(this.onSaved, report);
    } catch (error) {
      report(error);
    }
  }
}
