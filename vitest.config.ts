import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Tests of the built program. The build runs once, and only when one of these is among the files to run. */
const BUILT = ['test/e2e/**/*.test.ts', 'test/**/*.browser.test.ts'];

export default defineConfig({
  test: {
    // These only catch a hang. No test asserts how long something takes.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
    // The default leaves a core free, which on two cores idles one whenever a test waits for its browser.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      { extends: true, test: { name: 'source', include: ['test/**/*.test.ts'], exclude: BUILT } },
      {
        extends: true,
        test: {
          name: 'built',
          include: BUILT,
          globalSetup: ['test/support/build.ts', 'test/support/packed.ts'],
        },
      },
    ],
  },
});
