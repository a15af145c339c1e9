import { defineConfig } from '@playwright/test';
import { findBrowser, SOFTWARE_WEBGL } from './bench/browser';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './server/testing/global-setup.ts',
  workers: 1,
  retries: 0,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    launchOptions: {
      executablePath: await findBrowser(),
      args: SOFTWARE_WEBGL,
    },
  },
});
