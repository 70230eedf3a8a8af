import { expect, test } from 'vitest';
import { designLowPass } from '../../shared/analyses/pupil/low-pass.ts';
import { pupilSettingsSchema } from '../../shared/analyses/pupil/settings.ts';
import { unscroll } from '../support/cli.js';
import { differences } from '../support/compare.js';
import { readCsv, readJson, scratch, sql } from '../support/files.js';
import { reference } from '../support/reference.js';

const eyeris = (name) => reference('methods/eyeris', name);
const expected = (name) => readCsv(eyeris(`expected_${name}`));
const { observed } = readJson(eyeris('params.json'));
const FILTERED = 'pupil_raw_deblink_detransient_interpolate_lpfilt';

async function run(...flags) {
  const at = scratch();
  await unscroll([
    'pupil',
    eyeris('memory.asc.gz'),
    '-o',
    at('steps.csv'),
    ...flags.map((flag) => (typeof flag === 'function' ? flag(at) : flag)),
  ]);
  return { at, rows: await readCsv(at('steps.csv')) };
}

/** Pupil units agree within 1e-6 and z-scores within 1e-9, to which our nine decimals add a half. */
function expectEqual(rows, wanted) {
  expect(differences(rows, wanted, 1e-6)).toEqual([]);
  const scores = wanted.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([name]) => name.endsWith('_z'))),
  );
  expect(differences(rows, scores, 1.5e-9)).toEqual([]);
}

test('the default steps', async () => {
  expectEqual((await run()).rows, await expected('steps_default.csv.gz'));
});

test('a stricter threshold for transients', async () => {
  const { rows } = await run('--detransient', 4.25);
  expectEqual(
    rows.filter(
      (row) => row.pupil_raw_deblink !== null && row.pupil_raw_deblink_detransient === null,
    ),
    await expected('detransient_n4.25_removed.csv'),
  );
});

test('a shorter longest gap', async () => {
  const { rows } = await run('--max-gap', 100);
  expectEqual(
    rows.filter(({ time_orig: ms }) => ms >= 11_347_500 && ms < 11_349_100),
    await expected('maxgap100_excerpt.csv'),
  );
});

test('downsampling', async () => {
  expectEqual((await run('--downsample', 100)).rows, await expected('downsample_100hz.csv'));
});

test("binning is exact, and within the package's edge bug of its result", async () => {
  const { rows } = await run('--bin', 10);
  // The package's time_orig is the mean time of a bin's samples. Ours is the centre, like time_secs.
  const wanted = (await expected('bin_10hz.csv')).map((row) => ({
    ...row,
    time_orig: 11_334_491 + row.time_secs * 1000,
  }));
  expect(differences(rows, wanted, 1.71)).toEqual([]);
  expectEqual(
    rows,
    wanted.map(({ time_orig, time_secs }) => ({ time_orig, time_secs })),
  );
  expectEqual(
    rows,
    await sql(
      `SELECT avg(${FILTERED}) AS ${FILTERED}_bin FROM read_csv(?) GROUP BY (time_orig - 11334491) // 100 ORDER BY min(time_orig)`,
      eyeris('expected_steps_default.csv.gz'),
    ),
  );
});

test('detrending', async () => {
  const { rows } = await run('--detrend', 'line');
  const { intercept, slope_per_s: slope } = observed.with_detrend_on;
  expectEqual(
    rows,
    rows.map((row) => ({
      detrend_fitted_values: intercept + slope * row.time_secs,
      [`${FILTERED}_detrend`]: row[FILTERED] - intercept - slope * row.time_secs,
    })),
  );
});

test('the filter at every rate', async () => {
  const { lpfilt } = pupilSettingsSchema.parse({});
  for (const [rateHz, cutoffHz] of Object.entries(observed.cutoff_hz_by_rate))
    expect(designLowPass(lpfilt, Number(rateHz)).cutoffHz).toBeCloseTo(cutoffHz, 9);
  const poles = designLowPass(lpfilt, 1000).sections.map(([, , , a1, a2]) => ({ a1, a2 }));
  const byPole = (rows) => rows.toSorted((a, b) => a.a1 - b.a1);
  expect(
    differences(
      byPole(poles),
      byPole((await expected('lpfilt_sos_1000hz.csv')).map(({ a1, a2 }) => ({ a1, a2 }))),
      1e-12,
    ),
  ).toEqual([]);
});

test('epochs with a baseline, events, blinks and the quality table', async () => {
  const epochs = [
    '--start',
    'PROBE_START_{trial}',
    '--limits',
    '0,1',
    '--baseline',
    'DELAY_STOP_*',
    '--baseline-limits',
    '-1,0',
  ];
  const { at } = await run(...epochs, '--bids', (folder) => folder('bids'), '--subject', '001');
  const written = (name) =>
    readCsv(
      at(`bids/derivatives/sub-001/ses-01/eye/sub-001_ses-01_task-pupil_run-01_desc-${name}.csv`),
    );
  const wanted = (await expected('epoch_probe_baseline_sub.csv.gz')).map((row, index) => ({
    ...row,
    timebin: (index % 1000) / 1000,
  }));
  expectEqual(await written('preproc_pupil_epoch-probestarttrial_bline-sub-delayStop'), wanted);
  expectEqual(await written('epoch_summary'), await expected('epoch_probe_baseline_means.csv'));
  expect(await written('events')).toEqual(await expected('events.csv'));
  expect(await written('blinks')).toEqual(await expected('blinks.csv'));

  // Once blinks are filled, missing gaze makes the package's count of invalid samples missing, and its gaps 0.
  const isUncounted = (row, name) => row.n_invalid === null && /invalid|gap/.test(name);
  const confounds = (await expected('confounds.csv')).map((row) =>
    Object.fromEntries(Object.entries(row).filter(([name]) => !isUncounted(row, name))),
  );
  expect(differences(await written('confounds'), confounds)).toEqual([]);
});

const RULES = {
  star_limits: { start: 'PROBE*', limits_s: [-1, 1] },
  no_limits: { start: 'TRIALID {trial}' },
  pair: { start: 'PROBE_START_{trial}', end: 'PROBE_STOP_{trial}' },
  manual: [
    [11_334_491, 11_337_158],
    [11_338_691, 11_341_292],
  ],
  past_end: { start: 'ITI_STOP_{trial}', limits_s: [0, 1] },
  BUG_limits_same_sign: { start: 'PROBE_START_{trial}', limits_s: [0.5, 1] },
  BUG_before_start: { start: 'CUE_START_{trial}', limits_s: [-1, 1] },
};

test.each(Object.entries(RULES))('the epoch windows %s', async (name, epochs) => {
  const settings = scratch({ 'settings.json': { pupil: { epochs } } })('settings.json');
  const { at } = await run('--settings', settings, '--epochs', (folder) => folder('epochs.csv'));
  const ours = await sql(
    `SELECT count(*) AS n_rows, count(*) - count(time_orig) AS n_rows_na_time, min(time_orig) AS first_time, max(time_orig) AS last_time, avg(${FILTERED}_z) AS mean_z FROM read_csv(?) GROUP BY epoch ORDER BY epoch`,
    at('epochs.csv'),
  );
  const wanted = await sql(
    'SELECT n_rows, n_rows_na_time, first_time, last_time, mean_z FROM read_csv(?) WHERE "case" = ?',
    eyeris('expected_epoch_windows.csv'),
    name,
  );
  expectEqual(
    ours,
    name === 'BUG_limits_same_sign'
      ? wanted.map((row) => ({ ...row, n_rows: 500, n_rows_na_time: 0 }))
      : wanted,
  );
});
