import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.{ts,tsx}'],
    globalSetup: 'tests/support/global-setup.ts',
    setupFiles: 'tests/support/setup.ts',
    // Processes, not threads: tests change the time zone.
    pool: 'forks',
    testTimeout: 60_000,
  },
});
