// The right results are those of faults/files/README.md.
import { expect, test } from 'vitest';
import { unscroll } from '../support/cli.js';
import { scratch } from '../support/files.js';
import { reference } from '../support/reference.js';

test.each([
  ['fixed_background.mp4', 930],
  ['fast_scroll.mp4', 1573],
])('%s is one page of %i rows', async (name, rows) => {
  const video = reference('faults', 'files', name);
  const { stdout, stderr } = await unscroll(['stitch', video, '-o', scratch()('page.png')]);
  expect(Math.abs(JSON.parse(stdout).height - rows)).toBeLessThanOrEqual(2);
  expect(stderr).not.toContain('another page');
});
