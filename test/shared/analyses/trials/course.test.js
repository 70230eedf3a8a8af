import { describe, expect, test } from 'vitest';
import {
  courseCharts,
  describeLowData,
  summariseCourse,
} from '../../../../shared/analyses/trials/course-summary.ts';
import { aoiAt, locateRole } from '../../../../shared/results/trials/roles.ts';
import { pointsNeeded, whichWindow } from '../../../../shared/results/trials/series.ts';
import { courseSettingsSchema } from '../../../../shared/results/trials/settings.ts';
import {
  isChosen,
  samplesOfTrial,
  onsetOf,
  trackerRange,
} from '../../../../shared/results/trials/trial-samples.ts';
import { box, paperStudy, TOP } from '../../../support/paper.js';

const AOIS = [box('Left', 0, 0, 200, 200), box('Right', 1000, 0, 200, 200)];
const left = (startMs, stopMs) => [startMs, stopMs, 100, 100];
const right = (startMs, stopMs) => [startMs, stopMs, 1100, 100];
const between = (startMs, stopMs) => [startMs, stopMs, 600, 100];

/** Ten samples a second. */
function analyse(people, fields, aois = AOIS) {
  const settings = courseSettingsSchema.parse({ range_ms: [0, 1000], bin_ms: 500, ...fields });
  const study = paperStudy(
    people.map((person) => ({ stepMs: 100, toMs: 4000, ...person })),
    { aois },
  );
  const trials = study.trialCourses(settings);
  return { settings, trials, opened: study.opened, course: summariseCourse(trials, settings) };
}

describe('a trial', () => {
  const person = {
    fixations: [left(1000, 1300), between(1300, 1400), right(1500, 2500)],
    segments: [[1000, 3000]],
  };

  test('counts its points by bin, among those in an AOI or on the page', () => {
    expect(analyse([person]).trials[0]).toMatchObject({
      trial: '1',
      condition: '',
      onsetMs: 0,
      places: [
        ['Left', 'Left'],
        ['Right', 'Right'],
      ],
      bins: [
        { timeMs: 0, total: 3, looks: [3, 0] },
        { timeMs: 500, total: 5, looks: [0, 5] },
      ],
      goodPoints: NaN,
      isLowData: null,
    });
    expect(analyse([person], { denominator: 'page' }).trials[0].bins[0]).toEqual({
      timeMs: 0,
      total: 4,
      looks: [3, 0],
    });
  });

  test('counts from its onset and the delay', () => {
    const timed = { ...person, segments: [[1000, 3000, { variables: { Onset: '300' } }]] };
    expect(
      analyse([timed], {
        onset_variable: 'onset',
        delay_ms: 200,
        range_ms: [-400, 200],
        bin_ms: 200,
      }).trials[0].bins,
    ).toEqual([
      { timeMs: -400, total: 2, looks: [2, 0] },
      { timeMs: 0, total: 2, looks: [0, 2] },
    ]);
  });

  test('has no point that an earlier trial on its page had', () => {
    const { trials } = analyse([
      {
        fixations: [left(0, 4000)],
        segments: [
          [0, 1200],
          [1000, 3000],
        ],
      },
    ]);
    expect(trials[1].bins.map(({ total }) => total)).toEqual([2, 5]);
  });

  test('has low data with too few points on a role in the first window', () => {
    const judged = (share, roles) =>
      analyse([person], { windows_ms: [[200, 1200]], min_good_share: share, roles }).trials[0];
    expect([judged(0.9), judged(1), judged(0.2, { target: 'Left' })]).toMatchObject([
      { goodPoints: 9, isLowData: false },
      { goodPoints: 9, isLowData: true },
      { goodPoints: 1, isLowData: true },
    ]);
    expect(pointsNeeded([100, 400], 20, 0.6)).toBe(9);
  });
});

describe('the onset', () => {
  const onsetIn = (person, fields) => {
    const { opened, settings } = analyse([person], fields);
    return onsetOf(opened[0], settings);
  };
  const GO = { onset_message: 'GO*' };

  test("is the first such message within the trial, from the trial's zero", () => {
    const messages = [
      [900, 'GO'],
      [1100, 'WAIT'],
      [1250, 'GO 1'],
      [1400, 'GO 2'],
    ];
    expect(onsetIn({ messages, segments: [[1000, 3000]] }, GO)).toBe(250);
    expect(onsetIn({ messages, segments: [[1000, 3000, { trackerZeroMs: 1200 }]] }, GO)).toBe(50);
    expect(onsetIn({ messages, segments: [[0, 2000]], recording: { timeShiftMs: 1000 } }, GO)).toBe(
      250,
    );
    expect([
      onsetIn({ messages, segments: [[2000, 3000]] }, GO),
      onsetIn({}, { onset_variable: 'x' }),
    ]).toEqual([NaN, NaN]);
  });

  test("of a file's own trial is that trial's message, whatever its time", () => {
    const person = {
      messages: [
        [1100, 'GO', 'other'],
        [1300, 'GO'],
        [3500, 'GO late', 'mine'],
      ],
      trials: [
        { label: 'mine', zeroMs: 0 },
        { label: 'mine', zeroMs: 1000 },
      ],
      segments: [[1000, 3000, { label: 'mine', trackerZeroMs: 1000 }]],
    };
    expect([onsetIn(person, GO), onsetIn(person, { onset_message: 'GO late' })]).toEqual([
      300, 2500,
    ]);
    expect(onsetIn({ ...person, trials: person.trials.slice(0, 1) }, GO)).toBe(100);
  });
});

describe('trial samples', () => {
  const samplesIn = (person, fields) => {
    const { opened, settings } = analyse([person], fields);
    return samplesOfTrial(opened[0], settings);
  };

  test('of fixations are a point each step, on the page as it was scrolled then', () => {
    const fixations = [left(0, 1000), right(1000, 1040), left(1050, 1200), right(1200, 1300)];
    const found = samplesIn(
      { fixations, notches: [1070], segments: [[1010, 1100]] },
      { basis: 'fixations' },
    );
    expect(found.map(({ timeMs, page, aoi }) => [timeMs, page.y, aoi?.name])).toEqual([
      [0, 100, 'Right'],
      [20, 100, 'Right'],
      [40, 100, 'Left'],
      [60, 200, undefined],
      [80, 200, undefined],
      [100, 200, undefined],
    ]);
    expect([found[0], found[2]]).toMatchObject([
      { fixation: { startMs: 0, stopMs: 29.999 }, screen: { x: 1100, y: 100 + TOP } },
      { fixation: { startMs: 40, stopMs: 90 } },
    ]);
  });

  test('end at the longest time', () => {
    const timesOf = (fields) =>
      samplesIn({ fixations: [left(0, 4000)] }, { max_time_ms: 200, ...fields }).map(
        ({ timeMs }) => timeMs,
      );
    expect([timesOf({}), timesOf({ basis: 'fixations', step_ms: 100 })]).toEqual([
      [0, 100, 200],
      [0, 100, 200],
    ]);
  });

  test("are lost where a webcam's quality values are poor", () => {
    const webcam = { faceConfidence: [0.4, 0.5, 1, 1], convergence: [0, 0, 7, 8] };
    const seen = (fields) =>
      samplesIn({ toMs: 400, fixations: [left(0, 400)], webcam }, fields).map(
        ({ screen, page }) => screen.x + page.x,
      );
    expect(seen({ min_face_confidence: 0.5, max_convergence: 7 })).toEqual([NaN, 200, 200, NaN]);
    expect(seen({})).toEqual([200, 200, 200, 200]);
  });

  test('name the trial whose fixations overlap', () => {
    expect(() =>
      samplesIn({ fixations: [left(0, 500), right(400, 900)] }, { basis: 'fixations' }),
    ).toThrow(/^Trial 1: The fixation at 400 ms/);
  });
});

test('a trial keeps the samples on its edges under any clock', () => {
  const range = { startMs: 100, stopMs: 900 };
  expect(trackerRange({ timeShiftMs: 0, driftPpm: 0 }, range)).toEqual(range);
  for (const [clock, start, stop] of [
    [{ timeShiftMs: 50, driftPpm: 0 }, 150, 950],
    [{ timeShiftMs: 0, driftPpm: 500_000 }, 150, 1350],
  ]) {
    const { startMs, stopMs } = trackerRange(clock, range);
    expect([startMs < start, startMs > start - 1e-9, stopMs > stop, stopMs < stop + 1e-9]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  }
});

test('a filter needs all of its values, and * any', () => {
  const where = { kind: 'test', word: '*' };
  const trials = [
    { kind: 'test', word: 'cat' },
    { kind: 'test', word: '' },
    { kind: 'practice', word: 'cat' },
  ];
  expect(trials.map((variables) => isChosen({ variables }, { where }))).toEqual([
    true,
    false,
    false,
  ]);
});

test("a role is in the AOI with its picture, or else in the AOI of that name, and a rectangle's edge is outside", () => {
  const variables = { Left_img: 'dog', Right_img: 'cat', target: 'cat', blank: '' };
  const settings = {
    content_suffix: '_img',
    roles: { a: 'target', b: 'dog', c: 'Left', d: 'blank', e: 'hen' },
  };
  const nameless = box('', 0, 0, 1, 1);
  expect(
    [...'abcde'].map((role) => locateRole(role, [...AOIS, nameless], variables, settings)?.name),
  ).toEqual(['Right', 'Left', 'Left', undefined, undefined]);
  const aois = [AOIS[0], box('Disc', 0, 50, 100, 100, { shape: 'ellipse' })];
  expect(
    [
      [0, 9],
      [9, 0],
      [9, 9],
      [0, 100],
      [50, 100],
    ].map(([x, y]) => aoiAt(aois, { x, y })?.name),
  ).toEqual([undefined, undefined, 'Left', 'Disc', 'Disc']);
});

test('a moment is before the onset, in a window, or neither', () => {
  expect([0, 99, 100, 300, 301].map((ms) => whichWindow([100, 300], ms))).toEqual([
    'pre',
    'neither',
    '100_300ms',
    '100_300ms',
    'neither',
  ]);
});

describe('across participants', () => {
  const trial = (startMs, level, more) => [
    startMs,
    startMs + 900,
    { variables: { level, target: 'Left', ...more } },
  ];
  const people = [
    {
      fixations: [left(0, 1000), right(2000, 3000)],
      segments: [trial(0, 'hard'), trial(2000, 'easy')],
    },
    { fixations: [left(0, 100), right(100, 200), right(500, 1000)], segments: [trial(0, 'hard')] },
  ];
  const fields = { condition: 'level', roles: { target: 'target', other: 'Right' } };

  test("the mean is of each one's own proportion, with its standard error", () => {
    const { course, settings } = analyse(people, fields);
    expect(
      course.points.map((point) => [
        point.condition,
        point.target,
        point.timeMs,
        point.mean,
        point.participants,
      ]),
    ).toEqual([
      ['easy', 'target', 0, 0, 1],
      ['easy', 'target', 500, 0, 1],
      ['easy', 'other', 0, 1, 1],
      ['easy', 'other', 500, 1, 1],
      ['hard', 'target', 0, 0.75, 2],
      ['hard', 'target', 500, 0.5, 2],
      ['hard', 'other', 0, 0.25, 2],
      ['hard', 'other', 500, 0.5, 2],
    ]);
    expect(course.points[4]).toMatchObject({
      pooled: 6 / 7,
      points: 7,
      standardError: expect.closeTo(0.25, 12),
    });
    expect(course).toMatchObject({
      trialCount: 3,
      lowTrialCount: 0,
      lowRecordings: [],
      warnings: [],
    });
    const errors = [0.25, 0.5].map((error) => expect.closeTo(error, 12));
    expect(courseCharts(course, settings)).toMatchObject([
      { title: 'level: easy', yRange: [0, 1], marks: [{ x: 0 }] },
      {
        title: 'level: hard',
        lines: [{ name: 'target', x: [0, 500], y: [0.75, 0.5], error: errors }, { name: 'other' }],
      },
    ]);
    const pages = [{ aois: [{ name: 'target', colour: '#123456' }] }];
    const colourWith = (roles) =>
      courseCharts(course, { ...settings, roles }, pages)[0].lines[0].colour;
    expect([colourWith({}), colourWith({ target: 'picture' })]).toEqual(['#123456', undefined]);
  });

  test('low data is flagged, or left out with its recording', () => {
    const short = {
      fixations: [left(0, 100), left(2000, 3000)],
      segments: [trial(0, 'hard'), trial(2000, 'easy')],
    };
    const judging = { ...fields, windows_ms: [[0, 800]], min_good_share: 0.5 };
    const flagged = analyse([people[0], short], judging);
    expect(describeLowData(flagged.course, flagged.settings)).toBe(
      'For low data, 1 trial and 1 recording (P2) were flagged and kept.',
    );
    const countWith = (more) =>
      analyse([people[0], short], { ...judging, leave_out_low_data: true, ...more }).course
        .trialCount;
    expect([
      flagged.course.trialCount,
      countWith({}),
      countWith({ max_low_trial_share: 0.6 }),
    ]).toEqual([4, 2, 3]);
  });

  test('what is left out is named', () => {
    const odd = [
      {
        fixations: [left(0, 4000)],
        segments: [trial(0, '', { at: '0', target: 'hen' }), trial(2000, 'easy', { at: '0' })],
      },
      { fixations: [left(0, 4000)], segments: [trial(0, 'easy')] },
    ];
    const { course } = analyse(odd, { ...fields, onset_variable: 'at' });
    expect(course.warnings).toEqual([
      'These participants are missing, because none of their gaze points count: P2.',
      'Left out because they have no onset: P2 trial 1.',
      'Without a value of "level": P1 trial 1.',
      'The role "target" is not in any AOI, so these trials do not count for it: P1 trial 1.',
    ]);
    expect(course.trialCount).toBe(2);
    expect(
      course.points.filter(({ condition }) => condition === '').map(({ target }) => target),
    ).toEqual(['other', 'other']);
    expect(analyse(odd, { denominator: 'page' }, []).course.warnings.join()).toMatch(
      /their page has no AOIs: P1 trial 1, P1 trial 2, P2 trial 1/,
    );
    expect(analyse([]).course.warnings).toEqual([expect.stringMatching(/No trial is left/)]);
  });
});
