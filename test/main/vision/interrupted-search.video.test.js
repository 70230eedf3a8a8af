import fs from 'node:fs';
import { expect, test } from 'vitest';
import { startUnscroll, unscroll } from '../../support/cli.js';
import { descendantsOf, survivorsOf } from '../../support/processes.js';
import { makeSiteStudy } from '../../support/site-study.js';
import { readProject } from '../../support/study.js';

const IMAGES = ['Page-1.png', 'Page-2.png', 'Page-3.png', 'Waiting-screen.png'];
const namesIn = (folder) => (fs.existsSync(folder) ? fs.readdirSync(folder).sort() : []);

/** Returns once the first page is being written, with three still to be stitched. */
async function startStitching() {
  const at = makeSiteStudy();
  fs.mkdirSync(at('temp'));
  const search = startUnscroll(['add', at('project'), at('study'), '--find-visits'], {
    env: { TMPDIR: at('temp') },
  });
  await expect
    .poll(() => namesIn(at('project/pages')).length, { interval: 2, timeout: 120_000 })
    .toBeGreaterThan(0);
  return { at, ...search };
}

test('a command that starts during a search waits for it, and stitches nothing', async () => {
  const { at, ended } = await startStitching();
  const listed = await unscroll(['pages', at('project')]);
  expect((await ended).stdout).toContain('3 pages stitched');
  expect(listed.stdout).not.toContain('pages stitched');
  expect(listed.stdout).toMatch(/^Page 3 \(stitched, 640 × 700 px\): P2/m);
  expect(namesIn(at('project/pages'))).toEqual(IMAGES);
});

test.skipIf(process.platform === 'win32')(
  'a kill leaves no frames, and the next search leaves only the images in use',
  async () => {
    const { at, child, ended } = await startStitching();
    const family = [child, ...descendantsOf(child.pid)];
    for (const { pid } of family) process.kill(pid, 'SIGKILL');
    await ended;
    await expect.poll(() => survivorsOf(family)).toEqual([]);
    expect(namesIn(at('temp')).filter((name) => !name.includes('journal'))).toEqual([]);

    await unscroll(['pages', at('project')]);
    expect(readProject(at('project')).pages).toHaveLength(3);
    expect(namesIn(at('project/pages'))).toEqual(IMAGES);
  },
);
