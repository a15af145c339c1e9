import { defineConfig } from '@playwright/test';
import { findBrowser, findFirefox, SOFTWARE_WEBGL } from './bench/browser';
import { isFullRun } from './server/testing/sample';

/** The installed Firefox, through WebDriver BiDi. A full run fails without one. */
const firefox = {
  name: 'firefox',
  testMatch: 'main-job.spec.ts',
  grep: /on the demo/,
  use: {
    browserName: 'firefox',
    channel: 'moz-firefox',
    launchOptions: {
      executablePath: 'e2e/support/firefox.mjs',
      env: { ...process.env, FIREFOX: findFirefox() ?? 'firefox' },
      firefoxUserPrefs: { 'webgl.force-enabled': true },
    },
  },
} as const;

export default defineConfig({
  testDir: 'e2e',
  snapshotPathTemplate: '{testDir}/snapshots/{arg}{ext}',
  globalSetup: './server/testing/global-setup.ts',
  // Waits are long because two tests share the cores.
  workers: 2,
  fullyParallel: true,
  retries: 0,
  timeout: 300_000,
  expect: { timeout: 40_000 },
  forbidOnly: true,
  reporter: 'list',
  projects: [{ name: 'chromium' }, ...(isFullRun ? [firefox] : [])],
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 40_000,
    launchOptions: {
      executablePath: await findBrowser(),
      args: [...SOFTWARE_WEBGL, '--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'],
    },
  },
});
