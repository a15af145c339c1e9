// The whole product on a simulated study of ten times the metro study, beside one of its own size.
import { chromium, type Page } from '@playwright/test';
import { writeAoiFile } from '@/engine/aoi/files/own';
import { findBrowser, SOFTWARE_WEBGL } from './browser';
import { simulateRoutes } from './routes';
import { addressOf, Administrator, inScratch, launchServer, watchMemory } from './server-process';
import { tableOf } from './table';

const QUIET_MS = 600;
const BUSY = '[role=progressbar], [aria-busy=true]';

/** The time from `act` until the page has drawn for the last time, with nothing more under way. */
async function timed(page: Page, act: () => Promise<unknown>): Promise<number> {
  const start = Date.now();
  await act();
  const end = await page.evaluate(
    async ([busy, quietMs]) => {
      let last = Date.now();
      let frame = Date.now();
      while (Date.now() - last < quietMs) {
        await new Promise(requestAnimationFrame);
        if (document.querySelector(busy) || !document.querySelector('.panel') || Date.now() - frame > 100)
          last = Date.now();
        frame = Date.now();
      }
      return last;
    },
    [BUSY, QUIET_MS] as const,
  );
  const failure = await page.locator('.panel .state', { hasText: 'could not be shown' }).allTextContents();
  if (failure.length > 0) throw new Error(failure[0]);
  return end - start;
}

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
    const browser = await chromium.launch({ executablePath: await findBrowser(), args: SOFTWARE_WEBGL });
    try {
      const who = await Administrator.signIn(await addressOf(server));
      const paths = simulateRoutes(times);
      const people = [...new Set(paths.map(({ participant }) => participant))];
      const levels = `participant,route\n${people.map((name, i) => `${name},${i % 2 ? 'north' : 'south'}\n`).join('')}`;
      const table = tableOf(paths);
      const start = performance.now();
      const studyId = await who.import(table, { 'aois.json': AOIS, 'participants.csv': levels });
      figures.set('importMs', Math.round(performance.now() - start));

      const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
      const [name, value] = who.cookie.split('=');
      await context.addCookies([{ name, value, url: who.origin }]);
      const page = await context.newPage();
      page.setDefaultTimeout(300_000);
      let recordings = 0;
      page.on('request', (request) => (recordings += Number(request.url().includes('/recordings/'))));
      figures.set('openMs', await timed(page, () => page.goto(`${who.origin}/studies/${studyId}`)));
      figures.set('recordingsFetched', recordings);
      await page.getByRole('button', { name: /^Stimulus: / }).click();
      await page.getByRole('dialog').getByTitle('map 1', { exact: true }).waitFor();
      figures.set('switchMs', await timed(page, () => page.locator('[role=dialog] [title="map 1"]').click()));
      for (const board of (await page.locator('[role=tab]').allTextContents()).slice(1))
        figures.set(
          board,
          await timed(page, () => page.locator('[role=tab]', { hasText: board }).dispatchEvent('click')),
        );
      figures.set('serverPeakMb', peakMb());
      return figures;
    } finally {
      await browser.close();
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
