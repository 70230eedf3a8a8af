import { describe, expect, test } from 'vitest';
import { epochLabel } from '../../../../shared/analyses/pupil/analyse.ts';
import { finalValues, timebinsOf } from '../../../../shared/analyses/pupil/epochs.ts';
import {
  conditionWarnings,
  countEpochs,
  epochCurves,
  meanEpochChart,
} from '../../../../shared/analyses/pupil/mean-curves.ts';
import { epochChoiceOf } from '../../../../shared/analyses/pupil/trial-windows.ts';
import { paperStudy } from '../../../support/paper.js';
import { analyse, pupilData, ramp, rounded } from '../../../support/pupil.js';

// The size is the row's number, so 100 more each second.
const MESSAGES = [
  [500, 'REST 1'],
  [1000, 'CUE 1 easy'],
  [1500, 'REST 2'],
  [2000, 'CUE 2 hard'],
  [2030, 'END ok'],
  [3000, 'CUE 3 easy'],
];
const data = (fields) => pupilData(ramp(400), { messages: MESSAGES, ...fields });
const CUES = { start: 'CUE {trial} {level}', limits_s: [0, 0.03] };

function valuesOf({ blocks }) {
  return blocks.flatMap(({ block, epochs }) =>
    epochs.map((epoch) => rounded(finalValues(block, epoch))),
  );
}

describe('epochs', () => {
  test.each([
    [
      'messages with limits',
      { ...CUES, limits_s: [-0.01, 0.02] },
      [
        [99, 100, 101],
        [199, 200, 201],
        [299, 300, 301],
      ],
    ],
    [
      'times',
      [
        [50, 70],
        [3980, 4020],
      ],
      [
        [5, 6],
        [398, 399, NaN, NaN],
      ],
    ],
    [
      'times outside the block',
      [
        [-30, -10],
        [4010, 4030],
      ],
      [
        [NaN, NaN],
        [NaN, NaN],
      ],
    ],
  ])('are cut by %s', (_, epochs, values) => {
    expect(valuesOf(analyse(data(), { epochs }))).toEqual(values);
  });

  test('run to an end message, with its fields, or else to the end', () => {
    const [{ epochs }] = analyse(data(), {
      epochs: { start: 'CUE 2 {level}', end: 'END {how}' },
    }).blocks;
    expect(epochs).toMatchObject([
      { length: 3, event: 'CUE 2 hard', endEvent: 'END ok', fields: { level: 'hard', how: 'ok' } },
    ]);
    expect(analyse(data(), { epochs: { start: 'CUE 3*' } }).blocks[0].epochs[0].length).toBe(100);
  });

  test('have times from their event, also outside the block', () => {
    const [{ block, epochs }] = analyse(data({ fromMs: 990 }), {
      epochs: [
        [970, 1010],
        [4970, 5010],
        [5020, 5040],
      ],
    }).blocks;
    expect(epochs.map((epoch) => rounded(timebinsOf(block, epoch)))).toEqual([
      [0, 0.01, 0.02, 0.03],
      [0, 0.01, 0.02, 0.03],
      [0, 0.01],
    ]);
    expect(epochs.map(({ event }) => event)).toEqual(['1', '2', '3']);
  });

  test('and messages go to the nearer block, whose warnings name it', () => {
    const timeMs = Float64Array.from(ramp(400), (row) => row * 10 + (row < 200 ? 0 : 50_000));
    const messages = [
      [100, 'A'],
      [26_000, 'A'],
      [28_000, 'A'],
      [53_000, 'B'],
    ];
    const split = data({
      timeMs,
      messages,
      pupilLeft: Float64Array.from(ramp(400)).fill(NaN, 250),
    });
    const { blocks, warnings } = analyse(split, {
      epochs: [
        [100, 200],
        [52_100, 52_200],
        [52_300, 52_400],
      ],
    });
    expect(
      blocks.map((block) => [block.epochs.length, block.messages.map(({ unique }) => unique)]),
    ).toEqual([
      [1, ['A_1', 'A_2']],
      [2, ['A', 'B']],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^Block 2, eye L: 75% of the cleaned trace/)]);
  });

  test("are the file's trials where the segments are asked for, and a warning says if there are none", () => {
    const trials = [
      { label: 'one', zeroMs: 100, startMs: 90, stopMs: 110, variables: { word: 'cat' } },
    ];
    const { blocks, warnings } = analyse(data({ trials }), { epochs: 'segments' });
    expect([blocks[0].epochs, warnings]).toMatchObject([
      [{ event: 'one', firstRow: 9, fields: { word: 'cat' } }],
      [],
    ]);
    expect(analyse(data(), { epochs: 'segments' }).warnings).toEqual([
      expect.stringMatching(/no segments or trials/),
    ]);
    expect(analyse(data(), { epochs: { start: 'GO' } }).warnings).toEqual([
      expect.stringContaining('"GO"'),
    ]);
  });

  test('are labelled as asked, or by their rule', () => {
    const settings = [
      { label: 'mine', epochs: CUES },
      { epochs: 'segments' },
      { epochs: CUES },
      { epochs: [[0, 1]] },
      { epochs: null },
    ];
    expect(settings.map(epochLabel)).toEqual([
      'mine',
      'segments',
      'cueTrialLevel',
      'manual',
      'manual',
    ]);
  });
});

describe('a baseline', () => {
  const REST = { start: 'REST *', limits_s: [0, 0.03] };

  const NONE = [NaN, NaN, NaN];

  test('of the trial before is never used, also if that trial is left out', () => {
    const result = analyse(data(), { epochs: CUES, baseline: REST });
    expect(valuesOf(result)).toEqual([[49, 50, 51], [49, 50, 51], NONE]);
    expect(result.warnings).toEqual([
      expect.stringMatching(/no baseline.*: CUE 3 easy\. .remedy:sharedBaseline/),
    ]);
    expect(countEpochs(epochCurves(result))).toBe(2);
    const counts = ({ zeroMs }) => zeroMs === 3000;
    expect(valuesOf(analyse(data(), { epochs: CUES, baseline: REST }, { counts }))).toEqual([NONE]);
  });

  test('with the same message as its epoch belongs to that epoch', () => {
    const result = analyse(data(), {
      epochs: CUES,
      baseline: { start: 'CUE * easy', limits_s: [-0.03, 0] },
    });
    expect(valuesOf(result)).toEqual([[2, 3, 4], NONE, [2, 3, 4]]);
  });

  test('inside each epoch belongs to that epoch, not to the next', () => {
    const messages = [
      [1000, 'GO'],
      [1010, 'REST 1'],
      [2000, 'GO'],
      [3000, 'GO'],
      [3020, 'REST 3'],
    ];
    const result = analyse(data({ messages }), {
      epochs: { ...CUES, start: 'GO' },
      baseline: REST,
    });
    expect(valuesOf(result)).toEqual([[-2, -1, 0], NONE, [-3, -2, -1]]);
    expect(result.warnings[1]).toMatch(/come after the start messages/);
  });

  test('that is the only one of three epochs is shared, with a warning', () => {
    const result = analyse(data(), { epochs: CUES, baseline: { ...REST, start: 'REST 1' } });
    // The baseline is the mean of rows 50 to 52, and the epochs start at rows 100, 200 and 300.
    expect(valuesOf(result).map(([first]) => first)).toEqual([49, 149, 249]);
    expect(result.warnings).toEqual([expect.stringMatching(/3 epochs and only 1 baseline/)]);
  });

  test('that is shared is the mean of the nearest earlier one, subtracted', () => {
    const result = analyse(data(), { epochs: CUES, baseline: { ...REST, shared: true } });
    expect(valuesOf(result)).toEqual([
      [49, 50, 51],
      [49, 50, 51],
      [149, 150, 151],
    ]);
    expect(result).toMatchObject({
      warnings: [],
      blocks: [{ correctedNames: ['pupil_raw_sub_bline_REST_'] }],
    });
  });

  test('may come later, if it has the fields of its epoch', () => {
    const messages = [
      [1000, 'CUE 1 easy'],
      [1990, 'REST 1'],
    ];
    const result = analyse(data({ messages }), {
      epochs: CUES,
      baseline: { ...REST, start: 'REST {trial}', type: 'div' },
    });
    expect([valuesOf(result), result.blocks[0].correctedNames]).toEqual([
      [[0.5, 0.505, 0.51]],
      ['pupil_raw_div_bline_REST_trial'],
    ]);
  });

  test('is taken before z, and the corrected epochs get a z of their own', () => {
    const [block] = analyse(data(), {
      epochs: { ...CUES, start: 'CUE 2*' },
      baseline: REST,
      z: true,
    }).blocks;
    expect(block.epochs[0].corrected.map(rounded)).toEqual([
      [49, 50, 51],
      [-1, 0, 1],
    ]);
    expect(block.correctedNames).toEqual([
      'pupil_raw_sub_bline_REST_',
      'pupil_raw_sub_bline_REST__z',
    ]);
  });

  test('of 0 cannot be divided by', () => {
    const flat = data({ pupilLeft: new Float64Array(400) });
    expect(() => analyse(flat, { epochs: CUES, baseline: { ...REST, type: 'div' } })).toThrow(
      /CUE 1 easy is 0/,
    );
    expect(valuesOf(analyse(flat, { epochs: CUES, baseline: REST }))[0]).toEqual([0, 0, 0]);
  });
});

describe('what is excluded or filtered', () => {
  function numbersWith(segments, pageIndex) {
    const { project } = paperStudy([{ segments }]);
    const choice = epochChoiceOf(
      project,
      project.recordings[0],
      project.pages[pageIndex] && [project.pages[pageIndex].id],
    );
    const epochsBy = (epochs) => analyse(data(), { epochs }, choice).blocks[0].epochs;
    return [
      epochsBy({ ...CUES, limits_s: [-0.3, 0.3] }).map(({ number }) => number),
      epochsBy('segments').map(({ event }) => event),
    ];
  }
  const out = { exclusionReason: 'Lost gaze' };

  test.each([
    [
      'a trial around its event',
      [
        [900, 2000],
        [2000, 2900, out],
        [2900, 3900],
      ],
      [1, 3],
      ['1', '3'],
    ],
    [
      'a trial cut from its event',
      [
        [900, 2100],
        [2100, 2600, { ...out, trackerZeroMs: 2000 }],
      ],
      [1, 3],
      ['1'],
    ],
    [
      'a trial that it only reaches into',
      [
        [0, 500],
        [2100, 2500, out],
        [3300, 3900, out],
      ],
      [1, 3],
      ['1'],
    ],
    [
      'no trial that it shares with one that is kept',
      [
        [0, 4000],
        [1900, 2500, out],
      ],
      [1, 2, 3],
      ['1'],
    ],
  ])('takes the epoch of %s', (_, segments, numbers, labels) => {
    expect(numbersWith(segments)).toEqual([numbers, labels]);
  });

  test('by page leaves only the epochs on that page', () => {
    expect(
      numbersWith(
        [
          [900, 1500],
          [1900, 2500, { page: 1 }],
        ],
        1,
      ),
    ).toEqual([[2], ['2']]);
    expect(numbersWith([[1900, 2500, { page: 1 }]], 1)).toEqual([[2], ['1']]);
  });
});

describe('mean curves', () => {
  test('by a condition that no epoch has get a warning', () => {
    const warningsBy = (condition) => {
      const result = analyse(data(), { epochs: CUES, condition });
      return conditionWarnings([{ curves: epochCurves(result) }], result.settings);
    };
    expect([warningsBy('level'), warningsBy('load')]).toEqual([
      [],
      ['No epoch has a value of "load". Choose the condition again.'],
    ]);
  });

  test('are interpolated linearly on a 20 ms grid, for each condition', () => {
    const sizes = ramp(100).with(42, NaN);
    const result = analyse(pupilData(sizes, { stepMs: 50, messages: MESSAGES }), {
      epochs: { ...CUES, limits_s: [-0.05, 0.15] },
      condition: 'level',
    });
    const curves = epochCurves(result);
    const [[easy, [first]], [hard, [second]]] = curves;
    expect([easy, hard, countEpochs(curves)]).toEqual(['easy', 'hard', 3]);
    expect(first.map(rounded)).toEqual([
      [-2, 19.2],
      [-1, 19.6],
      [0, 20],
      [1, 20.4],
      [2, 20.8],
      [3, 21.2],
      [4, 21.6],
      [5, 22],
    ]);
    expect(second.map(([step]) => step + 0)).toEqual([-2, -1, 0, 1, 2]);
    const conditionOf = (condition, variables) =>
      epochCurves({ ...result, settings: { condition } }, variables)[0][0];
    expect([conditionOf(), conditionOf('age', { age: 'old' }), conditionOf('age')]).toEqual([
      'All epochs',
      'old',
      '(none)',
    ]);
  });

  const session = (id, ...sizes) => ({
    participant: { id },
    curves: [
      [
        'b',
        sizes.map((size) => [
          [10, size],
          [9, 1],
        ]),
      ],
    ],
  });
  const near = (value) => expect.closeTo(value, 12);

  test("are means of each participant's own, sessions joined, with one standard error", () => {
    const other = { participant: { id: 'B' }, curves: [['a', [[[0, 5]]]]] };
    const [chart] = meanEpochChart(
      [session('A', 1, 2), session('A', 9), session('B', 10), other],
      {},
    );
    expect(chart).toMatchObject({
      subtitle: expect.stringMatching(/across participants$/),
      yLabel: 'Pupil size',
      lines: [{ name: 'a' }, { name: 'b', x: [0.18, 0.2], y: [1, 7], error: [0, near(3)] }],
    });
  });

  test("of one participant have the error of that one's epochs", () => {
    const sessions = [session('A', 1), session('A', 5), { participant: { id: 'B' }, curves: [] }];
    expect(meanEpochChart(sessions, { z: true })).toMatchObject([
      {
        subtitle: 'n = 1 · With one standard error across epochs',
        yLabel: 'Pupil size (z)',
        lines: [{ y: [1, 3], error: [0, near(2)] }],
      },
    ]);
    const labelOf = (type) => meanEpochChart(sessions, { baseline: { type } })[0].yLabel;
    expect([labelOf('sub'), labelOf('div')]).toEqual([
      'Pupil size minus the baseline',
      'Pupil size divided by the baseline',
    ]);
    expect(meanEpochChart([], {})).toEqual([]);
  });
});
