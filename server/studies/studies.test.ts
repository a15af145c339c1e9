import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterAll, describe, expect, test } from 'vitest';
import { decodeScanpaths } from '@/engine/recording/codec';
import { rect, rowsOf } from '@/engine/testing/fixtures';
import { lastOf, startLab, TABLE } from '@/server/testing/harness';

const lab = await startLab();
const owner = await lab.administrator();
afterAll(() => lab.close());

const picture = (width, height) => sharp({ create: { width, height, channels: 3, background: 'white' } });
const stimuliOf = async (studyId) => (await owner.api.studies.get.query({ studyId })).stimuli;
const storedFiles = () =>
  readdirSync(join(lab.data, 'files'), { recursive: true }).filter((path) => !path.startsWith('scratch'));

describe('importing', () => {
  test('a stimulus works without an image, and takes one of any name later', async () => {
    const studyId = await owner.import();
    const [bare] = await stimuliOf(studyId);
    expect(bare).toMatchObject({
      name: 'map',
      participants: ['p1', 'p2'],
      fixations: 3,
      endMs: 320,
      image: null,
      size: { width: 50, height: 5 },
    });
    const bytes = new Uint8Array(await (await owner.fetch(bare.recordingUrls[0])).arrayBuffer());
    expect(rowsOf(decodeScanpaths(bytes))[1]).toEqual(['p1', 'map', '1', 120, 200, 50, 5]);

    await owner.import({ 'scan.tiff': await picture(640, 480).tiff().toBuffer() }, studyId, { imageFor: 'map' });
    const [{ size, image }] = await stimuliOf(studyId);
    const type = async (url) => (await owner.fetch(url)).headers.get('content-type');
    expect([size, await type(image.url), await type(image.thumbnailUrl)]).toEqual([
      { width: 640, height: 480 },
      'image/png',
      'image/webp',
    ]);
  });

  test('images find their stimuli by name, and the rest are reported', async () => {
    const png = await picture(8, 6).png().toBuffer();
    const preview = await owner.read({
      'table.csv': TABLE.replaceAll('map', 'Zürich.jpg'),
      'maps/zu\u0308rich.PNG': png,
      'Bern.png': png,
    });
    expect(preview).toMatchObject({ images: 1, warnings: [expect.stringMatching(/Left out 1 image.*Bern.png/)] });
  });

  test.each([
    [
      { 'good.csv': TABLE.replaceAll('p1', 'p7'), 'bad.csv': `${TABLE}p3,map,0,long,5,5` },
      'bad.csv, line 5: "long" in column "duration" is not a number',
    ],
    [{ 'good.csv': TABLE.replaceAll('p1', 'p8'), 'map.png': 'not a picture' }, 'map.png is damaged'],
  ])('a fault names its cause and changes nothing (%#)', async (files, message) => {
    const studyId = await owner.import();
    const state = async () => [await owner.api.studies.list.query(), await stimuliOf(studyId), storedFiles()];
    const before = await state();
    for (const target of [null, studyId]) await expect(owner.import(files, target)).rejects.toThrow(message);
    expect(await state()).toEqual(before);
  });

  test('people with the study open get new participants and AOIs at once', async () => {
    const studyId = await owner.import();
    const session = await owner.open(studyId);
    await owner.import({ 'more.csv': 'participant,stimulus,duration,aoi\np0,text,100,Title' }, studyId);
    await expect.poll(() => session.participants.get().map(({ id }) => id)).toEqual(['p1', 'p2', 'p0']);
    expect(session.aois.get()).toMatchObject([{ name: 'Title', stimulus: 'text', region: { label: 'Title' } }]);
  });

  test('each person gets one copy of the demo', async () => {
    const open = async (who) => (await who.api.studies.openDemo.mutate()).studyId;
    const [first, again, other] = [await open(owner), await open(owner), await open(await lab.guest())];
    expect([again === first, other === first]).toEqual([true, false]);
    expect(await owner.api.studies.get.query({ studyId: first })).toMatchObject({
      simulated: true,
      stimuli: [{ scanpaths: 24 }, { scanpaths: 24 }],
    });
  });
});

describe('analyses', async () => {
  const studyId = await owner.import();
  const aois = [rect('A', 0, 0, 9, 9), rect('B', 45, 0, 9, 9)];
  const run = async (who, more = {}) =>
    lastOf(await who.api.analysis.run.query({ studyId, name: 'transitions', stimulus: 'map', aois, ...more }));

  test('are computed once for everyone, whatever the order of the AOIs, and again when a decision changes', async () => {
    const viewer = await lab.invited(owner, studyId, 'viewer');
    const together = await Promise.all([run(owner), run(viewer)]);
    expect(together.map(({ cached }) => cached).sort()).toEqual([false, true]);
    expect(JSON.parse(together[0].json).graphs[0].edges).toEqual([{ from: 'A', to: 'B', count: 1 }]);
    expect((await run(viewer, { aois: aois.toReversed(), parameters: { other: 'keep' } })).cached).toBe(true);
    const without = await run(owner, { excluded: ['p1'] });
    expect([without.cached, JSON.parse(without.json).graphs.map(({ key }) => key)]).toEqual([false, ['p2']]);
  });

  test('refuse what they do not know', async () => {
    await expect(run(owner, { name: 'magic' })).rejects.toThrow(/no analysis called magic/);
    await expect(run(owner, { stimulus: 'plan' })).rejects.toThrow(/no such stimulus/);
    await expect(run(owner, { parameters: { other: 'maybe' } })).rejects.toThrow(/keep.*drop/);
  });
});
