// These install what is committed, from outside the checkout, and need the npm registry.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findPackages, hasLicenceFile } from '../../scripts/packaging/packaged-files.js';
import { bareMachine } from '../support/bare-machine.js';
import { ROOT, serveApp, startUnscroll, tryUnscroll, unscroll } from '../support/cli.js';
import { filesUnder, readCsv, readJson, readText, scratch } from '../support/files.js';

const GIT_URL = `git+file://${ROOT}`;

function packTarball() {
  const folder = scratch()();
  const flags = ['--silent', '--ignore-scripts', '--pack-destination', folder];
  const name = execFileSync('npm', ['pack', ...flags], { cwd: ROOT, encoding: 'utf8' });
  return path.join(folder, name.trim());
}

/** Reading a video's details takes a job, and so Node, SQLite and ffmpeg. */
async function expectWorkingApp(options) {
  expect((await unscroll(['doctor'], options)).stdout).toMatch(
    /Node +24.*node-linux.*\nffmpeg .* from (@ffmpeg-installer|ffmpeg-static)/,
  );
  const app = await serveApp(undefined, options);
  onTestFinished(() => app.stop());
  expect(await (await fetch(app.address)).text()).toContain('<title>Unscroll</title>');
  await app.call('project.openSample');
  const { recordings } = (await app.query('project.get')).project;
  expect(recordings).toHaveLength(7);
  const video = await app.query('work.video', { recordingId: recordings[0].id });
  expect(video.frameTimesMs.length).toBeGreaterThan(100);
}

async function expectSampleExport(options, appFolder) {
  const output = scratch()();
  await unscroll(['export', path.join(appFolder, 'assets/sample'), '-o', output], options);
  const segments = await readCsv(path.join(output, 'tables/segments.csv'));
  // Four people saw two pages each, and three saw the feed.
  expect(segments.map(({ on_page: count }) => count > 500)).toEqual(Array(4 * 2 + 3).fill(true));
  expect(filesUnder(output)).toContain('report.html');
}

function installGlobally(npmMajor, ...args) {
  const { at, env, run } = bareMachine(npmMajor);
  expect(run(at(), 'npm', '--version')).toMatch(new RegExp(`^${npmMajor}\\.`));
  run(at(), 'npm', 'install', '--global', ...args);
  const folder = at('global/lib/node_modules/unscroll');
  return { options: { command: [at('global/bin/unscroll')], env }, folder };
}

test('npm 10 installs the tarball globally, and it exports the sample', async () => {
  const { options, folder } = installGlobally(10, packTarball());
  await expectWorkingApp(options);
  await expectSampleExport(options, folder);
});

test.each([
  [11, ['--ignore-scripts']],
  [12, []],
])('npm %i installs the tarball globally, with the flags %j', async (npmMajor, flags) => {
  await expectWorkingApp(installGlobally(npmMajor, packTarball(), ...flags).options);
});

test.each([
  [11, []],
  [12, ['--allow-git=all']],
])('npm %i installs a git URL globally, with the flags %j', async (npmMajor, flags) => {
  await expectWorkingApp(installGlobally(npmMajor, GIT_URL, ...flags).options);
});

test('without its Node, it says how to get it', async () => {
  const { options, folder } = installGlobally(11, packTarball());
  fs.rmSync(path.join(folder, `node_modules/node-linux-${process.arch}`), { recursive: true });
  expect(await tryUnscroll(['doctor'], options)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Node 24 is needed.*again with --include=optional/),
  });
});

test.each([
  [10, {}],
  [12, { npm_config_ignore_scripts: 'true' }],
])('in a fresh clone, npm %i serves the app by npm start alone, with %j', async (npm, settings) => {
  const { at, env, run } = bareMachine(npm, settings);
  run(at(), 'git', 'clone', ROOT, 'clone');
  const options = { command: ['npm'], cwd: at('clone'), env, detached: true };
  const { child, output, ended } = startUnscroll(['start'], options);
  onTestFinished(() => void (child.exitCode ?? process.kill(-child.pid)));
  const address = () => /http:\S+token=\w+/.exec(output.stdout)?.[0];
  await Promise.race([ended, vi.waitUntil(address, { timeout: 600_000 })]);
  expect(address(), output.stderr).toBeDefined();
  expect((await fetch(address())).status).toBe(200);
  // The tests need Node 24 too.
  expect(run(at('clone'), 'npm', 'exec', '--call', 'node --version')).toMatch(/^v24\./);
});

// npm drops "gypfile": false from better-sqlite3's entry whenever it writes the lockfile.
test('the lockfile has npm compile nothing', () => {
  const { at, run } = bareMachine(10);
  const manifest = { ...readJson(path.join(ROOT, 'package.json')), scripts: {} };
  fs.writeFileSync(at('package.json'), JSON.stringify(manifest));
  fs.copyFileSync(path.join(ROOT, 'package-lock.json'), at('package-lock.json'));
  expect(run(at(), 'npm', 'ci', '--omit=dev')).toMatch(/added \d+ packages/);
});

test('the files that electron-builder lays out export the sample under their own Node', async () => {
  // The placeholder is no program. It holds only the marker and the switches that fuses are written to.
  const FUSES = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\u0001\u0008';
  const layout = scratch({ 'runtime/electron': `${FUSES}10110001`, 'runtime/resources/.keep': '' });
  const config = [`-c.electronDist=${layout('runtime')}`, `-c.directories.output=${layout('out')}`];
  execFileSync('electron-builder', ['--linux', 'dir', '--publish', 'never', ...config], {
    cwd: ROOT,
    stdio: 'pipe',
  });

  expect(readText(layout('out/linux-unpacked/unscroll'))).toBe(`${FUSES}00001100`);
  const unpacked = layout('out/linux-unpacked/resources/app.asar.unpacked');
  const node = path.join(unpacked, `node_modules/node-linux-${process.arch}/bin/node`);
  const options = {
    command: [node, path.join(unpacked, 'bin/unscroll.js')],
    env: bareMachine(11).env,
  };
  await expectWorkingApp(options);
  await expectSampleExport(options, unpacked);

  const packages = findPackages(unpacked);
  const hasTerms = (folder) =>
    hasLicenceFile(folder) || fs.existsSync(path.join(folder, 'README.md'));
  expect(packages.length).toBeGreaterThan(5);
  expect(packages.filter((folder) => !hasTerms(folder))).toEqual([]);
  expect(readText(path.join(unpacked, 'assets/licenses/GPL-3.0.txt'))).toContain('Version 3');
  const check = [path.join(ROOT, 'scripts/packaging/check-ffmpeg.js'), layout('out')];
  expect(execFileSync(process.execPath, check, { encoding: 'utf8' })).toContain(
    'ffmpeg may be redistributed',
  );
});
