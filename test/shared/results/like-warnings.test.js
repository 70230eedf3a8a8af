import { expect, test } from 'vitest';
import { forApp, forCommandLine, jsonWithMessages } from '../../../shared/export/wording.ts';
import { groupLikeWarnings } from '../../../shared/results/like-warnings.ts';

test('only warnings that differ in their subject, names and numbers are grouped', () => {
  const lost = ['P1: 12.5% of "a" is lost.', 'P2, trial 3: 40% of "b" is lost.'];
  const unlike = ['14 of 24 trials are left out.', 'No gaze: P1.', 'No video: P1.'];
  expect(groupLikeWarnings([lost[0], ...unlike, lost[1], lost[0]])).toEqual([
    lost,
    ...unlike.map((warning) => [warning]),
  ]);
});

test("the user's own text is not taken for a reference", () => {
  const own = '{table:x} {role:y} {mark:z}';
  expect([forApp(own), forCommandLine(own)]).toEqual([own, own]);
  const value = { note: '{table:samples}', warnings: ['See {table:samples}.'] };
  expect(JSON.parse(jsonWithMessages(value))).toEqual({ ...value, warnings: ['See samples.'] });
});
