import { describe, expect, test } from 'vitest';
import { CorrectedRow, rowRange } from '../../../shared/correction/correct.ts';
import { fixedAreasSchema } from '../../../shared/correction/fixed-areas.ts';
import { steadyTimeRanges } from '../../../shared/correction/place-fixations.ts';
import { defaultScrollSource, planCorrection } from '../../../shared/correction/plan.ts';
import { clockFromPairs, toVideoTime } from '../../../shared/gaze/samples/clock.ts';
import { scrollLagMsFor } from '../../../shared/screen-map/calibration/calibration.ts';
import { stepAt } from '../../../shared/screen-map/screen-map.ts';
import { NO_PAGE, UNCLEAR } from '../../../shared/screen-map/scroll/video-track.ts';
import { readOne, settingsWith, WHEEL_DOWN, WHEEL_UP } from '../../support/correction.js';
import { tableText } from '../../support/files.js';

function correctAll(data, fields) {
  const plan = planCorrection(data, settingsWith(fields));
  const { first, end } = rowRange(data, plan);
  const corrected = new CorrectedRow(data, plan);
  const column = (read) =>
    Array.from({ length: end - first }, (_, index) => read(corrected.moveTo(first + index)));
  return {
    time: column(({ timeMs }) => timeMs),
    scroll: column(({ step }) => step.scrollY),
    x: column(({ gaze }) => gaze.x),
    y: column(({ gaze }) => gaze.y),
    status: column(({ step }) => step.status),
  };
}

/** Rows are time, input, x and y. */
async function run(rows, fields) {
  return correctAll(
    await readOne(tableText([['Timestamp', 'Data', 'Gaze.X', 'Gaze.Y'], ...rows])),
    fields,
  );
}

const sample = (timeMs, x = 10, y = 70) => [timeMs, '', x, y];
const input = (timeMs, cell) => [timeMs, cell, '', ''];

describe('counting notches', () => {
  test('without a lag, the row of the event has the new scroll position and a row before it at that time does not', async () => {
    const { scroll, y } = await run([sample(10), input(10, WHEEL_DOWN), sample(20)]);
    expect(scroll).toEqual([0, 100, 100]);
    expect(y).toEqual([10, NaN, 110]);
  });

  test('waiting notches build on each other', async () => {
    const rows = [input(0, WHEEL_DOWN), input(10, WHEEL_DOWN), sample(24), sample(25), sample(35)];
    expect((await run(rows, { scrollLagMs: 25 })).scroll).toEqual([0, 0, 0, 100, 200]);
  });

  test('the scroll position is clamped after each notch', async () => {
    const rows = [WHEEL_UP, WHEEL_DOWN, WHEEL_DOWN, WHEEL_DOWN, WHEEL_UP].map((cell, index) =>
      input(index, cell),
    );
    expect((await run(rows, { pageHeight: 550 })).scroll).toEqual([0, 100, 150, 150, 50]);
    expect((await run(rows, { pageHeight: 300 })).scroll).toEqual([0, 0, 0, 0, 0]);
  });

  test('a notch counts once whatever its size, and only inside the viewport', async () => {
    const rows = [
      input(0, WHEEL_DOWN.replace('-120', '-360')),
      input(1, WHEEL_DOWN.replace('Y:300', 'Y:59')),
    ];
    expect((await run(rows)).scroll).toEqual([100, 100]);
  });

  test('start and stop are included, on the shifted clock, and earlier notches do not count', async () => {
    const rows = [input(1005, WHEEL_DOWN), sample(1010), sample(1020), sample(1021)];
    const result = await run(rows, {
      clock: { timeShiftMs: 1000, driftPpm: 0 },
      startMs: 10,
      stopMs: 20,
      startingScrollY: 30,
    });
    expect(result).toMatchObject({ time: [10, 20], scroll: [30, 30] });
  });

  test('counting continues from a fix', async () => {
    const result = await run([sample(0), sample(15), input(30, WHEEL_DOWN)], {
      fixes: [{ startMs: 10, stopMs: 20, scrollY: 700 }],
    });
    expect(result).toMatchObject({ scroll: [0, 700, 800], status: ['ok', 'manual', 'ok'] });
  });

  test('counting continues from the fix that ends last, also for a notch on its very end', async () => {
    const fixes = [
      { startMs: 20, stopMs: 30, scrollY: 700 },
      { startMs: 0, stopMs: 10, scrollY: 300 },
    ];
    const result = await run([sample(15), input(30, WHEEL_DOWN), sample(40)], { fixes });
    expect(result).toMatchObject({ scroll: [300, 800, 800], status: ['ok', 'ok', 'ok'] });
  });

  test('a notch of unknown size is refused', async () => {
    const calibration = { ...settingsWith().calibration, scroll_pixels: null };
    await expect(run([input(0, WHEEL_DOWN)], { calibration })).rejects.toThrow(
      /\{remedy:scrollPixels\}/,
    );
  });

  test('the lag follows from the refresh rate', () => {
    expect(scrollLagMsFor(60)).toBe(25);
    expect(scrollLagMsFor(60, 1)).toBeCloseTo(8.333, 3);
  });
});

describe('from screen to page', () => {
  const edges = [sample(0, -1, 70), sample(1, 640, 460), sample(2, 10, 460.5)];

  test('each axis goes missing on its own outside the viewport', async () => {
    expect(await run(edges)).toMatchObject({ x: [NaN, 640, 10], y: [10, 400, NaN] });
  });

  test('the viewport includes its edges, wherever it is', async () => {
    const calibration = { ...settingsWith().calibration, top_left_x: 100 };
    const rows = [sample(0, 100, 60), sample(1, 99, 59), sample(2, 641, 70)];
    expect(await run(rows, { calibration })).toMatchObject({ x: [0, NaN, NaN], y: [0, NaN, 10] });
  });

  const AREA = { screen: [0, 60, 99, 99], page: [0, 1000, 99, 1039] };

  test('a rule includes its ends, and cuts the time at them', async () => {
    const fixedAreas = [{ when: { scroll_max: 100, time_min: 10, time_max: 40 }, areas: [AREA] }];
    const rows = [
      sample(9),
      sample(10),
      input(15, WHEEL_DOWN),
      sample(20),
      input(25, WHEEL_DOWN),
      sample(30),
    ];
    expect((await run(rows, { fixedAreas })).y).toEqual([10, 1010, NaN, 1010, NaN, 210]);
    const bundles = [
      { when: { time_min: 100 }, areas: [] },
      ...fixedAreas,
      ...fixedAreas,
      { areas: [] },
    ];
    const events = [{ kind: 'wheel', timeMs: 40, x: 9, y: 99, direction: 1 }];
    const plan = planCorrection({ events }, settingsWith({ fixedAreas: bundles }));
    const edges = steadyTimeRanges(plan, { startMs: 0, stopMs: 200 }).map(({ startMs, stopMs }) => [
      startMs,
      stopMs,
    ]);
    expect(edges).toEqual([
      [0, 10],
      [10, 40],
      [40, 100],
      [100, 200],
    ]);
  });

  test.each([
    [{ areas: [AREA], when: { scroll_min: 5, scroll_max: 5, time_min: 7, time_max: 7 } }, true],
    [{ areas: [AREA], when: { scroll_min: 6, scroll_max: 5 } }, false],
    [{ areas: [AREA], when: { time_min: 8, time_max: 7 } }, false],
    [{ areas: [{ ...AREA, page: [0, 1000, 100, 1040] }] }, false],
  ])('the fixed areas %j are valid: %s', (bundle, isValid) => {
    expect(fixedAreasSchema.safeParse([bundle]).success).toBe(isValid);
  });

  test('outside points can be kept', async () => {
    expect(await run(edges, { keepOutside: true })).toMatchObject({
      x: [-1, 640, 10],
      y: [10, 400, 400.5],
    });
  });

  test('the first active fixed area takes a point, on both axes', async () => {
    const fixedAreas = [
      {
        when: { scroll_min: 100, time_max: 20 },
        areas: [{ screen: [0, 60, 99, 99], page: [500, 1000, 599, 1039] }],
      },
      { areas: [{ screen: [0, 60, 639, 99], page: [0, 0, 639, 39] }] },
    ];
    const result = await run(
      [sample(0), input(5, WHEEL_DOWN), sample(20), sample(21), sample(22, 10, 100)],
      { fixedAreas },
    );
    expect(result).toMatchObject({ x: [10, NaN, 510, 10, 10], y: [10, NaN, 1010, 10, 140] });
  });
});

describe('other scroll sources', () => {
  const track = {
    timeMs: Float64Array.of(0, 40, 80, 120, 160, 200),
    endMs: 240,
    page: Int16Array.of(NO_PAGE, 0, 0, 0, UNCLEAR, 0),
    scrollX: Float64Array.of(NaN, 0, 0, 0, NaN, 0),
    layout: new Uint32Array(6),
    layouts: [[]],
    scrollY: Float64Array.of(NaN, 0, 0, 100, NaN, 300),
    confidence: Float64Array.of(1, 1, 1, 1, 0, 0.2),
  };
  const fromVideo = { source: 'video', video: { track, pageIndex: 0 } };

  test('gaze that the video cannot place is flagged and left empty', async () => {
    const result = await run(
      [10, 50, 170, 210, 250].map((ms) => sample(ms)),
      fromVideo,
    );
    expect(result.status).toEqual(['off_page', 'ok', 'unknown', 'doubtful', 'unknown']);
    expect(result.y).toEqual([NaN, 10, NaN, 310, NaN]);
  });

  test('a logged notch gives the time of a jump between two frames', async () => {
    const rows = [sample(99), sample(101)];
    expect((await run(rows, fromVideo)).scroll).toEqual([0, 0]);
    expect(
      (await run([input(90, WHEEL_DOWN), ...rows], { ...fromVideo, scrollLagMs: 10 })).scroll,
    ).toEqual([0, 0, 100]);
  });

  test.each([
    ['in the other direction', 90, WHEEL_UP, 119],
    ['over a frame and a half before it', 55, WHEEL_DOWN, 119],
  ])('a notch %s does not give the time of a jump', async (_, atMs, cell, sampleMs) => {
    const rows = [input(atMs, cell), sample(sampleMs)];
    expect((await run(rows, fromVideo)).scroll.at(-1)).toBe(0);
  });

  test("a segment has only its part of the video's map, which pages do not share", () => {
    const long = { ...track, timeMs: track.timeMs.map((ms) => ms * 1000), endMs: 240_000 };
    const maps = new Map();
    const [first, other] = [0, 1].map((pageIndex) => {
      const settings = settingsWith({
        source: 'video',
        video: { track: long, pageIndex },
        startMs: 100_000,
        stopMs: 130_000,
      });
      return planCorrection({ events: [] }, settings, maps).map;
    });
    expect(first).toMatchObject([
      { timeMs: -Infinity, scrollY: 0 },
      { timeMs: 120_000, scrollY: 100 },
      { scrollY: 100, status: 'doubtful' },
    ]);
    expect(stepAt(other, 125_000)).toMatchObject({ scrollY: NaN, status: 'off_page' });
  });

  test('before the video starts nothing is known, and a source that is not there is refused', async () => {
    expect((await run([sample(-5)], fromVideo)).status).toEqual(['unknown']);
    await expect(run([sample(0)], { source: 'video' })).rejects.toThrow(/there is no video/);
    await expect(run([sample(0)], { source: 'column' })).rejects.toThrow(/no scroll column/);
  });

  test('the video is preferred, then the wheel, then a column', () => {
    const sources = [
      [true, true, true],
      [false, true, true],
      [false, false, true],
      [false, false, false],
    ];
    expect(sources.map((has) => defaultScrollSource(...has))).toEqual([
      'video',
      'wheel',
      'column',
      'wheel',
    ]);
  });

  test('a scroll column keeps its last value in empty cells', async () => {
    const data = await readOne('Timestamp,Gaze X,Gaze Y,scrollY\n0,1,70,\n1,1,70,250\n2,1,70,\n');
    expect(correctAll(data, { source: 'column' })).toMatchObject({
      y: [NaN, 260, 260],
      status: ['unknown', 'ok', 'ok'],
    });
  });

  test('two pairs give shift and drift', () => {
    const clock = clockFromPairs(
      { trackerMs: 1500, videoMs: 500 },
      { trackerMs: 101_600, videoMs: 100_500 },
    );
    expect(clock.driftPpm).toBeCloseTo(1000);
    expect(toVideoTime(clock, 51_550)).toBeCloseTo(50_500);
  });
});
