// What each release stored must open whole. `released/COMMIT/` beside the real recordings has a data folder, a backup
// and an archive of one study, with a record of all that the release could read of it.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readContents } from '@/collab/history/decisions';
import { drawAoi } from '@/collab/study/aois';
import { wholeContents } from '@/collab/sync/rebuild';
import { rect } from '@/engine/testing/fixtures';
import { realData, RELEASES, scratchFolder } from './testing/folders';
import { lastOf, saved, startLab, Visitor } from './testing/harness';
import { run } from './testing/process';
import { openSheet } from './testing/team';

const byId = async (ids, read) => Object.fromEntries(await Promise.all(ids.map(async (id) => [id, await read(id)])));

/** The record leaves out automatic versions. */
async function readHistory({ api }, studyId) {
  const { deeds, versions } = await api.history.list.query({ studyId, limit: 1000 });
  return { deeds, versions: versions.filter(({ name }) => name !== null) };
}

async function readRooms(who, studyId, roots) {
  const { analysis, annotations } = await who.open(studyId);
  return {
    analysis: readContents(analysis.doc, Object.keys(roots.analysis)),
    annotations: readContents(annotations.doc, Object.keys(roots.annotations)),
  };
}

async function hashOf(who, url) {
  const bytes = new Uint8Array(await (await who.fetch(url)).arrayBuffer());
  return createHash('sha256').update(bytes).digest('hex');
}

async function analyse(who, studyId, { analysis }, name) {
  const aois = Object.values(analysis.aois).map(({ name, region }) => ({ name, region }));
  const stimulus = analysis.focus.stimulus;
  return JSON.parse((await lastOf(await who.api.analysis.run.query({ studyId, name, stimulus, aois }))).json);
}

async function readPerson(who, studyId, then) {
  const sheetOf = async (id) => (await openSheet(who, studyId, id, wholeContents)).sheet.contents.get().sheet;
  return {
    user: (await who.api.session.me.query()).user,
    studies: await who.api.studies.list.query(),
    inbox: await who.api.inbox.list.query(),
    // An expert has no notes.
    readNotes: then.studies[0].role === 'viewer' ? [] : await who.api.inbox.readNotes.query({ studyId }),
    sheets: await byId(Object.keys(then.sheets), sheetOf),
  };
}

/** Reads what the record holds, in its shape. */
async function readAsRecorded(people, studyId, then) {
  const { owner } = people;
  const { api } = owner;
  const versions = Object.keys(then.versions);
  return {
    ...(await byId(
      Object.keys(then).filter((key) => key.includes('.')),
      (path) => api[path].query({ studyId }),
    )),
    history: await readHistory(owner, studyId),
    files: await byId(Object.keys(then.files), (url) => hashOf(owner, url)),
    analyses: await byId(Object.keys(then.analyses), (name) => analyse(owner, studyId, then.rooms, name)),
    people: await byId(Object.keys(people), (name) => readPerson(people[name], studyId, then.people[name])),
    versions: await byId(versions, (versionId) => api.history.open.query({ studyId, versionId })),
    differences: await byId(versions, (versionId) => api.history.compare.query({ studyId, versionId })),
    progress: await byId(Object.keys(then.progress), (roundId) => api.rounds.progress.query({ studyId, roundId })),
    results: await byId(Object.keys(then.results), (evaluationId) =>
      api.evaluations.results.query({ studyId, evaluationId }),
    ),
    rooms: await readRooms(owner, studyId, then.rooms),
  };
}

if (RELEASES.length === 0) test.skip('what was released opens whole (set JOINTGAZE_REAL_DATA)');

describe.each(RELEASES)('what %s stored', (release) => {
  const pathOf = (name) => realData('released', release, name);
  const [{ madeAt, studyId, token, read: then }, cookies] = ['record.json', 'cookies.json'].map((name) =>
    JSON.parse(readFileSync(pathOf(name), 'utf8')),
  );

  test.each([
    ['data folder', async (data) => execFileSync('tar', ['xf', pathOf('data.tar.xz'), '-C', data])],
    ['backup', (data) => run(['restore', pathOf('backup.zip'), '--data', data])],
  ])('opens whole from its %s, with its sessions and links, and takes edits', async (_, unpack) => {
    // Its sessions and links expire.
    vi.useFakeTimers({ toFake: ['Date'], now: madeAt, shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    const data = scratchFolder();
    await unpack(data);
    const lab = await startLab({ data });
    const { url } = lab.visitor();
    const people = await byId(Object.keys(cookies), (name) => new Visitor(url, new Map(Object.entries(cookies[name]))));
    onTestFinished(() => (Object.values(people).forEach((each) => each.leave()), lab.close()));

    expect(await readAsRecorded(people, studyId, then)).toMatchObject(then);
    await expect(people.expert.api.history.list.query({ studyId, limit: 1 })).rejects.toThrow(/As an expert/);
    expect(await lab.visitor().api.invitations.accept.mutate({ token, name: 'Guest' })).toEqual({ studyId });
    const session = await people.editor.open(studyId);
    session.edit((doc) => drawAoi(doc, then.rooms.analysis.focus.stimulus, rect('', 0, 0, 5, 5).region));
    await saved(session);
  });

  test('opens whole from its archive', async () => {
    const lab = await startLab();
    onTestFinished(lab.close);
    const owner = await lab.guest('Recipient');
    const uploadId = await owner.upload('study.jointgaze', readFileSync(pathOf('study.jointgaze')));
    const of = await owner.api.studies.openArchive.mutate({ uploadId });
    const { api } = owner;
    const study = await api.studies.get.query(of);
    const { deeds, versions } = await readHistory(owner, of.studyId);
    const [{ id: evaluationId }] = await api.evaluations.list.query(of);
    const now = {
      stimuli: study.stimuli,
      attributes: study.attributes,
      imports: await api.imports.list.query(of),
      reviews: await api.reviews.list.query(of),
      rounds: await api.rounds.list.query(of),
      // The newest tells of the opening.
      deeds: deeds.slice(1).map(({ text }) => text),
      versions: await Promise.all(versions.map(({ id }) => api.history.open.query({ ...of, versionId: id }))),
      results: await api.evaluations.results.query({ ...of, evaluationId }),
      rooms: await readRooms(owner, of.studyId, then.rooms),
      analyses: await byId(Object.keys(then.analyses), (name) => analyse(owner, of.studyId, then.rooms, name)),
    };
    const wanted = {
      stimuli: then['studies.get'].stimuli,
      attributes: then['studies.get'].attributes,
      imports: then['imports.list'],
      reviews: then['reviews.list'],
      // Labels that were still blind are in no archive.
      rounds: then['rounds.list'].filter(({ labels }) => labels),
      // The newest tells of the export.
      deeds: then.history.deeds.slice(1).map(({ text }) => text),
      versions: Object.values(then.versions),
      results: Object.values(then.results)[0],
      rooms: then.rooms,
      analyses: then.analyses,
    };
    /** An opened archive has new ids. People's become their names, and those of rows a constant. */
    const withoutIds = (parts, { id, people }) => {
      // An attribute's values are pairs in no order.
      let json = JSON.stringify(parts, (key, value) => (key === 'values' ? Object.fromEntries(value) : value));
      for (const person of people) json = json.replaceAll(person.id, person.name);
      for (const row of [{ id }, ...parts.imports, ...parts.reviews, ...parts.rounds, ...parts.versions])
        json = json.replaceAll(row.id, 'ID');
      return JSON.parse(json);
    };
    expect(withoutIds(now, study)).toMatchObject(withoutIds(wanted, then['studies.get']));
  });
});
