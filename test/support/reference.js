import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './cli.js';

const FOLDER = path.resolve(process.env.UNSCROLL_REFERENCE ?? path.join(ROOT, '../shared'));

/** A path in the reference data, which is not ours to redistribute. Missing data is a failure. */
export function reference(...parts) {
  const file = path.join(FOLDER, ...parts);
  if (!fs.existsSync(file))
    throw new Error(`${file} is missing. Name the reference data's folder in UNSCROLL_REFERENCE.`);
  return file;
}
