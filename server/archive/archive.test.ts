import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { setExcluded } from '@/collab/study/participants';
import { findAnalysis } from '@/engine/registry';
import { scratchFile } from '@/server/testing/folders';
import { makeFullStudy, readWholeStudy } from '@/server/testing/full-study';
import { lastOf, saved, startLab } from '@/server/testing/harness';
import { run } from '@/server/testing/process';

const [lab, elsewhere] = await Promise.all([startLab(), startLab()]);
afterAll(() => Promise.all([lab.close(), elsewhere.close()]));
const [owner, recipient] = [await lab.administrator(), await elsewhere.guest('Recipient')];
let studyId;

const download = async (query = '') =>
  new Uint8Array(await (await owner.fetch(`/api/studies/${studyId}/archive${query}`)).arrayBuffer());
const open = async (who, bytes) =>
  (await who.api.studies.openArchive.mutate({ uploadId: await who.upload('a.jointgaze', bytes) })).studyId;

/** Without what must differ: ids of rows and people, which become the person's name. */
function comparable({ study, imports, documents, versions, reviews, rounds, results, history }) {
  const names = new Map(study.people.map(({ id, name }) => [id, name]));
  const parts = {
    stimuli: study.stimuli,
    attributes: study.attributes,
    imports,
    documents,
    versions,
    reviews,
    results,
    rounds: rounds.filter(({ labels }) => labels),
    deeds: history.deeds
      .filter(({ text }) => !text.includes('archive'))
      .map(({ authorId, text, createdAt }) => [authorId, text, createdAt]),
  };
  let json = JSON.stringify(parts, (_, value) => names.get(value) ?? value);
  for (const { id } of [study, ...imports, ...versions, ...reviews, ...rounds]) json = json.replaceAll(id, 'ID');
  return JSON.parse(json);
}

test('an archive opens whole on another installation, without labels that are still blind', async () => {
  ({ studyId } = await makeFullStudy(lab, owner));
  const [before, bytes] = [await readWholeStudy(owner, studyId), await download()];
  const after = await readWholeStudy(recipient, await open(recipient, bytes));
  expect(comparable(after)).toEqual(comparable(before));
  expect([before.rounds.length, after.rounds.length]).toEqual([2, 1]);
  expect(strFromU8(unzipSync(bytes)['study.json'])).not.toContain(before.rounds[0].categories[0].id);
  expect(after.study.people.filter(({ role }) => role)).toMatchObject([{ name: 'Recipient', role: 'owner' }]);
  // Where its own ids are taken.
  expect(comparable(await readWholeStudy(owner, await open(owner, bytes)))).toEqual(comparable(before));
});

test('with names replaced, none is left in any entry, and the groups and numbers stay', async () => {
  const bytes = await download('?names=replaced');
  const everything = Object.values(unzipSync(bytes))
    .map((entry) => strFromU8(entry, true))
    .join();
  expect(everything).not.toMatch(/Quokka|Wombat|Numbat|both\.csv/);
  const { study, imports, documents } = await readWholeStudy(recipient, await open(recipient, bytes));
  expect(imports).toMatchObject([{ originals: [], counts: { participants: 3, fixations: 6 } }]);
  // The old order would tell who is who.
  expect([documents.participants.map(({ id }) => id), study.attributes[0].values.map(([name]) => name)]).toEqual(
    Array(2).fill(['P1', 'P2', 'P3']),
  );
  const nameAged = (age) => study.attributes[0].values.find(([, value]) => value === age)[0];
  expect(documents.groupings[1].groups[0].members).toEqual([nameAged('31'), nameAged('45')].sort());
  expect(study.stimuli[1]).toMatchObject({ name: 'text', participants: [nameAged('31')] });
  expect(documents.threads[0].text).toMatch(new RegExp(`^${nameAged('31')} "rushes"`));
});

test('the command line gives the numbers of the page, with its AOIs, exclusions and time window', async () => {
  const session = await owner.open(studyId);
  session.edit((doc) => setExcluded(doc, ['Wombat'], true));
  session.setFocus({ stimulus: 'map', timeWindow: [0, 250] });
  await saved(session);
  const file = scratchFile('study.jointgaze', await download());
  const aois = session.aois.get().map(({ name, region }) => ({ name, region }));
  for (const [name, stimulus] of [['aoi-metrics', 'map'], ['metrics']]) {
    // The time window is about the open stimulus, and never changes a result about others.
    const request = { studyId, name, stimulus, aois, excluded: ['Wombat'], timeWindow: stimulus ? [0, 250] : null };
    const shown = findAnalysis(name).toJson(
      JSON.parse((await lastOf(await owner.api.analysis.run.query(request))).json),
    );
    const { output } = await run(['analyze', name, file, '--json']);
    expect(JSON.parse(output.replace(/^warning: .*\n/gm, ''))).toEqual(shown);
  }
});

test('a damaged, altered or newer archive is refused, and leaves no study', async () => {
  const entries = unzipSync(await download());
  const study = JSON.parse(strFromU8(entries['study.json']));
  const stored = `files/${study.recordings[0].hash}`;
  const withStudy = (change) =>
    zipSync({ ...entries, 'study.json': Buffer.from(JSON.stringify({ ...study, ...change })) });
  const before = await recipient.api.studies.list.query();
  for (const [bytes, message] of [
    [Buffer.from('text'), /damaged or incomplete/],
    [withStudy({ format: 99 }), /newer JointGaze/],
    [withStudy({ media: [{ ...study.media[0], type: 'text/html' }] }), /media.0.type/],
    [withStudy({ media: [study.media[0], study.media[0]] }), /do not fit together/],
    [zipSync({ ...entries, [stored]: Uint8Array.of(1) }), /has been changed/],
    // The installation has this file from the archives before, and must not lend it.
    [zipSync(Object.fromEntries(Object.entries(entries).filter(([name]) => name !== stored))), /lacks files/],
  ])
    await expect(open(recipient, bytes)).rejects.toThrow(message);
  expect(await recipient.api.studies.list.query()).toEqual(before);
});

test('an archive of the first format still opens', async () => {
  const bytes = readFileSync(join(import.meta.dirname, '..', 'testing', 'formats', 'archive-1.jointgaze'));
  const then = JSON.parse(readFileSync(join(import.meta.dirname, '..', 'testing', 'formats', '2.json'), 'utf8'));
  const now = await readWholeStudy(recipient, await open(recipient, bytes));
  // Later versions add starting boards at the end.
  now.documents.boards = now.documents.boards.slice(0, then.documents.boards.length);
  expect(comparable(now)).toMatchObject(comparable(then));
});
