// AOIs over participants. Intervals are SciPy 1.17's, for the values that are worked out here.
import { describe, expect, test } from 'vitest';
import {
  SUMMARY_COLUMNS,
  TAG_COLUMNS,
  TRANSITION_COLUMNS,
  transitionRows,
} from '../../../../shared/analyses/aoi/tables.ts';
import { wideTable } from '../../../../shared/analyses/aoi/wide-table.ts';
import { box, paperStudy } from '../../../support/paper.js';

const A = box('A', 0, 0, 200, 200);
const B = box('B', 500, 0, 200, 200);
const C = box('C', 1000, 0, 200, 200);
const X_OF = { A: 100, B: 600, C: 1100, '-': 1800 };
const near = (value) => expect.closeTo(value, 8);

/** One fixation after another, each given as the name of its AOI and its duration. */
function fixationsAt(...stops) {
  let nowMs = 0;
  return stops.flatMap(([name, ms]) => {
    nowMs += ms;
    return name in X_OF ? [[nowMs - ms, nowMs, X_OF[name], 100]] : [];
  });
}

const scanpath = (names) => fixationsAt(...[...names].map((name) => [name, 200]));

function records(columns, rows) {
  return rows.map((row) =>
    Object.fromEntries(columns.map(({ name, value }) => [name, value(row)])),
  );
}

const PEOPLE = [
  { variables: { group: 'x' }, fixations: fixationsAt(['A', 200], ['A', 400]) },
  { variables: { group: 'x' }, fixations: fixationsAt(['-', 1000], ['A', 400]) },
  {
    variables: { group: 'y' },
    fixations: fixationsAt(['-', 500], ['A', 300], ['A', 400], ['-', 200], ['A', 300], ['A', 400]),
  },
  { variables: { group: 'y' }, fixations: fixationsAt(['-', 500]) },
  { variables: { group: 'y' }, fixations: [] },
];

describe('the summary', () => {
  const [all, x, y] = records(SUMMARY_COLUMNS, paperStudy(PEOPLE, { aois: [A] }).measured.summary);

  test('has means, SDs and intervals over those with gaze', () => {
    // Times are 600, 400, 1400 and 0, in 2, 1, 4 and 0 fixations and 1, 1, 2 and 0 visits.
    expect(all).toMatchObject({
      missing: 1,
      n_total_fixation_ms: 4,
      mean_total_fixation_ms: 600,
      sd_total_fixation_ms: near(588.7840577551898),
      ci_low_total_fixation_ms: near(-336.88682460647647),
      ci_high_total_fixation_ms: near(1536.8868246064765),
      mean_fixation_count: 1.75,
      sd_fixation_count: near(1.707825127659933),
      ci_high_fixation_count: near(4.467530883796015),
      mean_visits: 1,
      ci_high_visits: near(2.299228263625111),
      ci_low_share_looked: near(0.30064184258240184),
      ci_high_share_looked: near(0.9544127391902995),
    });
    expect(x).toMatchObject({ group: 'x', ci_high_total_fixation_ms: near(1770.6204736174693) });
  });

  test('takes fixation length and first fixations from those who looked', () => {
    // Lengths are 300, 400 and 350, and first fixations at 0, 1000 and 500.
    expect(all).toMatchObject({
      n_fixation_length_ms: 3,
      mean_fixation_length_ms: 350,
      sd_fixation_length_ms: 50,
      ci_low_fixation_length_ms: near(225.79311441248348),
      mean_time_to_first_fixation_ms: 500,
      ci_high_time_to_first_fixation_ms: near(1742.0688558751651),
    });
    expect(y).toMatchObject({
      n_fixation_length_ms: 1,
      sd_fixation_length_ms: NaN,
      ci_low_fixation_length_ms: NaN,
    });
  });

  test('counts no fixations of gaze that is too coarse for them', () => {
    const coarse = { fixations: scanpath('ABACB'), hasFixations: false, stepMs: 200, toMs: 1000 };
    const { summary } = paperStudy([PEOPLE[0], coarse], { aois: [A] }).measured;
    expect(records(SUMMARY_COLUMNS, summary)[0]).toMatchObject({
      from_samples: 1,
      n_total_fixation_ms: 2,
      n_fixation_count: 1,
      mean_fixation_count: 2,
    });
  });
});

test('AOIs with the same tag are measured together: a fixation where they overlap counts once, and a move between them is one visit', () => {
  const tags = ['offer'];
  const aois = [{ ...A, tags }, box('inner', 50, 50, 100, 100, { tags }), { ...B, tags }, C];
  const { byTag } = paperStudy([{ fixations: scanpath('ABCB') }], { aois }).measured;
  expect(records(TAG_COLUMNS, byTag)).toMatchObject([
    {
      tag: 'offer',
      aois: 'A|inner|B',
      mean_total_fixation_ms: 600,
      mean_fixation_count: 3,
      mean_visits: 2,
      mean_visible_ms: 10_000,
    },
  ]);
});

describe('transitions', () => {
  const transitions = (people, aois = [A, B, C]) =>
    records(TRANSITION_COLUMNS, transitionRows(paperStudy(people, { aois }).measured));
  const pairs = (...args) => transitions(...args).map((row) => `${row.from_aoi}${row.to_aoi}`);

  test('skip fixations outside all AOIs, and count direct ones separately', () => {
    const rows = transitions([{ fixations: scanpath('AAB-A-AC') }, { fixations: scanpath('A-B') }]);
    expect(rows).toMatchObject([
      {
        from_aoi: 'A',
        to_aoi: 'B',
        transitions: 2,
        direct_transitions: 1,
        share_of_from: 2 / 3,
        participants: 2,
      },
      {
        from_aoi: 'A',
        to_aoi: 'C',
        transitions: 1,
        direct_transitions: 1,
        share_of_from: 1 / 3,
        participants: 1,
      },
      {
        from_aoi: 'B',
        to_aoi: 'A',
        transitions: 1,
        direct_transitions: 0,
        share_of_from: 1,
        participants: 1,
      },
    ]);
  });

  test('cross a blink, but neither long lost gaze nor the end of a segment', () => {
    expect(
      pairs([
        {
          fixations: fixationsAt(['A', 200], ['lost', 300], ['B', 200], ['lost', 1500], ['C', 200]),
        },
      ]),
    ).toEqual(['AB']);
    expect(
      pairs([
        {
          fixations: scanpath('ABC'),
          segments: [
            [0, 400],
            [400, 1000],
          ],
        },
      ]),
    ).toEqual(['AB']);
  });

  test('do not lead from an AOI to one within it', () => {
    const around = box('X', 0, 0, 800, 200);
    expect(pairs([{ fixations: scanpath('ABC') }], [around, B, C])).toEqual(['XC', 'BC']);
  });

  test('are counted for each group', () => {
    const people = ['x', 'y'].map((group) => ({
      variables: { group },
      fixations: scanpath(group === 'x' ? 'AB' : 'ABAB'),
    }));
    const ofPair = transitions(people).filter((row) => row.from_aoi === 'A');
    expect(ofPair.map((row) => [row.group, row.transitions])).toEqual([
      ['', 3],
      ['x', 1],
      ['y', 2],
    ]);
  });
});

describe('the table with a row for each participant', () => {
  function wide(people, aois) {
    const { columns, rows } = wideTable([paperStudy(people, { aois }).measured]);
    return { names: columns.map(({ name }) => name), rows: records(columns, rows) };
  }

  test('is empty for someone without gaze, and 0 for someone who did not look', () => {
    const { rows } = wide(PEOPLE, [A]);
    expect(
      rows.map((row) => [
        row.participant,
        row.group,
        row.a_A_total_fixation_ms,
        row.a_A_fixation_length_ms,
      ]),
    ).toEqual([
      ['P1', 'x', 600, 300],
      ['P2', 'x', 400, 400],
      ['P3', 'y', 1400, 350],
      ['P4', 'y', 0, NaN],
      ['P5', 'y', null, null],
    ]);
  });

  test('joins the sessions of one subject', () => {
    const sessions = ['1', '2'].map((session) => ({
      variables: { subject: 'S', session },
      fixations: scanpath('A'),
    }));
    expect(wide(sessions, [A]).rows).toMatchObject([
      { participant: 'S', session: '1|2', a_A_visits: 2 },
    ]);
  });

  test('has names that SPSS accepts, all different', () => {
    const awkward = [
      '=1+1',
      'Preis (€)',
      'preis €',
      '価格'.repeat(40),
      `${'価格'.repeat(40)}!`,
      '…',
      'x'.repeat(200),
    ];
    const variables = { '1st try': 'a', Participant: 'b', with: 'c', a_1_1_looked: 'd' };
    const { names } = wide(
      [{ variables, fixations: scanpath('A') }],
      awkward.map((name) => ({ ...A, name, tags: [name] })),
    );
    expect(
      names.filter((name) => !/^\p{L}[\p{L}\d_]*$/u.test(name) || Buffer.byteLength(name) > 64),
    ).toEqual([]);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(1 + 4 + 14 * 8);
    expect(names).not.toContain('with');
  });
});
