// A computer with Node, npm, git and a shell, and no Python, compiler or ffmpeg.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratch } from './files.js';

/** git's own scripts call the last three, and the fallback ffmpeg's package for Linux calls chmod. */
const PROGRAMS = ['sh', 'git', 'chmod', 'basename', 'sed', 'uname'];
/** npm 12 does not run on Node 20. */
const NODE_FOR_NPM = { 10: 20, 11: 20, 12: 22 };

let tools;

function installTools() {
  const at = scratch({ 'package.json': {} });
  const packages = Object.entries(NODE_FOR_NPM).flatMap(([npm, node]) => [
    `npm${npm}@npm:npm@${npm}`,
    `node${node}@npm:node-linux-${process.arch}@${node}`,
  ]);
  const flags = ['--no-bin-links', '--prefer-offline'];
  execFileSync('npm', ['install', ...flags, ...new Set(packages)], { cwd: at(), stdio: 'pipe' });
  return (file) => at('node_modules', file);
}

function onPath(name) {
  const files = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name));
  return files.find((file) => fs.existsSync(file));
}

export function bareMachine(npmMajor, settings = {}) {
  tools ??= installTools();
  const at = scratch({ 'bin/.keep': '', 'global/lib/.keep': '' });
  fs.symlinkSync(tools(`node${NODE_FOR_NPM[npmMajor]}/bin/node`), at('bin/node'));
  fs.symlinkSync(tools(`npm${npmMajor}/bin/npm-cli.js`), at('bin/npm'));
  for (const name of PROGRAMS) fs.symlinkSync(onPath(name), at('bin', name));

  // What the npm that started the tests says about itself must not reach this one.
  const OF_OUTER_NPM = /^npm_(?!config_)|^npm_config_(.*prefix|globalconfig|node_gyp|loglevel)$/;
  const cleared = Object.keys(process.env).filter((name) => OF_OUTER_NPM.test(name));
  const env = {
    ...process.env,
    ...Object.fromEntries(cleared.map((name) => [name, undefined])),
    PATH: at('bin'),
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
    NODE_ENV: '',
    UNSCROLL_FFMPEG: '',
    npm_config_prefix: at('global'),
    // Each test would otherwise download the same few hundred megabytes again.
    npm_config_prefer_offline: 'true',
    ...settings,
  };
  function run(cwd, command, ...args) {
    return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  }
  return { at, env, run };
}
