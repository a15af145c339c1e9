import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { createDoc } from '@/collab/doc';
import { deleteAois, drawAoi, editKeyframes, moveAoi, putAois, readAois, updateAoi } from '@/collab/study/aois';
import { addBoard, addPanel } from '@/collab/study/boards';
import { addCut } from '@/collab/study/cuts';
import { setSetting } from '@/collab/study/focus';
import { makeGrouping } from '@/collab/study/groupings';
import { assignGroup, createGroup } from '@/collab/study/groups';
import { addParticipants, setExcluded } from '@/collab/study/participants';
import { rect } from '@/engine/testing/fixtures';
import { ChangeDescriber, noteChanges } from './change-describer';
import { DECISION_ROOTS, readContents, writeContents } from './decisions';
import { describeAnalysis } from './describe-analysis';
import { compareContents } from './differences';

const { region } = rect('', 0, 0, 5, 5);
const read = (doc) => readContents(doc, DECISION_ROOTS);

test('each kind of change has its sentence', () => {
  const doc = createDoc();
  addParticipants(doc, ['p1', 'p2', 'p/3']);
  const told = (command) => {
    const before = read(doc);
    command();
    return describeAnalysis(compareContents(before, read(doc)))
      .map(({ text }) => text)
      .join('; ');
  };
  const id = (i) => readAois(doc)[i].id;
  let group, panel;
  expect([
    told(() =>
      putAois(
        doc,
        [...'abcdef'].map((name) => ({ stimulus: 'map', name, region })),
      ),
    ),
    told(() => updateAoi(doc, id(0), { name: 'Key', hidden: true })),
    told(() => moveAoi(doc, id(0), id(2))),
    told(() => deleteAois(doc, [id(0), id(1)])),
    told(() => addCut(doc, { stimulus: 'film', ms: 5 })),
    told(() => setExcluded(doc, ['p1'], true)),
    told(() => (group = createGroup(doc, ['p1', 'p/3'], 'Direct'))),
    told(() => assignGroup(doc, ['p1'], null)),
    told(() => assignGroup(doc, ['p/3'], group)),
    told(() => makeGrouping(doc, { name: 'Clusters', method: '', groups: [{ members: ['p1'] }] }, '', 0)),
    told(() => (panel = addPanel(doc, addBoard(doc, 'Mine'), 'scarf'))),
    told(() => setSetting(doc, panel, 'time', 'relative')),
  ]).toEqual([
    'added the AOIs a, b, c and 3 more on map',
    'renamed the AOI a to Key on map; hid the AOI Key on map',
    'reordered the AOIs',
    'deleted the AOIs b and c on map',
    'changed the cuts of film',
    'excluded p1',
    'added the group Direct; put p1 and p/3 in the group Direct',
    'took p1 out of the group Direct',
    '',
    'added the grouping Clusters',
    'added the board Mine; added {view} to the board Mine',
    'changed the settings of {view} on the board Mine',
  ]);
});

test('whatever is stored can be described, in text that a database takes', () => {
  const root = fc.dictionary(
    fc.constantFrom('a', 'a/b', 'constructor'),
    fc.oneof(fc.jsonValue(), fc.record({ name: fc.string({ unit: 'binary' }), stimulus: fc.constant('\0\ud800') })),
  );
  const contents = fc.record(Object.fromEntries(DECISION_ROOTS.map((name) => [name, root])));
  fc.assert(
    fc.property(contents, contents, (before, after) => {
      for (const { text } of describeAnalysis(compareContents(before, after)))
        expect(text).not.toMatch(/[\p{Cc}\p{Cs}]/u);
      expect(describeAnalysis(compareContents(before, structuredClone(before)))).toEqual([]);
    }),
    { seed: 1 },
  );
});

test('writing earlier contents back gives exactly those', () => {
  const first = (doc) => readAois(doc).at(0)?.id ?? '';
  const commands = fc.array(
    fc.constantFrom(
      (doc) => drawAoi(doc, 'map', region),
      (doc) => deleteAois(doc, [first(doc)]),
      (doc) => editKeyframes(doc, first(doc), [{ time: 5, shape: null }]),
      (doc) => createGroup(doc, ['p1']),
      (doc) => setSetting(doc, 'panel', 'a', { b: readAois(doc).length }),
    ),
  );
  fc.assert(
    fc.property(commands, commands, (early, late) => {
      const doc = createDoc();
      for (const command of early) command(doc);
      const version = JSON.parse(JSON.stringify(read(doc)));
      for (const command of late) command(doc);
      writeContents(doc, version);
      expect(read(doc)).toEqual(version);
    }),
    { seed: 1 },
  );
});

test('describing an edit reads no other entry, however many there are', () => {
  const doc = createDoc();
  const [id, ...others] = putAois(
    doc,
    [...'abc'].map((name) => ({ stimulus: 'map', name, region })),
  );
  const chronicle = new ChangeDescriber('analysis', doc);
  const reads = others.map((other) => vi.spyOn(doc.getMap('aois').get(other), 'toJSON'));
  let deeds;
  doc.on('afterTransaction', (transaction) => (deeds = chronicle.advance(doc, noteChanges(transaction))));
  const [, ...unchanged] = readAois(doc);
  for (const read of reads) read.mockClear();
  updateAoi(doc, id, { name: 'Key' });
  expect(deeds).toEqual([{ text: 'renamed the AOI a to Key on map' }]);
  expect(readAois(doc).slice(1)).toEqual(unchanged);
  expect(reads.map(({ mock }) => mock.calls.length)).toEqual([0, 0]);
});
