import { picture } from '@/e2e/support/pictures';
import { expect, test } from '@/e2e/support/test';
import { simulateDemo } from '@/engine/demo/study';
import { scratchFile } from '@/server/testing/folders';

const { files, planted } = simulateDemo();
const ROUTES = ['North Gate', 'Central', 'Harbour'];
const truth = [...planted.values()].map((station) => (station ? ROUTES.indexOf(station) + 1 : 4));

test('a team codes participant groups', async ({ lab, person }) => {
  const [lead, second, third] = [await person(), await person(), await person()];

  await test.step('one researcher drops in the files and draws AOIs, and clustering suggests groups', async () => {
    await lead.arrive(lab, 'Coder A');
    await lead.createStudy(files.map(({ name, text }) => scratchFile(name, text)));
    for (const { name, region } of simulateDemo().aois.slice(1, 4)) {
      const { x, y, width, height } = region.shape;
      await lead.button('Draw a rectangle').click();
      await lead.drag(
        await lead.onStimulus([x, y], [1600, 1000]),
        await lead.onStimulus([x + width, y + height], [1600, 1000]),
      );
      await lead.names('AOIs').last().dblclick();
      await lead.type('AOI name', name);
    }
    await lead.page.keyboard.press('Escape');
    await lead.openBoard('Compare');
    await lead.choose(lead.button('Mark, group and order'), /Make groups of the \d+ clusters/);
    await expect(lead.names('Groups').first()).toBeVisible();
  });

  await test.step('she starts a round with two colleagues', async () => {
    const link = await lead.invite('commenter');
    await second.join(link, 'Coder B');
    await third.join(link, 'Coder C');
    await lead.button('Coding').click();
    await expect(lead.button('Follow Coder C')).toBeVisible();
    await lead.button('New round').click();
    await lead.page.getByLabel('Name of the round').fill('Strategies');
    while ((await lead.page.getByPlaceholder('Category').count()) > 2) await lead.button('Remove category 1').click();
    for (const [i, name] of [...ROUTES.map((station) => `Via ${station}`), 'Lost'].entries()) {
      if (i > 1) await lead.button('Add a category').click();
      await lead.page.getByLabel(`Category ${i + 1}`, { exact: true }).fill(name);
      await lead.page
        .getByLabel(`Definition of category ${i + 1}`)
        .fill(i < 3 ? `Changes lines at ${ROUTES[i]}.` : 'Follows no route.');
    }
    await lead.button('Start the round').click();
    await lead.button('Label participants').click();
    await second.button('Coding').click();
    await second.button('Label participants').click();
    await third.page.getByRole('link', { name: 'All studies' }).click();
    await third.page.getByRole('link', { name: /24 participants to label in “Strategies”/ }).click();
  });

  await test.step('each labels alone, by keyboard, and sees no label but their own', async () => {
    const slipped = (place) => truth.with(place, (truth[place] % 3) + 1);
    const label = async (coder, keys) => {
      await expect(coder.page.getByRole('img', { name: 'Scanpath of P01' })).toBeVisible();
      await expect(coder.page.getByRole('img', { name: 'Transition graph of P01' })).toBeVisible();
      await expect(coder.page.locator('.queue .category-name')).toHaveCount(0);
      for (const [i, key] of keys.entries()) {
        if (coder === lead && i === 9) await picture(lead, 'coding');
        await coder.page.keyboard.press(String(key));
      }
      await expect(coder.page.getByText(`${keys.length} of 24 labelled`)).toBeVisible();
      await expect(coder.saveState).toHaveText('Saved');
    };
    await label(lead, truth);
    await label(second, slipped(1));
    await label(third, slipped(4).slice(0, 23));
    await third.page.reload();
    await expect(third.page.getByRole('img', { name: 'Scanpath of P24' })).toBeVisible();
  });

  await test.step('they reveal, and read their agreement', async () => {
    await lead.button('Reveal').click();
    await expect(lead.page.getByRole('dialog')).toContainText('Not finished: Coder C (23 of 24)');
    await lead.button('Reveal the labels').click();
    for (const coder of [lead, third])
      await expect(coder.page.getByRole('group', { name: 'Unanimous' })).toContainText('22 of 24');
    await expect(second.page.getByRole('group', { name: 'Krippendorff’s alpha' })).toContainText(
      /0\.9295% interval: 0\.\d\d to 1\.00/,
    );
    await expect(second.region('Pairs of coders').getByRole('row', { name: /Coder A and Coder B/ })).toContainText(
      /0\.94.*96%.*24/,
    );
    await expect(second.region('Confusion matrix').locator('td[data-diagonal=false]', { hasText: '1' })).toHaveCount(1);
    await picture(lead, 'agreement');
  });

  await test.step('they settle the differences, and the consensus becomes a grouping', async () => {
    await second.button('Settle (2 open)').click();
    await expect(second.region('Codebook')).toContainText(/Consensus for P02.*Coder B/);
    await picture(second, 'settling');
    await second.page.keyboard.press(String(truth[1]));
    await lead.button('Settle (1 open)').click();
    await expect(lead.region('Codebook')).toContainText('Consensus for P05');
    await lead.page.keyboard.press(String(truth[4]));
    await expect(second.page.getByText('2 of 2 settled')).toBeVisible();

    const labels = await lead.download(() => lead.choose(lead.button('Export'), 'Labels and consensus'));
    expect(labels.trim().split('\n')).toHaveLength(1 + 24 * 3);
    expect(labels).toMatch(/^P24,Coder C,,[\w ]+,FALSE$/m);
    expect(await lead.download(() => lead.choose(lead.button('Export'), 'Agreement'))).toMatch(
      /^fleiss_kappa,,,0\.91\d+,23,0\.\d+,1$/m,
    );

    await lead.button('Make a grouping of the consensus').click();
    await third.button('Back to the board').click();
    await expect(third.names('Groups')).toHaveText(['Via North Gate', 'Via Central', 'Via Harbour', 'Lost']);
    await expect(third.row('Participants', 'P16')).toContainText('Lost');
    expect(String(await third.exportFigure('Scarf plot', 'SVG'))).toContain('>Via Harbour</text>');
    await third.button('Compare groupings').click();
    await third.page.getByLabel('Second grouping').selectOption({ label: 'Coder A in Strategies' });
    await expect(third.page.getByRole('group', { name: 'Adjusted Rand index' })).toContainText('1.00');
  });
});
