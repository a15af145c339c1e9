// The memory that an idle server holds, with every process that it has started.
import { setTimeout } from 'node:timers/promises';
import { join, leave } from './clients';
import { addressOf, Administrator, inScratch, launch, launchServer, residentMb, watchMemory } from './server-process';

/** By then, rooms have left memory and job processes have ended. */
const SETTLED_MS = 45_000;
/** The baseline is Node with a server that does nothing. */
const BARE_SERVER = "require('http').createServer().listen(0, '127.0.0.1', () => console.log('http://127.0.0.1'))";

export function benchMemory(): Promise<Record<string, number | string>> {
  if (process.platform !== 'linux') return Promise.resolve({ skipped: 'This needs Linux.' });
  return inScratch(async (data) => {
    const figures: Record<string, number> = {};
    for (const start of ['first', 'later']) {
      const server = launchServer(data);
      const peakMb = watchMemory(server.pid);
      const who = await Administrator.signIn(await addressOf(server));
      await (await who.fetch('/')).text();
      figures[`${start}PeakMb`] = peakMb();
      figures[`${start}IdleMb`] = residentMb(server.pid);
      const { studyId } = await who.api.studies.openDemo.mutate();
      await (await who.fetch(`/studies/${studyId}`)).text();
      leave(await join(who.socketUrl(studyId), who.cookie));
      for await (const step of await who.api.analysis.run.query({ studyId, name: 'metrics' })) void step;
      await setTimeout(SETTLED_MS);
      figures[`${start}AfterUseMb`] = residentMb(server.pid);
      await server.stop();
    }
    const bare = launch(['--eval', BARE_SERVER]);
    await addressOf(bare);
    figures.baselineMb = residentMb(bare.pid);
    await bare.stop();
    return figures;
  });
}
