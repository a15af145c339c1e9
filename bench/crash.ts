// Kills its own server with SIGKILL at random moments, and checks that all it had acknowledged is there afterwards.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { randomLcg } from 'd3-random';
import { SNAPSHOT_EVERY } from '@/server/sync/journal';
import { addressOf, Administrator, inScratch, launchServer } from './server-process';
import { isWhole, readKeys, smallTable, write } from './writers';

const WRITERS = 3;

/** The first kills come while the folder is being made, and one in five of the others during a later start. */
export function benchCrash(kills = 50, firstStarts = 4): Promise<Record<string, number | string>> {
  const random = randomLcg(11);
  return inScratch(async (data) => {
    const [acknowledged, sent, imported]: string[][] = [[], [], []];
    const lost = new Set<string>();
    const checked = new Set<string>();
    const during = { firstStart: 0, laterStart: 0, work: 0 };
    let studyId = '';
    let startMs = 2500;
    for (let kill = 0; ; kill++) {
      const server = launchServer(data);
      const began = performance.now();
      try {
        if (kill < firstStarts || (kill < kills && kill % 5 === 4 && studyId)) {
          await setTimeout(startMs * (kill < firstStarts ? (2 * (kill + random())) / firstStarts : random()));
          during[existsSync(join(data, 'database')) ? 'laterStart' : 'firstStart']++;
          continue;
        }
        const who = await Administrator.signIn(await addressOf(server));
        startMs = performance.now() - began;
        studyId ||= await who.import(smallTable(0));
        const keys = await readKeys(who, studyId);
        for (const key of acknowledged) if (!keys.has(key)) lost.add(key);
        // Also an import that was cut off must be whole or not there at all.
        const studies = (await who.api.studies.list.query()).map(({ id }) => id);
        for (const id of imported) if (!studies.includes(id)) lost.add(id);
        for (const id of studies.filter((each) => kill === kills || !checked.has(each))) {
          checked.add(id);
          if (!(await isWhole(who, id))) lost.add(id);
        }
        if (kill === kills) break;

        const importing = async (): Promise<void> => {
          for (;;) imported.push(await who.import(smallTable(sent.length)));
        };
        const work = [
          ...Array.from({ length: WRITERS }, () => write(who, studyId, random, acknowledged, sent)),
          importing().catch(() => {}),
        ];
        await setTimeout(300 + 1500 * random());
        await server.stop('SIGKILL');
        during.work++;
        await Promise.all(work);
      } finally {
        await server.stop('SIGKILL');
      }
    }
    return {
      kills,
      acknowledged: acknowledged.length + imported.length,
      lost: lost.size,
      imports: imported.length,
      snapshotsAbout: Math.floor(acknowledged.length / SNAPSHOT_EVERY),
      unacknowledged: sent.length - acknowledged.length,
      killedDuring: `first start ${during.firstStart}, a later start ${during.laterStart}, edits and imports ${during.work}`,
    };
  });
}
