// The whole product on a simulated study of ten times the metro study, beside one of its own size.
import { writeAoiFile } from '@/engine/aoi/files/own';
import { simulateRoutes } from './routes';
import { addressOf, Administrator, inScratch, launchServer, watchMemory } from './server-process';
import { tableOf } from './table';
import { timeBoard, timed, withPage } from './workspace-page';

const AOIS = writeAoiFile(
  ['map 0', 'map 1'].flatMap((stimulus) =>
    Array.from({ length: 8 }, (_, i) => ({
      stimulus,
      name: `Strip ${i + 1}`,
      region: { shape: { type: 'rect' as const, x: 110 + 180 * i, y: 0, width: 180, height: 1200 } },
    })),
  ),
);

function measure(times: number): Promise<Map<string, number>> {
  return inScratch(async (data) => {
    const server = launchServer(data);
    const figures = new Map<string, number>();
    const peakMb = watchMemory(server.pid);
    try {
      const who = await Administrator.signIn(await addressOf(server));
      const paths = simulateRoutes(times);
      const people = [...new Set(paths.map(({ participant }) => participant))];
      const levels = `participant,route\n${people.map((name, i) => `${name},${i % 2 ? 'north' : 'south'}\n`).join('')}`;
      const table = tableOf(paths);
      const start = performance.now();
      const studyId = await who.import(table, { 'aois.json': AOIS, 'participants.csv': levels });
      figures.set('importMs', Math.round(performance.now() - start));

      await withPage(who, async (page) => {
        let recordings = 0;
        page.on('request', (request) => (recordings += Number(request.url().includes('/recordings/'))));
        figures.set('openMs', await timed(page, () => page.goto(`${who.origin}/studies/${studyId}`)));
        figures.set('recordingsFetched', recordings);
        await page.getByRole('button', { name: /^Stimulus: / }).click();
        await page.getByRole('dialog').getByTitle('map 1', { exact: true }).waitFor();
        figures.set('switchMs', await timed(page, () => page.locator('[role=dialog] [title="map 1"]').click()));
        for (const board of (await page.locator('[role=tab]').allTextContents()).slice(1))
          figures.set(board, await timeBoard(page, board));
      });
      figures.set('serverPeakMb', peakMb());
      return figures;
    } finally {
      await server.stop();
    }
  });
}

export async function benchScale(): Promise<Record<string, number | string>> {
  const baseline = await measure(1);
  const ours = await measure(10);
  const pairs = [...ours].map(([key, value]): [string, string] => [key, `${baseline.get(key)} → ${value}`]);
  return {
    data: 'simulated: 40 → 400 participants, 117,120 → 1,171,200 fixations; boards in ms',
    ...Object.fromEntries(pairs),
  };
}
