// Five people give the page's own commands at random, with undo, lost connections and restarts. A seed fixes what they
// try, though not the network's timing. JOINTGAZE_FUZZ=N tries N more seeds; add any that fails to SEEDS.
import { randomLcg } from 'd3-random';
import { expect, test } from 'vitest';
import { DECISION_ROOTS, readContents } from '@/collab/history/decisions';
import { typeInJoint } from '@/collab/notes/joint';
import { addNote, deleteNote, editNote, NOTE_ROOTS, setResolved } from '@/collab/notes/notes';
import { addParent, deleteAois, drawAoi, moveAoi, reorderAois, setParent, updateAoi } from '@/collab/study/aois';
import { addBoard, addPanel, deleteBoard, deletePanel } from '@/collab/study/boards';
import { addCut, deleteCuts, moveCut } from '@/collab/study/cuts';
import { deleteGrouping, makeGrouping } from '@/collab/study/groupings';
import { assignGroup, createGroup, deleteGroup, moveGroup } from '@/collab/study/groups';
import { moveParticipant, setExcluded } from '@/collab/study/participants';
import { rect } from '@/engine/testing/fixtures';
import { saved } from '@/server/testing/harness';
import { inBothModes } from '@/server/testing/modes';
import { excludeTrials, includeTrials } from '@/collab/study/experiment';
import { sampleOf } from '@/server/testing/sample';

const SEEDS = [1, 2];
const STEPS = 400;
const NAMES = ['p1', 'p2', 'p3', 'p4', 'p5'];
const TABLE = `participant,stimulus,start,duration,x,y\n${NAMES.map((name) => `${name},map,0,100,5,5\n`).join('')}`;
const STORES = ['aois', 'cuts', 'participants', 'groupings', 'boards', 'threads', 'sharedFocus', 'settings'];

const stateOf = (session) => Object.fromEntries(STORES.map((name) => [name, session[name].get()]));

function commandsFor(person, random) {
  const { session, userId } = person;
  const number = (below) => Math.floor(random() * below);
  const pick = (all) => all[number(all.length)];
  const idIn = (all) => pick(all)?.id ?? 'gone';
  const { aois, cuts, groupings, boards, threads } = stateOf(session);
  const [grouping, cut] = [pick(groupings), pick(cuts) ?? { stimulus: 'map', ms: 1 }];
  const side = 1 + number(50);
  const { region } = rect('', side, side, side, side);
  const own = idIn(threads.filter(({ author }) => author.id === userId));
  const note = (replyTo?) => (doc) => addNote(doc, { author: { id: userId }, text: userId, replyTo });
  const joint = pick(threads.filter((thread) => thread.joint));
  return [
    ...[
      (doc) => drawAoi(doc, 'map', region),
      (doc) => updateAoi(doc, idIn(aois), { region }),
      (doc) => updateAoi(doc, idIn(aois), { name: `Name ${side}` }),
      (doc) => moveAoi(doc, idIn(aois), idIn(aois)),
      (doc) => reorderAois(doc, [idIn(aois), idIn(aois)]),
      (doc) => addParent(doc, 'map', [idIn(aois)]),
      (doc) => setParent(doc, idIn(aois), idIn(aois)),
      (doc) => deleteAois(doc, [idIn(aois)]),
      (doc) => addCut(doc, { stimulus: 'map', ms: side }),
      (doc) => moveCut(doc, cut, side),
      (doc) => deleteCuts(doc, 'map', cut.ms),
      (doc) => moveParticipant(doc, pick(NAMES), pick(NAMES)),
      (doc) => setExcluded(doc, [pick(NAMES)], random() < 0.5),
      (doc) => createGroup(doc, [pick(NAMES)], undefined, grouping.id),
      (doc) => assignGroup(doc, [pick(NAMES)], idIn(grouping.groups), grouping.id),
      (doc) => moveGroup(doc, idIn(grouping.groups), idIn(grouping.groups), grouping.id),
      (doc) => deleteGroup(doc, idIn(grouping.groups)),
      (doc) => makeGrouping(doc, { name: 'Made', method: '', groups: [{ members: NAMES }] }, userId, 0),
      (doc) => deleteGrouping(doc, grouping.id),
      (doc) => excludeTrials(doc, [{ participant: pick(NAMES), stimulus: 'map', trial: '1' }]),
      (doc) => includeTrials(doc, [{ participant: pick(NAMES), stimulus: 'map', trial: '1' }]),
      (doc) => addBoard(doc, 'Board'),
      (doc) => addPanel(doc, idIn(boards), 'scarf'),
      (doc) => deletePanel(doc, idIn(pick(boards)?.panels ?? [])),
      (doc) => deleteBoard(doc, idIn(boards)),
    ].map((command) => () => noteWhatIsMade(person, () => session.edit(command))),
    ...[
      note(),
      note(idIn(threads)),
      (doc) => editNote(doc, own, userId),
      (doc) => deleteNote(doc, own),
      (doc) => setResolved(doc, idIn(threads), random() < 0.5),
      (doc) => joint && typeInJoint(doc, joint.id, `x${joint.text}`, 1),
    ].map((command) => () => noteWhatIsMade(person, () => session.annotate(command))),
    () => session.makeJoint(own),
    () => session.setFocus({ participants: [pick(NAMES)], selected: { kind: 'aois', ids: [idIn(aois)] } }),
    () => noteWhatIsMade(person, () => session.setSetting('panel', 'size', side)),
    ...Array(4).fill(() => undoAndCheck(person)),
    ...Array(2).fill(() => session.history.redo()),
  ];
}

/** The fields without which readers pass over a record, or fall back on a default, by root map. */
const REQUIRED = {
  aois: ['stimulus', 'name', 'color', 'order', 'region', 'hidden', 'parent', 'merged'],
  participants: ['order', 'excluded'],
  groupings: ['name', 'order', 'origin'],
  groups: ['grouping', 'name', 'color', 'order'],
  boards: ['name', 'order'],
  panels: ['board', 'view', 'cells'],
};

const contentsOf = ({ analysis, annotations }) => ({
  ...readContents(analysis.doc, DECISION_ROOTS),
  ...readContents(annotations.doc, NOTE_ROOTS),
});
const entriesOf = (session) =>
  new Set(
    Object.entries(contentsOf(session)).flatMap(([root, map]) => Object.keys(map).map((key) => `${root}/${key}`)),
  );

/** An undo removes only entries that one of the same person's commands made. */
function undoAndCheck({ session, made }) {
  const before = entriesOf(session);
  session.history.undo();
  const after = entriesOf(session);
  expect([...before].filter((entry) => !after.has(entry) && !made.has(entry))).toEqual([]);
}

function noteWhatIsMade({ session, made }, command) {
  const before = entriesOf(session);
  command();
  for (const entry of entriesOf(session)) if (!before.has(entry)) made.add(entry);
}

function checkInvariants(session) {
  const { aois, cuts, participants, groupings, boards, threads } = stateOf(session);
  const contents = contentsOf(session);
  const isDistinct = (all) => new Set(all).size === all.length;
  const notes = threads.flatMap((thread) => [thread, ...thread.replies]);
  expect({
    notRefused: session.status.get().reason,
    missingFields: Object.entries(REQUIRED).flatMap(([root, fields]) =>
      Object.values(contents[root]).flatMap((record) => fields.filter((field) => !(field in record))),
    ),
    everyoneOnce: participants.map(({ id }) => id).sort(),
    inOneGroup: groupings.every(({ groups }) => isDistinct(groups.flatMap(({ members }) => members))),
    noBlendedShape: aois.every(({ region }) => region.children || new Set(Object.values(region.shape)).size === 2),
    cutsOnce: isDistinct(cuts.map(({ ms }) => ms)),
    defaultsOnce: boards.every(({ panels }) =>
      isDistinct(panels.map(({ view }) => view).filter((view) => view !== 'scarf')),
    ),
    ownWords: notes.every(({ joint, text, author }) => joint || text === author.id),
  }).toEqual({
    notRefused: undefined,
    missingFields: [],
    everyoneOnce: NAMES,
    inOneGroup: true,
    noBlendedShape: true,
    cutsOnce: true,
    defaultsOnce: true,
    ownWords: true,
  });
}

inBothModes(async (lab) => {
  const owner = await lab.administrator();
  const more = Array.from({ length: Number(process.env.JOINTGAZE_FUZZ ?? 0) }, () =>
    Math.floor(Math.random() * 2 ** 31),
  );

  test.each([...sampleOf(SEEDS, 1), ...more])('replicas converge, with seed %i', async (seed) => {
    const random = randomLcg(seed);
    const pick = (all) => all[Math.floor(random() * all.length)];
    const studyId = await owner.import({ 'table.csv': TABLE });
    const people = [];
    for (let i = 0; i < 5; i++) {
      const visitor = await lab.invited(owner, studyId, 'editor');
      people.push({ session: await visitor.open(studyId), userId: await visitor.id(), made: new Set() });
    }
    const providersOf = ({ session }) => [...session.rooms].map(({ provider }) => provider);
    const act = () => {
      const person = pick(people);
      pick(commandsFor(person, random))();
      for (const { session } of people) checkInvariants(session);
    };
    /** Two people make the same kind of edit to the same thing at once, and both undo once they have seen the other's. */
    const clash = async () => {
      const [first, second] = [pick(people), pick(people)];
      const sameChoices = random();
      for (const person of [first, second]) {
        const choose = randomLcg(sameChoices);
        const commands = commandsFor(person, choose);
        commands[Math.floor(choose() * commands.length)]();
      }
      await owner.fetch('/healthz');
      for (const person of [first, second]) undoAndCheck(person);
    };
    const restartAt = Math.floor(random() * STEPS);
    for (let step = 0; step < STEPS; step++) {
      act();
      const [chance, person] = [random(), pick(people)];
      if (step === restartAt) await lab.restart(async () => void Array.from({ length: 20 }, act));
      else if (chance < 0.04) pick(providersOf(person)).disconnect();
      else if (chance < 0.14) providersOf(person).forEach((provider) => provider.connect());
      else if (chance < 0.24) await clash();
      // A round trip lets some messages through, and leaves others on their way.
      else if (chance < 0.5) await owner.fetch('/healthz');
    }

    for (const { session } of people) session.reconnect();
    for (const { session } of people) await saved(session);
    const stored = stateOf(await owner.open(studyId));
    for (const { session } of people) {
      await expect.poll(() => stateOf(session)).toEqual(stored);
      checkInvariants(session);
    }
    lab.leaveAll();
  });
});
