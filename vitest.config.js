import os from 'node:os';
import { defineConfig } from 'vitest/config';

// Slow tests lie beside the others, but are projects of their own, which .ci/run can skip.
const VIDEO_TESTS = 'test/main/**/*.video.test.js';
const BROWSER_VIDEO_TESTS = 'test/e2e/*.video.test.js';
const RECORDING_TESTS = 'test/reference/recordings*.test.js';
const ITEM_TESTS = 'test/reference/items.test.js';
const ACCESSIBILITY_TESTS = 'test/e2e/accessibility.test.js';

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
      project('browser', testsIn('e2e'), 240_000, [ACCESSIBILITY_TESTS, BROWSER_VIDEO_TESTS]),
      project('browser-video', [BROWSER_VIDEO_TESTS], 240_000),
      project('accessibility', [ACCESSIBILITY_TESTS], 240_000),
      project('faults', testsIn('faults'), 600_000),
      project('reference', testsIn('reference'), 300_000, [RECORDING_TESTS, ITEM_TESTS]),
      project('items', [ITEM_TESTS], 600_000),
      project('recordings', [RECORDING_TESTS], 300_000),
      project('install', testsIn('install'), 900_000),
      project('windows', testsIn('windows'), 600_000),
    ],
  },
});
