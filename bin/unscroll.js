#!/usr/bin/env node
// Plain JavaScript for any Node from 20: SQLite needs a newer one, so older ones hand over.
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

// The server leaves all long work to jobs, so it always hears Ctrl+C.
if (node === process.execPath && args.includes('--browser')) await import(entry.href);
else {
  const code = await supervise(node, [fileURLToPath(entry), ...args]).catch((error) =>
    fail(`${node} could not be started (${error.message}). Install Unscroll again.`),
  );
  process.exit(code);
}
