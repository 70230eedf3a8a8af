import { expect, test } from 'vitest';
import { looksOnScreen } from '../../../../shared/analyses/scans/gaze/eye-events.ts';
import { pulseTimesMs } from '../../../../shared/analyses/scans/gaze/pulses.ts';
import { runTables } from '../../../../shared/analyses/scans/gaze/run-tables.ts';
import {
  findTrains,
  lengthWarnings,
  timeRun,
  toRunTimeS,
} from '../../../../shared/analyses/scans/gaze/runs.ts';
import { gazeOfTrial } from '../../../../shared/analyses/scans/gaze/trial-gaze.ts';
import { near } from '../../../support/scans.js';

const range = (length, valueOf) => Array.from({ length }, (_, at) => valueOf(at));

function runsOf(pulsesMs, trS, dummies = 0) {
  return findTrains(pulsesMs, trS).trains.map((train) => timeRun(train, { trS, dummies }));
}

test('missed and doubled pulses keep the count, a pause starts a run, and drift is absorbed', () => {
  const [first, second] = runsOf([1000, 1010, 3002, 9008, 11_010, 60_000, 62_002], 2, 1);
  expect(first).toMatchObject({ startMs: 3002, periodMs: 2002, volumes: 5, missed: 2 });
  expect(second).toMatchObject({ startMs: 62_002, volumes: 1, missed: 0 });
  expect(toRunTimeS(first, 11_010)).toBeCloseTo(8, 9);
});

test.each([
  ['over the whole volume', 50],
  ['over most of it', 35],
  ['in a burst', 10],
])('with a pulse for each slice %s, the first slices count', (_, gapMs) => {
  const all = range(12, (volume) =>
    range(40, (slice) => 500 + volume * 2000 + slice * gapMs),
  ).flat();
  const [run, ...more] = runsOf(
    all.filter((timeMs) => timeMs !== 4500 + 3 * gapMs),
    2,
  );
  expect([run, more]).toMatchObject([{ startMs: 500, periodMs: 2000, volumes: 12, missed: 0 }, []]);
});

test('pulses that do not fit the TR are refused, and a length that does not fit is named', () => {
  const pulses = range(20, (volume) => volume * 2000);
  for (const trS of [1, 2.5, 4]) expect(() => runsOf(pulses, trS)).toThrow(/does not fit a TR/);
  expect(() => runsOf([5])).toThrow(/one pulse.*Give the TR/);
  expect(() => runsOf(range(99, (slice) => slice * 50))).toThrow(/50 ms apart.*Give the TR/);
  const [train] = findTrains(pulses, 2).trains;
  expect(lengthWarnings(train, 0, 17)).toEqual([expect.stringMatching(/span 20.*17 are stored/)]);
  expect(lengthWarnings(train, 3, 17)).toEqual([]);
});

test('a pulse on the port is its bit leaving the first state, whatever the other bits do', () => {
  const trackerEvents = [127, 119, 118, 127, 126, 119].map((value, startMs) => ({
    kind: 'input',
    startMs,
    value,
  }));
  expect(pulseTimesMs({ trackerEvents }, 3)).toEqual([1, 5]);
  expect(() => pulseTimesMs({ trackerEvents }, 4)).toThrow(/Bit 4.*never changes.*0, 3/);
});

test('a visit to an AOI ends at its last timestamp, at a fixation elsewhere, or with its block', () => {
  const fixations = [5, 5, 50, 5, 5].map((x, at) => ({
    startMs: at * 100,
    endMs: at * 100 + 84,
    stampMs: at * 100 + 80,
    x,
    y: 5,
  }));
  const blocks = [{ startMs: 0 }, { startMs: 400 }];
  const aoi = { name: 'A', shape: 'rectangle', x: 0, y: 0, width: 10, height: 10 };
  const visits = looksOnScreen({ fixations, blocks }, [aoi]);
  expect(visits.map(({ startMs, stopMs }) => [startMs, stopMs])).toEqual([
    [0, 180],
    [300, 380],
    [400, 480],
  ]);
});

/** Three volumes of a second. The pupil grows evenly, except around a blink in the second. */
function blinkingRecording() {
  const timeMs = Float64Array.from(range(300, (row) => row * 10));
  const isLost = (ms) => ms >= 1200 && ms < 1800;
  const unless = (valueOf) => timeMs.map((ms) => (isLost(ms) ? NaN : valueOf(ms)));
  return {
    timeMs,
    isSample: new Uint8Array(300).fill(1),
    gaze: { x: unless((ms) => (ms % 20 ? 100 : 300)), y: unless(() => 50) },
    pupilLeft: unless((ms) => (ms >= 1170 && ms < 1830 ? 10 : 1000 + ms)),
    trackerEvents: [
      { kind: 'saccade', startMs: 100, stopMs: 130 },
      { kind: 'saccade', startMs: 1150, stopMs: 1850 },
      { kind: 'blink', startMs: 1200, stopMs: 1800 },
    ],
  };
}
const RUN = { startMs: 0, periodMs: 1000, trS: 1, volumes: 3 };

test('confounds are by volume, and the cleaned pupil bridges the blink', () => {
  const { events, confounds, pupil } = runTables(blinkingRecording(), [], RUN);
  expect(events.map(({ type }) => type)).toEqual(['saccade', 'blink']);
  expect(Object.fromEntries(confounds)).toMatchObject({
    gaze_x: [200, 200, 200],
    lost: near([0, 0.6, 0]),
    blink: [0, 0.6, 0],
    saccades: [1, 0, 0],
    censor: [0, 1, 0],
    pupil_cleaned: near([-1, 0, 1]),
  });
  expect(pupil.map(({ onsetS, durationS, modulation }) => [onsetS, durationS, modulation])).toEqual(
    [
      [0, 1, -1],
      [1, 1, 0],
      [2, 1, 1],
    ].map((row) => near(row)),
  );
});

test("a trial's gaze is its mean and spread on the screen", () => {
  const movements = { blinks: [], saccades: [{ startMs: 100, stopMs: 130 }] };
  const gaze = gazeOfTrial(blinkingRecording(), movements, RUN, { onsetS: 0, durationS: 0.5 });
  expect(gaze).toEqual({ x: 200, y: 50, spreadX: 100, spreadY: 0, saccadesPerS: 2, blinkShare: 0 });
});
