// Two people analyse one study together, and find it all again after a restart.
import { readdirSync, readFileSync } from 'node:fs';
import { GROUP_COLORS } from '@/collab/palette';
import { hasRealData, realData } from '@/server/testing/folders';
import { isFullRun } from '@/server/testing/sample';
import type { Person } from './support/person';
import { expect, test } from './support/test';

interface Material {
  stimulus: string;
  size: number[];
  aois: string[];
  participants: [string, string, string];
}

async function workTogether(
  lab,
  ada: Person,
  ben: Person,
  { stimulus, size, aois, participants: [first, second, third] }: Material,
) {
  await test.step('a colleague joins with only a name', async () => {
    await ben.join(await ada.invite('editor'), 'Ben');
    await expect(ben.button(`Stimulus: ${stimulus}`)).toBeVisible();
    await expect(ben.names('AOIs')).toHaveText(aois);
    await expect(
      ada.page.getByRole('group', { name: 'Who is here' }).getByRole('button', { name: 'Follow Ben' }),
    ).toBeVisible();
  });

  await test.step('each sees the cursor of the other on the same point of the stimulus', async () => {
    for (const [mover, watcher, name] of [
      [ada, ben, 'Ada'],
      [ben, ada, 'Ben'],
    ] as const) {
      await mover.page.mouse.move(...(await mover.onStimulus([1000, 700], size)));
      const [x, y] = await watcher.onStimulus([1000, 700], size);
      const cursor = watcher.region('Stimulus').locator(`[data-cursor=${name}]`);
      await expect(cursor).toHaveText(name);
      await expect.poll(() => cursor.boundingBox().then((box) => Math.hypot(box.x - x, box.y - y))).toBeLessThan(3);
    }
  });

  await test.step('an AOI that one draws, the other sees', async () => {
    await ada.button('Draw a rectangle').click();
    await ada.drag(await ada.onStimulus([100, 100], size), await ada.onStimulus([300, 250], size));
    aois = [...aois, `AOI ${aois.length + 1}`];
    await expect(ben.button(`AOI ${aois.at(-1)}`)).toBeVisible();
    await ada.page.keyboard.press('Escape');
  });

  await test.step('the order of the AOIs is shared', async () => {
    await ben.drag(await ben.at(ben.row('AOIs', aois[0])), await ben.at(ben.row('AOIs', aois[2])));
    aois = [aois[1], aois[2], aois[0], ...aois.slice(3)];
    await expect(ada.names('AOIs')).toHaveText(aois);
    await expect(ada.region('Scarf plot').locator('.legend button')).toHaveText([...aois, 'other']);
  });

  await test.step('a selection shows in every view, for both', async () => {
    await ada.button(second, ada.region('Scarf plot')).click();
    for (const view of ['Participants', 'Scarf plot', 'Transition graphs'])
      await expect(ben.button(second, ben.region(view))).toHaveAttribute('aria-pressed', 'true');
    await expect(ben.region('Transition graphs')).toContainText(`Similarity to ${second}`);
  });

  await test.step('groups are shared, and colour the scanpaths', async () => {
    await ben.group('Direct', first, second);
    await expect(ada.row('Participants', first)).toContainText('Direct');
    await ada.choose(ada.button(`Actions for ${third}`), 'Direct');
    await expect(ben.row('Groups', 'Direct')).toContainText('3');
    await expect.poll(() => ada.pixelsOf('Stimulus', GROUP_COLORS[0])).toBeGreaterThan(50);
  });

  await test.step('notes and the time window are shared', async () => {
    await ben.button('Pin a note').click();
    await ben.page.mouse.click(...(await ben.onStimulus([900, 650], size)));
    await ben.type('Write a note', 'They hesitate here.');
    await ada.button('Note 1 by Ben').click();
    await ada.button('Reply').click();
    await ada.type('Write a reply', 'Only the first time.');
    await expect(ben.notes).toContainText(/Ben.*They hesitate here.*Ada.*Only the first time/);
    await ada.type('Window end in seconds', '4');
    await expect(ben.page.getByLabel('Window end in seconds')).toHaveValue('4');
  });

  await test.step('after a restart it is all there', async () => {
    for (const person of [ada, ben]) await expect(person.saveState).toHaveText('Saved');
    const address = ada.page.url().split('?')[0];
    expect(await lab.server.stop()).toBe(0);
    await expect(ada.saveState).toHaveText('Offline');
    // With both pages closed, nothing can come back from anywhere but the server's disk.
    for (const { page } of [ada, ben]) await page.goto('about:blank');
    await lab.start();
    for (const person of [ada, ben]) {
      await person.page.goto(address);
      await expect(person.button(`Stimulus: ${stimulus}`)).toBeVisible();
      await expect(person.names('AOIs')).toHaveText(aois);
      for (const name of [first, second, third]) await expect(person.row('Participants', name)).toContainText('Direct');
      await expect(person.region('Scarf plot').locator('.scarf-row[aria-pressed=true]')).toHaveText([first, second]);
      await expect(person.page.getByLabel('Window end in seconds')).toHaveValue('4');
      await expect.poll(() => person.pixelsOf('Stimulus', GROUP_COLORS[0])).toBeGreaterThan(20);
      await person.button('Note 1 by Ben').click();
      await expect(person.notes).toContainText(/Ben.*They hesitate here.*Ada.*Only the first time/);
    }
  });
}

const LARGER = { viewport: { width: 1500, height: 860 } };

test('on the demo', async ({ lab, person }) => {
  test.skip(hasRealData && !isFullRun && !process.env.JOINTGAZE_BIN, 'The metro study stands in for it');
  const ada = await person({ reducedMotion: 'no-preference' });
  await lab.install();
  await ada.signIn(lab.server.startUrl, 'Ada');
  await ada.openDemo();
  await expect(ada.page.getByText('Simulated data')).toBeVisible();
  await ada.pickStimulus('Return trip');
  await workTogether(lab, ada, await person(LARGER), {
    stimulus: 'Return trip',
    size: [1600, 1000],
    aois: ['Origin', 'North Gate', 'Central', 'Harbour', 'Destination', 'Key'],
    participants: ['P01', 'P02', 'P03'],
  });
});

test('on the metro study, with the independently computed numbers', async ({ lab, person }) => {
  test.skip(!hasRealData, 'JOINTGAZE_REAL_DATA is not set');
  const metro = (...parts) => realData('data/metro', ...parts);
  const stimulus = '01_Antwerpen_S1.jpg';
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.chooseFiles(ada.button('Choose files'), [
    metro('all_fixation_data_cleaned_up.csv'),
    ...readdirSync(metro('stimuli')).map((name) => metro('stimuli', name)),
  ]);
  await expect(ada.page.getByLabel('What was read')).toContainText(
    'Participants40Stimuli96Trials1,919Fixations118,126Media10',
  );
  await ada.button('Create study').click();
  await expect(ada.names('Participants')).toHaveCount(40);
  await ada.pickStimulus('24_Zürich_S1.jpg');
  await ada.pickStimulus(stimulus);
  await ada.chooseFiles(ada.button('Load AOIs from a file'), metro('antwerpen-aois.json'));

  await test.step('the page shows the expected dwell times, transitions and similarities', async () => {
    const { graphs, similarity } = JSON.parse(readFileSync(realData('expected/antwerpen-transitions.json'), 'utf8'));
    await ada.openBoard('Compare');
    const panel = ada.region('Transition graphs');
    const table = (name) =>
      panel
        .getByRole('table', { name })
        .locator('tbody tr')
        .evaluateAll((rows) =>
          Object.fromEntries(
            rows.map((row) => [row.firstChild.textContent, Number(row.lastChild.textContent.replace(/\D/g, ''))]),
          ),
        );
    for (const [name, { dwellMs, transitions }] of Object.entries(graphs)) {
      await ada.button(name, panel).click();
      await expect(ada.region(`Graph of ${name}`)).toBeVisible();
      expect(await table('Dwell times')).toEqual(dwellMs);
      expect(await table('Transitions')).toEqual(
        Object.fromEntries(
          Object.entries(transitions).flatMap(([from, row]) =>
            Object.entries(row).map(([to, n]) => [`${from} → ${to}`, n]),
          ),
        ),
      );
      const shown = await panel
        .locator('.radial-card')
        .evaluateAll((cards) =>
          cards.map((card) => [card.ariaLabel, Number(card.querySelector('strong').textContent)]),
        );
      expect(shown).toHaveLength(20);
      for (const [other, value] of shown) expect(Math.abs(value - similarity[name][other])).toBeLessThan(0.00501);
    }
    await ada.openBoard('Overview');
  });

  await workTogether(lab, ada, await person(LARGER), {
    stimulus,
    size: [1650, 1200],
    aois: ['origin', 'destination', 'Centraal Station', 'Opera', 'Nationale Bank'],
    participants: ['p1', 'p4', 'p5'],
  });
});
