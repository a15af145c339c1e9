import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { UndoHistory } from '@/collab/client/undo';
import { createDoc } from '@/collab/doc';
import { rect } from '@/engine/testing/fixtures';
import { AOIS, deleteAois, drawAoi, moveAoi, putAois, readAois, updateAoi } from './aois';
import { addPanel, readBoards } from './boards';
import { addStartingBoards, adoptImport } from './defaults';
import { FOCUS, readFocus, setFocus } from './focus';
import { assignGroup, createGroup, deleteGroup, GROUPS, MEMBERSHIP, readGroups } from './groups';
import { readParticipants } from './participants';

function sync(...docs) {
  for (const from of docs) for (const to of docs) Y.applyUpdate(to, Y.encodeStateAsUpdate(from));
}

const region = (x) => rect('', x, 0, 5, 5).region;
const placed = (name) => ({ name, stimulus: 'map', region: region(0) });
const names = (doc) =>
  readAois(doc)
    .map((aoi) => aoi.name)
    .join('');

function pair() {
  const [ann, ben] = [createDoc(), createDoc()];
  const [A, B, C] = putAois(ann, ['A', 'B', 'C'].map(placed));
  sync(ann, ben);
  return { ann, ben, A, B, C };
}

describe('concurrent edits', () => {
  test('two people reordering one AOI leave one AOI', () => {
    const { ann, ben, A, B, C } = pair();
    moveAoi(ann, A, B);
    moveAoi(ben, A, C);
    expect([names(ann), names(ben)]).toEqual(['BAC', 'BCA']);
    sync(ann, ben);
    expect(['BAC', 'BCA']).toContain(names(ann));
    expect(names(ben)).toBe(names(ann));
  });

  test("two people dragging one AOI leave one of their shapes, and a third's rename", () => {
    const { ann, ben, A } = pair();
    updateAoi(ann, A, { region: region(10) });
    updateAoi(ben, A, { region: region(20), name: 'Z' });
    sync(ann, ben);
    expect(readAois(ann)).toEqual(readAois(ben));
    expect(names(ann)).toBe('ZBC');
    expect([region(10), region(20)]).toContainEqual(readAois(ann)[0].region);
  });

  test('an AOI can be moved between two that got the same order key', () => {
    const { ann, ben, A } = pair();
    putAois(ann, [placed('D')]);
    putAois(ben, [placed('E')]);
    sync(ann, ben);
    const [first, second] = readAois(ann).slice(3);
    expect(first.order).toBe(second.order);
    moveAoi(ann, A, first.id);
    expect(names(ann)).toBe(`BC${first.name}A${second.name}`);
  });

  test('members added at once are all kept, and nobody ends up in two groups', () => {
    const { ann, ben } = pair();
    const [north, south] = [createGroup(ann, []), createGroup(ann, [])];
    sync(ann, ben);
    assignGroup(ann, ['p1', 'p3'], north);
    assignGroup(ben, ['p2'], north);
    assignGroup(ben, ['p3'], south);
    sync(ann, ben);
    expect(readGroups(ann)[0].members.slice(0, 2)).toEqual(['p1', 'p2']);
    expect(
      readGroups(ann)
        .flatMap((group) => group.members)
        .sort(),
    ).toEqual(['p1', 'p2', 'p3']);
  });

  test('any mix of commands converges, and a move always lands where it was aimed', () => {
    const step = fc.record({
      who: fc.nat(1),
      what: fc.constantFrom('draw', 'move', 'move', 'delete', 'sync'),
      i: fc.nat(),
      j: fc.nat(),
    });
    fc.assert(
      fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
        const { ann, ben } = pair();
        for (const { who, what, i, j } of steps) {
          const doc = [ann, ben][who];
          const ids = readAois(doc).map((aoi) => aoi.id);
          if (what === 'sync') sync(ann, ben);
          else if (what === 'draw' || ids.length === 0) drawAoi(doc, 'map', region(i));
          else if (what === 'delete') deleteAois(doc, [ids[i % ids.length]]);
          else {
            moveAoi(doc, ids[i % ids.length], ids[j % ids.length]);
            expect(readAois(doc).map((aoi) => aoi.id)).toEqual(
              ids.toSpliced(i % ids.length, 1).toSpliced(j % ids.length, 0, ids[i % ids.length]),
            );
          }
        }
        sync(ann, ben);
        expect(readAois(ann)).toEqual(readAois(ben));
      }),
      { seed: 3 },
    );
  });
});

test('readers pass over malformed values and dangling ids', () => {
  const { ann, A } = pair();
  ann.getMap(AOIS).set('junk', 7);
  ann.getMap(AOIS).get(A).set('order', '!!');
  ann.getMap(AOIS).get(A).set('color', 'url(elsewhere)');
  ann.getMap(FOCUS).set('timeWindow', [9, 1]);
  assignGroup(ann, ['p1'], 'gone');
  addPanel(ann, 'gone', 'scarf');
  drawAoi(ann, 'map', region(0));
  expect([names(ann), readAois(ann)[0].color, readFocus(ann).timeWindow, readGroups(ann), readBoards(ann)]).toEqual([
    'ABCAOI 4',
    '#888888',
    null,
    [],
    [],
  ]);
});

test('an import is adopted once, so a deleted AOI stays deleted', () => {
  const doc = createDoc();
  const imported = { id: 'i1', participants: ['p1', 'p2'], aois: [placed('A'), placed('B')] };
  adoptImport(doc, imported);
  deleteAois(doc, [readAois(doc)[0].id]);
  adoptImport(doc, imported);
  adoptImport(doc, { id: 'i2', participants: ['p2', 'p0'], aois: [] });
  expect([names(doc), readParticipants(doc).map(({ id }) => id)]).toEqual(['B', ['p1', 'p2', 'p0']]);
});

test('a new panel goes below a full board', () => {
  const doc = createDoc();
  addStartingBoards(doc);
  addPanel(doc, 'overview', 'cube');
  expect(readBoards(doc)[0].panels.at(-1)).toMatchObject({ view: 'cube', cells: { x: 0, y: 12 } });
});

describe('undo', () => {
  function withHistory() {
    const docs = pair();
    const history = new UndoHistory();
    history.track(docs.ann, [AOIS, GROUPS, MEMBERSHIP]);
    return { ...docs, history };
  }

  test("takes back my edits, and neither my selection nor anyone else's edits", () => {
    const { ann, ben, A, B, history } = withHistory();
    history.record(ann, (doc) => updateAoi(doc, A, { name: 'X' }));
    updateAoi(ben, B, { name: 'Y' });
    sync(ann, ben);
    setFocus(ann, { participants: ['p1'] });
    history.undo();
    expect([names(ann), readFocus(ann).participants, history.available.get()]).toEqual([
      'AYC',
      ['p1'],
      { undo: false, redo: true },
    ]);
    history.redo();
    expect(names(ann)).toBe('XYC');
  });

  test('brings a deleted group back with its members', () => {
    const { ann, history } = withHistory();
    const id = history.record(ann, (doc) => createGroup(doc, ['p1']));
    history.record(ann, (doc) => deleteGroup(doc, id));
    history.undo();
    expect(readGroups(ann)).toMatchObject([{ name: 'Group 1', members: ['p1'] }]);
  });
});
