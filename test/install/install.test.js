// These install what is committed, from outside the checkout, and need the npm registry.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { ROOT, serveApp, startUnscroll, unscroll } from '../support/cli.js';
import { filesUnder, readCsv, readText, scratch } from '../support/files.js';

// Each test would otherwise download the same few hundred megabytes again.
process.env.npm_config_prefer_offline = 'true';

let at, env;

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** A PATH with Node 20, npm and the system's tools, and no ffmpeg. */
beforeAll(() => {
  at = scratch({ 'node20/package.json': {} });
  execFileSync('npm', ['install', 'node@20'], { cwd: at('node20'), stdio: 'pipe' });
  fs.mkdirSync(at('bin'));
  fs.symlinkSync(at('node20/node_modules/node/bin/node'), at('bin/node'));
  fs.symlinkSync(process.env.npm_execpath, at('bin/npm'));
  for (const folder of ['/usr/bin', '/bin']) {
    const names = fs
      .readdirSync(folder)
      .filter((name) => !/^(ffmpeg|ffprobe|node|nodejs|npm|npx)$/.test(name));
    const taken = new Set(fs.readdirSync(at('bin')));
    for (const name of names.filter((each) => !taken.has(each)))
      fs.symlinkSync(path.join(folder, name), at('bin', name));
  }
  env = { ...process.env, PATH: at('bin'), DISPLAY: '', WAYLAND_DISPLAY: '', NODE_ENV: '' };
});

async function expectWorkingApp(command, appFolder) {
  const options = { command, env };
  expect((await unscroll(['doctor'], options)).stdout).toMatch(
    /ffmpeg .* from (@ffmpeg-installer|ffmpeg-static)/,
  );

  const app = await serveApp(undefined, options);
  onTestFinished(() => app.stop());
  expect(await (await fetch(app.address)).text()).toContain('<title>Unscroll</title>');
  await app.call('project.openSample');
  expect((await app.query('project.get')).project.recordings).toHaveLength(4);

  const output = scratch()();
  await unscroll(['export', path.join(appFolder, 'assets/sample'), '-o', output], options);
  expect(
    (await readCsv(path.join(output, 'tables/segments.csv'))).map(
      ({ on_page: count }) => count > 500,
    ),
  ).toEqual(Array(8).fill(true));
  expect(filesUnder(output)).toContain('report.html');
}

const SPECS = {
  'the tarball': (folder) =>
    path.join(folder, run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim()),
  'a git URL': () => `git+file://${ROOT}`,
};

test.each(Object.keys(SPECS))(
  'installed from %s on Node 20, it opens and exports the sample',
  async (name) => {
    const folder = scratch({ 'package.json': {} })();
    expect(run(folder, 'node', '--version')).toMatch(/^v20\./);
    run(folder, 'npm', 'install', SPECS[name](folder));
    await expectWorkingApp(
      [path.join(folder, 'node_modules/.bin/unscroll')],
      path.join(folder, 'node_modules/unscroll'),
    );
  },
);

test('in a fresh clone, npm start alone serves the app', async () => {
  run(at(), 'git', 'clone', ROOT, 'clone');
  const { child, output } = startUnscroll(['start'], {
    command: ['npm'],
    cwd: at('clone'),
    env,
    detached: true,
  });
  onTestFinished(() => void process.kill(-child.pid));
  await expect.poll(() => output.stdout, { timeout: 600_000 }).toMatch(/http:\S+token=\w+/);
  expect((await fetch(/http:\S+token=\w+/.exec(output.stdout)[0])).status).toBe(200);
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
  await expectWorkingApp(
    [path.join(unpacked, 'node_modules/node/bin/node'), path.join(unpacked, 'bin/unscroll.js')],
    unpacked,
  );
});
