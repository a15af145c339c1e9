import { expect, test } from 'vitest';
import { brush } from '@/app/charts/time-brush';
import { fromQuery, toQuery } from '@/app/model/address';
import { toggled } from '@/app/model/selection';
import { resolveAois } from '@/engine/aoi/resolve';
import { nudge } from './board/arrange';

test.each([
  { kind: 'aois', ids: ['x', 'other'] },
  { kind: 'transition', from: 'x', to: 'other', viaOther: true },
  { kind: 'sequence', steps: ['a', '*', 'b'], span: [-5, 900], viaOther: true },
])('a view with selected $kind survives its URL, and a damaged URL gives an empty view', (selected) => {
  const focus = {
    board: 'b',
    grouping: 'g',
    only: 'h',
    selected,
    stimulus: 'Zürich & Co.jpg',
    participants: selected.kind === 'aois' ? ['p,1'] : ['p,1', 'p2'],
    trial: selected.kind === 'aois' ? { participant: 'p,1', stimulus: 'Zürich & Co.jpg', trial: '3' } : null,
    condition: 'verb type',
    pooled: true,
    timeWindow: [0, 1500.5],
    playhead: { ms: 700, speed: 1, since: null },
  };
  for (const settings of [undefined, {}, { 'panel/fade': 0.5 }])
    expect(fromQuery(toQuery({ focus, settings }))).toEqual({ focus, settings });
  expect(fromQuery('time=9_x&transition=a&alone={')).toMatchObject({
    focus: { timeWindow: null, selected: null },
    settings: {},
  });
});

test('a click selects or clears, and an additive one toggles', () => {
  expect([
    toggled(['a', 'b'], ['a'], false),
    toggled(['a'], ['a'], false),
    toggled(['a'], ['b'], true),
    toggled(['a', 'b'], ['a'], true),
  ]).toEqual([['a'], [], ['a', 'b'], ['b']]);
});

test('the time window stays inside the recording, and all or nothing of it is no window', () => {
  const drag = (grip, from, to) => brush([200, 400], grip, from, to, 1000);
  expect([
    drag('new', 700, 300),
    drag('both', 300, 5000),
    drag('from', 200, 500),
    drag('new', 50, 50),
    drag('new', -9, 2000),
  ]).toEqual([[300, 700], [800, 1000], [400, 500], null, null]);
});

test('arrow keys swap a panel with the one below, and growing pushes a neighbour down', () => {
  const panels = [
    { id: 'top', cells: { x: 0, y: 0, w: 6, h: 4 } },
    { id: 'right', cells: { x: 6, y: 0, w: 6, h: 4 } },
    { id: 'below', cells: { x: 0, y: 4, w: 6, h: 5 } },
  ];
  const tops = (places) => Object.fromEntries(places.map(({ id, y }) => [id, y]));
  expect(tops(nudge(panels, 'top', [0, 1], false))).toEqual({ below: 0, right: 0, top: 5 });
  expect(tops(nudge(panels, 'top', [1, 0], true))).toEqual({ top: 0, right: 4, below: 4 });
});

test('AOIs that got one name at once are told apart the same way in any order, and a broken one is left out', () => {
  const aoi = (id, region = { label: 'x' }) => ({ id, name: 'AOI 1', stimulus: 'map', region });
  expect(resolveAois([aoi('b'), aoi('a'), aoi('c', { shape: 7 })], 'map').map(({ name }) => name)).toEqual([
    'AOI 1 (2)',
    'AOI 1',
  ]);
});
