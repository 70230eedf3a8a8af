// Rules that hold for any study.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { summariseCourse } from '../../../../shared/analyses/trials/course-summary.ts';
import { courseSettingsSchema } from '../../../../shared/results/trials/settings.ts';
import { box, paperStudy, TOP } from '../../../support/paper.js';

const RUNS = { seed: 13, numRuns: 60 };
const LENGTH_MS = 4000;
const COURSE = courseSettingsSchema.parse({
  range_ms: [0, LENGTH_MS],
  bin_ms: 1000,
  denominator: 'page',
});
const between = (min, max) => fc.integer({ min, max });
const some = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength });

const PARTS = ['fixed', 'overlay', 'unknown'].map((layer) => [
  { rect: [600, TOP + 300, 1500, TOP + 700], layer, shiftX: 0, shiftY: -TOP },
]);

/** Fixations follow one another, with lost gaze between some. */
const fixations = some(
  fc.tuple(fc.constantFrom(0, 0, 30, 1200), between(20, 700), between(0, 1919), between(-60, 999)),
  14,
).map((all) => {
  let atMs = 0;
  return all.map(([gapMs, ms, x, y]) => [(atMs += gapMs), (atMs += ms), x, y]);
});

const frames = some(
  fc.tuple(
    between(10, 500),
    fc.oneof(between(0, 1500), between(0, 300), fc.constantFrom('blank', 'away')),
    fc.constantFrom(undefined, undefined, ...PARTS),
  ),
  14,
).map((all) => {
  let atMs = 0;
  return [[0, 0], ...all.map(([ms, y, parts]) => [(atMs += ms), y, parts])];
});

const segment = fc
  .tuple(between(0, LENGTH_MS), between(1, LENGTH_MS))
  .map(([startMs, ms]) => [startMs, startMs + ms]);

const person = fc.record({
  fixations,
  frames: fc.option(frames, { nil: undefined, freq: 2 }),
  notches: some(between(1, LENGTH_MS), 8),
  hasFixations: fc.boolean(),
  stepMs: fc.constantFrom(20, 200),
  toMs: fc.constant(LENGTH_MS),
  segments: some(segment, 3, 1),
  variables: fc.record({
    subject: fc.constantFrom('', 'A', 'B'),
    group: fc.constantFrom('x', 'y'),
  }),
});
const people = some(person, 4, 1).map((all) =>
  all.map((each, index) => ({ ...each, file: `${index}.csv` })),
);

const aois = some(
  fc.tuple(
    between(-200, 1500),
    between(0, 1800),
    between(50, 2500),
    between(50, 2500),
    fc.constantFrom('rectangle', 'ellipse'),
    fc.constantFrom(undefined, undefined, 'page', 'fixed'),
  ),
  3,
  1,
).map((all) =>
  all.map(([x, y, width, height, shape, layer], index) =>
    box(`AOI ${index}`, x, y, width, height, { shape, layer }),
  ),
);

/** Sums differ in their last digits with the order of their terms. */
function rounded(value) {
  return JSON.parse(
    JSON.stringify(value, (_, item) => (typeof item === 'number' ? Number(item.toFixed(6)) : item)),
  );
}

function resultsOf(all, options) {
  const study = paperStudy(all, options);
  return rounded([study.summaries, summariseCourse(study.trialCourses(COURSE), COURSE).points]);
}

test('no share is over 1, and no time is longer than the time that it is part of', () => {
  fc.assert(
    fc.property(people, aois, (all, drawn) => {
      const study = paperStudy(all, { aois: drawn });
      for (const measures of rounded(study.measures)) {
        expect(measures.share_of_visible_time ?? 0).toBeLessThanOrEqual(1);
        expect(measures.total_fixation_ms ?? 0).toBeLessThanOrEqual(measures.visible_ms ?? 0);
        expect(measures.total_fixation_ms ?? 0).toBeLessThanOrEqual(measures.total_visit_ms ?? 0);
        expect(measures.visible_ms ?? 0).toBeLessThanOrEqual(measures.counted_ms);
      }
      for (const summary of study.summaries) {
        expect(summary.looked).toBeLessThanOrEqual(summary.had_on_screen);
        expect(summary.had_on_screen).toBeLessThanOrEqual(summary.participants);
      }
      for (const point of summariseCourse(study.trialCourses(COURSE), COURSE).points)
        expect(Math.max(point.mean, point.pooled)).toBeLessThanOrEqual(1);
    }),
    RUNS,
  );
});

test('splitting a segment in two changes no total time', () => {
  const totalsOf = (each, segments, drawn) => {
    const { summaries, segmentResults } = paperStudy([{ ...each, segments }], {
      aois: drawn,
      counting: { keep_scroll: true },
    });
    const counted = segmentResults.flatMap((result) => result.segmentGaze.counted);
    return rounded([
      counted.reduce((total, { startMs, stopMs }) => total + stopMs - startMs, 0),
      summaries.map((summary) => [summary.mean_total_fixation_ms, summary.mean_visible_ms]),
    ]);
  };
  fc.assert(
    fc.property(person, aois, between(1, LENGTH_MS - 1), (each, drawn, atMs) => {
      const halves = [
        [0, atMs],
        [atMs, LENGTH_MS],
      ];
      expect(totalsOf(each, halves, drawn)).toEqual(totalsOf(each, [[0, LENGTH_MS]], drawn));
    }),
    { ...RUNS, numRuns: 300 },
  );
});

test('what is excluded changes nothing', () => {
  fc.assert(
    fc.property(people, person, segment, aois, (all, stranger, extra, drawn) => {
      const exclusionReason = 'Asleep';
      const more = [
        {
          ...stranger,
          name: 'Stranger',
          variables: { group: 'z' },
          recording: { exclusionReason },
        },
        ...all.map((each) => ({
          ...each,
          segments: [[...extra, { exclusionReason }], ...each.segments],
        })),
      ];
      expect(resultsOf(more, { aois: drawn })).toEqual(resultsOf(all, { aois: drawn }));
    }),
    RUNS,
  );
});

test('the order and the names of recordings change nothing', () => {
  fc.assert(
    fc.property(people, aois, (all, drawn) => {
      const renamed = all.toReversed().map((each, index) => ({ ...each, name: 'ABCD'[index] }));
      expect(resultsOf(renamed, { aois: drawn })).toEqual(resultsOf(all, { aois: drawn }));
    }),
    RUNS,
  );
});
