import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drawAoi } from '@/collab/study/aois';
import { readRows } from '@/db/dump';
import { tablesAfter } from '@/db/migrate';
import { rect } from '@/engine/testing/fixtures';
import { makeFullStudy, readWholeStudy } from '@/server/testing/full-study';
import { lastOf, saved } from '@/server/testing/harness';
import { inBothModes } from '@/server/testing/modes';
import { addNote } from '@/collab/notes/notes';

inBothModes(async (lab) => {
  const owner = await lab.administrator();

  /** The tables and the files of the data folder in which a word stands, as text or as bytes. */
  async function tracesOf(word) {
    const { database, place } = lab.server.services;
    const found = [];
    await database.freeze(async (sql) => {
      for (const table of tablesAfter(place.migrationsFolder, Infinity))
        for await (const rows of readRows(sql, table))
          if (rows.some((row) => row.includes(word) || row.includes(Buffer.from(word).toString('hex'))))
            found.push(table);
    });
    const paths = readdirSync(lab.data, { recursive: true }).filter((path) => !path.includes('scratch'));
    return [
      ...found,
      ...paths.filter(
        (path) => statSync(join(lab.data, path)).isFile() && readFileSync(join(lab.data, path)).includes(word),
      ),
    ];
  }

  test('someone who was renamed is erased under their former name too', async () => {
    const table = (name) => `participant,stimulus,start,duration,x,y\n${name},map,0,100,${name.length},5\n`;
    const studyId = await owner.import({ 'a.csv': table('Bilby'), 'b.csv': table('Echidna') });
    const session = await owner.open(studyId);
    const author = { id: await owner.id() };
    session.annotate((doc) =>
      addNote(doc, { author, focus: session.focus.get(), anchor: { label: 'map' }, text: 'Bilby rushes' }),
    );
    await saved(session);
    const participants = [
      ['Bilby', 'Dunnart'],
      ['Echidna', 'P2'],
    ];
    await owner.api.studies.giveNames.mutate({ studyId, participants });
    session.close();
    await owner.api.studies.eraseParticipant.mutate({ studyId, participant: 'Dunnart' });
    expect([await tracesOf('Bilby'), await tracesOf('Dunnart')]).toEqual([[], []]);
    expect((await owner.api.imports.list.query({ studyId }))[0].originals.map(({ name }) => name)).toEqual(['b.csv']);
    await owner.api.studies.delete.mutate({ studyId });
  });

  test('erasing participant 2 leaves stimulus 2 in the settings', async () => {
    const rows = ['1', '2'].flatMap((name) => ['1', '2'].map((stimulus) => `${name},${stimulus},0,100,${name},5\n`));
    const studyId = await owner.import({ 'table.csv': `participant,stimulus,start,duration,x,y\n${rows.join('')}` });
    const session = await owner.open(studyId);
    const settings = { 'metrics/stimuli': ['2'], 'metrics/unit': 'stimulus', 'metrics/removed': ['2'] };
    for (const [key, value] of Object.entries(settings)) session.setSetting(...key.split('/'), value);
    await saved(session);
    await owner.api.studies.eraseParticipant.mutate({ studyId, participant: '2' });
    expect((await owner.open(studyId)).settings.get()).toMatchObject(settings);
    await owner.api.studies.delete.mutate({ studyId });
  });

  test('erasing a participant leaves no trace of them, and all of the others; erasing the study leaves nothing', async () => {
    const { studyId, coder } = await makeFullStudy(lab, owner);
    const [open, before] = [await coder.open(studyId), await readWholeStudy(owner, studyId)];
    const dwells = async () => lastOf(await coder.api.analysis.run.query({ studyId, name: 'dwells', stimulus: 'map' }));
    expect((await dwells()).json).toContain('Quokka');
    expect(await tracesOf('Quokka')).toEqual(
      expect.arrayContaining([
        'updates',
        'versions',
        'deeds',
        'rounds',
        'settlements',
        'reviews',
        'imports',
        'recordings',
      ]),
    );

    await owner.api.studies.eraseParticipant.mutate({ studyId, participant: 'Quokka' });
    await expect.poll(() => open.status.get()).toMatchObject({ state: 'refused', rebuilt: true });
    expect(await tracesOf('Quokka')).toEqual([]);
    expect((await dwells()).json).toMatch(/^(?!.*Quokka).*Numbat.*Wombat/);

    const after = await readWholeStudy(owner, studyId);
    expect(after.study.stimuli).toMatchObject([{ name: 'map', participants: ['Numbat', 'Wombat'], fixations: 3 }]);
    expect(after.imports[0].originals.map(({ name }) => name)).toEqual(['third.csv']);
    expect([after.documents.aois, after.documents.boards]).toEqual([before.documents.aois, before.documents.boards]);
    expect(after.documents.groupings[1].groups).toMatchObject([{ members: ['Wombat'] }]);
    expect(after.documents.threads).toMatchObject([
      { joint: true, text: expect.stringMatching(/^\[erased\] "rushes"/) },
    ]);
    expect(after.rounds[1]).toMatchObject({
      participants: ['Wombat'],
      labels: [[null], [after.rounds[1].categories[1].id]],
    });
    expect(after.progress[0].map(({ labelled }) => labelled)).toEqual([0, 1]);
    expect(after.history.deeds[0].text).toBe('erased a participant');

    const again = await coder.open(studyId);
    again.edit((doc) => drawAoi(doc, 'map', rect('', 0, 0, 5, 5).region));
    await saved(again);
    await expect(owner.api.studies.eraseParticipant.mutate({ studyId, participant: 'Quokka' })).rejects.toThrow(
      /no such/,
    );
    await owner.api.studies.delete.mutate({ studyId });
    expect([await tracesOf('Wombat'), await lab.server.services.files.list()]).toEqual([[], []]);
  });
});
