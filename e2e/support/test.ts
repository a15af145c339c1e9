import { test as base, expect, type BrowserContextOptions } from '@playwright/test';
import { freshDataFolder } from '@/server/testing/folders';
import { serve } from '@/server/testing/process';
import { Person } from './person';

/** A server on a data folder of its own, which a test can stop and start again on the same port. */
class Lab {
  private readonly data = freshDataFolder();
  server: Awaited<ReturnType<typeof serve>>;

  async start(options = {}) {
    this.server = await serve(this.data, { port: this.server?.port, ...options });
  }
}

export const test = base.extend<{
  lab: Lab;
  person: (options?: BrowserContextOptions, expectedErrors?: RegExp) => Promise<Person>;
}>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern
  async lab({}, use) {
    const lab = new Lab();
    await lab.start();
    await use(lab);
    await lab.server.stop();
  },

  /** Each person has a browser context of their own. Script errors and calls to other hosts fail the test. */
  async person({ browser, lab }, use) {
    const contexts = [];
    const faults = [];
    await use(async (options, expectedErrors) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      const page = await context.newPage();
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (message) => {
        // Browsers log every refused request and lost socket, which some tests cause on purpose.
        if (expectedErrors?.test(message.text())) return;
        if (message.type() === 'error' && !/Failed to load resource|WebSocket connection/.test(message.text()))
          faults.push(message.text());
      });
      page.on('request', (request) => {
        if (request.url().startsWith('http') && !request.url().startsWith(lab.server.url))
          faults.push(`Called ${request.url()}`);
      });
      return new Person(page);
    });
    for (const context of contexts) await context.close();
    expect(faults).toEqual([]);
  },
});

export { expect };
