import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { scratchFile, scratchFolder } from '@/server/testing/folders';
import { jointgaze } from '@/server/testing/process';
import { picture } from './support/pictures';
import { expect, test } from './support/test';

test('from clusters to a test, figures, a report, and an archive that gives the same numbers', async ({
  lab,
  person,
}) => {
  const [ada, ben] = [await person({ colorScheme: 'dark' }), await person()];
  await ada.arriveInDemo(lab, 'Researcher');
  const scanpaths = String(await ada.exportFigure('Stimulus', 'SVG'));
  expect(scanpaths.match(/<circle/g).length).toBeGreaterThan(500);
  expect(scanpaths).toMatch(/>Destination<\/text>.*>P24<\/text>/s);
  expect(scanpaths).not.toMatch(/foreignObject|var\(--|href="(?!data:|#)/);

  await ada.openBoard('Groups');
  await ada.page.getByLabel('Preset').selectOption('paper');
  await ada.button(/^3 clusters/).click();
  await ada.button('Make groups', ada.region('Clusters')).click();
  await ada.openBoard('Statistics');
  await ben.arriveAsGuest(ada, 'viewer', 'Colleague');
  const statistics = ada.region('Statistics');
  await statistics.getByLabel('Measure', { exact: true }).selectOption('Skew x');
  await expect(ben.region('Statistics')).toContainText('made from the very thing that is tested (Skew x)');
  await ben.page.close();
  await statistics.getByLabel('Kind of measure').selectOption('AOI metric');
  await statistics.getByLabel('AOI', { exact: true }).selectOption('Destination');
  await ada.button('Test all 9').click();
  await expect(statistics.getByRole('table')).toContainText('Longest look');
  await picture(ada, 'statistics');
  const tests = await ada.exportTable('Statistics');
  await statistics.getByLabel('Kind of measure').selectOption('Scanpath metric');
  await statistics.getByLabel('Second factor').selectOption('and by stimulus');
  await expect(statistics.getByRole('table', { name: 'Effects' })).toContainText('Metric clusters × stimulus');
  await picture(ada, 'anova');
  await statistics.getByLabel('Second factor').selectOption('No second factor');
  await statistics.getByLabel('Kind of measure').selectOption('AOI metric');

  // 180 mm at 300 dpi, on white although the page is dark.
  const png = sharp(await ada.exportFigure('Statistics', 'PNG'));
  expect(await png.metadata()).toMatchObject({ width: 2125, density: 300 });
  expect((await png.stats()).dominant).toEqual({ r: 248, g: 248, b: 248 });

  await ada.choose(ada.page.getByRole('heading', { level: 1 }).getByRole('button'), 'Export a report');
  for (const board of ['Flow', 'Routes']) await ada.page.getByRole('checkbox', { name: board }).check();
  const report = await ada.download(() => ada.button('Save report').click());
  expect(report).toMatch(/within δ = 200 px.*Welch’s t-test.*Buchin, M\..*Holm, S\..*Peysakhovich, V\./s);
  expect(report).not.toMatch(/<script|src="(?!data:)|is left out:/);
  const figures = [...report.matchAll(/svg\+xml;base64,([^"]*)/g)].map(([, text]) =>
    String(Buffer.from(text, 'base64')),
  );
  for (const title of ['Flow:', 'Group Diagram:'])
    expect(figures.find((svg) => svg.includes(`<title>${title}`)).match(/<path/g).length).toBeGreaterThan(100);

  await ada.choose(ada.page.getByRole('heading', { level: 1 }).getByRole('button'), 'Export the study as one file');
  const archive = join(scratchFolder(), 'demo.jointgaze');
  writeFileSync(archive, await ada.save(() => ada.button('Save archive').click()));
  const { stdout, stderr } = jointgaze(
    'analyze',
    'compare',
    archive,
    '--by',
    'Metric clusters',
    '--aoi',
    'Destination',
  );
  expect(`\uFEFF${stdout}`).toBe(tests);
  expect(stderr).toContain('Read p as exploratory');
  await ada.page.goto(lab.server.url);
  await ada.chooseFiles(ada.button('Choose files'), archive);
  await expect(statistics.getByRole('table')).toContainText('Longest look');
  expect(await ada.exportTable('Statistics')).toBe(tests);
});

test('names, notes and an uploaded SVG stay inert, and a participant is erased for everyone', async ({
  lab,
  person,
}) => {
  const markup = '<img src=x onerror=alert(1)>';
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="60" onload="alert(1)"><script>alert(1)</script></svg>';
  const table = `participant,stimulus,start,duration,x,y\n=1+1,map,0,100,5,5\n${markup},map,0,100,9,9\nleaver,map,0,90,20,9\n`;
  const [ada, ben] = [await person({}, /Content Security Policy|sandboxed/), await person()];
  const alerts = [];
  for (const { page } of [ada, ben])
    page.on('dialog', (dialog) => void (alerts.push(dialog.message()), dialog.dismiss()));
  await ada.arrive(lab, markup);
  await ada.createStudy([scratchFile('table.csv', table), scratchFile('map.svg', svg)]);
  await ben.arriveAsGuest(ada, 'commenter', 'Ben');
  await ben.button('Notes').click();
  await ben.notes.getByRole('textbox').last().fill(markup);
  await ben.page.keyboard.press('Enter');
  await expect(ben.notes.getByRole('listitem')).toContainText(markup);

  expect(await ada.exportTable('Stimulus')).toContain("\n'=1+1,map");
  expect(String(await ada.exportFigure('Stimulus', 'SVG'))).not.toMatch(/<img|<script/);
  await ada.choose(ada.page.getByRole('heading', { level: 1 }).getByRole('button'), 'Export a report');
  const report = await ada.download(() => ada.button('Save report').click());
  expect([report.includes(markup), report.includes('&lt;img src=x')]).toEqual([false, true]);

  await ada.row('Participants', 'leaver').hover();
  await ada.choose(ada.button('Actions for leaver'), 'Erase leaver for good');
  await ada.page.getByLabel('to confirm').fill('leaver');
  await ada.button('Erase for good').click();
  for (const each of [ada, ben]) await expect(each.names('Participants')).toHaveText([markup, '=1+1']);

  // Even markup that did get into the page could run nothing.
  const blocked = ada.page.waitForEvent('console', (message) => /Content Security Policy/.test(message.text()));
  await ada.page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), markup);
  await blocked;
  const studyId = /studies\/(\w+)/.exec(ada.page.url())[1];
  const study = await (
    await ada.page.request.get(`${lab.server.url}/api/trpc/studies.get?input={"studyId":"${studyId}"}`)
  ).json();
  await ada.page.goto(lab.server.url + study.result.data.stimuli[0].media.url);
  expect(alerts).toEqual([]);
});
