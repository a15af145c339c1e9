import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { startLab, TABLE } from '@/server/testing/harness';

const FILM = readFileSync('engine/demo/film.webm');
const lab = await startLab();
const owner = await lab.administrator();
afterAll(() => lab.close());

const stimulusOf = async (studyId) => (await owner.api.studies.get.query({ studyId })).stimuli[0];

test('a video gives its stimulus a size and a length, and is served in ranges', async () => {
  const { size, media } = await stimulusOf(await owner.import({ 'table.csv': TABLE, 'map.webm': FILM }));
  expect([size, media.video]).toMatchObject([
    { width: 960, height: 540 },
    { frameRate: 25, durationMs: 12_000 },
  ]);
  const ask = async (range) => {
    const response = await owner.fetch(media.url, { headers: { range } });
    return [response.status, response.headers.get('content-range'), Buffer.from(await response.arrayBuffer())];
  };
  const n = FILM.length;
  expect(await ask('bytes=10-19')).toEqual([206, `bytes 10-19/${n}`, FILM.subarray(10, 20)]);
  expect(await ask('bytes=-5')).toEqual([206, `bytes ${n - 5}-${n - 1}/${n}`, FILM.subarray(-5)]);
  expect(await ask(`bytes=${n - 3}-${n + 99}`)).toEqual([206, `bytes ${n - 3}-${n - 1}/${n}`, FILM.subarray(-3)]);
  expect((await ask(`bytes=${n}-`)).slice(0, 2)).toEqual([416, `bytes */${n}`]);
});

test("a participant's own video is added and removed without touching the stimulus", async () => {
  const studyId = await owner.import();
  const place = { stimulus: 'map', participant: 'p2' };
  await owner.import({ 'screen.webm': FILM }, studyId, { place });
  expect(await stimulusOf(studyId)).toMatchObject({ media: null, participantMedia: [{ participant: 'p2' }] });
  await owner.api.imports.removeMedia.mutate({ studyId, ...place });
  expect((await stimulusOf(studyId)).participantMedia).toEqual([]);
});

test('a file that is no video is refused, with formats that work', async () => {
  const studyId = await owner.import();
  await expect(owner.import({ 'map.mp4': 'not a video' }, studyId, { place: { stimulus: 'map' } })).rejects.toThrow(
    /map\.mp4.*H\.264/,
  );
  expect((await stimulusOf(studyId)).media).toBeNull();
});

test('a video that cannot be read does not keep its recordings out', async () => {
  const { draft } = await owner.read({ 'table.csv': TABLE, 'map.avi': 'not a video' });
  expect(draft).toMatchObject({ media: 0, counts: { fixations: 3 }, warnings: [expect.stringContaining('map.avi')] });
});
