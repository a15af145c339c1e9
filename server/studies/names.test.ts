// Renaming and merging, and reading an import again with other options.
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { drawAoi } from '@/collab/study/aois';
import { makeGrouping } from '@/collab/study/groupings';
import { setExcluded } from '@/collab/study/participants';
import { rect } from '@/engine/testing/fixtures';
import { makeFullStudy, readWholeStudy } from '@/server/testing/full-study';
import { saved } from '@/server/testing/harness';
import { inBothModes } from '@/server/testing/modes';

const contentsOf = ({ stimuli }) =>
  Object.fromEntries(stimuli.map(({ name, participants, fixations }) => [name, `${participants}: ${fixations}`]));
const membersOf = (groupings) => groupings.flatMap(({ groups }) => groups.map(({ members }) => members));

inBothModes(async (lab) => {
  const owner = await lab.administrator();
  const studyOf = (studyId) => owner.api.studies.get.query({ studyId });

  async function readAgain(studyId, options, keepsNames = true) {
    const [{ id }] = await owner.api.imports.list.query({ studyId });
    const again = { id, keepsNames };
    const { layouts } = await owner.read({}, studyId, { again });
    const { draft } = await owner.read({}, studyId, { again, options: { [layouts[0].layout]: options } });
    return owner.api.imports.commit.mutate({ draftId: draft.id });
  }

  test('a new name holds in recordings, decisions, labels and versions, and notes keep their words', async () => {
    const { studyId } = await makeFullStudy(lab, owner);
    const before = await readWholeStudy(owner, studyId);
    await owner.api.studies.giveNames.mutate({
      studyId,
      participants: [['Quokka', ' P1 ']],
      stimuli: [['map', 'City']],
    });
    const { study, documents, rounds, versions, progress, history, imports } = await readWholeStudy(owner, studyId);
    expect(contentsOf(study)).toEqual({ City: 'Numbat,P1,Wombat: 5', text: 'P1: 1' });
    expect(study.stimuli[0].media.url).toBe(before.study.stimuli[0].media.url);
    expect(JSON.stringify(study.attributes)).toContain('P1');
    expect(documents.aois).toEqual(before.documents.aois.map((aoi) => ({ ...aoi, stimulus: 'City' })));
    expect(documents.participants.map(({ id }) => id)).toEqual(
      before.documents.participants.map(({ id }) => id.replace('Quokka', 'P1')),
    );
    expect(membersOf(documents.groupings)).toEqual([['P1', 'Wombat']]);
    expect(documents.threads).toMatchObject([
      { text: before.documents.threads[0].text, focus: { participants: ['P1', 'Wombat'] } },
    ]);
    expect(rounds.map(({ stimulus, participants }) => [stimulus, ...participants])).toEqual(
      Array(2).fill(['City', 'P1', 'Wombat']),
    );
    expect(progress).toEqual(JSON.parse(JSON.stringify(before.progress).replaceAll('Quokka', 'P1')));
    expect(JSON.stringify(versions.map(({ catalog, decisions }) => [catalog, decisions]))).not.toMatch(
      /"(Quokka|map)"/,
    );
    expect(JSON.stringify(history)).toContain('renamed Quokka to P1, map to City');
    expect(imports[0].originals).toEqual(before.imports[0].originals);

    const anonymous = await owner.fetch(`/api/studies/${studyId}/archive?names=replaced`);
    const texts = Object.values(unzipSync(new Uint8Array(await anonymous.arrayBuffer()))).map((bytes) =>
      Buffer.from(bytes).toString(),
    );
    expect(texts.join()).toContain('rushes');
    expect(texts.join()).not.toContain('Quokka');
  });

  const TYPOS =
    'participant,stimulus,start,duration,x,y,aoi\nann,a,0,100,1,1,top\nAnn,A,0,200,2,2,top\nbo,A,0,300,3,3,end\n';

  test('a merger keeps all trials, reaches an open page, and is undone by reading again', async () => {
    const studyId = await owner.import({ 'table.csv': TYPOS });
    const session = await owner.open(studyId);
    session.edit((doc) => setExcluded(doc, ['ann'], true));
    await saved(session);
    await owner.api.studies.giveNames.mutate({ studyId, participants: [['ann', 'Ann']], stimuli: [['a', 'A']] });
    await expect
      .poll(() => session.participants.get().map(({ id, excluded }) => [id, excluded]))
      .toEqual([
        ['Ann', false],
        ['bo', false],
      ]);
    expect(
      session.aois
        .get()
        .map(({ stimulus, name }) => `${stimulus} ${name}`)
        .sort(),
    ).toEqual(['A end', 'A top']);
    expect(contentsOf(await studyOf(studyId))).toEqual({ A: 'Ann,bo: 3' });

    await owner.api.studies.giveNames.mutate({
      studyId,
      participants: [
        ['Ann', 'bo'],
        ['bo', 'Ann'],
      ],
    });
    await readAgain(studyId, {});
    expect((await studyOf(studyId)).stimuli[0].trials.map(([name, trials]) => [name, trials]).sort()).toEqual([
      ['Ann', 1],
      ['bo', 2],
    ]);
    await readAgain(studyId, {}, false);
    expect(contentsOf(await studyOf(studyId))).toEqual({ a: 'ann: 1', A: 'Ann,bo: 2' });
    await expect(owner.api.studies.giveNames.mutate({ studyId, stimuli: [['b', 'c']] })).rejects.toThrow(
      'no such stimulus as "b"',
    );
  });

  test('reading again with other columns takes AOIs, groups and the image to the new names', async () => {
    const table = 'code,shown,start,duration,x,y\nann,dog,0,100,10,10\nann,dog,120,200,50,20\n';
    const studyId = await owner.import({
      'p7.csv': table,
      'any.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 80 60"/>',
    });
    const session = await owner.open(studyId);
    session.edit((doc) => drawAoi(doc, 'Trial 1', rect('', 0, 0, 9, 9).region));
    session.edit((doc) => makeGrouping(doc, { name: 'Kinds', method: '', groups: [{ members: ['p7'] }] }, 'Owner', 1));
    session.edit((doc) => setExcluded(doc, ['p7'], true));
    await saved(session);
    expect(await readAgain(studyId, { columns: { participant: 'code', stimulus: 'shown' } })).toEqual({
      studyId,
      changes: [],
    });
    await expect.poll(() => session.aois.get().map(({ stimulus }) => stimulus)).toEqual(['dog']);
    expect([membersOf(session.groupings.get()), session.participants.get()]).toMatchObject([
      [['ann']],
      [{ id: 'ann', excluded: true }],
    ]);
    expect((await studyOf(studyId)).stimuli).toMatchObject([{ name: 'dog', size: { width: 80, height: 60 } }]);
    expect(await owner.api.imports.list.query({ studyId })).toHaveLength(1);
    const { versions } = await owner.api.history.list.query({ studyId, limit: 10 });
    expect((await owner.api.history.open.query({ studyId, versionId: versions[0].id })).catalog.stimuli[0].name).toBe(
      'Trial 1',
    );
  });
});
