// What time counts.
import { describe, expect, test } from 'vitest';
import { countTrial, lostPercent } from '../../../shared/analyses/trials/sample-counts.ts';
import {
  countedTimeWarnings,
  ownStartsMs,
} from '../../../shared/correction/segment-gaze/counted-time.ts';
import { timelineOf } from '../../../shared/correction/segment-gaze/timeline.ts';
import { summarise } from '../../../shared/gaze/samples/summary.ts';
import { applyChanges } from '../../../shared/project/edits/changes.ts';
import { importSegments } from '../../../shared/project/edits/import-segments.ts';
import { restartWarning } from '../../../shared/project/segment-planner.ts';
import { textSource } from '../../support/files.js';
import { box, gazeData, measuresOf, paperStudy } from '../../support/paper.js';

const ALL = box('all', 0, 0, 1920, 1000);
const fixation = (startMs, stopMs) => [startMs, stopMs, 100, 400];

function warningsOf({ opened }) {
  return opened.map(({ segment, ownStartMs, timeline }) =>
    countedTimeWarnings(segment, ownStartMs, timeline.span),
  );
}

describe('counted time', () => {
  test('ends with the file', () => {
    const study = paperStudy(
      [{ toMs: 1000, fixations: [fixation(0, 1000)], segments: [[0, 60_000]] }],
      {
        aois: [ALL],
      },
    );
    expect(study.measures).toMatchObject([
      { counted_ms: 1000, visible_ms: 1000, share_of_visible_time: 1 },
    ]);
    expect(warningsOf(study)).toEqual([
      ['59.00 s of its 60.00 s are outside the time of the gaze file, and do not count.'],
    ]);
  });

  test('begins with the file, and is nothing for a segment outside it', () => {
    const segments = [
      [0, 1000],
      [3800, 6000],
      [20_000, 21_000],
    ];
    const study = paperStudy([{ fromMs: 4000, fixations: [fixation(4200, 4500)], segments }], {
      aois: [ALL],
    });
    expect(study.measures.map((each) => each.counted_ms)).toEqual([0, 2000, 0]);
    expect(study.measures[1].time_to_first_fixation_ms).toBe(400);
    expect(warningsOf(study).map((own) => own.length)).toEqual([1, 0, 1]);
  });

  test('is on the clock of the video', () => {
    const recording = { timeShiftMs: 5000, driftPpm: 10_000 };
    const person = {
      fromMs: 5000,
      toMs: 6010,
      fixations: [fixation(5101, 5303)],
      segments: [[0, 9000]],
      recording,
    };
    expect(measuresOf(person, ALL)).toMatchObject({
      counted_ms: expect.closeTo(1000, 6),
      total_fixation_ms: expect.closeTo(200, 6),
      time_to_first_fixation_ms: expect.closeTo(100, 6),
    });
  });

  test('leaves out frames that are blank or show another page, with their clicks', () => {
    const frames = [
      [0, 0],
      [1000, 'blank'],
      [1500, 0],
      [4000, 'away'],
      [9000, 0],
    ];
    const person = {
      frames,
      fixations: [fixation(0, 10_000)],
      clicks: [
        [500, 9, 9],
        [5000, 9, 9],
      ],
    };
    const { measures, segmentResults } = paperStudy([person], { aois: [ALL] });
    expect(measures).toMatchObject([{ counted_ms: 4500, total_fixation_ms: 4500, clicks: 1 }]);
    expect(segmentResults[0].segmentGaze.clicks).toHaveLength(1);
  });

  test('has no moment twice for one page', () => {
    const segments = [
      [0, 5000],
      [1000, 2000],
      [3000, 8000],
      [0, 9000, { page: 1 }],
    ];
    const study = paperStudy([{ fixations: [fixation(0, 10_000)], segments }], { aois: [ALL] });
    expect(study.measures.map((each) => each.counted_ms)).toEqual([5000, 0, 3000]);
    expect(study.summaries).toMatchObject([
      { mean_total_fixation_ms: 8000, mean_visible_ms: 8000 },
    ]);
    expect(warningsOf(study)).toEqual([
      [],
      [],
      ['Its first 1.00 s overlap an earlier segment on the same page, and count only there.'],
      ['Its first 2.00 s overlap an earlier segment on the same page, and count only there.'],
    ]);
  });

  test('goes to the shorter of two segments that start together, in whatever order they come', () => {
    const segments = [
      ['c', 50, 99],
      ['b', 0, 60],
      ['a', 0, 20],
    ].map(([id, startMs, stopMs]) => ({ id, pageId: 'p', startMs, stopMs }));
    expect(Object.fromEntries(ownStartsMs(segments))).toEqual({ a: 0, b: 20, c: 60 });
  });

  test('has no moment twice where the fixations of two eyes overlap', () => {
    const fixations = [fixation(500, 900), fixation(100, 600), fixation(200, 300)];
    expect(measuresOf({ fixations }, ALL)).toMatchObject({
      fixation_count: 2,
      total_fixation_ms: 800,
    });
  });

  test('of a list of fixations covers its trials', () => {
    const clock = { timeShiftMs: 0, driftPpm: 0 };
    const list = (more) =>
      gazeData({
        fromMs: 100,
        toMs: 200,
        stepMs: 100,
        fixations: [fixation(100, 400)],
        isFixationList: true,
        ...more,
      });
    expect(timelineOf(list(), clock, 'fixations')).toMatchObject({
      span: { startMs: 100, stopMs: 400 },
      valid: [{ startMs: 100, stopMs: 400 }],
    });
    const trials = [{ startMs: 0, stopMs: 900 }];
    expect(timelineOf(list({ trials }), clock, 'fixations').span).toEqual({
      startMs: 0,
      stopMs: 900,
    });
  });

  test('does not reach to rows that only carry an event', () => {
    const data = gazeData({ toMs: 100, fixations: [fixation(0, 30), fixation(50, 80)] });
    data.isSample.set([0, 1, 1, 1, 1, 1, 1, 1, 0, 0]);
    expect(timelineOf(data, { timeShiftMs: 0, driftPpm: 0 }, 'fixations')).toMatchObject({
      span: { startMs: 10, stopMs: 80 },
      valid: [
        { startMs: 10, stopMs: 20 },
        { startMs: 50, stopMs: 70 },
      ],
    });
  });
});

describe('a table of times that is imported again', () => {
  async function reimport(rows, fields) {
    const { project } = paperStudy([
      {
        segments: [
          [0, 5000, fields],
          [6000, 7000],
        ],
        recording: { isReviewed: true },
      },
    ]);
    const { changes, notes } = await importSegments(
      project,
      textSource(`recording,start,stop,page\n${rows}\n`),
    );
    const { segments, recordings } = applyChanges(project, changes);
    const pageOf = ({ pageId }) => project.pages.find(({ id }) => id === pageId).name;
    const sorted = segments.toSorted((a, b) => a.startMs - b.startMs);
    const found = sorted.map((segment) => [segment.startMs, segment.stopMs, pageOf(segment)]);
    return { found, notes, first: sorted[0], isReviewed: recordings[0].isReviewed };
  }
  const work = {
    label: 'one',
    variables: { word: 'cat' },
    fixes: [{ startMs: 1, stopMs: 9, scrollY: 5 }],
  };

  test('replaces the segment whose stop it corrects, keeps the work on it, and says so', async () => {
    expect(await reimport('P1,0,5100,a', work)).toMatchObject({
      found: [
        [0, 5100, 'a'],
        [6000, 7000, 'a'],
      ],
      notes: [
        '1 segment added.',
        'The table replaced 1 earlier segment that its rows overlap: P1 "one" on "a" from 0:00.0 to 0:05.0.',
        'These need reviewing again: P1.',
      ],
      first: work,
      isReviewed: false,
    });
  });

  test('replaces the segment whose page it corrects, without its fixes', async () => {
    expect(await reimport('P1,0,5000,b', work)).toMatchObject({
      found: [
        [0, 5000, 'b'],
        [6000, 7000, 'a'],
      ],
      first: { label: 'one', fixes: [] },
    });
  });

  test('can split a segment, and leaves one that it only meets', async () => {
    expect((await reimport('P1,0,2000,a\nP1,2000,6000,b')).found).toEqual([
      [0, 2000, 'a'],
      [2000, 6000, 'b'],
      [6000, 7000, 'a'],
    ]);
  });

  test('changes nothing where it says the same', async () => {
    expect(await reimport('P1,0,5000,a\nP1,6000,7000,', work)).toMatchObject({
      found: [
        [0, 5000, 'a'],
        [6000, 7000, 'a'],
      ],
      notes: ['0 segments added.'],
      first: work,
      isReviewed: true,
    });
  });
});

describe('the sampling rate', () => {
  const EIGHT_SECONDS = { startMs: 0, stopMs: 8000 };

  test('is taken over the time range that has rows, and the rest is missing', () => {
    const data = gazeData({ fromMs: 4000, toMs: 8000, fixations: [fixation(0, 8000)] });
    const counts = countTrial(data, EIGHT_SECONDS);
    expect(counts).toMatchObject({
      rateHz: 100,
      samples: 400,
      absent: 400,
      lost: 0,
      offScreen: NaN,
    });
    expect([lostPercent(counts), summarise(data).samplingRateHz]).toEqual([50, 100]);
  });

  test('counts a gap in the middle, the end, and a trial without any row as missing', () => {
    const data = gazeData({ toMs: 4000, fixations: [fixation(0, 3000)] });
    data.isSample.fill(0, 100, 200);
    const counts = countTrial(data, { startMs: 0, stopMs: 4990 });
    expect(counts).toMatchObject({ rateHz: 100, samples: 300, lost: 100, absent: 199 });
    expect(lostPercent(countTrial(data, { startMs: 6000, stopMs: 7000 }))).toBe(100);
  });

  test('treats a gap of up to 100 ms as jitter', () => {
    const data = gazeData({ toMs: 8000 });
    data.isSample.fill(0, 100, 109).fill(0, 200, 210);
    expect(countTrial(data, EIGHT_SECONDS).absent).toBe(10);
  });

  test("of a webcam stays webgazeR's, and of a list of fixations is the stated one", () => {
    const late = { fromMs: 4000, toMs: 8100, stepMs: 100 };
    expect(countTrial(gazeData({ ...late, webcam: {} }), EIGHT_SECONDS)).toMatchObject({
      rateHz: 41 / 8,
      absent: 0,
    });
    const list = gazeData({ ...late, isFixationList: true, statedRateHz: 500 });
    expect(countTrial(list, EIGHT_SECONDS)).toMatchObject({ rateHz: 500, absent: NaN });
  });
});

describe('trials on one page', () => {
  const person = {
    notches: [100, 200, 300, 400, 500, 2100],
    fixations: [fixation(2500, 2800)],
    segments: [
      [0, 1000],
      [2000, 3000],
    ],
  };
  function placed(counting, fields) {
    const { segmentResults, opened } = paperStudy([{ ...person, ...fields }], { counting });
    return {
      y: segmentResults.at(-1).segmentGaze.pageFixations[0].y,
      warnings: opened.flatMap(restartWarning),
    };
  }

  test('restart at the top, with a warning until the user has chosen', () => {
    expect(placed({})).toEqual({
      y: 500,
      warnings: [expect.stringMatching(/scrolled to 500 px before.*\{remedy:keepScroll\}/)],
    });
    expect(placed({ keep_scroll: false })).toEqual({ y: 500, warnings: [] });
  });

  test('continue from the last scroll position if asked to', () => {
    expect(placed({ keep_scroll: true })).toEqual({ y: 1000, warnings: [] });
  });

  test.each([
    [
      'through an excluded trial',
      [
        [0, 1000, { exclusionReason: 'x' }],
        [2000, 3000],
      ],
      1000,
    ],
    [
      'past another page',
      [
        [0, 250],
        [260, 1000, { page: 1 }],
        [2000, 3000],
      ],
      700,
    ],
    [
      'over three trials that meet at notches',
      [
        [0, 200],
        [200, 500],
        [500, 3000],
      ],
      1000,
    ],
    [
      'after a trial within another',
      [
        [0, 450],
        [150, 250],
        [350, 3000],
      ],
      1000,
    ],
    [
      'unless a starting scroll is given',
      [
        [0, 1000],
        [2000, 3000, { startingScrollY: 50 }],
      ],
      550,
    ],
    [
      'from a fix',
      [
        [0, 1000, { fixes: [{ startMs: 600, stopMs: 700, scrollY: 30 }] }],
        [2000, 3000],
      ],
      530,
    ],
  ])('continue %s', (_, segments, y) => {
    expect(placed({ keep_scroll: true }, { segments }).y).toBe(y);
  });

  test('need no warning where the first ended at the top, or there is a video', () => {
    expect(placed({}, { notches: [100, -200] }).warnings).toEqual([]);
    expect(placed({}, { frames: [[0, 300]] })).toEqual({ y: 700, warnings: [] });
  });
});
