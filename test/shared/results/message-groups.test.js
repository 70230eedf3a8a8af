import { expect, test } from 'vitest';
import { groupMessages, withoutFields } from '../../../shared/results/trials/message-groups.ts';

const brief = ({ pattern, count }) => `${pattern} ×${count}`;
const groupsOf = (...recordings) => groupMessages(recordings).map(brief);

test.each([
  ['a trial number', ['TRIALID 1', 'TRIALID 2', 'TRIALID 10'], ['TRIALID {trial} ×3']],
  ['a code that repeats', ['TTL 1', 'TTL 2', 'TTL 1'], ['TTL {number} ×3']],
  ['a number that stays', ['POS 5 -1.5 3', 'POS 5 2 4'], ['POS 5 {number} {number2} ×2']],
  ['keywords', ['P_START_1', 'P_END_1', 'P_START_2'], ['P_START_{trial} ×2', 'P_END_1 ×1']],
  [
    'values',
    ['VAR word cat', 'VAR word dog', 'VAR side left'],
    ['VAR word {value} ×2', 'VAR side left ×1'],
  ],
  ['bare codes', ['12', '7', '12'], ['12 ×2', '7 ×1']],
  ['braces', ['{"a":1}', '{"a":2}'], ['*"a":* ×2']],
  ['a pattern that takes in others', ['GO 1', 'GO 2', 'GO ON'], ['GO {trial} ×3', 'GO ON ×1']],
  ['calibration comes last', ['!CAL', '!CAL', 'GO'], ['GO ×1', '!CAL ×2']],
  ['no messages', [], []],
])('%s', (_, texts, expected) => {
  expect(groupsOf(texts)).toEqual(expected);
});

test('counts run over all recordings, and the variants of a group can be picked', () => {
  const texts = ['CUE 1 hard', 'CUE 2 easy', 'CUE 3 hard'];
  const [group] = groupMessages([texts, texts]);
  expect(brief(group)).toBe('CUE {trial} {value} ×6');
  expect(group.variants.map(brief)).toEqual(['CUE {trial} hard ×4', 'CUE 2 easy ×2']);
  expect(withoutFields(group.pattern)).toBe('CUE * *');
});

test('a message of many numbers still gives a pattern that is allowed', () => {
  const [group] = groupMessages([[`M${' 1'.repeat(12)}`, `M${' 2'.repeat(12)}`]]);
  expect(withoutFields(group.pattern)).toBe('M * * * * * * * *');
  expect(group.count).toBe(2);
});
