import { expect, test } from 'vitest';
import { UndoHistory } from '@/collab/client/undo';
import { addRecord, createDoc } from '@/collab/doc';
import { addBoard, deleteBoard, readBoards } from './boards';
import { addStartingBoards } from './defaults';
import { deleteGrouping, GROUPINGS, makeGrouping, movedByHand, readGroupings } from './groupings';
import { assignGroup, GROUPS, MEMBERSHIP, updateGroup } from './groups';
import { addParticipants, readParticipants, reorderParticipants } from './participants';

const draft = {
  name: 'Clusters',
  method: 'Ward.',
  groups: [
    { name: 'X', members: ['a', 'b'] },
    { name: 'Y', members: ['c'] },
  ],
};
const summary = (doc) =>
  readGroupings(doc).map(({ name, groups }) => [name, ...groups.map(({ members }) => members.join(''))]);

test('groupings stand side by side, and one that is deleted comes back whole', () => {
  const [doc, history] = [createDoc(), new UndoHistory()];
  history.track(doc, [GROUPINGS, GROUPS, MEMBERSHIP]);
  const [first] = [0, 1].map(() => makeGrouping(doc, draft, 'Ann', 0));
  assignGroup(doc, ['a'], null, first);
  history.record(doc, () => deleteGrouping(doc, first));
  expect(summary(doc)).toEqual([['By hand'], ['Clusters (2)', 'ab', 'c']]);
  history.undo();
  expect(summary(doc)[1]).toEqual(['Clusters', 'b', 'c']);
});

test('a grouping knows who was moved by hand, and forgets it when they are moved back', () => {
  const doc = createDoc();
  const id = makeGrouping(doc, draft, 'Ann', 0);
  const [x, y] = readGroupings(doc)[1].groups;
  updateGroup(doc, x.id, { name: 'Fast' });
  assignGroup(doc, ['a', 'b', 'd'], y.id, id);
  assignGroup(doc, ['b'], x.id, id);
  expect(movedByHand(readGroupings(doc)[1])).toEqual([
    { participant: 'a', from: 'Fast', to: 'Y' },
    { participant: 'd', from: null, to: 'Y' },
  ]);
});

test('a study from before there were groupings keeps its groups, and gets each new board once', () => {
  const doc = createDoc();
  addRecord(doc, GROUPS, 'g', { grouping: 'main', name: 'Experts', color: '#3d6fd6', order: 'a0' });
  doc.getMap(MEMBERSHIP).set('main/a', 'g');
  addBoard(doc, 'Mine', 'overview');
  addStartingBoards(doc, false);
  expect(summary(doc)).toEqual([['By hand', 'a']]);
  const names = () => readBoards(doc).map(({ name }) => name);
  expect(names()).toEqual(expect.arrayContaining(['Mine', 'Groups', 'Flow']));
  expect(names()).not.toContain('Compare');
  deleteBoard(doc, 'groups');
  addStartingBoards(doc, false);
  expect(names()).not.toContain('Groups');
});

test('strategies lead the board Groups, or get their own where that is from before', () => {
  const [fresh, older] = [createDoc(), createDoc()];
  addStartingBoards(fresh);
  older.getMap('meta').set('board/groups', true);
  for (const doc of [fresh, older]) addStartingBoards(doc, false);
  const boards = (doc) =>
    readBoards(doc).flatMap(({ name, panels }) => (panels.some(({ view }) => view === 'strategies') ? [name] : []));
  expect([boards(fresh), boards(older)]).toEqual([['Groups'], ['Strategies']]);
});

test('reordering some participants leaves the others in their places', () => {
  const doc = createDoc();
  addParticipants(doc, [...'abcde']);
  reorderParticipants(doc, ['e', 'gone', 'a', 'c', 'a']);
  expect(
    readParticipants(doc)
      .map(({ id }) => id)
      .join(''),
  ).toBe('ebadc');
});
