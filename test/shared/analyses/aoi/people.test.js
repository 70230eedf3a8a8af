// Who counts.
import { describe, expect, test } from 'vitest';
import { readableSummary } from '../../../../shared/analyses/aoi/tables.ts';
import { summariseCourse } from '../../../../shared/analyses/trials/course-summary.ts';
import { checkGroupVariable, groupVariableOf } from '../../../../shared/project/grouping.ts';
import { unseenSegments } from '../../../../shared/project/segment-settings.ts';
import { emptySegmentsIn, poolingNotes } from '../../../../shared/results/notes.ts';
import { courseSettingsSchema } from '../../../../shared/results/trials/settings.ts';
import { box, paperStudy } from '../../../support/paper.js';

const TARGET = box('target', 0, 0, 200, 200);
const OTHER = box('other', 1000, 0, 200, 200);
const onTarget = (ms, fromMs = 0) => [fromMs, fromMs + ms, 100, 100];
const elsewhere = (ms, fromMs = 0) => [fromMs, fromMs + ms, 1100, 100];

describe('recordings with one subject', () => {
  const sessions = [
    ...[1, 2, 3].map(() => ({ variables: { subject: 'A' }, fixations: [onTarget(1000)] })),
    { variables: { subject: 'B' }, fixations: [elsewhere(1000)] },
  ];

  test('are one participant in the time course', () => {
    const settings = courseSettingsSchema.parse({ range_ms: [0, 1000], bin_ms: 1000 });
    const study = paperStudy(sessions, { aois: [TARGET, OTHER] });
    expect(summariseCourse(study.trialCourses(settings), settings).points[0]).toMatchObject({
      target: 'target',
      participants: 2,
      mean: 0.5,
      standardError: expect.closeTo(0.5, 12),
      pooled: 0.75,
    });
  });

  test('are one participant in the AOI summary', () => {
    expect(paperStudy(sessions, { aois: [TARGET] }).summaries).toMatchObject([
      {
        participants: 2,
        looked: 1,
        share_looked: 0.5,
        mean_total_fixation_ms: 1500,
        mean_visible_ms: 20_000,
      },
    ]);
  });

  test('however the variable is spelt, but not with a recording that only has that name', () => {
    const people = [
      { variables: { Subject: 'A ' } },
      { variables: { subject: 'A' } },
      { name: 'A' },
      { variables: { subject: '' } },
    ].map((person) => ({ ...person, fixations: [onTarget(100)] }));
    const { summaries, segmentResults } = paperStudy(people, { aois: [TARGET] });
    expect(summaries[0].participants).toBe(3);
    expect(segmentResults.map(({ participant }) => participant.name)).toEqual([
      'A',
      'A',
      'A',
      'P4',
    ]);
  });
});

describe('the grouping variable', () => {
  const people = [1, 2, 3, 1, 2, 3].map((group, index) => ({
    variables: { group: String(group), sex: String(1 + (index % 2)), age: String(20 + index) },
    fixations: [onTarget(group * 1000)],
  }));
  const meansOf = ({ measured }) =>
    measured.summary.map((row) => [
      row.groupVariable,
      row.group,
      row.summary.mean_total_fixation_ms,
    ]);

  test('is `group` until one is chosen, and is named', () => {
    const study = paperStudy(people, { aois: [TARGET] });
    expect(meansOf(study)).toEqual([
      ['group', '', 2000],
      ['group', '1', 1000],
      ['group', '2', 2000],
      ['group', '3', 3000],
    ]);
    const { header, rows } = readableSummary(study.measured);
    expect(header.slice(0, 3)).toEqual(['AOI', 'Group (group)', 'n']);
    expect(header).toContain('Mean total fixation time');
    expect(rows[0]).toEqual([
      'target',
      'All',
      '6',
      '6',
      '6',
      '100%',
      '100%',
      '2.00 s',
      '10.00 s',
      '0.00 s',
      '1',
      '2.00 s',
      '1',
    ]);
  });

  test('is the one that the project stores, or none', () => {
    const groupsBy = (variable) =>
      meansOf(paperStudy(people, { aois: [TARGET], counting: { group_by: variable } })).map((row) =>
        row.slice(0, 2),
      );
    expect(groupsBy('sex')).toEqual([
      ['sex', ''],
      ['sex', '1'],
      ['sex', '2'],
    ]);
    expect(groupsBy('')).toEqual([[undefined, '']]);
  });

  test.each([
    [
      [
        { subject: 'A', session: '1' },
        { subject: 'B', session: '2' },
      ],
      undefined,
    ],
    [
      [
        { Session: '1', arm: 'x' },
        { Session: '2', arm: 'y' },
      ],
      'arm',
    ],
    [
      [
        { age: '1', sex: 'f' },
        { age: '2', sex: 'm' },
        { age: '3', sex: 'm' },
      ],
      'sex',
    ],
    [
      [
        { Group: 'x', arm: 'x' },
        { Group: 'x', arm: 'y' },
      ],
      'Group',
    ],
    [
      [
        { group: '', sex: 'f' },
        { group: '', sex: 'm' },
      ],
      'sex',
    ],
  ])('of %j is %s', (all, variable) => {
    const { project } = paperStudy(all.map((variables) => ({ variables, toMs: 100 })));
    expect(groupVariableOf(project)).toBe(variable);
  });

  test('must be one that some recording has', () => {
    const { project } = paperStudy(people);
    expect(() => checkGroupVariable(project, 'grup')).toThrow(
      /No recording has a variable called "grup"/,
    );
    expect(['sex', ''].map((name) => checkGroupVariable(project, name))).toEqual([
      undefined,
      undefined,
    ]);
  });

  test('can put one person in two groups, and once among all', () => {
    const sessions = ['x', 'y'].map((group) => ({
      variables: { subject: 'A', group },
      fixations: [onTarget(500)],
    }));
    expect(paperStudy(sessions, { aois: [TARGET] }).summaries).toMatchObject([
      { participants: 1, mean_total_fixation_ms: 1000 },
      { participants: 1, mean_total_fixation_ms: 500 },
      { participants: 1, mean_total_fixation_ms: 500 },
    ]);
  });
});

describe('missing, not zero', () => {
  const withGaze = { fixations: [onTarget(1000)] };

  test('is someone without any valid gaze', () => {
    const { summaries, measures, segmentResults } = paperStudy(
      [withGaze, { clicks: [[500, 9, 9]] }],
      {
        aois: [TARGET],
      },
    );
    expect(summaries).toMatchObject([
      { participants: 1, missing: 1, share_looked: 1, mean_total_fixation_ms: 1000 },
    ]);
    expect(measures[1]).toMatchObject({
      total_fixation_ms: null,
      fixation_count: null,
      visits: null,
      visible_ms: 10_000,
      clicks: 1,
    });
    expect(poolingNotes(segmentResults)).toEqual([
      'These participants are missing, and are left out of all means: P2 (no valid gaze).',
    ]);
  });

  test('is someone with valid gaze only before the page appeared', () => {
    const early = { fixations: [onTarget(1000)], segments: [[995, 5000]] };
    expect(paperStudy([withGaze, early], { aois: [TARGET] }).summaries[0].missing).toBe(1);
  });

  test('is a segment whose page never shows in the video, which is flagged', () => {
    const person = { ...withGaze, frames: [[0, 0]], recording: { isReviewed: true } };
    const study = paperStudy(
      [
        person,
        {
          ...person,
          frames: [
            [0, 'away'],
            [10_000, 0],
          ],
        },
      ],
      { aois: [TARGET] },
    );
    expect(study.summaries).toMatchObject([
      { participants: 1, missing: 1, mean_total_fixation_ms: 1000 },
    ]);
    expect(study.measures[1]).toMatchObject({ counted_ms: 0, visible_ms: null, clicks: null });
    expect(poolingNotes(study.segmentResults)).toEqual([
      'These participants are missing, and are left out of all means: P2 (no counted time).',
    ]);
    const unseen = study.opened.map(({ recording, track }) =>
      unseenSegments(study.project, recording, track),
    );
    expect(unseen).toEqual([[], [study.opened[1].segment]]);
  });

  test('is not someone with valid gaze in one of their visits', () => {
    const twice = {
      ...withGaze,
      segments: [
        [0, 2000],
        [5000, 8000],
        [20_000, 21_000],
      ],
    };
    const { summaries, segmentResults } = paperStudy([twice], { aois: [TARGET] });
    expect(summaries).toMatchObject([{ participants: 1, missing: 0, mean_visible_ms: 5000 }]);
    expect(poolingNotes(segmentResults)).toEqual([]);
    expect(emptySegmentsIn(segmentResults)).toEqual([
      { name: 'P1, segment 3', reason: 'no counted time' },
    ]);
  });
});

test('the summary takes means of times, and the median of times to the first fixation', () => {
  const people = [
    [100, 200],
    [300, 200],
    [2000, 800],
  ].map(([fromMs, ms]) => ({ fixations: [onTarget(ms, fromMs)] }));
  const ignores = { fixations: [elsewhere(500)], toMs: 5000 };
  const neverOnScreen = {
    fixations: [elsewhere(500)],
    segments: [[0, 10_000, { startingScrollY: 2000 }]],
  };
  expect(paperStudy([...people, ignores, neverOnScreen], { aois: [TARGET] }).summaries).toEqual([
    {
      participants: 5,
      had_on_screen: 4,
      looked: 3,
      share_looked: 0.6,
      share_looked_of_on_screen: 0.75,
      mean_total_fixation_ms: 240,
      mean_visible_ms: 7000,
      median_time_to_first_fixation_ms: 300,
      missing: 0,
      from_samples: 0,
    },
  ]);
});

test('recordings with different viewport widths are pooled with a note', () => {
  const fixations = [onTarget(100)];
  const study = paperStudy(
    [{ fixations, calibration: { bottom_right_x: 1279 } }, { fixations }, { fixations }],
    { aois: [TARGET] },
  );
  const note =
    'Recordings with different viewport widths are pooled: 1920 px (P2, P3); 1280 px (P1). They may have seen different layouts.';
  expect(poolingNotes(study.segmentResults)).toEqual([note]);
  const settings = courseSettingsSchema.parse({});
  expect(summariseCourse(study.trialCourses(settings), settings).warnings).toEqual([note]);
});
