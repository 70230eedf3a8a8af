// Lets `npm start` and `npm test` work in a fresh clone. Runs on whichever Node is there.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

function readPackages(file) {
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {};
}

const installed = readPackages('node_modules/.package-lock.json');
const isCurrent = Object.entries(readPackages('package-lock.json')).every(
  ([name, { version, optional, devOptional, peer }]) =>
    name === '' || optional || devOptional || peer || installed[name]?.version === version,
);

if (!isCurrent) {
  console.error('Installing dependencies…');
  const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', {
    stdio: 'inherit',
    shell: true,
  });
  process.exit(status ?? 1);
}
