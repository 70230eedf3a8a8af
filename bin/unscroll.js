#!/usr/bin/env node
// Plain JavaScript for any Node from 20: SQLite needs a newer one, so older ones hand over.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const MIN_NODE_MAJOR = 24;
const entry = new URL('../dist/main/cli.js', import.meta.url);

function fail(message) {
  console.error(`unscroll: ${message}`);
  process.exit(1);
}

function bundledNode() {
  try {
    const folder = path.dirname(createRequire(import.meta.url).resolve('node/package.json'));
    const binary = path.join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return fs.statSync(binary).size > 1e6 ? binary : undefined;
  } catch {
    return undefined;
  }
}

function handOver() {
  const node = bundledNode();
  if (!node) {
    fail(
      `Node ${MIN_NODE_MAJOR} is needed, and the bundled one is missing. Install Unscroll again with install scripts allowed, or use a newer Node.`,
    );
  }
  const child = spawn(node, [fileURLToPath(entry), ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...process.env, UNSCROLL_PARENT_PID: String(process.pid) },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => child.kill(signal));
  child.on('error', (error) => fail(`${node} could not be started (${error.message}).`));
  child.on('exit', (code) => process.exit(code ?? 1));
}

if (!fs.existsSync(entry)) fail('the app has not been built. Run "npm install" in its folder.');
if (parseInt(process.versions.node, 10) >= MIN_NODE_MAJOR) await import(entry.href);
else handOver();
