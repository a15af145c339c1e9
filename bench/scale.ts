// The whole product on a simulated study of ten times the metro study, beside one of its own size.
import { writeAoiFile } from '@/engine/aoi/files/own';
import { ratio } from './measure';
import { simulateRoutes } from './routes';
import { addressOf, Administrator, inScratch, launchServer, processorMs, watchMemory } from './server-process';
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

interface Run {
  /** Each step's time on the clock, and the processor time that the server and the browser used for it. */
  steps: Map<string, { ms: number; processorMs?: number }>;
  recordingsFetched: number;
  serverPeakMb: number;
}

function measure(times: number): Promise<Run> {
  return inScratch(async (data) => {
    const server = launchServer(data);
    const run: Run = { steps: new Map(), recordingsFetched: 0, serverPeakMb: 0 };
    const step = async (name: string, time: () => Promise<number>): Promise<void> => {
      const before = processorMs(process.pid);
      const ms = await time();
      run.steps.set(name, { ms, processorMs: processorMs(process.pid) - before });
    };
    const peakMb = watchMemory(server.pid);
    try {
      const who = await Administrator.signIn(await addressOf(server));
      const paths = simulateRoutes(times);
      const people = [...new Set(paths.map(({ participant }) => participant))];
      const levels = `participant,route\n${people.map((name, i) => `${name},${i % 2 ? 'north' : 'south'}\n`).join('')}`;
      const table = tableOf(paths);
      let studyId = '';
      await step('import', async () => {
        const start = Date.now();
        studyId = await who.import(table, { 'aois.json': AOIS, 'participants.csv': levels });
        return Date.now() - start;
      });

      await withPage(who, async (page) => {
        let recordings = 0;
        page.on('request', (request) => (recordings += Number(request.url().includes('/recordings/'))));
        await step('open', () => timed(page, () => page.goto(`${who.origin}/studies/${studyId}`)));
        run.recordingsFetched = recordings;
        await page.getByRole('button', { name: /^Stimulus: / }).click();
        await page.getByRole('dialog').getByTitle('map 1', { exact: true }).waitFor();
        await step('switch', () => timed(page, () => page.locator('[role=dialog] [title="map 1"]').click()));
        // The board Groups answers by one method first, and then works on the other three.
        const timeFirstAnswer = async (): Promise<void> => {
          const start = Date.now();
          await page.waitForFunction(() => document.getElementsByClassName('strategies-answer').length > 0);
          run.steps.set('Groups, answer', { ms: Date.now() - start });
        };
        for (const board of (await page.locator('[role=tab]').allTextContents()).slice(1))
          await Promise.all([step(board, () => timeBoard(page, board)), board === 'Groups' && timeFirstAnswer()]);
      });
      return { ...run, serverPeakMb: peakMb() };
    } finally {
      await server.stop();
    }
  });
}

const growth = (small = NaN, large = NaN): string => `${small} → ${large} ms (× ${ratio(large, small)})`;

export async function benchScale(): Promise<Record<string, number | string>> {
  const small = await measure(1);
  const large = await measure(10);
  const steps = [...large.steps].map(([name, own]): [string, string] => {
    const baseline = small.steps.get(name);
    const onProcessor = own.processorMs ? `; processor ${growth(baseline?.processorMs, own.processorMs)}` : '';
    return [name, growth(baseline?.ms, own.ms) + onProcessor];
  });
  return {
    data: 'simulated: 40 → 400 participants, 117,120 → 1,171,200 fixations',
    ...Object.fromEntries(steps),
    recordingsFetched: `${small.recordingsFetched} → ${large.recordingsFetched}`,
    serverPeakMb: `${small.serverPeakMb} → ${large.serverPeakMb}`,
  };
}
