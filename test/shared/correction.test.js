import { describe, expect, test } from 'vitest';
import { scrollLagMsFor } from '../../shared/calibration/calibration.ts';
import { CorrectedRow, rowRange } from '../../shared/correction/correct.ts';
import { planCorrection } from '../../shared/correction/plan.ts';
import { clockFromPairs, toVideoTime } from '../../shared/gaze/clock.ts';
import { NO_PAGE, UNCLEAR } from '../../shared/tracking/video-track.ts';
import { readOne, settingsWith, WHEEL_DOWN, WHEEL_UP } from '../support/correction.js';
import { tableText } from '../support/files.js';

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

const look = (timeMs, x = 10, y = 70) => [timeMs, '', x, y];
const input = (timeMs, cell) => [timeMs, cell, '', ''];

describe('counting notches', () => {
  test('without a lag, the row of the event has the new offset and a row before it at that time does not', async () => {
    const { scroll, y } = await run([look(10), input(10, WHEEL_DOWN), look(20)]);
    expect(scroll).toEqual([0, 100, 100]);
    expect(y).toEqual([10, NaN, 110]);
  });

  test('waiting notches build on each other', async () => {
    const rows = [input(0, WHEEL_DOWN), input(10, WHEEL_DOWN), look(24), look(25), look(35)];
    expect((await run(rows, { scrollLagMs: 25 })).scroll).toEqual([0, 0, 0, 100, 200]);
  });

  test('the offset is clamped after each notch', async () => {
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
    const rows = [input(1005, WHEEL_DOWN), look(1010), look(1020), look(1021)];
    const result = await run(rows, {
      clock: { timeShiftMs: 1000, driftPpm: 0 },
      startMs: 10,
      stopMs: 20,
      startingScrollY: 30,
    });
    expect(result).toMatchObject({ time: [10, 20], scroll: [30, 30] });
  });

  test('counting goes on from a fix', async () => {
    const result = await run([look(0), look(15), input(30, WHEEL_DOWN)], {
      fixes: [{ startMs: 10, stopMs: 20, scrollY: 700 }],
    });
    expect(result).toMatchObject({ scroll: [0, 700, 800], status: ['ok', 'manual', 'ok'] });
  });

  test('the lag follows from the refresh rate', () => {
    expect(scrollLagMsFor(60)).toBe(25);
    expect(scrollLagMsFor(60, 1)).toBeCloseTo(8.333, 3);
  });
});

describe('from screen to page', () => {
  const edges = [look(0, -1, 70), look(1, 640, 460), look(2, 10, 460.5)];

  test('each axis goes missing on its own outside the viewport', async () => {
    expect(await run(edges)).toMatchObject({ x: [NaN, 640, 10], y: [10, 400, NaN] });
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
      [look(0), input(5, WHEEL_DOWN), look(20), look(21), look(22, 10, 100)],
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
      [10, 50, 170, 210, 250].map((ms) => look(ms)),
      fromVideo,
    );
    expect(result.status).toEqual(['off_page', 'ok', 'unknown', 'doubtful', 'unknown']);
    expect(result.y).toEqual([NaN, 10, NaN, 310, NaN]);
  });

  test('a logged notch places a jump between two frames', async () => {
    const rows = [look(99), look(101)];
    expect((await run(rows, fromVideo)).scroll).toEqual([0, 0]);
    expect(
      (await run([input(90, WHEEL_DOWN), ...rows], { ...fromVideo, scrollLagMs: 10 })).scroll,
    ).toEqual([0, 0, 100]);
  });

  test('a scroll column holds over its empty cells', async () => {
    const data = await readOne('Timestamp,Gaze X,Gaze Y,scrollY\n0,1,70,\n1,1,70,250\n2,1,70,\n');
    expect(correctAll(data, { source: 'column' }).y).toEqual([NaN, 260, 260]);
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
