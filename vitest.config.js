import os from 'node:os';
import { defineConfig } from 'vitest/config';

/** Tests that track or convert many videos. They lie beside the others, and run as their own step. */
const VIDEO_TESTS = 'test/main/**/*.video.test.js';

function project(name, include, testTimeout, exclude = []) {
  return { extends: true, test: { name, include, exclude, testTimeout, hookTimeout: testTimeout } };
}

const testsIn = (...folders) => folders.map((folder) => `test/${folder}/**/*.test.js`);

export default defineConfig({
  test: {
    maxWorkers: os.availableParallelism(),
    // Node loads the TypeScript itself. Vite's module runner makes loops over pixels much slower.
    experimental: { viteModuleRunner: false },
    globalSetup: ['test/support/global-setup.js'],
    setupFiles: ['test/support/setup.js'],
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
    projects: [
      project('unit', testsIn('shared', 'main', 'scripts'), 180_000, [VIDEO_TESTS]),
      project('video', [VIDEO_TESTS], 180_000),
      project('browser', testsIn('e2e'), 240_000),
      project('faults', testsIn('faults'), 600_000),
      project('reference', testsIn('reference'), 300_000),
      project('install', testsIn('install'), 900_000),
      project('windows', testsIn('windows'), 600_000),
    ],
  },
});
