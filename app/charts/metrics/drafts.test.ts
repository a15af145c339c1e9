import { expect, test } from 'vitest';
import { metricSettings } from '@/engine/metrics/settings';
import { circularity, MEASURES } from '@/engine/statistics/measures';
import { draftOfCut } from './drafts';

test('testing groups on what they were clustered by is called circular, and on anything else exploratory', () => {
  const table = { unit: 'participant', items: [], removed: [] };
  const weighing = {
    weighted: [
      { column: { key: 'skewX', name: 'Skew x' }, weight: 0.3 },
      { column: { name: 'Visits: Legend' }, weight: 1 },
    ],
  };
  const made = { settings: metricSettings.parse({}), stimuli: ['map'], table, weighing, brushing: { brushes: [] } };
  const { method } = draftOfCut(made, { clusters: [] }, { participants: [] });
  const warning = (id, aoi = '', made = method) =>
    circularity(
      made,
      MEASURES.filter((each) => each.id === id),
      aoi,
    );
  for (const circular of [warning('metric/skewX'), warning('aoi/visits', 'Legend'), warning('similarity/metrics')])
    expect(circular).toMatch(/bound to differ/);
  for (const other of [warning('metric/skewY'), warning('aoi/visits', 'Title'), warning('similarity/flow')])
    expect(other).toMatch(/exploratory/);
  expect(warning('metric/skewX', '', 'By eye.')).toBeUndefined();
});
