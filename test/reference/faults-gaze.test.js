// The right results are those of faults/files/README.md.
import { expect, test } from 'vitest';
import { tryUnscroll, unscroll } from '../support/cli.js';
import { readCsv, scratch } from '../support/files.js';
import { reference } from '../support/reference.js';

const fault = (name) => reference('faults', 'files', name);
const bids = (task, end = 'physio') => fault(`sub-01_task-${task}_recording-eye1_${end}.tsv.gz`);

async function jsonOf(...words) {
  return JSON.parse((await unscroll(words)).stdout);
}

const REALEYE = {
  samples: 120,
  trials: 4,
  sampling_rate_hz: expect.closeTo(30, 0),
  recordings: [{ screen: { width: 1600, height: 900 } }, {}],
};

test.each([
  ['iohub_samples.txt', { samples: 360, valid_gaze: 353 }],
  ['gazepoint_empty_mm.csv', { recordings: [{ has_pupil: true }] }],
  ['gazepoint_rounded_ticks.csv', { sampling_rate_hz: 50, trials: 2 }],
  ['labvanced_timeseries.csv', { duration_ms: 63_160, trials: 4 }],
  ['pygaze_eyetribe_late_message.tsv', { warnings: [] }],
  ['neon_surface_fixations.csv', { fixations: 16, recordings: [{ coordinates: 'fraction' }, {}] }],
  ['pupil_core_surface_fixations.csv', { fixations: 10 }],
  ['realeye_rows.csv', REALEYE],
  ['realeye_list_in_cell.csv', REALEYE],
  ['date_stamps.csv', { samples: 80, sampling_rate_hz: 50, duration_ms: 1580 }],
])('%s is read rightly', async (name, right) => {
  expect(await jsonOf('inspect', fault(name), '--json')).toMatchObject(right);
});

test('trials that are listed out of order are sorted through a mapping too', async () => {
  const mapping = ['--mapping', fault('labvanced_mapping.json')];
  expect(
    await jsonOf('inspect', fault('labvanced_timeseries.csv'), '--json', ...mapping),
  ).toMatchObject({ duration_ms: 63_160, warnings: [] });
});

test('a few points far off do not make fractions percent', async () => {
  const { coordinates } = await jsonOf('mapping', fault('fractions_with_outliers.txt'));
  expect(coordinates).toBe('fraction');
});

test.each([
  ['mapping', fault('row_numbers.csv'), /Choose the time column/],
  ['mapping', fault('realeye_rows.csv'), /needs no mapping/],
  ['mapping', fault('pupil_core_surface_fixations.csv'), /needs no mapping/],
  ['inspect', bids('order'), /"Columns" in its JSON seems to be in another order/],
])('%s refuses %s', async (command, file, cause) => {
  expect((await tryUnscroll([command, file])).stderr).toMatch(cause);
});

test('pauses between trials are not lost gaze', async () => {
  const output = scratch()('quality.csv');
  const files = ['pygaze_eyetribe_pauses.tsv', 'gazepoint_pauses.tsv'].map(fault);
  await unscroll(['quality', ...files, '--max-lost', 25, '-o', output]);
  const found = (await readCsv(output)).map((row) =>
    [row.lost_percent, row.absent_samples].map(Number),
  );
  expect(found).toEqual([
    [5, 0],
    [5, 0],
  ]);
});

test('a pupil that is held through a blink is missing', async () => {
  const output = scratch()('pupil.csv');
  await unscroll(['pupil', fault('gazepoint_blink.tsv'), '-o', output]);
  const missing = (await readCsv(output)).filter((row) => !Number(row.pupil_raw));
  expect([missing.length, Number(missing[0].time_secs)]).toEqual([15, 0.5]);
});

test('BIDS onsets can count rows', async () => {
  const at = scratch();
  const events = ['--events', bids('rows', 'physioevents')];
  const epochs = ['--start', 'picture_on', '--limits', '0,0.2', '--epochs', at('e.csv')];
  await unscroll(['pupil', bids('rows'), ...events, ...epochs, '-o', at('p.csv')]);
  const firsts = (await readCsv(at('e.csv'))).filter((row) => Number(row.timebin) === 0);
  expect(firsts.map((row) => Number(row.time_orig))).toEqual([1000, 2500]);
});

test('BIDS events need no messages', async () => {
  const events = ['--events', bids('types', 'physioevents')];
  expect(await jsonOf('inspect', bids('types'), '--json', ...events)).toMatchObject({
    blinks: 1,
    saccades: 1,
    fixations: 2,
  });
});
