// A large simulated experiment: what a change of filter or period costs, in the engine and on the page.
import { openAsBlob } from 'node:fs';
import { join } from 'node:path';
import { readFiles } from '@/engine/formats/read';
import { decodeScanpaths, encodeScanpaths } from '@/engine/recording/codec';
import type { ReadBytes } from '@/engine/recording/samples';
import type { Scanpath } from '@/engine/recording/scanpath';
import { inputOf, scopeSchema } from '@/engine/study/scope';
import { trialsAnalysis } from '@/engine/trials/analyses';
import { trialListAnalysis } from '@/engine/trials/overview';
import { aoisFromLabels } from '@/engine/aoi/aoi';
import { diskFile } from '@/server/disk-file';
import type { Upload } from '@/server/jobs/prepare-import';
import { writeExperiment } from '@/server/jobs/write-experiment';
import { withSampleStore } from '@/server/sample-files';
import { race, ratio } from './measure';
import { plainTrials } from './plain-trials';
import { addressOf, Administrator, inScratch, launchServer, watchMemory } from './server-process';
import { timeBoard, timed, withPage } from './workspace-page';

type Figures = Record<string, number | string>;

const DESIGN = { participants: 60, trials: 400, rateOf: (participant: number): number => (participant < 6 ? 1000 : 0) };

const SCOPE = scopeSchema.parse({
  plan: {
    rules: [
      { kind: 'variable', variable: 'correct', operator: '=', values: ['1'] },
      // It is judged in every trial, and leaves none out, so that the baseline keeps the same ones.
      { kind: 'lost', most: 1 },
    ],
    period: { fromEvent: 'VERB_ONSET', toEvent: 'RESPONSE' },
  },
});

const countFixations = (trials: readonly Scanpath[]): number =>
  trials.reduce((total, { startMs }) => total + startMs.length, 0);

async function inEngine(recorded: Scanpath[], read: ReadBytes): Promise<Figures> {
  let bytes = 0;
  const readBytes: ReadBytes = (file, offset, length) => ((bytes += length), read(file, offset, length));
  const choose = (trials: Scanpath[]): Scanpath[] => inputOf(trials, SCOPE, { readBytes }).scanpaths;
  const plain = (): number[] =>
    plainTrials(recorded, 'VERB_ONSET', 'RESPONSE').map(({ fixations }) => fixations.length);
  if (countFixations(choose(recorded)) !== plain().reduce((a, b) => a + b))
    throw new Error('The baseline keeps other fixations');

  const firstOf = (participants: number): Scanpath[] =>
    recorded.filter(({ participant }) => Number(participant.slice(1)) <= participants);
  const [quarter, half] = [firstOf(15), firstOf(30)];
  const aois = aoisFromLabels((recorded[0].areas ?? []).map(({ name }) => name));
  const longTable = (pupil: 'on' | 'off'): unknown =>
    trialsAnalysis.run(
      inputOf(recorded, { ...SCOPE, aois }, { readBytes }),
      trialsAnalysis.parameters.parse({ pupil }),
      () => {},
    );
  const [quarterMs, halfMs, oursMs, baselineMs, trialListMs, longTableMs] = await race(7, [
    () => choose(quarter),
    () => choose(half),
    () => choose(recorded),
    plain,
    () => trialListAnalysis.run(inputOf(recorded, SCOPE, { readBytes }), {}, () => {}),
    () => longTable('off'),
  ]);
  const sampleBytesRead = bytes;
  const [withPupilMs] = await race(3, [() => longTable('on')]);
  return {
    fixations: countFixations(recorded),
    quarterMs,
    halfMs,
    oursMs,
    baselineMs,
    ratio: ratio(oursMs, baselineMs),
    trialListMs,
    longTableMs,
    sampleBytesRead,
    withPupilMs,
    withPupilMbRead: Math.round(bytes / 3e6),
  };
}

async function onPage(data: string, files: Upload[]): Promise<Figures> {
  const server = launchServer(data);
  try {
    const who = await Administrator.signIn(await addressOf(server));
    const peakMb = watchMemory(server.pid);
    const start = performance.now();
    const studyId = await who.importFiles(
      await Promise.all(files.map(async ({ name, path }): Promise<[string, Blob]> => [name, await openAsBlob(path)])),
    );
    const importMs = Math.round(performance.now() - start);
    return await withPage(who, async (page) => {
      const press = (name: string | RegExp): Promise<void> => page.getByRole('button', { name }).first().click();
      const openMs = await timed(page, () => page.goto(`${who.origin}/studies/${studyId}`));
      await press(/^Filters/);
      await page.getByRole('group', { name: 'Values' }).getByLabel('1').check();
      const filterMs = await timed(page, () => press('Add the rule'));
      await page.keyboard.press('Escape');
      await press(/^Period/);
      await page.getByLabel('From', { exact: true }).selectOption('VERB_ONSET');
      await page.getByLabel('To', { exact: true }).selectOption('RESPONSE');
      const periodMs = await timed(page, () => press('Add the period'));
      await page.keyboard.press('Escape');
      const trialsBoardMs = await timeBoard(page, 'Trials');
      const tableBoardMs = await timeBoard(page, 'Table');
      await timeBoard(page, 'Attention');
      await page.getByLabel('What views compare').selectOption('condition');
      const pooledMs = await timed(page, () => page.getByLabel('Stimuli in the views').selectOption('pooled'));
      return { importMs, openMs, filterMs, periodMs, trialsBoardMs, tableBoardMs, pooledMs, serverPeakMb: peakMb() };
    });
  } finally {
    await server.stop();
  }
}

export const benchExperiment = (): Promise<Figures> =>
  inScratch(async (folder) => {
    const files = await writeExperiment({ folder, design: DESIGN });
    const engine = await withSampleStore(join(folder, 'samples'), async (samples) => {
      const { trials } = await readFiles(
        files.map(({ name, path, size }) => diskFile(path, name, size)),
        { samples },
      );
      return inEngine(decodeScanpaths(encodeScanpaths(trials)), samples.read);
    });
    const megabytes = Math.round(files.reduce((total, { size }) => total + size, 0) / 1e6);
    return {
      data: `simulated: 60 participants × 400 trials, six with samples at 1,000 Hz, ${megabytes} MB`,
      ...engine,
      ...(await onPage(join(folder, 'data'), files)),
    };
  });
