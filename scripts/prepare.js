// Builds the app when npm installs or packs it, also in the clone that it makes of a git URL.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const MANIFESTS = ['package.json', 'package-lock.json'];

/**
 * Before npm 12, `npm install -g GIT_URL` prepares its clone with a second global install. That
 * one puts a link to the clone, which is about to be deleted, where the first was unpacking the
 * app's dependencies (github.com/npm/cli/issues/3692). Returns that link.
 */
function findStrayLink() {
  const { _PACOTE_NO_PREPARE_: isClone, npm_config_global, npm_config_location } = process.env;
  if (!isClone || (npm_config_global !== 'true' && npm_config_location !== 'global')) return;
  const link = path.join(execSync('npm root --global', { encoding: 'utf8' }).trim(), 'unscroll');
  const isLink = fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink && fs.realpathSync(link) === fs.realpathSync('.') ? link : undefined;
}

function installDependencies(folder) {
  for (const name of MANIFESTS) fs.copyFileSync(name, path.join(folder, name));
  execSync('npm ci --global=false --location=project --ignore-scripts --omit=dev', {
    cwd: folder,
    // The clone is told to include the development dependencies.
    env: { ...process.env, npm_config_include: 'optional' },
    stdio: ['ignore', 2, 2],
  });
  fs.rmSync(path.join(folder, 'package-lock.json'));
}

const installed = findStrayLink();
if (installed) {
  fs.unlinkSync(installed);
  fs.mkdirSync(installed, { recursive: true });
}
for (const script of ['scripts/ensure-installed.js', 'scripts/build.js'])
  execFileSync(process.execPath, [script], { stdio: 'inherit' });
if (installed) installDependencies(installed);
