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
      media: null,
      size: { width: 50, height: 5 },
    });
    const bytes = new Uint8Array(await (await owner.fetch(bare.recordingUrls[0])).arrayBuffer());
    expect(rowsOf(decodeScanpaths(bytes))[1]).toEqual(['p1', 'map', '1', 120, 200, 50, 5]);

    await owner.import({ 'scan.tiff': await picture(640, 480).tiff().toBuffer() }, studyId, {
      place: { stimulus: 'map' },
    });
    const [{ size, media }] = await stimuliOf(studyId);
    const type = async (url) => (await owner.fetch(url)).headers.get('content-type');
    expect([size, await type(media.url), await type(media.thumbnailUrl)]).toEqual([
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
    expect(preview.draft).toMatchObject({ media: 1, warnings: [expect.stringMatching(/Left out 1 image.*Bern.png/)] });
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

  test('the same file again adds nothing, until its import is removed', async () => {
    const studyId = await owner.import();
    await expect(owner.import(undefined, studyId)).rejects.toThrow(
      'These files add nothing to the study. Left out 2 scanpaths already in the study.',
    );
    const [{ id }] = await owner.api.imports.list.query({ studyId });
    await owner.api.imports.remove.mutate({ studyId, id });
    expect(await stimuliOf(studyId)).toEqual([]);
    await owner.import(undefined, studyId);
    expect(await stimuliOf(studyId)).toMatchObject([{ fixations: 3 }]);
  });

  test('settings are remembered for a header and a person, but names are not', async () => {
    const files = { 'a.csv': 'len,x,y\n100,3,4' };
    const [{ layout }] = (await owner.read(files)).layouts;
    await owner.import(files, null, {
      options: { [layout]: { columns: { duration: 'len' }, participantName: 'Ann' } },
    });
    expect((await owner.read(files)).layouts[0].options).toEqual({ columns: { duration: 'len' } });
    expect((await (await lab.guest()).read(files)).fault).toContain('no column for duration');
  });

  test('GPS tracks that are added later land on the same plane', async () => {
    const trip = (name, ...latitudes) => ({
      [`${name}.csv`]: `lat,lon\n${latitudes.map((latitude) => `${latitude},10`).join('\n')}`,
    });
    const studyId = await owner.import(trip('north', 50.02, 50.01));
    await owner.import(trip('south', 50.01, 50), studyId);
    const [{ recordingUrls, unit }] = await stimuliOf(studyId);
    const [north, south] = await Promise.all(
      recordingUrls.map(
        async (url) => decodeScanpaths(new Uint8Array(await (await owner.fetch(url)).arrayBuffer()))[0],
      ),
    );
    expect([unit, north.y[1], south.y[0]]).toEqual(['m', expect.closeTo(1112, 0), north.y[1]]);
  });

  test('a reading that is cancelled leaves no study and no scratch files', async () => {
    const scratch = () => readdirSync(join(lab.data, 'files', 'scratch'));
    const rows = Array.from({ length: 300_000 }, (_, i) => `p,map,${i * 300},200,5,5\n`);
    const uploads = [await owner.upload('large.csv', TABLE + rows.join(''))];
    const before = { studies: await owner.api.studies.list.query(), files: scratch() };
    const cancel = new AbortController();
    const stream = await owner.api.imports.read.mutate(
      { studyId: null, uploads, options: {} },
      { signal: cancel.signal },
    );
    expect((await stream[Symbol.asyncIterator]().next()).value).toEqual({ done: 0 });
    expect(scratch().filter((name) => !before.files.includes(name))).toHaveLength(1);
    cancel.abort();
    await expect.poll(() => scratch().filter((name) => !before.files.includes(name))).toEqual([]);
    expect(await owner.api.studies.list.query()).toEqual(before.studies);
  });

  test('each person gets one copy of the demo', async () => {
    const open = async (who) => (await who.api.studies.openDemo.mutate()).studyId;
    const [first, again, other] = [await open(owner), await open(owner), await open(await lab.guest())];
    expect([again === first, other === first]).toEqual([true, false]);
    expect(await owner.api.studies.get.query({ studyId: first })).toMatchObject({
      simulated: true,
      stimuli: [{ scanpaths: 24 }, { scanpaths: 24 }, { scanpaths: 24, media: { video: { frameRate: 25 } } }],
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

test('of two people who preview the same data and confirm at once, one adds it and the other is told', async () => {
  const studyId = await owner.import();
  const editor = await lab.invited(owner, studyId, 'editor');
  const more = 'participant,stimulus,start,duration,x,y\np3,map,0,170,7,7\n';
  const files = [
    { 'more.csv': more },
    { 'copy.csv': `${more}p4,map,0,180,8,8\n` },
    { 'other.csv': TABLE.replace(/\np1.*/s, '\np5,map,0,190,9,9') },
  ];
  const people = [owner, editor, editor];
  const drafts = await Promise.all(people.map(async (who, i) => (await who.read(files[i], studyId)).draft));
  const outcomes = await Promise.allSettled(
    people.map((who, i) => who.api.imports.commit.mutate({ draftId: drafts[i].id })),
  );
  expect(outcomes.flatMap(({ reason }) => reason?.message ?? [])).toEqual([
    expect.stringContaining('while you were checking'),
  ]);
  expect(outcomes[2].status).toBe('fulfilled');
  const [{ participants, scanpaths }] = (await owner.api.studies.get.query({ studyId })).stimuli;
  expect(scanpaths).toBe(participants.length);
});
