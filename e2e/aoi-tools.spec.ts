import { scratchFile } from '@/server/testing/folders';
import { expect, test } from './support/test';

const SIZE = [800, 600];
const TABLE = `participant,stimulus,start,duration,x,y
ann,map,0,400,200,150
ann,map,400,200,600,150
bob,map,0,300,200,450
bob,map,300,100,800,600
ann,plan,0,100,200,150
`;

test('a grid, its parent and a margin reach the metrics of a colleague, and copy to another stimulus', async ({
  lab,
  person,
}) => {
  const [ada, bo] = [await person(), await person()];
  await ada.arrive(lab, 'Ada');
  await ada.createStudy([scratchFile('table.csv', TABLE)]);
  await bo.arriveAsGuest(ada, 'viewer', 'Bo');
  await bo.openBoard('Attention');
  /** Looked, dwell time and first fixation. */
  const metrics = async (aoi) => {
    const row = bo.region('AOI metrics').getByRole('row').filter({ hasText: aoi });
    const cells = (await row.locator('td, th').allInnerTexts()).slice(2);
    return [cells[0], cells[1], cells[9]];
  };

  await ada.button('Draw a grid').click();
  await ada.page.getByLabel('Columns').fill('2');
  await ada.page.getByLabel('Rows', { exact: true }).fill('2');
  await ada.drag(await ada.onStimulus([700, 560], SIZE), await ada.onStimulus([0, 0], SIZE));
  await expect(bo.names('AOIs')).toHaveText(['Grid 1', 'A1', 'B1', 'A2', 'B2']);
  await expect.poll(() => metrics('B1')).toEqual(['50', '100', '400']);
  await expect.poll(() => metrics('B2')).toEqual(['0', '0', '–']);

  await ada.row('AOIs', 'B2').hover();
  await ada.choose(ada.button('Actions for B2'), 'Margin and parent');
  await ada.page.getByLabel('Margin (px)').fill('130');
  await ada.button('Close').click();
  await expect.poll(() => metrics('B2')).toEqual(['50', '50', '300']);

  await test.step('brushing the scarf plot sets the time window', async () => {
    const dwells = ada.button('ann', ada.region('Scarf plot')).locator('g rect');
    await ada.drag(await ada.at(dwells.first()), await ada.at(dwells.last()));
    // The pointer lands on whole pixels, each about 1.5 ms.
    const timeWindow = () => new URL(ada.page.url()).searchParams.get('time')?.split('_').map(Number);
    await expect.poll(timeWindow).toEqual([expect.closeTo(200, -1), expect.closeTo(500, -1)]);
  });

  await ada.button('Grid 1 stands in for its children').click();
  await expect.poll(async () => (await metrics('Grid 1'))[1]).toMatch(/^2[45]\d$/);
  await ada.type('Window start in seconds', '0');
  await ada.type('Window end in seconds', '9');
  await expect.poll(() => metrics('Grid 1')).toEqual(['100', '500', '0']);

  await ada.choose(ada.button('More for the AOIs'), 'Copy all');
  await ada.page.getByRole('dialog').getByLabel('plan').check();
  await ada.button(/^Copy/).click();
  await bo.pickStimulus('plan');
  await expect.poll(() => metrics('Grid 1')).toEqual(['100', '100', '0']);
});
