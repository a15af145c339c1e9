// The product's own page, in Chromium with software rendering.
import { chromium, type Page } from '@playwright/test';
import { findBrowser, SOFTWARE_WEBGL } from './browser';
import type { Administrator } from './server-process';

const QUIET_MS = 600;
const BUSY = '[role=progressbar], [aria-busy=true]';

/** The time from `act` until the page has drawn for the last time, with nothing more under way. */
export async function timed(page: Page, act: () => Promise<unknown>): Promise<number> {
  const start = Date.now();
  await act();
  const end = await page.evaluate(
    async ([busy, quietMs]) => {
      let last = Date.now();
      let frame = Date.now();
      while (Date.now() - last < quietMs) {
        await new Promise(requestAnimationFrame);
        if (document.querySelector(busy) || !document.querySelector('.panel') || Date.now() - frame > 100)
          last = Date.now();
        frame = Date.now();
      }
      return last;
    },
    [BUSY, QUIET_MS] as const,
  );
  const failure = await page.locator('.panel .state', { hasText: 'could not be shown' }).allTextContents();
  if (failure.length > 0) throw new Error(failure[0]);
  return end - start;
}

export const timeBoard = (page: Page, board: string): Promise<number> =>
  timed(page, () => page.locator('[role=tab]', { hasText: board }).dispatchEvent('click'));

/** Lends `work` a blank page on which the administrator is signed in. */
export async function withPage<T>(who: Administrator, work: (page: Page) => Promise<T>): Promise<T> {
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: SOFTWARE_WEBGL });
  try {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
    const [name, value] = who.cookie.split('=');
    await context.addCookies([{ name, value, url: who.origin }]);
    context.setDefaultTimeout(300_000);
    return await work(await context.newPage());
  } finally {
    await browser.close();
  }
}
