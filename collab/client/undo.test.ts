import { describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { createDoc, purgeDeleted } from '@/collab/doc';
import { DECISION_ROOTS, readContents, writeContents } from '@/collab/history/decisions';
import { makeJoint, typeInJoint } from '@/collab/notes/joint';
import { addNote, NOTE_ROOTS, readThreads } from '@/collab/notes/notes';
import { AOIS, deleteAois, drawAoi, readAois, updateAoi } from '@/collab/study/aois';
import {
  addBoard,
  addPanel,
  deleteBoard,
  deletePanel,
  placePanels,
  readBoards,
  renameBoard,
} from '@/collab/study/boards';
import { addCut, moveCut, readCuts } from '@/collab/study/cuts';
import { readSettings, setSetting } from '@/collab/study/focus';
import { addGrouping, deleteGrouping, readGroupings, renameGrouping } from '@/collab/study/groupings';
import { assignGroup, createGroup, deleteGroup, readGroups, updateGroup } from '@/collab/study/groups';
import { rect } from '@/engine/testing/fixtures';
import { UndoHistory } from './undo';

const region = (x) => rect('', x, 0, 5, 5).region;

/** Of two concurrent writes, that of the person with the higher number wins. */
function person(clientID) {
  const doc = Object.assign(createDoc(), { clientID });
  const history = new UndoHistory();
  history.track(doc, [...DECISION_ROOTS, ...NOTE_ROOTS]);
  return { doc, history, edit: (command, gesture?) => history.record(doc, command, gesture) };
}

function pair() {
  const [loser, winner] = [person(1), person(2)];
  const sync = () => {
    Y.applyUpdate(loser.doc, Y.encodeStateAsUpdate(winner.doc));
    Y.applyUpdate(winner.doc, Y.encodeStateAsUpdate(loser.doc));
  };
  return { loser, winner, sync };
}

const KINDS = {
  'an AOI': {
    make: (doc) => drawAoi(doc, 'map', region(0)),
    change: (doc, id, n) => updateAoi(doc, id, { region: region(n) }),
    remove: (doc, id) => deleteAois(doc, [id]),
    read: readAois,
  },
  'a group': {
    make: (doc) => createGroup(doc, []),
    change: (doc, id, n) => updateGroup(doc, id, { name: `Name ${n}` }),
    remove: deleteGroup,
    read: readGroups,
  },
  'a grouping': {
    make: (doc) => addGrouping(doc, 'Grouping'),
    change: (doc, id, n) => renameGrouping(doc, id, `Name ${n}`),
    remove: deleteGrouping,
    read: (doc) => readGroupings(doc).slice(1),
  },
  'a board': {
    make: (doc) => addBoard(doc, 'Board'),
    change: (doc, id, n) => renameBoard(doc, id, `Name ${n}`),
    remove: deleteBoard,
    read: readBoards,
  },
  'a panel': {
    make: (doc) => addPanel(doc, addBoard(doc, 'Board'), 'scarf'),
    change: (doc, id, x) => placePanels(doc, [{ id, x, y: 0, w: 3, h: 3 }]),
    remove: deletePanel,
    read: (doc) => readBoards(doc).flatMap(({ panels }) => panels),
  },
};

const VALUES = {
  'a cut': {
    make: (doc) => addCut(doc, { stimulus: 'map', ms: 9 }),
    change: (doc, _, n) => moveCut(doc, { stimulus: 'map', ms: 9 }, n),
    read: readCuts,
  },
  'a setting': {
    make: (doc) => setSetting(doc, 'panel', 'size', 9),
    change: (doc, _, n) => setSetting(doc, 'panel', 'size', n),
    read: readSettings,
  },
};

describe.each(Object.entries({ ...KINDS, ...VALUES }))(
  'when two people change %s at once',
  (_, { make, change, read }) => {
    function afterConflict() {
      const people = pair();
      const id = people.loser.edit(make);
      people.sync();
      const before = read(people.winner.doc);
      people.loser.edit((doc) => change(doc, id, 1));
      people.winner.edit((doc) => change(doc, id, 2));
      people.sync();
      return { ...people, before, after: read(people.winner.doc) };
    }

    test('the winner’s undo restores what was there', () => {
      const { loser, winner, sync, before, after } = afterConflict();
      winner.history.undo();
      sync();
      expect(read(loser.doc)).toEqual(before);
      winner.history.redo();
      expect(read(winner.doc)).toEqual(after);
    });

    test('the loser’s undo changes nothing and says so, however often', () => {
      const { loser, after } = afterConflict();
      loser.history.undo();
      expect([read(loser.doc), loser.history.passedOver.get()]).toEqual([after, 1]);
      loser.history.undo();
      expect([read(loser.doc), loser.history.passedOver.get()]).toEqual([after, 2]);
    });
  },
);

describe.each(Object.entries(KINDS))('deleting %s and undoing that', (_, { make, change, remove, read }) => {
  test.each(['before', 'after'])('keeps a colleague’s offline edit that arrives %s the undo', (when) => {
    const { loser: colleague, winner: me, sync } = pair();
    const id = me.edit(make);
    sync();
    colleague.edit((doc) => change(doc, id, 1));
    const wanted = read(colleague.doc);
    me.edit((doc) => remove(doc, id));
    if (when === 'before') sync();
    expect(read(me.doc)).toEqual([]);
    me.history.undo();
    sync();
    expect([read(me.doc), read(colleague.doc)]).toEqual([wanted, wanted]);
  });
});

test.each([
  ['a panel on my board', (doc) => addBoard(doc, 'Board'), (doc, id) => addPanel(doc, id, 'scarf')],
  ['a member in my group', (doc) => createGroup(doc, ['p1']), (doc, id) => assignGroup(doc, ['p2'], id)],
  ['a group in my grouping', (doc) => addGrouping(doc, 'Mine'), (doc, id) => createGroup(doc, [], 'Theirs', id)],
])('undo does not take along %s', (_, make, buildOn) => {
  const { loser: colleague, winner: me, sync } = pair();
  const id = me.edit(make);
  sync();
  colleague.edit((doc) => buildOn(doc, id));
  sync();
  me.history.undo();
  expect(readContents(me.doc, DECISION_ROOTS)).toEqual(readContents(colleague.doc, DECISION_ROOTS));
});

test('in a joint note, undo takes back my letters and leaves the note with a colleague’s', () => {
  const { loser: colleague, winner: me, sync } = pair();
  const id = me.edit((doc) => addNote(doc, { author: { id: 'me' }, text: 'a' }));
  makeJoint(me.doc, id);
  me.edit((doc) => typeInJoint(doc, id, 'ab', 2), 'typing');
  me.edit((doc) => typeInJoint(doc, id, 'abc', 3), 'typing');
  sync();
  colleague.edit((doc) => typeInJoint(doc, id, 'abc!', 4));
  sync();
  me.history.undo();
  me.history.undo();
  expect(readThreads(me.doc)).toMatchObject([{ text: 'a!' }]);
});

test('undo takes back a joint note that nobody has typed in, but not a note with a reply', () => {
  const { loser: colleague, winner: me, sync } = pair();
  const answered = me.edit((doc) => addNote(doc, { author: { id: 'me' }, text: 'answered' }));
  makeJoint(
    me.doc,
    me.edit((doc) => addNote(doc, { author: { id: 'me' }, text: 'joint' })),
  );
  sync();
  colleague.edit((doc) => addNote(doc, { author: { id: 'colleague' }, text: 'reply', replyTo: answered }));
  sync();
  me.history.undo();
  me.history.undo();
  expect(readThreads(me.doc)).toMatchObject([{ text: 'answered', replies: [{ text: 'reply' }] }]);
  expect(me.history.passedOver.get()).toBe(1);
});

test('undoing words that a colleague has deleted does not go on to my earlier ones', () => {
  const { loser: colleague, winner: me, sync } = pair();
  const id = me.edit((doc) => addNote(doc, { author: { id: 'me' }, text: 'a' }));
  makeJoint(me.doc, id);
  me.edit((doc) => typeInJoint(doc, id, 'ab', 2));
  me.edit((doc) => typeInJoint(doc, id, 'abc', 3));
  sync();
  colleague.edit((doc) => typeInJoint(doc, id, 'ab', 2));
  sync();
  me.history.undo();
  expect([readThreads(me.doc)[0].text, me.history.passedOver.get()]).toEqual(['ab', 1]);
  me.history.undo();
  expect(readThreads(me.doc)[0].text).toBe('a');
});

test('redoing a deletion spares what a colleague has edited since, and says so', () => {
  const { loser: colleague, winner: me, sync } = pair();
  const ids = [0, 1].map((x) => me.edit((doc) => drawAoi(doc, 'map', region(x))));
  me.edit((doc) => deleteAois(doc, ids));
  me.history.undo();
  sync();
  colleague.edit((doc) => updateAoi(doc, ids[0], { region: region(9) }));
  sync();
  me.history.redo();
  expect([readAois(me.doc).map(({ id }) => id), me.history.passedOver.get()]).toEqual([[ids[0]], 1]);
});

test('a gesture is one step, and all steps can be undone and redone in order', () => {
  const { doc, edit, history } = person(1);
  const id = edit((doc) => drawAoi(doc, 'map', region(0)));
  for (const x of [1, 2, 3]) edit((doc) => updateAoi(doc, id, { region: region(x) }), 'nudge');
  edit((doc) => deleteAois(doc, [id]));
  const after = (action) => (history[action](), readAois(doc).map(({ region }) => region.shape.x));
  expect(['undo', 'undo', 'undo', 'redo', 'redo', 'redo'].map(after)).toEqual([[3], [0], [], [0], [3], []]);
});

test('a deleted record is in no version, and comes back by undo or a restore, also once it is purged', () => {
  const { doc, edit, history } = person(1);
  const id = edit((doc) => drawAoi(doc, 'map', region(0)));
  const version = readContents(doc, [AOIS]);
  edit((doc) => deleteAois(doc, [id]));
  purgeDeleted(doc, [AOIS], 0);
  expect([readContents(doc, [AOIS]), doc.getMap(AOIS).size]).toEqual([{ aois: {} }, 1]);
  purgeDeleted(doc, [AOIS], Infinity);
  expect(doc.getMap(AOIS).size).toBe(0);
  history.undo();
  expect(readContents(doc, [AOIS])).toEqual(version);
  deleteAois(doc, [id]);
  writeContents(doc, version, [AOIS]);
  expect(readContents(doc, [AOIS])).toEqual(version);
});
