import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Screens are tested on Ink as it is bundled, with React in production mode. The global setup builds it.
  resolve: {
    alias: [
      { find: /^ink$/, replacement: resolve('tmp/node_modules/ink/index.mjs') },
      { find: /^.*\/ink\/build\/reconciler\.js$/, replacement: resolve('tmp/node_modules/ink/reconciler.mjs') },
    ],
  },
  oxc: { jsx: { development: false } },
  test: {
    env: { NODE_ENV: 'production' },
    include: ['tests/**/*.test.{ts,tsx}'],
    globalSetup: 'tests/support/global-setup.ts',
    setupFiles: 'tests/support/setup.ts',
    // Processes, not threads: tests change the time zone.
    pool: 'forks',
    // One more than the cores, since many tests wait on a process or a lock.
    maxWorkers: availableParallelism() + 1,
    // Loading the source anew for each file would take longer than most files' tests.
    isolate: false,
    server: { deps: { external: [/\/dist\/main\.js$/] } },
    // These only end what hangs, so they leave room for a machine that is many times slower.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 120_000 } },
  },
});
