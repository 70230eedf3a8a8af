#!/usr/bin/env node
// Plain JavaScript, for Node 20 or later. SQLite needs Node 24, so an older Node starts that one.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { NO_BUNDLED_NODE, suitableNode } from './bundled-node.js';
import { supervise } from './supervise.js';

const entry = new URL('../dist/main/cli.js', import.meta.url);
const args = process.argv.slice(2);

function fail(message) {
  console.error(`unscroll: ${message}`);
  process.exit(1);
}

if (!fs.existsSync(entry)) {
  fail(
    'the app has not been built. In a checkout, run "npm run build". From a git URL, install it again without --ignore-scripts.',
  );
}
const node = suitableNode() ?? fail(NO_BUNDLED_NODE);

// The server runs all long work in jobs, so it can always handle Ctrl+C itself.
if (node === process.execPath && args.includes('--browser')) await import(entry.href);
else {
  const code = await supervise(node, [fileURLToPath(entry), ...args]).catch((error) =>
    fail(`${node} could not be started (${error.message}). Install Unscroll again.`),
  );
  process.exit(code);
}
