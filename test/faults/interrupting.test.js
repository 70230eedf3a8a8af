// Each command is caught in work that never ends and never pauses, where Node hears no signal.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { ROOT, startUnscroll, unscroll } from '../support/cli.js';
import { contentsUnder, readText, scratch } from '../support/files.js';
import { descendantsOf, survivorsOf } from '../support/processes.js';
import { makeProject } from '../support/study.js';
import { pupilAsc } from '../support/trial-study.js';

let at;
beforeAll(async () => {
  at = await makeProject({ withVideo: true });
  fs.writeFileSync(at('P1.asc'), pupilAsc());
});

const setup = () => ['--page', at('page.png'), '--calibration', at('calibration.json')];
const COMMANDS = {
  correct: (out) => [at('recordings/P1.csv'), ...setup(), '-o', out('old.txt')],
  pupil: (out) => [at('P1.asc'), '-o', out('old.txt'), '--bids', out('bids')],
  track: (out) => [at('recordings/P1.mp4'), ...setup(), '-o', out('old.txt')],
  clip: (out) => [at('project'), '--recording', 'P1', '-o', out('clip.mp4')],
  export: (out) => [at('project'), '-o', out()],
};

/** Starts a command that gets stuck in `out`, and presses Ctrl+C once it has. */
async function interrupt(args, out, how) {
  const own = scratch({ 'tmp/.keep': '' });
  const env = {
    NODE_OPTIONS: `--import ${path.join(ROOT, 'test/support/stuck-disk.js')}`,
    STUCK_DISK: JSON.stringify({ how, folder: out(), flag: own('stuck') }),
    TMPDIR: own('tmp'),
  };
  const { child, ended } = startUnscroll(args, { env });
  onTestFinished(() => void child.kill());
  await expect.poll(() => fs.existsSync(own('stuck')), { timeout: 120_000 }).toBe(true);
  const family = descendantsOf(child.pid);
  child.kill('SIGINT');
  expect((await ended).code).toBe(130);
  await expect.poll(() => survivorsOf(family)).toEqual([]);
  expect(fs.readdirSync(own('tmp'))).toEqual(['.keep']);
}

test.each(Object.keys(COMMANDS))('Ctrl+C stops %s and leaves no partial file', async (name) => {
  const out = scratch({ 'old.txt': 'old' });
  await interrupt([name, ...COMMANDS[name](out)], out, 'writing');
  expect([fs.readdirSync(out()), readText(out('old.txt'))]).toEqual([['old.txt'], 'old']);
});

test('Ctrl+C while an export waits for an open file puts the earlier one back', async () => {
  const out = scratch();
  const args = ['export', at('project'), '-o', out()];
  await unscroll(args);
  const before = contentsUnder(out());
  await interrupt([...args, '--keep-typed-keys'], out, 'locked');
  expect(contentsUnder(out())).toEqual(before);
});

test("a shell's pipe still works as an output", async () => {
  const args = ['pupil', at('P1.asc'), '-o'];
  await unscroll([...args, at('direct.csv')]);
  const bin = [process.execPath, path.join(ROOT, 'bin/unscroll.js')];
  const command = ['bash', '-c', '"$@" >(cat >piped.csv)', '-', ...bin];
  await unscroll(args, { command, cwd: at() });
  expect(readText(at('piped.csv'))).toBe(readText(at('direct.csv')));
});
