import { test as base, expect, type BrowserContextOptions } from '@playwright/test';
import { freshDataFolder } from '@/server/testing/folders';
import { serve } from '@/server/testing/process';
import { Person } from './person';

/** A server on a data folder of its own, which a test can stop and start again on the same port. */
class Installation {
  private readonly data = freshDataFolder();
  server: Awaited<ReturnType<typeof serve>>;

  async start(options = {}) {
    this.server = await serve(this.data, { port: this.server?.port, ...options });
  }
}

/** Starting a server takes seconds, so a worker's tests share one. Each has people and studies of its own in it. */
class Lab {
  own: Installation | undefined;
  /** The other hosts that a page may call. */
  readonly providers: string[] = [];

  constructor(private readonly common: Installation) {}

  get server() {
    return (this.own ?? this.common).server;
  }

  start(options = {}) {
    return (this.own ?? this.common).start(options);
  }

  /** For a test that needs a new installation. */
  install(options = {}) {
    this.own = new Installation();
    return this.start(options);
  }
}

export const test = base.extend<
  { lab: Lab; person: (options?: BrowserContextOptions, expectedErrors?: RegExp) => Promise<Person> },
  { common: Installation }
>({
  common: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern
    async ({}, use) => {
      const common = new Installation();
      await use(common);
      await common.server?.stop();
    },
    { scope: 'worker' },
  ],

  async lab({ common }, use) {
    const lab = new Lab(common);
    await use(lab);
    await lab.own?.server.stop();
  },

  /** Each person has a browser context of their own. Script errors and calls to other hosts fail the test. */
  async person({ browser, lab }, use) {
    const contexts = [];
    const faults = [];
    await use(async (options, expectedErrors) => {
      // Without a GPU, one running progress bar takes much of a core. The main job and the cursors' test keep all motion.
      const context = await browser.newContext({ reducedMotion: 'reduce', ...options });
      contexts.push(context);
      // The tour's offer would move the board when it goes. Its own test asks for it.
      if (!options?.storageState)
        await context.addInitScript(() => self.origin !== 'null' && localStorage.setItem('jointgaze/toured', ''));
      const page = await context.newPage();
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (message) => {
        // Browsers log every refused request and lost socket, which some tests cause on purpose.
        if (expectedErrors?.test(message.text())) return;
        if (message.type() === 'error' && !/Failed to load resource|WebSocket connection/.test(message.text()))
          faults.push(message.text());
      });
      page.on('request', (request) => {
        if (
          request.url().startsWith('http') &&
          ![lab.server.url, ...lab.providers].some((url) => request.url().startsWith(url))
        )
          faults.push(`Called ${request.url()}`);
      });
      return new Person(page);
    });
    for (const context of contexts) await context.close();
    expect(faults).toEqual([]);
  },
});

export const TABLET = { viewport: { width: 768, height: 1024 }, hasTouch: true, isMobile: true };

export { expect };
