import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, tryUnscroll, unscroll } from '../../../support/cli.js';
import { filesUnder, readCsv, readText, scratch, sql, tableText } from '../../../support/files.js';
import { gazeCsv } from '../../../support/study.js';
import { pupilAsc } from '../../../support/trial-study.js';

const WINSORISE = path.join(ROOT, 'docs/examples/winsorise.js');
const CLEANED = 'pupil_raw_deblink_detransient_interpolate_lpfilt';

test("a user's own step adds its column", async () => {
  const at = scratch({ 'P1.asc': pupilAsc() });
  await unscroll(['pupil', at('P1.asc'), '-o', at('out.csv'), '--step', WINSORISE]);
  const [{ before, after }] = await sql(
    `SELECT max(${CLEANED}) AS before, max(${CLEANED}_winsorise) AS after, max(${CLEANED}_winsorise_z) FROM read_csv(?)`,
    at('out.csv'),
  );
  expect(before).toBeCloseTo(1200, -1);
  expect(after).toBeLessThan(before - 1);
});

test.each([
  ['export default { name: "bad", run: () => [1] };', /must return one value for each/],
  ['export const run = 1;', /step\.mjs: it is not a module whose default export is a step/],
])('a faulty step is named: %s', async (code, cause) => {
  const at = scratch({ 'P1.asc': pupilAsc(), 'step.mjs': code });
  expect((await tryUnscroll(['pupil', at('P1.asc'), '--step', at('step.mjs')])).stderr).toMatch(
    cause,
  );
});

test('another format is cleaned at its own rate, and one without pupil sizes is refused', async () => {
  const rows = Array.from({ length: 600 }, (_, row) => [
    Math.round((row * 1e6) / 60),
    100,
    200,
    String(3 + Math.sin(row / 9) / 5).replace('.', ','),
  ]);
  const header = [
    'Recording timestamp [μs]',
    'Gaze point X [DACS px]',
    'Gaze point Y [DACS px]',
    'Pupil diameter right [mm]',
  ];
  const at = scratch({ 'tobii.tsv': tableText([header, ...rows], '\t'), 'plain.csv': gazeCsv() });
  await unscroll(['pupil', at('tobii.tsv'), '-o', at('out.csv')]);
  expect((await readCsv(at('out.csv')))[300]).toMatchObject({
    eye: 'R',
    hz: expect.closeTo(60, 2),
    [CLEANED]: expect.closeTo(3 + Math.sin(300 / 9) / 5, 3),
  });
  expect((await tryUnscroll(['pupil', at('plain.csv')])).stderr).toMatch(
    /plain\.csv: The gaze file has no pupil sizes/,
  );
});

test('a project exports its pupil tables in parts, the layout and the reports, with no page', async () => {
  const pupil = {
    epochs: { start: 'CUE {trial} {level}', limits_s: [0, 1] },
    baseline: { start: 'CUE {trial} *', limits_s: [-0.5, 0] },
    condition: 'level',
  };
  const at = scratch({
    'data/P1.asc': pupilAsc(),
    'data/P2.asc': pupilAsc({ blocks: 2, intervalMs: 2 }),
    'settings.json': { pupil },
  });
  await unscroll(['add', at('project'), at('data')]);
  await unscroll(['settings', at('project'), at('settings.json')]);
  await unscroll([
    'export',
    at('project'),
    '-o',
    at('out'),
    '--format',
    'parquet',
    '--max-part-mb',
    0.5,
  ]);

  expect(fs.readdirSync(at('out/tables/pupil')).length).toBeGreaterThan(1);
  expect(
    await sql(
      'SELECT recording, count(*) AS n FROM read_parquet(?) GROUP BY 1 ORDER BY 1',
      at('out/tables/pupil/*.parquet'),
    ),
  ).toEqual([
    { recording: 'P1', n: 4000 },
    { recording: 'P2', n: 16_000 },
  ]);
  const peaks = await sql(
    `SELECT level, round(avg(${CLEANED}_sub_bline_CUE_trial_), -1) AS peak FROM read_parquet(?) WHERE timebin = 0.5 GROUP BY 1 ORDER BY 1`,
    at('out/tables/pupil_epochs/*.parquet'),
  );
  expect(peaks).toEqual([
    { level: 'easy', peak: 50 },
    { level: 'hard', peak: 200 },
  ]);

  const links = Array.from(
    readText(at('out/report.html')).matchAll(/href="([^"#]+)"/g),
    ([, file]) => file,
  );
  expect(links.at(-1)).toBe(
    'derivatives/sub-P2/ses-1/sub-P2_task-project_epoch-cuetriallevel.html',
  );
  expect(readText(at('out', links.at(-1))).match(/<h3>Run/g)).toHaveLength(8);
  expect(readText(at('out', links[0]))).toMatch(/Butterworth filter of order 7.*simulated\.edf/s);
  expect(filesUnder(at('out/derivatives/sub-P2/ses-1/eye'))).toContain(
    'sub-P2_ses-1_task-project_run-02_desc-timeseries.csv',
  );

  expect(
    (await unscroll(['export', at('project'), '-o', at('out'), '--step', WINSORISE])).stdout,
  ).toContain('P1: exported');
  expect(Object.keys((await readCsv(at('out/tables/pupil.csv')))[0])).toContain(
    `${CLEANED}_winsorise`,
  );
});

test('a settings file cannot name a step', async () => {
  const at = scratch({ 'settings.json': { pupil: { steps: [WINSORISE] } } });
  await unscroll(['add', at('project')]);
  expect((await tryUnscroll(['settings', at('project'), at('settings.json')])).stderr).toMatch(
    /"pupil" has no field called "steps"/,
  );
});
