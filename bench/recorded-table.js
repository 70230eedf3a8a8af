import fs from 'node:fs';
import path from 'node:path';

/** A table that the recorder wrote. None of its cells holds a comma. */
export function readRecordedTable(folder, name) {
  const lines = fs.readFileSync(path.join(folder, name), 'utf8').trim().split('\n');
  const [header, ...rows] = lines.map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((column, at) => [column, row[at]])));
}
