import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { createDoc } from '@/collab/doc';
import { AOI_COLORS } from '@/collab/palette';
import { putAois, readAois } from './aois';
import { addCut, deleteCuts, moveCut, putCuts, readCuts } from './cuts';

const cut = (ms, stimulus = 'film') => ({ stimulus, ms });
const merge = (a, b) =>
  [
    [a, b],
    [b, a],
  ].forEach(([to, from]) => Y.applyUpdate(to, Y.encodeStateAsUpdate(from)));

test('a cut that two people add, or move, at once is one cut', () => {
  const [ada, ben] = [createDoc(), createDoc()];
  for (const doc of [ada, ben]) addCut(doc, cut(400));
  merge(ada, ben);
  expect(readCuts(ada)).toEqual([cut(400)]);
  moveCut(ada, cut(400), 440);
  moveCut(ben, cut(400), 360);
  merge(ada, ben);
  expect(readCuts(ada)).toHaveLength(1);
  expect(readCuts(ben)).toEqual(readCuts(ada));
});

test("replacing or deleting cuts leaves other stimuli's alone", () => {
  const doc = createDoc();
  putCuts(doc, [cut(1), cut(2, 'map')]);
  putCuts(doc, [cut(4), cut(3)]);
  deleteCuts(doc, 'film', 4);
  expect(readCuts(doc)).toEqual([cut(2, 'map'), cut(3)]);
});

test('a colour is locked to an AOI while it exists, and reused afterwards', () => {
  const shape = { type: 'rect', x: 0, y: 0, width: 1, height: 1 };
  const during = (name, ...times) => ({
    name,
    stimulus: 'film',
    region: { keyframes: times.map((time) => ({ time, shape })) },
  });
  const doc = createDoc();
  putAois(doc, [
    during('host', 0, 9999),
    ...Array.from({ length: 40 }, (_, i) => during(`guest ${i}`, 100 * i, 100 * i + 450)),
  ]);
  const [host, ...guests] = readAois(doc).map(({ color }) => color);
  expect(guests).not.toContain(host);
  expect(new Set(guests).size).toBe(AOI_COLORS.length - 1);
  for (let i = 0; i < 35; i++) expect(new Set(guests.slice(i, i + 5)).size).toBe(5);
});
