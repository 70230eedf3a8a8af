import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { problemForApp } from '../../../shared/analyses/peekbank/wording.ts';
import { markedAs, nameOf, REMEDIES, remedy } from '../../../shared/common/text/remedies.ts';
import { issuesInWords } from '../../../shared/common/text/schema-issues.ts';
import { tableTitle } from '../../../shared/export/table-titles.ts';
import { forApp, forCommandLine } from '../../../shared/export/wording.ts';
import { SCHEMAS } from '../../../shared/project/model.ts';
import { ROOT } from '../../support/cli.js';
import { readText } from '../../support/files.js';

/** Files whose messages only a command can show, and files without messages. */
const NOT_IN_THE_APP =
  /\/(cli|commands)\/|command\.ts|remedies|job-process|json\.ts|server\.ts|pupil\/analysis/;
const OF_COMMANDS = /--volumes|--pulse-runs|--sphere|unscroll correct|^\s*(\/\/|\/?\*)/;
const FLAG_OR_COMMAND = /[ ('"]--[a-z]+(-[a-z]+)*\b(?! *[<=])|["(]unscroll [a-z]|Scroll\.\w+ is/;

function sourceOf(pattern, isWanted = () => true) {
  return fs
    .globSync(pattern, { cwd: ROOT })
    .filter((file) => isWanted(file.replaceAll('\\', '/')))
    .map((file) => readText(path.join(ROOT, file)))
    .join('\n');
}

test('no message that the app can show names a flag or a command', () => {
  const lines = sourceOf('{shared,main}/**/*.ts', (file) => !NOT_IN_THE_APP.test(file))
    .split('\n')
    .filter((line) => /['`]/.test(line) && !OF_COMMANDS.test(line));
  expect(lines.length).toBeGreaterThan(1000);
  expect(lines.filter((line) => FLAG_OR_COMMAND.test(line))).toEqual([]);
  const inApp = Object.keys(REMEDIES).map((name) => forApp(remedy(name)));
  expect(inApp.filter((text) => FLAG_OR_COMMAND.test(text))).toEqual([]);
});

test('the flags and the controls that remedies name exist', () => {
  const [commands, screens] = [sourceOf('main/**/*.ts'), sourceOf('renderer/**/*.{ts,tsx}')];
  const remedies = Object.values(REMEDIES);
  const flags = remedies.flatMap(({ flag }) => flag.match(/--[a-z-]+/g) ?? []);
  const labels = remedies.flatMap(({ control }) => control.match(/(?<=")\w[^"]*(?=")/g) ?? []);
  expect(flags.filter((flag) => !new RegExp(`'${flag}[ ']`).test(commands))).toEqual([]);
  expect(labels.filter((label) => !screens.includes(label))).toEqual([]);
  expect(Math.min(flags.length, labels.length)).toBeGreaterThan(5);
});

test.each([
  [
    `It is not known. ${remedy('scrollPixels')}`,
    'It is not known. Enter the pixels per wheel notch with --scroll-pixels.',
    'It is not known. Enter the pixels per wheel notch under Setup.',
  ],
  [
    `It has no page position${markedAs('Scroll.Status', 'off_page')}.`,
    'It has no page position (Scroll.Status is "off_page").',
    'It has no page position.',
  ],
  [
    `The table ${nameOf('table', 'aoi_summary')} is empty.`,
    'The table aoi_summary is empty.',
    'The table "AOI summary" is empty.',
  ],
  [`Choose ${nameOf('role', 'gaze_x')}.`, 'Choose gaze_x.', 'Choose Gaze X.'],
  [
    'If names look wrong, name the encoding (--encoding).',
    'If names look wrong, name the encoding (--encoding).',
    'If names look wrong, name the encoding (under Columns when you add the file).',
  ],
])('%s is worded for the command line and for the app', (message, onCommandLine, inApp) => {
  expect([forCommandLine(message), forApp(message)]).toEqual([onCommandLine, inApp]);
});

test.each(['/data/my_study--tr/P1.csv: it is empty.', '{remedy:unknown} and {trial}.'])(
  '%s stays as it is',
  (message) => {
    expect([forCommandLine(message), forApp(message)]).toEqual([message, message]);
  },
);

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
  const problem = (column) => ({
    table: 'subjects',
    fault: 'invalid-value',
    column,
    value: null,
    rule: 'must be given',
  });
  expect(problemForApp(problem('native_language'))).toBe(
    'Native language is missing, and must be given. Fill it in on the right.',
  );
  expect(problemForApp(problem('target_side'))).toBe(
    'Target side is missing, and must be given. Fill in "target_side" as a variable.',
  );
  expect(problemForApp({ table: 'administrations', fault: 'wrong-age' })).toBe(
    'Sessions: age does not follow from the age as recorded.',
  );
});
