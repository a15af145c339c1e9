import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { FOCUS, readFocus, setFocus } from './focus';
import { viewSchema, withFourFields } from './view';

const NONE = { aois: [], transition: null, viaOther: false, sequence: null };
const sequence = { steps: ['a', '?'], span: [0, 9], viaOther: true };

test.each([
  [{}, null],
  [{ aois: ['a'] }, { kind: 'aois', ids: ['a'] }],
  [
    { transition: ['a', 'b'], viaOther: true },
    { kind: 'transition', from: 'a', to: 'b', viaOther: true },
  ],
  [{ sequence }, { kind: 'sequence', ...sequence }],
])('a view stored with %j is migrated, and the API gives those fields back', (fields, selected) => {
  const view = viewSchema.parse({ focus: { ...NONE, ...fields } });
  expect(view.focus.selected).toEqual(selected);
  expect(withFourFields({ view }).view.focus).toMatchObject({ ...NONE, ...fields, selected });
});

test('a document takes the selection of whoever wrote last, in either form', () => {
  const doc = new Y.Doc();
  doc.getMap(FOCUS).set('aois', ['a']);
  expect(readFocus(doc).selected).toEqual({ kind: 'aois', ids: ['a'] });
  setFocus(doc, { selected: null });
  expect(readFocus(doc).selected).toBeNull();
  doc.getMap(FOCUS).set('transition', ['a', 'b']);
  expect(readFocus(doc).selected).toMatchObject({ kind: 'transition' });
});

test('of two selections made at once, one wins whole', () => {
  const docs = [new Y.Doc(), new Y.Doc()];
  const made = [
    { kind: 'aois', ids: ['a'] },
    { kind: 'sequence', ...sequence },
  ];
  docs.forEach((doc, i) => setFocus(doc, { selected: made[i] }));
  Y.applyUpdate(docs[0], Y.encodeStateAsUpdate(docs[1]));
  expect(made).toContainEqual(readFocus(docs[0]).selected);
});
