import { afterAll, expect, test } from 'vitest';
import { readLabels, setLabel } from '@/collab/sheets/coding';
import { unitsOf } from '@/engine/agreement/units';
import { FILES } from '@/server/testing/full-study';
import { startLab } from '@/server/testing/harness';
import { openSheet } from '@/server/testing/team';

const lab = await startLab();
afterAll(lab.close);
const owner = await lab.administrator();

test('labels of trials survive an archive, a new name and the erasure of someone else', async () => {
  const studyId = await owner.import(FILES);
  const coder = await lab.invited(owner, studyId, 'commenter');
  const round = {
    studyId,
    name: 'Trials',
    stimulus: 'map',
    participants: ['Wombat', 'Quokka', 'Quokka'],
    trials: ['map', 'map', 'text'].map((stimulus) => ({ stimulus, trial: '' })),
    categories: ['Direct', 'Lost'].map((name) => ({ name, description: '' })),
    coders: [await owner.id(), await coder.id()],
  };
  const create = (change) => owner.api.rounds.create.mutate({ ...round, ...change });
  await expect(create({ trials: undefined })).rejects.toThrow('A participant is named twice.');
  await expect(create({ trials: round.trials.slice(1) })).rejects.toThrow('Each trial needs its participant.');
  await expect(create({ participants: ['Quokka', 'Quokka', 'Quokka'] })).rejects.toThrow('A trial is named twice.');
  await expect(create({ participants: ['Quokka', 'Numbat', 'Wombat'] })).rejects.toThrow('no such trial');

  const { roundId } = await create({});
  const read = async (id = studyId) => (await owner.api.rounds.list.query({ studyId: id }))[0];
  const { trials, categories } = await read();
  const sheet = await openSheet(coder, studyId, roundId, readLabels);
  await sheet.write((doc) => [0, 0, 1].forEach((c, i) => setLabel(doc, trials[i].id, categories[c].id)));
  await owner.api.studies.giveNames.mutate({
    studyId,
    participants: [['Quokka', 'Zebu']],
    stimuli: [['text', 'Page']],
  });
  await owner.api.rounds.reveal.mutate({ studyId, roundId });
  for (const { id } of trials.slice(0, 2))
    await owner.api.rounds.settle.mutate({ studyId, roundId, participant: id, category: categories[1].id });
  await owner.api.studies.eraseParticipant.mutate({ studyId, participant: 'Wombat' });

  const bytes = new Uint8Array(await (await owner.fetch(`/api/studies/${studyId}/archive`)).arrayBuffer());
  const copy = await owner.api.studies.openArchive.mutate({ uploadId: await owner.upload('a.jointgaze', bytes) });
  for (const now of [await read(), await read(copy.studyId)]) {
    expect(unitsOf(now).map(({ name }) => name)).toEqual(['Zebu, map', 'Zebu, Page']);
    expect(now.labels[1]).toEqual(categories.map(({ id }) => id));
    expect(now.settlements.map(({ participant }) => participant)).toEqual([now.trials[0].id]);
  }
});
