// Draws the pictures in docs/images, always from the simulated demo.
import { picture } from '@/e2e/support/pictures';
import { expect, test } from '@/e2e/support/test';
import { openGroupedDemo } from '@/e2e/support/demo';
import { scratchFile } from '@/server/testing/folders';
import { randomLcg } from 'd3-random';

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
  await expect(ada.button('Make groups')).toBeEnabled();
  await picture(ada, 'flow');
  await ada.page.emulateMedia({ colorScheme: 'light' });
  await ada.openBoard('Trees');
  await ada.pickStimulus('Travel film');
  await expect(ada.page.locator('.shot image[href]')).toHaveCount(9);
  await picture(ada, 'trees');
});

test('strategies', async ({ lab, person }) => {
  const ada = await person({ deviceScaleFactor: 1.5 });
  await ada.arriveInDemo(lab, 'Researcher');
  await ada.openBoard('Groups');
  await expect(ada.button('Make groups', ada.region('Strategies'))).toBeEnabled();
  await picture(ada, 'strategies');
});

test('the import dialog', async ({ lab, person }) => {
  const ada = await person({ deviceScaleFactor: 1.5 });
  await ada.arrive(lab, 'Researcher');
  const random = randomLcg(1);
  const rows = ['P1', 'P2', 'P3', 'P4'].flatMap((name) =>
    Array.from({ length: 14 }, (_, i) =>
      [name, 'poster', 300 * i, 180 + 100 * random(), 1300 * random() - 650, 700 * random() - 350].map((cell) =>
        typeof cell === 'number' ? Math.round(cell) : cell,
      ),
    ),
  );
  await ada.chooseFiles(ada.button('Choose files'), [
    scratchFile('simulated.csv', ['participant,stimulus,start,duration,x,y', ...rows].join('\n')),
    scratchFile(
      'poster.svg',
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1920 1080"><rect width="1920" height="1080" fill="#f4ead8"/><circle cx="600" cy="540" r="300" fill="#e0b060"/><path d="M1050 330h600v110h-600zM1050 520h450v60h-450zM1050 640h520v60h-520z" fill="#8a7c66"/></svg>',
    ),
  ]);
  await expect(ada.button(/y up/)).toBeEnabled();
  await picture(ada, 'import');
});
