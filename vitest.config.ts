import { defineConfig } from 'vitest/config';

/** Suites that need more than Node, each in the folder of its name. */
const SUITES = ['corpus', 'interop', 'redis', 'browser', 'package'];

export default defineConfig({
  test: {
    // The built package is tested as Node loads it, workers included.
    server: { deps: { external: [/\/dist\//] } },
    setupFiles: ['bench/support/fail-on-fault.ts'],
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: SUITES.map((name) => `test/${name}/**`),
          testTimeout: 30_000,
        },
      },
      ...SUITES.map((name) => ({
        extends: true as const,
        test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout: 240_000, hookTimeout: 240_000 },
      })),
    ],
  },
});
