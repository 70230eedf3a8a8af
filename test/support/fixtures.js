// Files that many tests need are built once in a run. Each test gets its own copy.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { scratch } from './files.js';

const COPY = { recursive: true, preserveTimestamps: true };

/** Undefined outside the tests, as in benchmarks. */
function storedFolder(key) {
  const parent = process.env.TEST_FIXTURES;
  return parent && path.join(parent, hash('sha256', JSON.stringify(key)).slice(0, 16));
}

function store(folder, stored) {
  const partial = fs.mkdtempSync(`${stored}-`);
  fs.cpSync(folder, partial, COPY);
  try {
    fs.renameSync(partial, stored);
  } catch (error) {
    // Another test file may have stored the same fixture in the meantime.
    if (!fs.existsSync(stored)) throw error;
  }
}

/**
 * A scratch folder that `build` has filled. `key` is JSON, and holds all that the files depend on.
 * Gives paths inside the folder, or a promise of that if `build` had to run and is asynchronous.
 */
export function fixture(key, build) {
  const at = scratch();
  const stored = storedFolder(key);
  if (stored && fs.existsSync(stored)) {
    fs.cpSync(stored, at(), COPY);
    return at;
  }
  function finish() {
    if (stored) store(at(), stored);
    return at;
  }
  const building = build(at);
  return building instanceof Promise ? building.then(finish) : finish();
}

/** Like `fixture`, but adds the files to a folder that exists. `build` is synchronous. */
export function addFixture(folder, key, build) {
  fs.cpSync(fixture(key, build)(), folder, COPY);
}
