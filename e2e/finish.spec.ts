import AxeBuilder from '@axe-core/playwright';
import { sampleOf } from '@/server/testing/sample';
import { picture } from './support/pictures';
import { expect, test } from './support/test';

test('the tour, the palette and the keys; then no board has a serious violation', async ({ lab, person }) => {
  const ada = await person({ storageState: { cookies: [], origins: [] } });
  const { page } = ada;
  const violations = [];
  const check = async (where) => {
    const found = (
      await new AxeBuilder({ page })
        .setLegacyMode()
        .options({ resultTypes: ['violations'] })
        .analyze()
    ).violations;
    for (const { id, impact, nodes } of found)
      if (['serious', 'critical'].includes(impact))
        violations.push(
          `${where}: ${id} at ${nodes[0].html.slice(0, 160)} (${nodes.length}) ${nodes[0].any[0]?.message ?? ''}`,
        );
  };
  await ada.arrive(lab, 'Researcher');
  await check('Start page');
  await ada.openDemo();
  await ada.button('Take a one-minute tour').click();
  for (let step = 0; step < 4; step++) await ada.button('Next').click();
  await ada.button('Done').click();
  await page.reload();
  await expect(page.getByRole('tab', { name: 'Compare' })).toHaveAttribute('aria-selected', 'true');
  await expect(ada.button('Take a one-minute tour')).toHaveCount(0);

  const command = async (text) => {
    await page.keyboard.press('Control+k');
    await page.getByRole('dialog').getByRole('combobox').fill(text);
    await page.keyboard.press('Enter');
  };
  await command('shortcuts');
  await expect(page.getByRole('dialog', { name: 'Keys' })).toContainText('Undo, redo');
  await page.keyboard.press('Escape');
  await ada.openBoard('Sequences');
  await ada.button('Make groups').click();
  await command('select p03');
  await expect(ada.button('P03', ada.region('Participants'))).toHaveAttribute('aria-pressed', 'true');
  await ada.choose(ada.button('Add a view or a board'), 'Add a view to this board');
  await expect(page.getByRole('dialog').locator('img').first()).toHaveJSProperty('naturalWidth', 400);
  await picture(ada, 'gallery');
  await page.keyboard.press('Escape');

  for (const [i, board] of sampleOf(await page.getByRole('tab').allTextContents(), 4).entries()) {
    await page.emulateMedia({ colorScheme: i % 2 ? 'dark' : 'light' });
    await ada.openBoard(board);
    await expect(page.locator('.panel .legend, .panel table').first()).toBeVisible();
    await expect(page.locator('.board :is([role=progressbar], [aria-busy=true])')).toHaveCount(0);
    await check(board);
  }
  expect(violations).toEqual([]);
});
