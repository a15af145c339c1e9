// An experiment's samples and decisions, through storing, archives, erasing and reading again.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { deleteAois } from '@/collab/study/aois';
import { choosePeriod, excludeTrials, putEntry } from '@/collab/study/experiment';
import { PLANTED_LATENCY_MS } from '@/engine/demo/visual-world';
import { mean } from '@/engine/numbers';
import { findAnalysis } from '@/engine/registry';
import { objectsOf } from '@/engine/testing/fixtures';
import { scratchFile } from '@/server/testing/folders';
import { lastOf, saved, startLab } from '@/server/testing/harness';
import { jointgaze } from '@/server/testing/process';

let lab;
let owner;
beforeAll(async () => {
  lab = await startLab();
  owner = await lab.administrator();
});
afterAll(() => lab.close());

const asc = (pupil) =>
  ['MSG 0 DISPLAY_COORDS 0 0 99 99']
    .concat(
      ...[1000, 2000].map((at, trial) => [
        `MSG ${at} TRIALID ${trial + 1}`,
        `START ${at} LEFT`,
        'PUPIL AREA',
        `MSG ${at} !V IMGLOAD CENTER dot.svg 20 30`,
        `MSG ${at} !V IAREA RECTANGLE 1 0 0 50 50 Dot`,
        `MSG ${at} !V IAREA RECTANGLE 2 50 50 99 99 Blank`,
        `MSG ${at + 1} GO`,
        ...[0, 1, 2].map((ms) => `${at + ms} 5 5 ${pupil}`),
        `EFIX L ${at} ${at + 2} 3 ${5 + trial} 5 ${pupil}`,
        `END ${at + 9}`,
      ]),
    )
    .join('\n');
const FILES = { 'Quokka.asc': asc(1234.5), 'Wombat.asc': asc(777.25) };
const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="20"/>';

async function tableOf(studyId, name = 'trials', more = {}) {
  const { json } = await lastOf(await owner.api.analysis.run.query({ studyId, name, ...more }));
  return objectsOf(findAnalysis(name).toTable(JSON.parse(json)));
}
const pupilsIn = async (studyId) => (await tableOf(studyId)).map(({ participant, pupil }) => `${participant} ${pupil}`);
const download = async (studyId, query = '') =>
  Buffer.from(await (await owner.fetch(`/api/studies/${studyId}/archive${query}`)).arrayBuffer());
const reopen = async (bytes) =>
  (await owner.api.studies.openArchive.mutate({ uploadId: await owner.upload('a.jointgaze', bytes) })).studyId;
const filesWith = (bytes) =>
  readdirSync(join(lab.data, 'files'), { recursive: true })
    .flatMap((path) => (path.includes('scratch') ? [] : [join(lab.data, 'files', path)]))
    .filter((path) => statSync(path).isFile() && readFileSync(path).includes(bytes));

test('erasing a participant takes their samples and what was decided about their trials, and leaves the others’', async () => {
  const studyId = await owner.import(FILES);
  await owner.import({ 'log.csv': 'participant,trial,note\nQuokka,1,late\nWombat,1,fine' }, studyId);
  const session = await owner.open(studyId);
  const trialOf = (participant) => ({ participant, stimulus: 'dot.svg', trial: '2' });
  session.edit((doc) => {
    excludeTrials(doc, [trialOf('Quokka'), trialOf('Wombat')], 'Quokka coughed');
    putEntry(doc, 'marks', { ...trialOf('Quokka'), name: 'Cough', ms: 1 });
  });
  session.setFocus({ trial: trialOf('Quokka') });
  await saved(session);
  const pupil = Buffer.from(Float32Array.of(1234.5).buffer);
  expect(filesWith(pupil)).toHaveLength(1);

  await owner.api.studies.eraseParticipant.mutate({ studyId, participant: 'Quokka' });
  expect([filesWith(pupil), filesWith('Quokka')]).toEqual([[], []]);
  expect(await tableOf(studyId)).toMatchObject([
    { participant: 'Wombat', pupil: 777.25, note: 'fine' },
    { pupil: 777.25, note: null },
  ]);
  const after = await owner.open(studyId);
  expect(after.experiment.get()).toMatchObject({
    marks: [],
    exclusions: [{ participant: 'Wombat', reason: '[erased] coughed' }],
  });
  expect(after.focus.get().trial).toBeNull();
  await owner.api.studies.delete.mutate({ studyId });
  expect(filesWith(Buffer.from(Float32Array.of(777.25).buffer))).toEqual([]);
});

test('an archive brings the samples and the plan along, to the command line too, and under other names', async () => {
  const studyId = await owner.import(FILES);
  const session = await owner.open(studyId);
  session.edit((doc) => {
    excludeTrials(doc, [{ participant: 'Quokka', stimulus: 'dot.svg', trial: '2' }]);
    choosePeriod(
      doc,
      putEntry(doc, 'periods', {
        name: 'Go',
        fromEvent: 'GO',
        fromOffsetMs: 0,
        toEvent: null,
        toOffsetMs: 0,
        fixedLength: false,
      }),
    );
  });
  await saved(session);
  const { deeds } = await owner.api.history.list.query({ studyId, limit: 9 });
  expect(deeds.map(({ text }) => text)).toEqual(
    expect.arrayContaining(['excluded trial 2 of Quokka', 'added the period Go', 'chose the period Go']),
  );
  expect(await pupilsIn(await reopen(await download(studyId)))).toEqual(await pupilsIn(studyId));

  for (const query of ['', '?names=replaced']) {
    const { stdout, stderr } = jointgaze(
      'analyze',
      'trials',
      scratchFile('a.jointgaze', await download(studyId, query)),
      '--json',
    );
    const rows = JSON.parse(stdout).rows.filter(({ aoi }) => aoi === 'Dot');
    expect(rows.map(({ period_ms, dwell_ms, pupil }) => [period_ms, dwell_ms, pupil].join()).sort()).toEqual([
      '8,2,1234.5',
      '8,2,777.25',
      '8,2,777.25',
    ]);
    expect(stderr).toContain('Left out 1 of 4 trials: excluded by hand.');
    expect(stdout.includes('Quokka')).toBe(query === '');
  }
});

test('an image that comes later is drawn where the recordings say', async () => {
  const studyId = await owner.import(FILES);
  await owner.import({ 'dot.svg': DOT }, studyId);
  const [{ size, media }] = (await owner.api.studies.get.query({ studyId })).stimuli;
  expect(size).toEqual({ width: 100, height: 100 });
  expect(await (await owner.fetch(media.url)).text()).toContain('<image x="15" y="20" width="10" height="20"');
});

test('an older import gains its samples by being read again, and keeps its place, its originals and what people deleted', async () => {
  const studyId = await owner.import(FILES);
  await owner.import({ 'Numbat.asc': asc(50) }, studyId);
  const [{ id }] = await owner.api.imports.list.query({ studyId });
  expect((await owner.api.imports.list.query({ studyId }))[0].isOutdated).toBe(false);
  const older = sql`update imports set details = details - 'keepsTrials' - 'samplesFile' where id = ${id}`;
  await lab.server.services.database.sql.execute(older);
  const session = await owner.open(studyId);
  session.edit((doc) =>
    deleteAois(
      doc,
      session.aois.get().flatMap((aoi) => (aoi.name === 'Blank' ? [aoi.id] : [])),
    ),
  );
  await saved(session);

  expect(await owner.api.imports.readAgain.mutate({ studyId, id })).toEqual({ changes: [] });
  expect(new Set(await pupilsIn(studyId))).toEqual(new Set(['Numbat 50', 'Quokka 1234.5', 'Wombat 777.25']));
  const imports = await owner.api.imports.list.query({ studyId });
  expect(imports.map(({ isOutdated, originals }) => [isOutdated, originals.length])).toEqual([
    [false, 2],
    [false, 1],
  ]);
  expect(await (await owner.fetch(imports[0].originals[0].url)).text()).toBe(FILES['Quokka.asc']);
  expect((await owner.open(studyId)).aois.get().map(({ name }) => name)).toEqual(['Dot']);
});

test('the second demo has its planted effect, and is opened apart from the first', async () => {
  const { studyId } = await owner.api.studies.openDemo.mutate({ demo: 'experiment' });
  expect((await owner.api.studies.openDemo.mutate()).studyId).not.toBe(studyId);
  expect((await owner.api.studies.openDemo.mutate({ demo: 'experiment' })).studyId).toBe(studyId);
  const period = {
    fromEvent: 'NOUN_ONSET',
    fromOffsetMs: PLANTED_LATENCY_MS.predictive,
    toOffsetMs: PLANTED_LATENCY_MS.neutral,
    fixedLength: true,
  };
  const rows = await tableOf(studyId, 'trials', {
    plan: { period },
    aois: [{ name: 'target', region: { label: 'target' } }],
  });
  const share = (level) =>
    mean(
      rows.flatMap(({ aoi, condition, dwell_share }) =>
        aoi === 'target' && condition === level ? [dwell_share ?? 0] : [],
      ),
    );
  expect(rows).toHaveLength(16 * 24 * 2);
  expect(share('predictive') - share('neutral')).toBeGreaterThan(0.3);
});
