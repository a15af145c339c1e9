import { randomLcg } from 'd3-random';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { clearTimeWindows, FOCUS, readFocus } from '@/collab/study/focus';
import { NewNames } from '@/collab/study/new-names';
import { View } from './view';

/** People whose edits reach each other only on `meet`. */
function team(size, stored = {}) {
  const docs = Array.from({ length: size }, () => new Y.Doc());
  const pass = (from, to) => Y.applyUpdate(docs[to], Y.encodeStateAsUpdate(docs[from]));
  const meet = () => {
    for (let round = 0; round <= 2 * size; round++)
      for (const a of docs.keys()) for (const b of docs.keys()) pass(a, b);
  };
  for (const [key, value] of Object.entries(stored)) docs[0].getMap(FOCUS).set(key, value);
  meet();
  const views = docs.map((doc) => new View(doc, false));
  for (const view of views) {
    view.resolveStimuli((name) => name ?? 'first');
    view.land(false);
  }
  return { docs, views, pass, meet };
}

const AOI = { kind: 'aois', ids: ['a'] };
const shiftClick = (view, name) =>
  view.adjust(({ participants }) => ({ participants: [...new Set([...participants, name])] }));

test('board, stimulus and playhead are my own, and participants are shared', () => {
  const {
    views: [ann, ben],
    meet,
  } = team(2);
  ann.set({ board: 'flow', stimulus: 'map', playhead: { ms: 5, speed: 1, since: null }, participants: ['p1'] });
  meet();
  expect(ben.focus.get()).toMatchObject({ board: null, stimulus: null, playhead: null, participants: ['p1'] });
});

test('a time window and selected AOIs are shared by those on their stimulus, whoever comes and goes', () => {
  const {
    docs,
    views: [ann, ben],
    meet,
  } = team(2);
  ann.set({ timeWindow: [0, 9], selected: AOI });
  ben.set({ stimulus: 'map', timeWindow: [1, 2] });
  meet();
  expect([ann, ben].map((view) => view.focus.get())).toMatchObject([
    { timeWindow: [0, 9], selected: AOI },
    { timeWindow: [1, 2], selected: null },
  ]);
  ben.set({ stimulus: 'first' });
  meet();
  for (const view of [ann, ben]) expect(view.focus.get()).toMatchObject({ timeWindow: [0, 9], selected: AOI });
  new NewNames({ participants: [], stimuli: [['map', 'plan']] }).apply(docs[0]);
  expect(readFocus(docs[0], 'plan').timeWindow).toEqual([1, 2]);
  clearTimeWindows(docs[0]);
  expect(['first', 'plan'].map((name) => readFocus(docs[0], name).timeWindow)).toEqual([null, null]);
});

test.each([{ stimulus: 'first' }, {}])('what the first release stored stays with its stimulus (%j)', (place) => {
  const {
    views: [ann, ben],
    meet,
  } = team(2, { ...place, aois: ['a'], timeWindow: [0, 9] });
  ann.set({ stimulus: 'map' });
  meet();
  expect(ann.focus.get()).toMatchObject({ timeWindow: null, selected: null });
  expect(ben.focus.get()).toMatchObject({ timeWindow: [0, 9], selected: AOI });
});

test('a viewer navigates without detaching or writing, and selecting detaches them', () => {
  const {
    docs,
    views: [viewer],
  } = team(1);
  viewer.mayEdit = false;
  viewer.set({ board: 'flow', stimulus: 'map' });
  expect(viewer.alone.get()).toBe(false);
  viewer.set({ participants: ['p1'] });
  expect([viewer.alone.get(), viewer.focus.get().board, docs[0].getMap(FOCUS).size]).toEqual([true, 'flow', 0]);
});

test('a colleague’s change says whose it was and what it replaced, until I make one', () => {
  const {
    docs,
    views: [ann, ben],
    meet,
  } = team(2);
  shiftClick(ann, 'p1');
  meet();
  ben.set({ participants: [], selected: null });
  meet();
  expect(ann.focus.get().participants).toEqual([]);
  expect(ann.changedBy.get()).toEqual({ clientId: docs[1].clientID, before: { participants: ['p1'], selected: null } });
  ann.set(ann.changedBy.get().before);
  expect(ann.changedBy.get()).toBeNull();
});

test('every Shift-click counts, however the edits of three people cross', () => {
  for (let seed = 1; seed <= 200; seed++) {
    const random = randomLcg(seed);
    const anyone = () => Math.floor(3 * random());
    const { views, pass, meet } = team(3);
    const clicked = [];
    for (let step = 0; step < 12; step++) {
      if (random() < 0.5) pass(anyone(), anyone());
      else shiftClick(views[anyone()], clicked[clicked.push(`p${step}`) - 1]);
    }
    meet();
    for (const view of views)
      expect(view.focus.get().participants.toSorted(), `seed ${seed}`).toEqual(clicked.toSorted());
  }
});
