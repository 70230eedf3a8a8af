import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { update } from '../../../shared/project/edits/changes.ts';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { filesUnder, readText, scratch } from '../../support/files.js';
import { analyse, pupilData, ramp } from '../../support/pupil.js';
import { editProject, makeProject } from '../../support/study.js';
import { pupilAsc } from '../../support/trial-study.js';

test.each([
  [['--limits=-200,2000'], /P1\.asc: .*at most 120 s.*milliseconds\? Then give -0\.2,2\./],
  [['--limits=500,600'], /milliseconds\? Then give 0\.5,0\.6\./],
  [['--limits=0,5000'], /Did you mean milliseconds\?/],
  [['--limits=0,1', '--baseline', '*', '--baseline-limits=-200,0'], /baseline .*give -0\.2,0\./],
])('pupil %j asks whether milliseconds were meant', async (flags, message) => {
  const at = scratch({ 'P1.asc': pupilAsc() });
  const args = ['pupil', at('P1.asc'), '--start', '*', ...flags, '--epochs', at('out.csv')];
  expect(await tryUnscroll(args)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
  expect(filesUnder(at())).toEqual(['P1.asc']);
});

test('an epoch may reach the stated length and no further', () => {
  const cut = (epochs) => () => analyse(pupilData(ramp(100, 1)), { epochs });
  expect(cut({ start: '*', limits_s: [-20, 100] })).not.toThrow();
  expect(cut({ start: '*', limits_s: [-20, 100.1] })).toThrow('at most 120 s');
  expect(cut([[0, 1e9]])).toThrow('longer than the recording');
});

test("characters that XML cannot hold, in an AOI's name, spoil no report or workbook", async () => {
  const at = await makeProject();
  editProject(at('project'), ({ pages: [page] }) =>
    update('pages', page, { aois: [{ ...page.aois[0], name: 'He\uffffad\ufffel\u0001ine' }] }),
  );
  await unscroll(['export', at('project'), '-o', at('out'), '--xlsx', '--pictures', 'all']);
  expect(readText(at('out/report.html'))).toContain('Headline');
  const workbook = filesUnder(at('out')).find((name) => name.endsWith('.xlsx'));
  const xml = Object.values(unzipSync(fs.readFileSync(at('out', workbook))))
    .map((bytes) => strFromU8(bytes))
    .join();
  expect(xml).toContain('Headline');
  expect(xml).not.toMatch(/[\ufffe\uffff]/);
});
