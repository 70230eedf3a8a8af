// What counts for an AOI.
import { describe, expect, test } from 'vitest';
import { measurePage, rowsOfSegment } from '../../../../shared/analyses/aoi/page-measures.ts';
import { showableArea } from '../../../../shared/analyses/aoi/visibility.ts';
import {
  cutSegmentGaze,
  segmentGazeOf,
} from '../../../../shared/correction/segment-gaze/segment-gaze.ts';
import { poolingNotes } from '../../../../shared/results/notes.ts';
import { courseSettingsSchema } from '../../../../shared/results/trials/settings.ts';
import { samplesOfTrial } from '../../../../shared/results/trials/trial-samples.ts';
import { box, measuresOf, paperStudy, TOP } from '../../../support/paper.js';

const AWAY = [0, 100, 1900, 900];
const BANNER = box('banner', 0, 0, 200, 200);
const onBanner = (startMs, stopMs) => [startMs, stopMs, 100, 100];

describe('visible', () => {
  test('is a column that fills the screen', () => {
    const people = [[0, 500, 700, 500], AWAY, AWAY, AWAY].map((fixation) => ({
      fixations: [fixation],
    }));
    const { measures, summaries } = paperStudy(people, {
      aois: [box('column', 600, 0, 700, 3000)],
    });
    expect(measures.map((each) => each.visible_ms)).toEqual([10_000, 10_000, 10_000, 10_000]);
    expect(summaries).toMatchObject([{ had_on_screen: 4, share_looked_of_on_screen: 0.25 }]);
  });

  test('is a strip of an AOI while it is looked at, so no share is over 1', () => {
    const person = {
      toMs: 5000,
      frames: [
        [0, 0],
        [4000, 500],
      ],
      fixations: [[500, 3500, 100, 900]],
    };
    expect(measuresOf(person, box('low', 0, 850, 500, 400))).toMatchObject({
      total_fixation_ms: 3000,
      visible_ms: 4000,
      share_of_visible_time: 0.75,
      time_to_first_fixation_once_visible_ms: 0,
    });
  });

  const triangle = {
    name: 'triangle',
    shape: 'polygon',
    points: [
      [50, 940],
      [100, 1040],
      [0, 1040],
    ],
  };
  test.each([
    ['half on screen', box('x', 0, 950, 100, 100), 10_000],
    ['under half on screen', box('x', 0, 951, 100, 100), 6000],
    ['never on screen', box('x', 0, 3000, 100, 100), 0],
    ['a tall one with half a screen of it showing', box('x', 0, 500, 700, 3000), 10_000],
    ['a tall one with less', box('x', 0, 501, 700, 3000), 6000],
    ['one that reaches past the side of the page', box('x', 1800, 100, 1000, 100), 10_000],
    ['one that reaches above the page', box('x', 0, -900, 100, 1000), 4000],
    ['an ellipse', box('x', 0, 40, 100, 100, { shape: 'ellipse' }), 4000],
    ['a triangle whose wide end is low', triangle, 6000],
  ])('is or is not %s', (_, aoi, visibleMs) => {
    expect(measuresOf({ notches: [4000], fixations: [AWAY] }, aoi).visible_ms).toBe(visibleMs);
  });

  test('is judged by the widest part of a shape that is larger than the viewport', () => {
    const [viewport, page] = [
      { width: 1000, height: 1000 },
      { width: 3000, height: 4000 },
    ];
    const shape = (...points) => showableArea({ shape: 'polygon', points }, viewport, page);
    expect(shape([0, 1000], [0, 3000], [800, 3000])).toBe(600_000);
    expect(shape([1000, 0], [3000, 0], [3000, 800])).toBe(600_000);
    expect(showableArea(box('beyond', 0, 5000, 10, 10), viewport, page)).toBe(100);
    expect(
      showableArea(box('below a short page', 0, 0, 2000, 2000), viewport, {
        width: 10,
        height: 10,
      }),
    ).toBe(1e6);
  });

  test("is judged by each participant's own viewport", () => {
    const people = [{}, { calibration: { bottom_right_y: 479 } }].map((person) => ({
      ...person,
      fixations: [AWAY],
    }));
    const { measures } = paperStudy(people, { aois: [box('tall', 0, 100, 100, 3000)] });
    expect(measures.map((each) => each.visible_ms)).toEqual([10_000, 10_000]);
  });
});

test('every measure of an AOI that scrolls into view', () => {
  const fixations = [
    [100, 300, 50, 50],
    [700, 900, 50, 950],
    [1000, 1300, 60, 960],
    [1300, 1400, 50, 70],
    [1800, 2700, 50, 970],
  ];
  const person = {
    notches: [600],
    fixations,
    clicks: [
      [200, 60, 960],
      [1100, 60, 960],
      [1200, 60, 960],
      [2100, 60, 960],
    ],
    segments: [[100, 2000]],
  };
  expect(measuresOf(person, box('low', 0, 1000, 200, 100))).toEqual({
    fixation_count: 3,
    total_fixation_ms: 700,
    mean_fixation_ms: 700 / 3,
    first_fixation_ms: 200,
    time_to_first_fixation_ms: 600,
    visits: 2,
    revisits: 1,
    total_visit_ms: 800,
    clicks: 2,
    time_to_first_click_ms: 1000,
    visible_ms: 1400,
    time_to_first_fixation_once_visible_ms: 100,
    share_of_visible_time: 0.5,
    time_to_first_whole_fixation_ms: 600,
    counted_ms: 1900,
  });
});

test('an ignored AOI has 0 for counts and totals, and other measures are empty', () => {
  expect(measuresOf({ fixations: [AWAY] }, BANNER)).toEqual({
    fixation_count: 0,
    total_fixation_ms: 0,
    mean_fixation_ms: null,
    first_fixation_ms: null,
    time_to_first_fixation_ms: null,
    visits: 0,
    revisits: 0,
    total_visit_ms: 0,
    clicks: 0,
    time_to_first_click_ms: null,
    visible_ms: 10_000,
    time_to_first_fixation_once_visible_ms: null,
    share_of_visible_time: 0,
    time_to_first_whole_fixation_ms: null,
    counted_ms: 10_000,
  });
  expect(measuresOf({ fixations: [AWAY] }, box('far', 0, 3000, 9, 9)).share_of_visible_time).toBe(
    null,
  );
});

describe('a fixation that a scroll splits', () => {
  const rows = Array.from({ length: 10 }, (_, row) => box(`row ${row}`, 0, row * 100, 500, 100));
  const notches = Array.from({ length: 9 }, (_, notch) => 200 + notch * 10);
  const timesWith = (counting, fields) =>
    paperStudy([{ notches, fixations: [[0, 500, 100, 50]], ...fields }], {
      aois: rows,
      counting,
    }).summaries.map((summary) => summary.mean_total_fixation_ms);

  test('counts where it spends 60 ms', () => {
    expect(timesWith({})).toEqual([200, 0, 0, 0, 0, 0, 0, 0, 0, 220]);
    expect(timesWith({}, { notches: [60, 119] }).slice(0, 3)).toEqual([60, 0, 381]);
  });

  test('counts everywhere with the setting at 0', () => {
    expect(timesWith({ min_split_fixation_ms: 0 })).toEqual([
      200, 10, 10, 10, 10, 10, 10, 10, 10, 220,
    ]);
  });

  test('counts once in an AOI that holds two of its page positions, with the time of both', () => {
    const person = { notches: [40, 80], fixations: [[0, 500, 100, 50]] };
    expect(measuresOf(person, box('two rows', 0, 0, 500, 200))).toMatchObject({
      fixation_count: 1,
      first_fixation_ms: 80,
      visits: 1,
    });
  });

  test('is not one that is only short, or cut by an edge or a blank frame', () => {
    const frames = [
      [0, 0],
      [3020, 'blank'],
      [3500, 0],
    ];
    const person = {
      frames,
      fixations: [onBanner(0, 1020), onBanner(2000, 2040), onBanner(3000, 3400)],
      segments: [[1000, 9000]],
    };
    expect(measuresOf(person, BANNER)).toMatchObject({ fixation_count: 3, total_fixation_ms: 80 });
  });

  test("is judged apart from another recording's at the same time", () => {
    const people = [
      { notches: [40], fixations: [[0, 500, 100, 150]] },
      { fixations: [onBanner(0, 40)] },
    ];
    expect(
      paperStudy(people, { aois: [BANNER] }).measures.map((each) => each.total_fixation_ms),
    ).toEqual([0, 40]);
  });
});

describe('a visit', () => {
  test('ends with over 1 s of lost gaze', () => {
    const twice = (gapMs) =>
      measuresOf(
        { toMs: 60_000, fixations: [onBanner(0, 200), onBanner(200 + gapMs, 400 + gapMs)] },
        BANNER,
      );
    expect(twice(50_000)).toMatchObject({ visits: 2, total_visit_ms: 400 });
    expect(twice(1010)).toMatchObject({ visits: 2 });
    expect(twice(1000)).toMatchObject({ visits: 1, total_visit_ms: 1400 });
  });

  test('continues across a frame that cannot be placed, but not across a long absence', () => {
    const away = (untilMs) =>
      measuresOf(
        {
          frames: [
            [0, 0],
            [500, 'blank'],
            [untilMs, 0],
          ],
          fixations: [onBanner(0, 5000)],
        },
        BANNER,
      );
    expect(away(540)).toMatchObject({ visits: 1, fixation_count: 1, total_fixation_ms: 4960 });
    expect(away(3000).visits).toBe(2);
  });

  test('continues across a part that cannot be placed for a frame, but ends with a fixation on one', () => {
    const parts = [{ rect: [0, TOP, 399, 499], layer: 'unknown', shiftX: 0, shiftY: 0 }];
    const frames = [
      [0, 0],
      [500, 0, parts],
      [600, 0],
    ];
    expect(measuresOf({ frames, fixations: [onBanner(0, 1000)] }, BANNER).visits).toBe(1);
    const fixations = [onBanner(0, 500), [500, 600, 300, 300], onBanner(600, 900)];
    expect(measuresOf({ frames, fixations }, BANNER).visits).toBe(2);
  });
});

describe('the time to first fixation', () => {
  const medianOf = (...people) =>
    paperStudy(people, { aois: [BANNER] }).summaries[0].median_time_to_first_fixation_ms;

  test('of a participant continues across visits', () => {
    const segments = [
      [0, 20_000],
      [30_000, 35_000],
    ];
    expect(medianOf({ toMs: 40_000, fixations: [AWAY, onBanner(30_200, 30_500)], segments })).toBe(
      20_200,
    );
  });

  test('counts an overlap of two segments once', () => {
    expect(
      medianOf({
        fixations: [AWAY, onBanner(6000, 6500)],
        segments: [
          [0, 5000],
          [3000, 9000],
        ],
      }),
    ).toBe(6000);
  });

  test('continues across sessions, in their own order or else that of their files', () => {
    const [ignores, fixates] = [{ fixations: [AWAY] }, { fixations: [onBanner(200, 500)] }];
    const session = (name, file, person) => ({
      ...person,
      file,
      variables: { subject: 'A', session: name },
    });
    expect(medianOf(session('10', 'a.csv', fixates), session('9', 'b.csv', ignores))).toBe(10_200);
    expect(medianOf(session('', 'b.csv', ignores), session('', 'a.csv', fixates))).toBe(200);
  });

  test('is 0 for a fixation that began before the segment, which a second column skips', () => {
    const fixations = [onBanner(500, 1200), [1200, 1500, 900, 900], onBanner(1700, 2000)];
    expect(measuresOf({ fixations, segments: [[1000, 5000]] }, BANNER)).toMatchObject({
      time_to_first_fixation_ms: 0,
      time_to_first_whole_fixation_ms: 700,
    });
    expect(
      measuresOf({ fixations, segments: [[500, 5000]] }, BANNER).time_to_first_whole_fixation_ms,
    ).toBe(0);
  });
});

describe('where a fixed part covers other content', () => {
  const screen = [1600, 720 + TOP, 1899, 979 + TOP];
  const fixedAreas = [{ areas: [{ screen, page: [1600, 720, 1899, 979] }] }];
  const parts = [{ rect: screen, layer: 'fixed', shiftX: 0, shiftY: -TOP }];
  // 300 ms on the chat box. After a scroll of 500 px, 1000 ms on the content that it covers in the image.
  const gaze = {
    fixations: [
      [0, 300, 1700, 800],
      [3000, 4000, 1700, 300],
    ],
    clicks: [[3500, 1700, 300]],
  };
  const chat = (more) => box('chat', 1600, 720, 300, 260, more);
  const column = (more) => box('column', 1500, 0, 420, 4000, more);

  describe.each([
    [
      "the user's fixed area",
      {
        frames: [
          [0, 0],
          [2000, 500],
        ],
      },
      fixedAreas,
    ],
    [
      'a part that the video shows',
      {
        frames: [
          [0, 0, parts],
          [2000, 500, parts],
        ],
      },
      undefined,
    ],
  ])('as %s does', (_, video, areas) => {
    const studyOf = (aoi) =>
      paperStudy([{ ...gaze, ...video }], { aois: [aoi], fixedAreas: areas });

    test.each([
      [
        'drawn on it measures the fixed part, with a note',
        chat(),
        [300, 0, 10_000],
        /"chat".*the fixed part alone/,
      ],
      ['can be set to the fixed part', chat({ layer: 'fixed' }), [300, 0, 10_000]],
      ['can be set to the content', chat({ layer: 'page' }), [1000, 1, 8000]],
      ['around it measures both, with a note', column(), [1300, 1, 10_000], /"column".*both/],
      ['around it can be set to the content', column({ layer: 'page' }), [1000, 1, 10_000]],
    ])('an AOI %s', (_name, aoi, values, note) => {
      const {
        measures: [own],
        measured,
      } = studyOf(aoi);
      expect([own.total_fixation_ms, own.clicks, own.visible_ms]).toEqual(values);
      expect(measured.notes).toEqual(note ? [expect.stringMatching(note)] : []);
    });

    test('the time course agrees', () => {
      const samples = samplesOfTrial(studyOf(chat()).opened[0], courseSettingsSchema.parse({}));
      expect(samples.filter(({ aoi }) => aoi)).toHaveLength(30);
    });
  });

  test('a header that sticks only after some scrolling counts as one AOI throughout', () => {
    const sticky = [
      {
        when: { scroll_min: 200 },
        areas: [{ screen: [0, TOP, 1919, 99 + TOP], page: [0, 200, 1919, 299] }],
      },
    ];
    const person = {
      frames: [
        [0, 0],
        [2000, 900],
      ],
      fixations: [
        [0, 300, 50, 250],
        [3000, 3400, 50, 50],
      ],
    };
    const { measures, measured } = paperStudy([person], {
      aois: [box('header', 0, 200, 1920, 100)],
      fixedAreas: sticky,
    });
    expect([measures[0].total_fixation_ms, measured.notes]).toEqual([700, []]);
  });

  test('an AOI that is set to a fixed part is not visible on a screen without one', () => {
    const visibleMs = (layer) => measuresOf({ fixations: [AWAY] }, chat({ layer })).visible_ms;
    expect([visibleMs('fixed'), visibleMs('page')]).toEqual([0, 10_000]);
  });
});

describe('gaze that is too coarse for fixations', () => {
  // Five samples a second, each somewhere else. The second and third are on the banner.
  const points = [
    [900, 900],
    [20, 20],
    [180, 180],
    [900, 100],
    [100, 900],
  ];
  const fixations = points.map(([x, y], index) => [index * 200, index * 200 + 200, x, y]);
  const coarse = { fixations, stepMs: 200, toMs: 1000, hasFixations: false };

  test('is measured from its samples, and the results say so', () => {
    const { measures, summaries, segmentResults } = paperStudy([coarse, { fixations: [AWAY] }], {
      aois: [BANNER],
    });
    expect(measures[0]).toMatchObject({
      total_fixation_ms: 400,
      time_to_first_fixation_ms: 100,
      visits: 1,
      fixation_count: null,
      mean_fixation_ms: null,
      first_fixation_ms: null,
    });
    expect(summaries).toMatchObject([{ participants: 2, looked: 1, from_samples: 1 }]);
    expect(poolingNotes(segmentResults)).toEqual([
      'Measured from samples, because the gaze is too coarse to detect fixations: P1.',
    ]);
  });

  test('gives each sample the time nearest to it, without gaps', () => {
    const person = { ...coarse, toMs: 1400, fixations: [...fixations, [1000, 1200, 50, 50]] };
    const timeMs = Float64Array.of(0, 200, 500, 700, 900, 5000, 5200);
    const gaze = {
      x: Float64Array.of(20, 900, 20, NaN, 20, 20, 900),
      y: Float64Array.of(99, 999, 99, NaN, 99, 99, 999),
    };
    const [{ segmentGaze: own }] = paperStudy([
      { ...person, timeMs, gaze, segments: [[0, 9000]] },
    ]).segmentResults;
    expect(own.pageFixations.map(({ startMs, stopMs }) => [startMs, stopMs])).toEqual([
      [0, 100],
      [100, 350],
      [350, 600],
      [800, 1000],
      [4900, 5100],
      [5100, 5300],
    ]);
  });

  test('keeps a sample whole across a scroll', () => {
    const aoi = box('upper', 0, 100, 200, 100);
    expect(measuresOf({ ...coarse, notches: [450] }, aoi).total_fixation_ms).toBe(200);
  });

  test('includes all webcam gaze, but no gaze for which the user chose a filter', () => {
    const steady = {
      fixations: [onBanner(0, 1000)],
      stepMs: 50,
      toMs: 1000,
      hasFixations: false,
    };
    const people = [
      steady,
      { ...steady, webcam: {} },
      { ...coarse, recording: { fixationMethod: 'idt' } },
    ];
    expect(paperStudy(people).segmentResults.map((each) => each.segmentGaze.basis)).toEqual([
      'fixations',
      'samples',
      'fixations',
    ]);
  });
});

test('a fixed header stays visible, takes its gaze, and hides what scrolls under it', () => {
  const fixedAreas = [{ areas: [{ screen: [0, TOP, 1919, 79 + TOP], page: [0, 0, 1919, 79] }] }];
  const person = {
    notches: [600],
    fixations: [
      [100, 300, 50, 50],
      [1300, 1400, 50, 10],
    ],
  };
  const aois = [box('header', 0, 0, 1920, 80), box('beneath', 0, 100, 1920, 80)];
  expect(paperStudy([person], { aois, fixedAreas }).measures).toMatchObject([
    { visible_ms: 10_000, fixation_count: 2, total_fixation_ms: 300 },
    { visible_ms: 600, fixation_count: 0 },
  ]);
});

test('a time range cuts fixations, clicks and visibility, and times count from its start', () => {
  const fixations = [onBanner(1000, 1900), onBanner(2000, 2400), onBanner(3000, 3500)];
  const clicks = [1700, 1800, 2100, 2101].map((ms) => [ms, 9, 9]);
  const {
    project,
    segmentResults: [result],
  } = paperStudy([{ fixations, clicks, segments: [[1000, 9000]] }], { aois: [BANNER] });
  const cutTo = (...range) => {
    const measured = measurePage(project, project.pages[0], [
      { ...result, segmentGaze: cutSegmentGaze(result.segmentGaze, ...range) },
    ]);
    return { ...rowsOfSegment(measured, 0)[0].measures, ...measured.summary[0].summary };
  };
  expect(cutTo(800, 1100)).toMatchObject({
    total_fixation_ms: 200,
    visible_ms: 300,
    clicks: 2,
    time_to_first_whole_fixation_ms: 200,
  });
  expect(cutTo(1500)).toMatchObject({ counted_ms: 6500, median_time_to_first_fixation_ms: 500 });
  expect(cutTo(4000, 5000)).toMatchObject({ participants: 0, missing: 1 });
});

test('a notch is not a click, and gaze outside the viewport is in no AOI', () => {
  const person = { notches: [900], fixations: [[0, 500, 100, -20]] };
  const {
    project,
    opened: [{ data, timeline, plan }],
    segmentResults,
  } = paperStudy([person]);
  const segmentGaze = segmentGazeOf(data.events, timeline, { ...plan, keepOutside: true });
  const page = { ...project.pages[0], aois: [box('all', 0, -80, 1920, 4000)] };
  expect(
    rowsOfSegment(measurePage(project, page, [{ ...segmentResults[0], segmentGaze }]), 0),
  ).toMatchObject([{ basis: 'fixations', measures: { clicks: 0, total_fixation_ms: 0 } }]);
});
