import { defineConfig } from '@playwright/test';
import { findBrowser, SOFTWARE_WEBGL } from './bench/browser';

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
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 40_000,
    launchOptions: {
      executablePath: await findBrowser(),
      args: SOFTWARE_WEBGL,
    },
  },
});
