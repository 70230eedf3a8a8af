import { expect, test } from 'vitest';
import { applyPreset, layoutAois } from '../../../../shared/analyses/trials/presets.ts';
import { judgeQuality, qualityWarnings } from '../../../../shared/analyses/trials/quality.ts';
import {
  countTrial,
  lostPercent,
  percentOf,
} from '../../../../shared/analyses/trials/sample-counts.ts';
import { pageSize } from '../../../../shared/project/lookup.ts';
import { paperStudy } from '../../../support/paper.js';

const SCREEN = { width: 800, height: 600 };

/** 100 rows, 10 ms apart, of which the first have no position. */
function trialOf(name, lostCount, fields = {}, screen = SCREEN) {
  const timeMs = Float64Array.from({ length: 100 }, (_, row) => row * 10);
  const x = timeMs.map((_, row) => (row < lostCount ? NaN : 5));
  const data = {
    timeMs,
    isSample: new Uint8Array(100).fill(1),
    gaze: { x, y: x },
    frame: 'screen',
    events: [],
    trials: [],
    ...fields,
  };
  const counts = countTrial(data, { startMs: 0, stopMs: 990 }, screen ?? undefined);
  return { ...counts, subject: name, participant: { id: name, name }, trial: '1' };
}

function judge(trials, thresholds) {
  const settings = { level: 'both', statistic: 'median', ...thresholds };
  const quality = judgeQuality(trials, settings);
  return [quality.badSubjects, qualityWarnings(quality, settings)];
}

test('a pass by the rate alone names a great loss', () => {
  const trials = [trialOf('P1', 96), trialOf('P2', 10)];
  expect(judge(trials, { min_rate_hz: 60 })).toEqual([
    0,
    ['These have lost most of their gaze: P1 (96%). {remedy:maxLost}'],
  ]);
  expect(judge(trials, { max_lost_percent: 50 })).toEqual([1, []]);
});

test('a threshold that the data cannot be judged by fails nobody, and says so', () => {
  const list = trialOf('P1', 0, { isFixationList: true });
  expect(lostPercent(list)).toBeNaN();
  expect(judge([list], { min_rate_hz: 60, max_lost_percent: 10 })).toEqual([
    0,
    [
      'The threshold for the rate does not apply to a list of fixations: P1.',
      'The threshold for lost gaze does not apply to a list of fixations: P1.',
    ],
  ]);
  expect(judge([trialOf('P2', 0, {}, null)], { max_off_screen_percent: 10 })).toEqual([
    0,
    [expect.stringMatching(/without the screen's size: P2/)],
  ]);
});

test('gaze that is all lost has no share off the screen, and fails that threshold', () => {
  const trial = trialOf('P1', 100);
  expect(percentOf(trial, 'offScreen')).toBeNaN();
  expect(judge([trial], { max_off_screen_percent: 10 })[0]).toBe(1);
});

test("the quadrants replace the corners and their middle, but not the user's own AOIs", () => {
  const [page] = paperStudy([{}]).project.pages;
  const corners = layoutAois('corners', pageSize(page));
  const own = { ...corners[0], name: 'Logo' };
  const after = (aois) =>
    applyPreset({ ...page, aois }, 'quadrants', layoutAois('quadrants', pageSize(page)));
  const { change, summary } = after([own, ...corners]);
  expect(change.after.aois.map(({ name }) => name)).toEqual(['Logo', 'TL', 'TR', 'BL', 'BR']);
  expect(summary).toBe('Replaced TL, TR, BL, BR. Removed Middle.');
  expect(after([{ ...corners[4], x: 1 }]).summary).toBe('Added TL, TR, BL, BR.');
});
