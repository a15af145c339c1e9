import { hasRealData, realData } from '@/server/testing/folders';
import { isFullRun } from '@/server/testing/sample';
import { expect, test } from './support/test';

const captions = (who) => who.region('Group Diagram').getByRole('status');

/** The last diagram stays on screen while the next is under way, so being idle counts only once the change has arrived. */
async function settledAt(who, delta, unit) {
  await expect(who.page.getByLabel(`δ in ${unit}`, { exact: true })).toHaveValue(String(delta));
  await expect(who.page.locator('.routes-panes')).toHaveAttribute('aria-busy', 'false');
}

async function expectGuarantee(who, scanpaths, delta, unit) {
  await settledAt(who, delta, unit);
  await who.button('Check the guarantee').click();
  await expect(who.page.locator('[data-sonner-toast][data-front=true]')).toContainText(
    new RegExp(`holds for δ = ${delta} ${unit}.*each of ${scanpaths} scanpaths is within δ of its way`),
  );
}

test('two people explore a Group Diagram of the demo', async ({ lab, person }) => {
  const [ada, ben] = [await person(), await person()];
  await ada.arriveInDemo(lab, 'Ada');
  await ada.openBoard('Routes');
  await ben.arriveAsGuest(ada, 'editor', 'Ben');
  const slider = ada.page.getByRole('slider', { name: 'δ', exact: true });

  await test.step('the stops are worked out ahead, so the slider needs no server', async () => {
    const stops = Number(await slider.getAttribute('max')) + 1;
    for (const who of [ada, ben]) await expect(who.page.locator('.delta circle')).toHaveCount(stops);
    for (const who of [ada, ben]) await who.page.route('**/analysis.run*', (route) => route.abort());
    await slider.press('End');
    await expect(captions(ben)).toHaveText(/^1 representative, /);
    await slider.press('Home');
    await expect(captions(ben)).toHaveText(/^\d\d+ representatives, /);
    await expect(captions(ada)).toHaveText(await captions(ben).textContent());
    for (const who of [ada, ben]) await who.page.unroute('**/analysis.run*');
    await ada.type('δ in px', '110');
    await expectGuarantee(ben, 24, 110, 'px');
    await settledAt(ada, 110, 'px');
  });

  await test.step('a representative tells whom it stands for, and selects them', async () => {
    const first = ada.button(/^Representative 1:/);
    const people = /for (\d+) of/.exec(await first.getAttribute('aria-label'))[1];
    await first.focus();
    await expect(ada.page.locator('.corridor')).toHaveCount(1);
    await first.press('Enter');
    await expect(ben.button(`Deselect ${people}`)).toBeVisible();
    await ada.select('P01');
    await expect(ben.page.locator('.routes-marks .leg').first()).toBeVisible();
    await expect.poll(() => ada.pixelsOf('Group Diagram', '#3d6fd6')).toBeGreaterThan(500);
    await ada.page.mouse.move(...(await ada.whereIs('Group Diagram', '#3d6fd6')));
    await expect(ada.page.getByRole('tooltip')).toContainText(/Stands for \d+ of 24 scanpaths.*110 px/);
  });

  await test.step('the outlier is flagged and left out, and each group gets a diagram', async () => {
    await ben.button('Leave out P16').click();
    // Ada's pointer has not moved, and its tip must not go on telling of the last diagram.
    await expect(ada.page.getByRole('tooltip').filter({ hasText: 'of 24 scanpaths' })).toHaveCount(0);
    await expect(ada.page.getByText('Without P16.')).toBeVisible();
    await expectGuarantee(ada, 23, 110, 'px');
    await ada.group('Central', 'P01', 'P02', 'P04');
    await ada.button('One for each group').click();
    await expect(captions(ben)).toHaveText([/^Central/, /^No group/]);
  });
});

test('bus tracks, with δ in metres', async ({ lab, person }) => {
  test.skip(!hasRealData || !isFullRun, 'It needs JOINTGAZE_REAL_DATA and a full run');
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.createStudy(realData('data/gps/route14_outbound.csv'));
  await ada.openBoard('Routes');
  await ada.type('δ in m', '250');
  await expectGuarantee(ada, 16, 250, 'm');
  await expect(captions(ada)).toContainText('of 1,533 points');
});
