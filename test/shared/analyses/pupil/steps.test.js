import { describe, expect, test } from 'vitest';
import { blocksOf } from '../../../../shared/analyses/pupil/blocks.ts';
import {
  columnConfounds,
  epochConfounds,
  eyeCorrelation,
  gazeConfounds,
} from '../../../../shared/analyses/pupil/confounds.ts';
import { designLowPass, lowPass } from '../../../../shared/analyses/pupil/low-pass.ts';
import { wholeTable } from '../../../../shared/analyses/pupil/tables.ts';
import { analyse, pupilData, ramp, rounded } from '../../../support/pupil.js';

const column = (...values) => Float64Array.from(values);
const blockAfter = (sizes, settings, fields, options) =>
  analyse(pupilData(sizes, fields), settings, options).blocks[0].block;
const lastOf = (...args) => blockAfter(...args).columns.at(-1);

describe('each step', () => {
  test.each([
    [
      'deblink',
      { before_ms: 10, after_ms: 20 },
      [1, 2, NaN, 4, 5, 6, 7, 8, 9],
      [1, NaN, NaN, NaN, NaN, 6, 7, 8, 9],
    ],
    [
      'interpolate',
      { max_gap_ms: 20 },
      [1, NaN, NaN, 7, NaN, NaN, NaN, 3, NaN],
      [1, 3, 5, 7, NaN, NaN, NaN, 3, 3],
    ],
    ['interpolate', { max_gap_ms: null }, [1, NaN, NaN, NaN, 9], [1, 3, 5, 7, 9]],
    ['z', true, [2, NaN, 4, 6], [-1, NaN, 0, 1]],
  ])('%s with %j', (step, setting, sizes, expected) => {
    const { name, values } = lastOf(sizes, { [step]: setting });
    expect([name, rounded(values)]).toEqual([`pupil_raw_${step}`, expected]);
  });

  test('detransient cuts at the median speed plus n deviations', () => {
    // The speeds are 100, 200, 200, 300, 300, 900 and 900 a second.
    const sizes = [0, 1, 3, 4, 7, 8, 17];
    expect(lastOf(sizes, { detransient: { n: 6 } })).toMatchObject({
      values: column(0, 1, 3, 4, 7, NaN, NaN),
      parameters: { n: 6, threshold: 900, is_manual: false },
    });
    expect(lastOf(sizes, { detransient: { threshold: 250 } })).toMatchObject({
      values: column(0, 1, 3, NaN, NaN, NaN, NaN),
      parameters: { is_manual: true },
    });
  });

  test('detrend subtracts the least-squares line through what is known', () => {
    const block = blockAfter([11, 11, 13, 17, NaN], { detrend: 'line' }, { fromMs: 500 });
    expect([rounded(block.fitted), rounded(block.columns.at(-1).values)]).toEqual([
      [10, 12, 14, 16, NaN],
      [1, -1, -1, 1, NaN],
    ]);
  });

  test('bins are stamped at their centres, and a short last one joins the one before', () => {
    const sizes = [1, 2, 9, 4, 5, 6, 7, NaN, 9, 13];
    const binned = (method) => blockAfter(sizes, { bin: { hz: 25, method } }, { fromMs: 1000 });
    expect(binned('mean')).toMatchObject({
      rateHz: 25,
      startMs: 1000,
      timeMs: column(1020, 1060),
      x: column(500, 500),
      pupil: column(4, 8),
    });
    expect(binned('median').columns.at(-1)).toMatchObject({
      name: 'pupil_raw_bin',
      values: column(3, 7),
    });
    expect(blockAfter(ramp(11), { bin: { hz: 25 } }).timeMs).toEqual(column(20, 60, 100));
    expect(blockAfter(ramp(3), { bin: { hz: 100 } }).pupil).toEqual(column(0, 1.5));
    expect(() => blockAfter(sizes, { bin: { hz: 101 } })).toThrow(
      /101 bins a second are more than the 100 samples/,
    );
  });

  test('downsampling filters, and then keeps every nth sample from the first', () => {
    const sizes = ramp(401).map((row) => 100 + (row % 2 ? 5 : -5));
    const block = blockAfter(sizes, { downsample: { hz: 100 } }, { stepMs: 2 });
    const { name, values, parameters } = block.columns.at(-1);
    expect([block.rateHz, block.timeMs.length, block.timeMs[3], block.pupil[3]]).toEqual([
      100, 81, 30, 105,
    ]);
    expect([name, Math.round(values[41])]).toEqual(['pupil_raw_downsample', 100]);
    expect(parameters).toMatchObject({ hz: 100, pass_hz: 40, stop_hz: 50, bridged_gaps: false });
    expect(lastOf(sizes, { downsample: { hz: 50 } }).parameters).toMatchObject({
      pass_hz: 20,
      stop_hz: 25,
    });
    expect(() => lastOf(sizes, { downsample: { hz: 100 } })).toThrow(/not a whole multiple/);
    expect(() => lastOf(sizes, { downsample: { hz: 8 } }, { stepMs: 12.5 })).toThrow(
      /8 Hz is too low/,
    );
  });

  test('a custom step runs on a copy, after the step that it names or else before z', () => {
    const double = {
      name: 'double',
      parameters: { by: 2 },
      run: (values, { parameters }) => values.map((value) => value * parameters.by),
    };
    const spoil = {
      name: 'spoil',
      after: 'raw',
      run: (values, { timeMs, rateHz }) => [null, timeMs.fill(7)[1], values.fill(rateHz)[2]],
    };
    const block = blockAfter(
      [1, 2, 3],
      { z: true, detrend: 'line' },
      {},
      { custom: [double, spoil] },
    );
    expect(block.columns.map(({ step }) => step)).toEqual([
      'raw',
      'spoil',
      'detrend',
      'double',
      'z',
    ]);
    expect([block.timeMs, block.columns[0].values, block.columns[1].values]).toEqual([
      column(0, 10, 20),
      column(1, 2, 3),
      column(NaN, 7, 100),
    ]);
    const failing = (run) => () =>
      blockAfter([1, 2, 3], {}, {}, { custom: [{ name: 'mine', run }] });
    expect(failing(() => undefined)).toThrow(/one value for each of the 3 samples/);
    expect(failing(() => JSON.parse(''))).toThrow(/The step "mine" failed/);
  });

  test('a trace that is mostly missing gets a warning', () => {
    const warningsOf = (sizes) => analyse(pupilData(sizes)).warnings;
    expect(warningsOf([1, 1, NaN, NaN])).toEqual([]);
    expect(warningsOf([1, 1, NaN, NaN, NaN])).toEqual([
      expect.stringMatching(/^60% of the cleaned trace is missing/),
    ]);
  });

  test('leaves its values in the final column', () => {
    const table = wholeTable(analyse(pupilData([2, 4, 6]), { z: true }), 'timeseries');
    const finals = [];
    table.forEachRow((cells) => finals.push(cells.at(-1)));
    expect([table.columns.at(-1), finals]).toEqual(['pupil_final', [-1, 0, 1]]);
  });
});

describe('the low-pass filter', () => {
  const spec = { pass_hz: 4, stop_hz: 8, ripple_db: 1, attenuation_db: 35 };

  /** In decibels, of one pass. */
  function gainAt(hz, sections) {
    const wave = Float64Array.from(ramp(4000), (row) => Math.cos((2 * Math.PI * hz * row) / 200));
    return 10 * Math.log10(lowPass(wave, sections)[2000]);
  }

  // The order is log((10^(dB / 10) − 1) / 0.259) / (2 log 2.008), rounded up.
  test.each([
    [35, 7],
    [30, 6],
  ])('for %i dB is of order %i, and meets its specification', (db, order) => {
    const design = designLowPass({ ...spec, attenuation_db: db }, 200);
    expect(design.order).toBe(order);
    expect(gainAt(4, design.sections)).toBeCloseTo(-1, 3);
    expect(gainAt(8, design.sections)).toBeLessThan(-db);
    const quarter = designLowPass(
      { ...spec, pass_hz: 50, stop_hz: 80, ripple_db: 10 * Math.log10(2) },
      200,
    );
    expect(quarter.cutoffHz).toBeCloseTo(50, 9);
  });

  test('mirrors the ends, so that a slope stays one, and keeps a gap', () => {
    const { sections } = designLowPass({ ...spec, pass_hz: 30, stop_hz: 45 }, 100);
    const sizes = Float64Array.from(ramp(60, 1000)).fill(NaN, 20, 23);
    const errors = lowPass(sizes, sections).map((value, row) =>
      Math.round(Math.abs(value - sizes[row]) * 10),
    );
    expect(errors).toEqual(sizes.map((size) => (Number.isNaN(size) ? NaN : 0)));
    expect(rounded(lowPass(column(5, 5, 5), sections))).toEqual([5, 5, 5]);
  });

  test('refuses what it cannot meet', () => {
    expect(() => designLowPass(spec, 16)).toThrow(/must be below 8 Hz/);
    expect(() => designLowPass({ ...spec, stop_hz: 4.01 }, 200)).toThrow(/further apart/);
  });
});

describe('blocks', () => {
  const timed = (timesMs, sizes = timesMs) =>
    pupilData(sizes, { timeMs: Float64Array.from(timesMs) });

  test('average the eyes, and carry their difference where one is lost', () => {
    const data = pupilData([2, NaN, 4, NaN], { pupilRight: column(4, 6, NaN, NaN) });
    const eyesOf = (eye) => blocksOf(data, eye).map((block) => [block.eye, ...block.pupil]);
    expect(eyesOf('average')).toEqual([['LR', 3, 5, 5, NaN]]);
    expect(eyesOf('right')).toEqual([['R', 4, 6, NaN, NaN]]);
  });

  test.each([
    [{ pupilLeft: undefined }, 'left', /no pupil sizes\. Export/],
    [{}, 'right', /no pupil sizes of the right eye/],
    [{ isFixationList: true }, 'left', /for each fixation/],
    [{ isSample: Uint8Array.of(1, 0) }, 'left', /too few samples/],
  ])('of %j and the %s eye are refused', (fields, eye, cause) => {
    expect(() => blocksOf(pupilData([1, 2], fields), eye)).toThrow(cause);
  });

  test('begin after a pause of over 10 s, even if it has events', () => {
    const data = timed([0, 10, 20, 5000, 10_021, 10_031]);
    data.isSample[3] = 0;
    expect(blocksOf(data, 'left').map(({ number, timeMs }) => [number, ...timeMs])).toEqual([
      [1, 0, 10, 20],
      [2, 10_021, 10_031],
    ]);
  });

  test('keep the first of samples with one time, also in a file without gaze', () => {
    const [block] = blocksOf({ ...timed([0, 10, 10, 20], [1, 2, 3, 4]), gaze: undefined }, 'left');
    expect(block).toMatchObject({ pupil: column(1, 2, 4), x: column(NaN, NaN, NaN) });
  });

  test('with a gap put samples that are off the grid onto it', () => {
    const before = ramp(30).map((row) => 1000 + row * 10);
    const [block] = blocksOf(timed([975, ...before, 1325, 1335, 1345]), 'left');
    expect(rounded(block.timeMs)).toEqual(ramp(37).map((row) => 980 + row * 10));
    expect(rounded(block.pupil)).toEqual([NaN, NaN, ...before, NaN, NaN, NaN, 1330, 1340]);
  });

  test('without a gap keep their own times', () => {
    const timesMs = [0, 9, 21, 30, 39, 50];
    expect(blocksOf(timed(timesMs), 'left')).toMatchObject([
      { rateHz: 100, timeMs: column(...timesMs) },
    ]);
  });
});

describe('confounds', () => {
  const SCREEN = { width: 1000, height: 800 };
  const block = {
    rateHz: 100,
    timeMs: Float64Array.from(ramp(11), (row) => row * 10),
    x: column(500, 500, 500, 500, 1026, 1025, 500, 500, 500, 500, 500),
    y: column(400, 400, 400, 400, 400, 400, 400, 400, 400, -21, 400),
    isResampled: column(0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1),
  };
  const sizes = column(9, NaN, 2, 9, 5, 5, NaN, NaN, NaN, 5, 5);

  test('count blinks as missing runs, and gaps as missing or off the screen', () => {
    expect(columnConfounds(block, sizes, SCREEN)).toEqual({
      sampling_rate_hz: 100,
      total_time_ms: 100,
      n_samples: 11,
      n_missing: 4,
      prop_missing: 4 / 11,
      n_invalid: 6,
      prop_invalid: 6 / 11,
      n_resampled: 2,
      prop_resampled: 2 / 11,
      n_gaps: 3,
      max_gap_n_samples: 4,
      max_gap_duration_ms: 40,
      min_gap_n_samples: 1,
      min_gap_duration_ms: 10,
      mean_gap_n_samples: 2,
      mean_gap_duration_ms: 20,
      prop_clipped: 3 / 11,
      n_blinks: 2,
      blink_rate_hz: 20,
      min_blink_duration_ms: 10,
      max_blink_duration_ms: 30,
      mean_blink_duration_ms: 20,
      total_blink_time_ms: 40,
      prop_blink_time: 0.4,
    });
    expect(columnConfounds(block, block.x, undefined)).toMatchObject({
      n_gaps: 0,
      max_gap_duration_ms: 0,
      min_gap_n_samples: 0,
      min_blink_duration_ms: NaN,
    });
  });

  test('of the gaze are about the middle of the screen', () => {
    expect(gazeConfounds({ x: column(800, 500), y: column(800, 400) }, SCREEN)).toEqual({
      screen_width: 1000,
      screen_height: 800,
      gaze_x_var_px: expect.closeTo(45_000, 6),
      gaze_y_var_px: expect.closeTo(80_000, 6),
      mean_gaze_distance_from_center_px: 250,
      mean_gaze_distance_from_center_norm: expect.closeTo(Math.hypot(0.6, 1) / 2, 12),
    });
    expect(gazeConfounds(block, undefined).screen_width).toBe(NaN);
  });

  test('of an epoch take the 200 ms before it too, and do not count padding as a blink', () => {
    const values = column(99, 1, 3, 5, 10, NaN, 14, 18);
    expect(epochConfounds({ rateHz: 15 }, values, { firstRow: 4, length: 4 })).toEqual({
      n_samples: 4,
      prop_missing: 0.25,
      range: 8,
      zscore_min: -1,
      zscore_max: 1,
      sd: 4,
      pre_epoch_sd: 2,
      time_to_first_blink_ms: 1000 / 15,
    });
    const firstBlinkFrom = (firstRow) =>
      epochConfounds({ rateHz: 10 }, values, { firstRow, length: 4 }).time_to_first_blink_ms;
    expect([firstBlinkFrom(-2), firstBlinkFrom(5)]).toEqual([NaN, 0]);
  });

  test('correlate the eyes within the block, where both are seen', () => {
    const data = pupilData([50, 1, 2, 9, 3, 50], { pupilRight: column(0, 1, 3, NaN, 2, 99) });
    const within = { timeMs: column(10, 20, 30, 40) };
    expect(eyeCorrelation(data, within)).toBeCloseTo(0.5, 12);
    expect(eyeCorrelation({ ...data, pupilRight: undefined }, within)).toBe(NaN);
  });
});
