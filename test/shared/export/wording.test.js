import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { problemInWords } from '../../../shared/analyses/peekbank/wording.ts';
import { issuesInWords } from '../../../shared/common/text/schema-issues.ts';
import { tableTitle } from '../../../shared/export/table-titles.ts';
import { inAppWords } from '../../../shared/export/wording/app-words.ts';
import { SCHEMAS } from '../../../shared/project/model.ts';
import { ROOT } from '../../support/cli.js';
import { readText } from '../../support/files.js';

/** What only a command can run into, and what is no message. */
const NOT_IN_THE_APP =
  /\/(cli|terminal|commands)\/|command\.ts|app-words|job-process|json\.ts|server\.ts|pupil\/analysis/;
const OF_COMMANDS = /--volumes|--pulse-runs|--sphere|unscroll correct|^\s*(\/\/|\/?\*)/;
const FLAG_OR_COMMAND = /[ ('"]--[a-z]+(-[a-z]+)*\b(?! *[<=])|["(]unscroll [a-z]|Scroll\.\w+ is/;

test('no message that the app can show names a flag or a command', () => {
  const files = fs
    .globSync('{shared,main}/**/*.ts', { cwd: ROOT })
    .filter((file) => !NOT_IN_THE_APP.test(file.replaceAll('\\', '/')));
  const lines = files
    .flatMap((file) => readText(path.join(ROOT, file)).split('\n'))
    .filter((line) => /['`]/.test(line) && FLAG_OR_COMMAND.test(line) && !OF_COMMANDS.test(line))
    .map((line) => line.replaceAll("\\'", "'").replace('${status}', 'unknown'));
  expect(lines.length).toBeGreaterThan(15);
  expect(lines.map(inAppWords).filter((line) => FLAG_OR_COMMAND.test(line))).toEqual([]);
});

test.each([
  ['It has no page position (Scroll.Status is "off_page").', 'It has no page position.'],
  ['The aoi_summary table could not be written.', 'The table "AOI summary" could not be written.'],
  ['which the mapping gives for gaze_x.', 'which the mapping gives for Gaze X.'],
  ['/data/my_study--tr/P1.csv: it is empty.', '/data/my_study--tr/P1.csv: it is empty.'],
])('%s', (written, shown) => {
  expect(inAppWords(written)).toBe(shown);
});

test('a refused edit names no key', () => {
  const aoi = { name: 'Menu', shape: 'rectangle', x: 0, y: 0, width: 5, height: 5 };
  const schema = SCHEMAS.pages.pick({ aois: true, imageScale: true });
  const refusal = (fields) => issuesInWords(schema.safeParse(fields).error);
  expect(refusal({ aois: [aoi, aoi] })).toBe('Two AOIs have the same name.');
  expect(refusal({ aois: [{ ...aoi, width: 0 }] })).toBe('The width of AOI 1 must be over 0.');
  expect(refusal({ imageScale: 9 })).toBe('The image scale must be at most 8.');
});

test('a table without a title is called by the words of its name', () => {
  expect(['aoi_wide', 'aoi_first_looks'].map(tableTitle)).toEqual([
    'A row for each participant',
    'AOI first looks',
  ]);
});

test("Peekbank's problems keep only the names that a variable must have", () => {
  const problem = (name) =>
    `subjects: ${name} is missing, and must be given. Fill in "${name}" as a variable, or once among the Peekbank values.`;
  expect(problemInWords(problem('native_language'))).toBe(
    'Native language is missing, and must be given. Fill it in on the right.',
  );
  expect(problemInWords(problem('target_side'))).toBe(
    'Target side is missing, and must be given. Fill in "target_side" as a variable.',
  );
  expect(problemInWords('administrations: age does not follow from lab_age.')).toBe(
    'Sessions: age does not follow from the age as recorded.',
  );
});
