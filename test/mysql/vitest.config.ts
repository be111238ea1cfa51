import { defineConfig } from 'vitest/config';
import everyday from '../../vitest.config.ts';

const project = (name, groupOrder, options) => ({
  test: { ...everyday.test, name, sequence: { groupOrder }, ...options },
});

export default defineConfig({
  test: {
    projects: [
      // Alone, as they take the whole server offline.
      project('mysql', 1, { include: ['test/mysql/*.test.ts'], maxWorkers: 1 }),
      project('api', 2, { include: ['test/api/**/*.test.ts'] }),
    ],
  },
});
