// `jointgaze analyze ARCHIVE --panel NAME` gives what each panel shows, whatever has been set and selected.
import { addCut } from '@/collab/study/cuts';
import { setExcluded } from '@/collab/study/participants';
import { viewModels } from '@/engine/registry';
import { sampleOf } from '@/server/testing/sample';
import { boardsWith, openGroupedDemo, VIEWS } from './support/demo';
import { arrange, expectFromCommand, saveArchive, tablesOf } from './support/panels';
import { expect, test } from './support/test';

/** Settings other than the defaults, by view. The views of a family share them. */
const settingsFor = ([first, second]: string[]) => ({
  Stimulus: { layer: 'difference', weight: 'count', kernel: 4, groupA: second },
  'Scarf plot': { order: 'similarity' },
  'Transition graphs': { unit: 'across', other: false, by: 'mix', normalise: true },
  'Attention over time': { who: 'selection', bins: 20 },
  'Sequence similarity': { measure: 'scanmatch', binMs: '100', clusters: 4 },
  'Transition matrix': { other: false, of: first, less: 'selected' },
  'Transition trees': { minCount: 2, other: true, of: first, against: second },
  Flow: { of: second, against: 'scanpath/P05', kernel: 15, cellPx: 8, length: true, clusters: 3 },
  'Group Diagram': { byGroup: true, deltas: { px: 250 }, leftOut: { 'Outward trip': ['P07'] } },
  'Data quality': { shortMs: 150 },
  Statistics: { measure: 'aoi/dwellMs', aoi: 'Key', everyMetric: true },
  Metrics: {
    unit: 'scanpath',
    stimuli: ['Outward trip', 'Return trip'],
    added: ['aoi/dwellMs/Origin'],
    weights: { 'aoi/dwellMs/Origin': 1, skewX: 0.5 },
    brushes: { 'scanpath/fixationCount': [12, null] },
    hidden: ['k'],
    linkage: 'ward',
    on: 'distance',
    clusters: 3,
  },
});

test('the command line gives a view’s tables, with the panel’s settings', async ({ lab, person }) => {
  const ada = await person();
  await openGroupedDemo(lab, ada);
  await arrange(ada, (session) => {
    const settings = settingsFor(session.groupings.get()[0].groups.map(({ id }) => id));
    for (const panel of session.boards.get().flatMap(({ panels }) => panels)) {
      const { title, family } = viewModels.find(({ id }) => id === panel.view);
      for (const [name, value] of Object.entries(settings[title] ?? {}))
        session.setSetting(family ?? panel.id, name, value);
    }
    session.edit((doc) => {
      setExcluded(doc, ['P04'], true);
      addCut(doc, { stimulus: 'Outward trip', ms: 3000 });
    });
    session.setFocus({ stimulus: 'Outward trip', participants: ['P03', 'P02'], timeWindow: [400, 6000] });
  });
  await expect(ada.button('Deselect 2')).toBeVisible();
  const archive = await saveArchive(ada);

  expect(VIEWS.toSorted()).toEqual(viewModels.map(({ title }) => title).sort());
  for (const [board, titles] of boardsWith(sampleOf(VIEWS, 5, 2))) {
    await ada.openBoard(board);
    for (const title of titles) {
      await expect(ada.region(title)).toBeVisible();
      await expect(ada.region(title).locator('[role=progressbar], [aria-busy=true]')).toHaveCount(0);
      expectFromCommand(archive, `${board}/${title}`, await tablesOf(ada, title));
    }
  }

  await test.step('and on a video, of the shot at the playhead', async () => {
    await arrange(ada, (session) => {
      session.setSetting('flow', 'against', '');
      session.setSetting('flow', 'phases', 2);
      session.setFocus({ participants: [] });
    });
    await ada.pickStimulus('Travel film');
    await ada.page.mouse.click(...(await ada.at(ada.page.getByRole('slider', { name: 'Playhead' }), 0.45)));
    await ada.openBoard('Flow');
    await expect(ada.region('Flow')).toContainText('shot 2, 4.00–8.00 s');
    const ofFilm = await saveArchive(ada);
    for (const title of ['Flow', 'Flow similarity', 'Stimulus']) {
      await expect(ada.region(title).locator('[role=progressbar], [aria-busy=true]')).toHaveCount(0);
      expectFromCommand(ofFilm, `Flow/${title}`, await tablesOf(ada, title));
    }
  });
});
