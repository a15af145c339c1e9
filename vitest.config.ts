import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    include: ['{app,collab,db,engine,server}/**/*.test.ts'],
    globalSetup: 'server/testing/global-setup.ts',
    maxWorkers: 2,
    // Loading the server anew for each file would take longer than its tests. No test mocks a module.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 10_000, interval: 10 } },
  },
});
