import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { tryUnscroll } from '../support/cli.js';
import { filesUnder, readJson, readText, scratch } from '../support/files.js';
import { readNifti } from '../support/nifti.js';
import { reference } from '../support/reference.js';

const FOLDER = reference('scans');
const { cases } = readJson(reference('scans/cases.json'));

function isNear(got, wanted, { tolerance, relative = 0 }, column) {
  if (typeof wanted !== 'number' || typeof got !== 'number') return got === wanted;
  const allowed = typeof tolerance === 'number' ? tolerance : (tolerance[column] ?? tolerance['*']);
  return Math.abs(got - wanted) <= allowed + relative * Math.abs(wanted);
}

function rowsOf(file) {
  const [header, ...rows] = readText(file)
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(file.endsWith('.tsv') ? '\t' : ','));
  const valueOf = (cell) =>
    ['', 'n/a'].includes(cell) ? null : Number.isNaN(+cell) ? cell : +cell;
  return rows.map((cells) =>
    Object.fromEntries(header.map((name, at) => [name, valueOf(cells[at])])),
  );
}

function wrongIn(got, wanted, check) {
  return Object.entries(wanted).flatMap(([key, value]) => {
    const [own, theirs] = [got[key], value].map((each) => [each].flat(2));
    const isRight =
      own.length === theirs.length && theirs.every((each, at) => isNear(own[at], each, check, key));
    return isRight ? [] : [`${key}: ${got[key]} for ${value}`];
  });
}

function expectTable(file, check) {
  const [rows, wanted] = [rowsOf(file), rowsOf(reference('scans', check.equals))];
  expect(rows).toHaveLength(wanted.length);
  const wrong = wanted.flatMap((row, at) =>
    wrongIn(rows[at], row, check).map((text) => `${at}, ${text}`),
  );
  expect(wrong.slice(0, 5)).toEqual([]);
}

function expectImage(file, check) {
  const [got, wanted] = [readNifti(file), readNifti(reference('scans', check.equals))];
  expect(got.shape).toEqual(wanted.shape);
  const forms = { sform: wanted.sform, ...(got.qform && { qform: wanted.sform }) };
  expect(wrongIn(got, forms, { tolerance: 0.01 })).toEqual([]);
  const wrong = wanted.values.filter(
    (value, at) => !Number.isNaN(value) && !isNear(got.values[at], value, check),
  );
  expect(wrong.length).toBeLessThanOrEqual(check.may_differ ?? 0);
}

test('the list of cases is whole', () => {
  expect(cases.length).toBeGreaterThanOrEqual(56);
});

test.each(cases)('$name', async ({ args, expect: checks, refused_naming: refusal }) => {
  const out = scratch()();
  const placed = (text) => path.normalize(text.replace('{out}', out));
  const expanded = args.flatMap((arg) => {
    const matches = arg.includes('*') ? fs.globSync(arg, { cwd: FOLDER }).sort() : [];
    return matches.length > 0 ? matches : arg.includes('{out}') ? placed(arg) : arg;
  });
  const { code, stdout, stderr } = await tryUnscroll(expanded, { cwd: FOLDER });
  if (refusal) {
    expect([code, stdout, filesUnder(out)]).toEqual([1, '', []]);
    expect(stderr).toContain(refusal);
    return;
  }
  expect(code, stderr).toBe(0);
  for (const check of checks) {
    if (check.json) expect(wrongIn(JSON.parse(stdout), check.json, check)).toEqual([]);
    else if (check.table) expectTable(placed(check.table), check);
    else expectImage(placed(check.image), check);
  }
});
