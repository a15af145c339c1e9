import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    include: ['{app,collab,db,engine,server}/**/*.test.ts'],
    globalSetup: 'server/testing/global-setup.ts',
    // Tests often wait for a process or a socket, so three keep two cores busy.
    maxWorkers: 3,
    // As in a real server, the database's WebAssembly is not optimised, which would take longer than it saves.
    execArgv: ['--liftoff-only'],
    // Loading the server anew for each file would take longer than its tests. No test mocks a module.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 10_000, interval: 10 } },
  },
});
