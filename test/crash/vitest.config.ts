import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/crash/*.test.ts'],
    // The embedded database cannot be lost, and the disk of a database server is not ours to fill.
    exclude: [process.env.TEST_DATABASE_URL ? '**/full-disk.test.ts' : '**/lost-database.test.ts'],
    maxWorkers: '100%',
    testTimeout: 900_000,
    hookTimeout: 300_000,
  },
});
