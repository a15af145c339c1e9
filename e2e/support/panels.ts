// A panel's tables as the page saves them, and as the command line prints them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { WebSocket } from 'ws';
import { StudySession } from '@/collab/client/session';
import { scratchFolder } from '@/server/testing/folders';
import { jointgaze } from '@/server/testing/process';
import type { Person } from './person';

const studyIdOf = ({ page }: Person) => new URL(page.url()).pathname.split('/')[2];

/** Changes the open study over a socket of its own, for set-up that is not the subject of a test. */
export async function arrange(person: Person, change: (session: StudySession) => void) {
  const cookie = (await person.page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
  class WithCookie extends WebSocket {
    constructor(url, protocols) {
      super(url, protocols, { headers: { cookie } });
    }
  }
  const url = new URL(person.page.url()).origin.replace('http', 'ws');
  const session = new StudySession({ url, WebSocket: WithCookie }, studyIdOf(person));
  await expect.poll(() => session.status.get().state).toBe('saved');
  change(session);
  await session.settled();
  session.close();
}

export async function saveArchive(person: Person) {
  await expect(person.saveState).toHaveText('Saved');
  const url = new URL(`/api/studies/${studyIdOf(person)}/archive`, person.page.url());
  const path = join(scratchFolder(), 'study.jointgaze');
  writeFileSync(path, await (await person.page.request.get(url.href)).body());
  return path;
}

/** The CSV of each of a panel's tables, by name. */
export async function tablesOf(person: Person, title: string) {
  const { page } = person;
  const tables = new Map<string, string>();
  await person.choose(person.button('Panel actions', person.region(title)), 'Show as a table');
  await expect(page.locator('.numbers tbody tr').first()).toBeVisible();
  const choices = await page.getByRole('dialog').getByLabel('Tables').getByRole('button').all();
  for (const choice of choices.length > 0 ? choices : [undefined]) {
    await choice?.click();
    const name = await page.locator('.numbers table').getAttribute('aria-label');
    tables.set(name, await person.download(() => person.button('Save CSV').click()));
  }
  await person.button('Close').click();
  return tables;
}

/** The browser and Node.js may round the last digit of a logarithm or a power differently. */
const withoutLastDigits = (csv: string) =>
  csv.replace(/(?<=^|,)-?\d+\.\d{9,}(e-?\d+)?(?=,|$)/gm, (number) => Number(number).toPrecision(9));

export function expectFromCommand(archive: string, panel: string, tables: Map<string, string>) {
  for (const [name, csv] of tables) {
    const { stdout, stderr } = jointgaze('analyze', archive, '--panel', panel, '--table', name, '--spreadsheet');
    expect.soft(withoutLastDigits(stderr + stdout), `${panel}, ${name}`).toBe(withoutLastDigits(csv));
  }
}
