// Cuts the power of a server whose data folder is on an ext4 image. A copy of the image, taken while it is still
// mounted, holds what had reached the disk and nothing that was only in the system's cache.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { randomLcg } from 'd3-random';
import { addressOf, Administrator, inScratch, launchServer } from './server-process';
import { isWhole, readKeys, smallTable, write } from './writers';

const CUTS = 10;
const WRITERS = 3;

/** The baseline is the same server, whose database does not wait for the disk. */
const WITHOUT_SYNCING = "require('node:fs').fsyncSync = require('node:fs').fdatasyncSync = () => {};";

/** The file system commits its journal only when it is asked to, as if each cut came before its timer. */
const mount = (image: string, folder: string): void =>
  void execFileSync('mount', ['-o', 'loop,commit=600', image, folder]);
const unmount = (folder: string): void => void spawnSync('umount', [folder]);

function makeImage(image: string): void {
  rmSync(image, { force: true });
  execFileSync('mkfs.ext4', ['-q', image, '1G'], { stdio: 'ignore' });
}

/** Creating and deleting a study rewrites the tables and takes a checkpoint. */
async function keepCheckpointing(who: Administrator): Promise<void> {
  for (;;) await who.api.studies.delete.mutate({ studyId: await who.import(smallTable(-1)) });
}

async function cutPower(scratch: string, cuts: number, nodeFlags: string[]): Promise<Record<string, number>> {
  const random = randomLcg(17);
  const [disk, remains, folder] = ['disk.img', 'remains.img', 'mounted'].map((name) => join(scratch, name));
  const data = join(folder, 'data');
  const totals = { acknowledged: 0, lost: 0, unopenable: 0 };
  for (let cut = 0; cut < cuts; cut++) {
    makeImage(disk);
    mount(disk, folder);
    let server = launchServer(data, nodeFlags);
    const [acknowledged, sent, imported]: string[][] = [[], [], []];
    try {
      const who = await Administrator.signIn(await addressOf(server));
      const studyId = await who.import(smallTable(0));
      const importing = async (): Promise<void> => {
        for (;;) imported.push(await who.import(smallTable(sent.length)));
      };
      const work = [
        ...Array.from({ length: WRITERS }, () => write(who, studyId, random, acknowledged, sent)),
        (cut % 2 === 0 ? importing() : keepCheckpointing(who)).catch(() => {}),
      ];
      await setTimeout(1000 + 3000 * random());
      await server.stop('SIGKILL');
      execFileSync('cp', ['--sparse=always', disk, remains]);
      await Promise.all(work);
      unmount(folder);

      mount(remains, folder);
      server = launchServer(data);
      const url = await server.ready;
      const after = url && (await Administrator.signIn(url));
      const studies = (await after?.api.studies.list.query())?.map(({ id }) => id) ?? [];
      const keys = after && studies.includes(studyId) ? await readKeys(after, studyId) : new Map();
      totals.acknowledged += acknowledged.length + imported.length;
      totals.unopenable += Number(!after);
      totals.lost += acknowledged.filter((key) => !keys.has(key)).length;
      for (const id of imported) totals.lost += Number(!(after && studies.includes(id) && (await isWhole(after, id))));
    } finally {
      await server.stop('SIGKILL');
      unmount(folder);
    }
  }
  return totals;
}

export function benchPowerCut(): Promise<Record<string, number | string>> {
  return inScratch(async (scratch): Promise<Record<string, number | string>> => {
    mkdirSync(join(scratch, 'mounted'));
    try {
      makeImage(join(scratch, 'disk.img'));
      mount(join(scratch, 'disk.img'), join(scratch, 'mounted'));
      unmount(join(scratch, 'mounted'));
    } catch {
      return { skipped: 'This needs Linux with mkfs.ext4, a loop device, and the right to mount it.' };
    }
    const hook = join(scratch, 'without-syncing.cjs');
    writeFileSync(hook, WITHOUT_SYNCING);
    const ours = await cutPower(scratch, CUTS, []);
    const baseline = await cutPower(scratch, CUTS, ['--require', hook]);
    return {
      cuts: CUTS,
      ...ours,
      baseline: `acknowledged ${baseline.acknowledged}, lost ${baseline.lost}, unopenable ${baseline.unopenable}`,
    };
  });
}
