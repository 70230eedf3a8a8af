import { hash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import sharp from 'sharp';
import { sourceOfBytes } from '../../shared/common/table/byte-source.ts';

/** A new folder with these files in it. Objects are written as JSON. Gives paths inside it. */
export function scratch(files = {}) {
  const folder = fs.mkdtempSync(path.join(process.env.TEST_SCRATCH ?? os.tmpdir(), 'case-'));
  const at = (...parts) => path.join(folder, ...parts);
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || ArrayBuffer.isView(content);
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), isRaw ? content : JSON.stringify(content));
  }
  return at;
}

export function readText(file) {
  return fs.readFileSync(file, 'utf8');
}

export function readJson(file) {
  return JSON.parse(readText(file));
}

export function filesUnder(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => name.replaceAll(path.sep, '/'))
    .sort();
}

/** Every file with a hash of its bytes, hidden ones too. */
export function contentsUnder(folder) {
  const hashOf = (name) => hash('sha256', fs.readFileSync(path.join(folder, name)));
  return Object.fromEntries(filesUnder(folder).map((name) => [name, hashOf(name)]));
}

let connection;

/** DuckDB is the independent reader of what we write. */
export async function sql(statement, ...values) {
  connection ??= DuckDBInstance.create().then((instance) => instance.connect());
  const result = await (await connection).runAndReadAll(statement, values);
  const plain = ([name, value]) => [name, typeof value === 'bigint' ? Number(value) : value];
  return result.getRowObjectsJS().map((row) => Object.fromEntries(Object.entries(row).map(plain)));
}

export function readCsv(file) {
  return sql(
    `FROM read_csv(?, header = true, delim = ',', quote = '"', sample_size = -1, nullstr = ['', 'NA'])`,
    file,
  );
}

export function tableText(rows, separator = ',') {
  return rows.map((cells) => `${cells.join(separator)}\n`).join('');
}

/** A file in memory, for the readers of the core. */
export function textSource(content, name = 'data.txt') {
  return sourceOfBytes(
    name,
    typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content),
  );
}

export async function pixelsOf(file) {
  const { data, info } = await sharp(file)
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const at = (x, y) =>
    Array.from({ length: 4 }, (_, channel) => data[(y * info.width + x) * 4 + channel]);
  return { width: info.width, height: info.height, at };
}
