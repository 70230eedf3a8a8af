import { describe, expect, test } from 'vitest';
import { analysePupil } from '../../../../shared/analyses/pupil/analyse.ts';
import { blocksOf } from '../../../../shared/analyses/pupil/blocks.ts';
import { fitTrend } from '../../../../shared/analyses/pupil/detrend.ts';
import { cutOut, timebinsOf } from '../../../../shared/analyses/pupil/epochs.ts';
import { designLowPass, lowPass } from '../../../../shared/analyses/pupil/low-pass.ts';
import { pupilSettingsSchema } from '../../../../shared/analyses/pupil/settings.ts';
import { medianOfKnown, roundTo, sum } from '../../../../shared/common/math/statistics.ts';
import {
  deblink,
  detransient,
  interpolate,
  missingRuns,
} from '../../../../shared/gaze/samples/pupil-cleaning.ts';
import { readOne } from '../../../support/correction.js';
import { tableText } from '../../../support/files.js';
import { pupilAsc } from '../../../support/trial-study.js';

const column = (...values) => Float64Array.from(values);
const times = (count, intervalMs) => new Float64Array(count).map((_, row) => row * intervalMs);
const analyse = async (text, settings = {}, options) =>
  analysePupil(await readOne(text), pupilSettingsSchema.parse(settings), options);
const pupilTable = (rows) =>
  tableText([
    ['Timestamp', 'Gaze X', 'Gaze Y', 'PupilLeft'],
    ...rows.map(([ms, size]) => [ms, 5, 5, size]),
  ]);

test('a blink is widened by time, ends included', () => {
  expect(deblink(column(1, 2, 3, NaN, 5, 6), column(0, 10, 20, 30, 50, 51), 20, 20)).toEqual(
    column(1, NaN, NaN, NaN, NaN, 6),
  );
});

test('a spike is removed with its neighbours, and a trace without spread is left alone', () => {
  expect(detransient(column(1, 2, 3, 50, 5, 6), times(6, 1000), 16, 10).values).toEqual(
    column(1, 2, NaN, NaN, NaN, 6),
  );
  expect(detransient(column(1, 2, 3, 4), times(4, 1000), 16)).toBeUndefined();
});

test('short gaps are filled, ends take the nearest value, and long gaps stay', () => {
  expect(interpolate(column(NaN, 1, NaN, NaN, 4, NaN, NaN, NaN), 2)).toEqual(
    column(1, 1, 2, 3, 4, NaN, NaN, NaN),
  );
});

test('the filter keeps a slow wave in place and removes a fast one', () => {
  const wave = (hz) => times(3000, 2).map((ms) => Math.sin((2 * Math.PI * hz * ms) / 1000));
  const [slow, fast] = [wave(1), wave(20)];
  const result = lowPass(
    slow.map((value, row) => value + fast[row]),
    designLowPass(pupilSettingsSchema.parse({}).lpfilt, 500).sections,
  );
  expect(
    Math.max(...result.slice(800, 2200).map((value, row) => Math.abs(value - slow[row + 800]))),
  ).toBeLessThan(1e-3);
});

test('a spline fits a line exactly, and follows a curve that a line cannot', () => {
  const timeMs = times(200, 10);
  const maxError = (values, kind) =>
    Math.max(...fitTrend(values, timeMs, kind).map((fit, row) => Math.abs(fit - values[row])));
  const curve = timeMs.map((ms) => Math.sin(ms / 320));
  expect(
    maxError(
      timeMs.map((ms) => 3 + ms / 7),
      'spline',
    ),
  ).toBeLessThan(1e-9);
  expect([maxError(curve, 'spline') < 0.05, maxError(curve, 'line') > 0.5]).toEqual([true, true]);
});

test('absent samples become missing rows on an even grid', async () => {
  const [block] = blocksOf(
    await readOne(pupilTable([0, 10, 20, 30, 40, 80, 90, 100].map((ms) => [ms, 100 + ms]))),
    'average',
  );
  expect(block).toMatchObject({
    rateHz: 100,
    timeMs: times(11, 10),
    pupil: column(100, 110, 120, 130, 140, NaN, NaN, NaN, 180, 190, 200),
  });
  expect(sum(block.isResampled)).toBe(3);
});

test('a rate is found from timestamps that were rounded to milliseconds', async () => {
  const rows = Array.from({ length: 601 }, (_, row) => [Math.round((row * 1000) / 60), 3]);
  expect(blocksOf(await readOne(pupilTable(rows)), 'left')[0].rateHz).toBeCloseTo(60, 2);
});

test('a pupil that is measured on every third sample has a rate of its own', async () => {
  const rows = Array.from({ length: 300 }, (_, row) => [
    row * 10,
    row % 3 === 0 && row !== 30 ? 3 : -1,
  ]);
  const [{ rateHz, pupil }] = blocksOf(await readOne(pupilTable(rows)), 'left');
  expect([roundTo(rateHz, 2), pupil.length, missingRuns(pupil)]).toEqual([33.33, 100, [[10, 11]]]);
});

test('blocks and eyes are processed separately', async () => {
  const { blocks } = await analyse(pupilAsc({ blocks: 2 }), {
    eye: 'both',
    epochs: { start: 'CUE*', limits_s: [0, 1] },
  });
  expect(
    blocks.map(({ block, epochs }) => [
      block.number,
      block.eye,
      Math.round(medianOfKnown(block.pupil) / 10),
      epochs.length,
    ]),
  ).toEqual([
    [1, 'L', 99, 4],
    [1, 'R', 101, 4],
    [2, 'L', 99, 4],
    [2, 'R', 101, 4],
  ]);
});

test('a step that cannot run is skipped by name, and the user is told', async () => {
  const { blocks, warnings } = await analyse(
    pupilTable(Array.from({ length: 200 }, (_, row) => [row * 10, 100 + row])),
  );
  expect(blocks[0].block.columns.at(-1).name).toBe('pupil_raw_deblink_interpolate_lpfilt_z');
  expect(warnings).toEqual([expect.stringMatching(/Transients were not removed/)]);
});

test.each([
  [{ interpolate: null }, /cannot run over missing samples/],
  [{ downsample: { hz: 100 } }, /not a whole multiple/],
  [{ lpfilt: { pass_hz: 100, stop_hz: 200 } }, /must be below 125 Hz/],
])('%j is refused with advice', async (settings, cause) => {
  await expect(analyse(pupilAsc(), settings)).rejects.toThrow(cause);
});

describe('epochs', () => {
  test('that begin before the block are padded at the front', async () => {
    const [{ block, epochs }] = (
      await analyse(pupilAsc(), { epochs: { start: 'CUE 1*', limits_s: [-2.1, 0.2] } })
    ).blocks;
    const [timeMs, seconds] = [cutOut(block.timeMs, epochs[0]), timebinsOf(block, epochs[0])];
    expect([timeMs.length, timeMs[24], timeMs[25], seconds[0], seconds[525]]).toEqual([
      575,
      NaN,
      100_000,
      -2.1,
      0,
    ]);
  });

  test('take the baseline with their own field, and one without is reported', async () => {
    const asc = pupilAsc().replace(/^(104000\t)/m, 'MSG\t104000 REST 2\n$1');
    const settings = {
      epochs: { start: 'CUE {trial} {level}', limits_s: [0, 1] },
      baseline: { start: 'REST {trial}', limits_s: [0, 1], type: 'div' },
    };
    const { blocks, warnings } = await analyse(asc, settings);
    expect(blocks[0].epochs.map(({ corrected }) => roundTo(corrected[0][125], 2))).toEqual([
      NaN,
      1.05,
      NaN,
      NaN,
    ]);
    expect(warnings.join()).toMatch(/no baseline.*CUE 1 hard, CUE 3 hard, CUE 4 easy/);
  });
});
