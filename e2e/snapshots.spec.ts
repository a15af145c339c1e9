// Every view's figure and tables on the demo, so that a change to one shows in a diff.
import { sampleOf } from '@/server/testing/sample';
import { boardsWith, openGroupedDemo, slugOf, VIEWS } from './support/demo';
import { tablesOf } from './support/panels';
import { expectFigure, expectTable } from './support/snapshots';
import { expect, test } from './support/test';

test('the views’ figures and tables are as they were', async ({ lab, person }) => {
  const ada = await person();
  const { page } = ada;
  await openGroupedDemo(lab, ada);
  const isRenewing = test.info().config.updateSnapshots !== 'missing';
  for (const [board, titles] of boardsWith(isRenewing ? VIEWS : sampleOf(VIEWS, 5))) {
    await ada.openBoard(board);
    for (const title of titles) {
      if (title === 'Scanpaths') await ada.select('P01', 'P02', 'P03');
      // A figure waits until every view is at rest, so the tables that follow are final.
      expectFigure(String(await ada.exportFigure(title, 'SVG')), slugOf(title));
      for (const [name, csv] of await tablesOf(ada, title)) expectTable(csv, slugOf(`${title} ${name}`));
    }
  }
  await ada.choose(ada.button('Add a view or a board'), 'Add a view to this board');
  await expect(page.getByRole('dialog').locator('img')).toHaveCount(VIEWS.length);
});
