import { defineConfig } from 'vitest/config';

function project(name, folders, testTimeout) {
  const include = folders.map((folder) => `test/${folder}/**/*.test.js`);
  return { extends: true, test: { name, include, testTimeout, hookTimeout: testTimeout } };
}

export default defineConfig({
  test: {
    setupFiles: ['test/support/setup.js'],
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
    projects: [
      project('unit', ['shared', 'main', 'scripts'], 180_000),
      project('browser', ['e2e'], 240_000),
      project('faults', ['faults'], 600_000),
      project('reference', ['reference'], 300_000),
      project('install', ['install'], 900_000),
      project('windows', ['windows'], 600_000),
    ],
  },
});
