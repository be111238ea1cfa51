import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/template/*.test.ts'], reporters: 'verbose', testTimeout: 600_000 },
});
