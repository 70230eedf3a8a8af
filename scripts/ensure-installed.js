// Lets `npm start` and `npm test` work in a fresh clone. Runs on whichever Node is there.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { bundledNode, NODE_PACKAGE } from '../bin/bundled-node.js';

function readPackages(file) {
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {};
}

function isInstalled() {
  const installed = readPackages('node_modules/.package-lock.json');
  return Object.entries(readPackages('package-lock.json')).every(([name, wanted]) => {
    const isOptional = wanted.optional || wanted.devOptional || wanted.peer;
    const isNeeded = name === `node_modules/${NODE_PACKAGE}` || (name !== '' && !isOptional);
    return !isNeeded || installed[name]?.version === wanted.version;
  });
}

/** During `npm install -g`, npm's settings would send this to the global folder too. */
function npm(command, stdio) {
  const flags = '--global=false --location=project --no-audit --no-fund --loglevel=error';
  return spawnSync(`npm ${command} ${flags}`, { stdio, shell: true }).status ?? 1;
}

if (!isInstalled()) {
  console.error('Installing dependencies…');
  const status = npm('ci --ignore-scripts --include=dev --include=optional', ['ignore', 2, 2]);
  if (status !== 0) process.exit(status);
  // The one install script of use downloads ffmpeg. Where that fails, there is a fallback.
  npm('rebuild ffmpeg-static', 'ignore');
}

// npm 10 removes this link along with the packages of Node for the other systems.
if (bundledNode() && !fs.existsSync('node_modules/.bin/node'))
  npm(`rebuild ${NODE_PACKAGE} --ignore-scripts`, 'ignore');
