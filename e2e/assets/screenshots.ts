// Draws the pictures in docs/images, always from the simulated demo.
import { picture } from '@/e2e/support/pictures';
import { expect, test } from '@/e2e/support/test';
import { openGroupedDemo } from '@/e2e/support/demo';

test('the workspace', async ({ lab, person }) => {
  const [first, second] = [await person({ deviceScaleFactor: 1.5 }), await person()];
  await openGroupedDemo(lab, first);
  await second.arriveAsGuest(first, 'editor', 'Colleague');
  await second.page.mouse.move(...(await second.onStimulus([1010, 300], [1600, 1000])));
  await first
    .region('Participants')
    .locator('ul')
    .evaluate((list) => list.scrollTo(0, 0));
  await first.page.mouse.move(900, 20);
  await expect(first.region('Stimulus').getByText('Colleague')).toBeVisible();
  await picture(first, 'workspace');
});

test('flow and transition trees', async ({ lab, person }) => {
  const ada = await person({ deviceScaleFactor: 1.5, colorScheme: 'dark' });
  await ada.arriveInDemo(lab, 'Researcher');
  await ada.openBoard('Flow');
  await expect(ada.page.locator('.panes').first()).toHaveAttribute('aria-busy', 'false');
  await expect(ada.page.getByRole('progressbar')).toHaveCount(0);
  await picture(ada, 'flow');
  await ada.page.emulateMedia({ colorScheme: 'light' });
  await ada.openBoard('Trees');
  await ada.pickStimulus('Travel film');
  await expect(ada.page.locator('.shot image[href]')).toHaveCount(9);
  await picture(ada, 'trees');
});
