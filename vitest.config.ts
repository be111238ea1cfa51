import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,scripts}/**/*.test.ts', 'test/api/**/*.test.ts'],
    // Far from the clinic's zone, so that any reliance on the server's own shows.
    env: { TZ: 'America/Los_Angeles' },
    globalSetup: 'test/support/spare-databases.ts',
    maxWorkers: '100%',
    // Each file starts its own clinic, so the files can share loaded modules.
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
