// A study with something in every table and room, and all that the page can read of it.
import { createHash } from 'node:crypto';
import { readLabels, setLabel } from '@/collab/sheets/coding';
import { addFinding, readExpertSheet, setAnswer } from '@/collab/sheets/evaluation';
import { addNote } from '@/collab/notes/notes';
import { drawAoi } from '@/collab/study/aois';
import { makeGrouping } from '@/collab/study/groupings';
import { rect } from '@/engine/testing/fixtures';
import { saved } from './harness';
import { A_VIEW, beginWithExpert, openSheet, prepareEvaluation } from './team';
import { toFourFields } from '@/collab/study/selected';

const HEAD = 'participant,stimulus,start,duration,x,y\n';
export const FILES = {
  'both.csv': `${HEAD}Quokka,map,0,100,5,5\nQuokka,map,120,200,50,5\nWombat,map,0,300,50,5\nQuokka,text,0,70,1,2\n`,
  'third.csv': `${HEAD}Numbat,map,0,150,6,6\nNumbat,map,200,150,40,6\n`,
  'people.csv': 'participant,age\nQuokka,31\nWombat,45\nNumbat,52\n',
  'map.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="60"/>',
};

export async function makeFullStudy(lab, owner) {
  const studyId = await owner.import(FILES);
  const [coder, expert] = [await lab.invited(owner, studyId, 'editor'), lab.visitor()];
  const session = await owner.open(studyId);
  const participants = ['Quokka', 'Wombat'];
  session.edit((doc) => drawAoi(doc, 'map', rect('', 0, 0, 9, 9).region));
  session.edit((doc) =>
    makeGrouping(doc, { name: 'Kinds', method: 'By eye.', groups: [{ members: participants }] }, 'Owner', 1),
  );
  session.setFocus({ participants });
  session.setSetting('panel', 'pair', ['Quokka (2)', 'Wombat']);
  const [author, focus] = [{ id: await owner.id() }, session.focus.get()];
  const note = session.annotate((doc) =>
    addNote(doc, { author, focus, anchor: { label: 'Quokka' }, text: 'Quokka "rushes",\n\\ Wombat not. 🙂' }),
  );
  session.makeJoint(note);
  await saved(session);
  const { versionId } = await owner.api.history.save.mutate({ studyId, name: 'With Quokka' });
  await owner.api.reviews.ask.mutate({ studyId, versionId, reviewerId: await coder.id(), message: 'See Quokka' });

  for (const revealed of [true, false]) {
    const categories = ['Direct', 'Lost'].map((name) => ({ name, description: '' }));
    const coders = [author.id, await coder.id()];
    const { roundId } = await owner.api.rounds.create.mutate({
      studyId,
      name: 'Round',
      stimulus: 'map',
      participants,
      categories,
      coders,
    });
    const round = (await owner.api.rounds.list.query({ studyId })).find(({ id }) => id === roundId);
    const sheet = await openSheet(coder, studyId, roundId, readLabels);
    await sheet.write((doc) => participants.forEach((name, i) => setLabel(doc, name, round.categories[i].id)));
    if (!revealed) continue;
    await owner.api.rounds.reveal.mutate({ studyId, roundId });
    for (const participant of participants)
      await owner.api.rounds.settle.mutate({ studyId, roundId, participant, category: null });
  }

  const evaluation = await prepareEvaluation(owner, studyId);
  await beginWithExpert(owner, expert, evaluation);
  await (
    await openSheet(expert, studyId, evaluation.evaluationId, readExpertSheet)
  ).write((doc) => {
    setAnswer(doc, 'q1', 'Because of Quokka');
    addFinding(doc, { task: 't1', text: 'Quokka is lost', label: 'Quokka', view: { ...A_VIEW, focus }, createdAt: 1 });
  });
  await owner.api.evaluations.share.mutate({ ...evaluation, shared: true });
  return { studyId, coder };
}

export async function readWholeStudy(who, studyId) {
  const [{ api }, of] = [who, { studyId }];
  const session = await who.open(studyId);
  const [study, imports, history, rounds, evaluations] = [
    await api.studies.get.query(of),
    await api.imports.list.query(of),
    await api.history.list.query({ studyId, limit: 1000 }),
    await api.rounds.list.query(of),
    await api.evaluations.list.query(of),
  ];
  const urls = [
    ...study.stimuli.flatMap(({ recordingUrls, media }) => [...recordingUrls, ...(media ? [media.url] : [])]),
    ...imports.flatMap(({ originals }) => originals.map(({ url }) => url)),
  ];
  for (const url of urls) {
    const bytes = new Uint8Array(await (await who.fetch(url)).arrayBuffer());
    if (!url.endsWith(createHash('sha256').update(bytes).digest('hex'))) throw new Error(`${url} is not whole`);
  }
  const stores = ['aois', 'cuts', 'participants', 'groupings', 'boards', 'threads', 'focus', 'settings'];
  const documents = Object.fromEntries(stores.map((name) => [name, session[name].get()]));
  // The records of the first formats have a selection in four fields, which must be those of the migrated one.
  const inBothForms = (focus) => focus && { ...focus, ...toFourFields(focus.selected) };
  documents.focus = inBothForms(documents.focus);
  documents.threads = documents.threads.map((thread) => ({ ...thread, focus: inBothForms(thread.focus) }));
  session.close();
  const each = (all, ask) => Promise.all(all.map(({ id }) => ask(id)));
  return {
    study,
    imports,
    history,
    rounds,
    evaluations,
    documents,
    reviews: await api.reviews.list.query(of),
    versions: await each(history.versions, (versionId) => api.history.open.query({ studyId, versionId })),
    progress: await each(rounds, (roundId) => api.rounds.progress.query({ studyId, roundId })),
    results: await each(evaluations, (evaluationId) =>
      api.evaluations.results.query({ studyId, evaluationId }).catch(({ message }) => message),
    ),
  };
}
