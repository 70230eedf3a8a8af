import { describe, expect, test } from 'vitest';
import { cutByMessages } from '../../../shared/results/trials/cut.ts';
import {
  checkFilter,
  describeFilter,
  filterSchema,
  formatFilter,
  passesFilter,
  readFilter,
} from '../../../shared/results/trials/filter.ts';
import { patternProblem } from '../../../shared/results/trials/patterns.ts';
import { formatRoles, readRoles } from '../../../shared/results/trials/roles.ts';

describe('a filter', () => {
  const TRIALS = [
    { practice: 'y', kind: 'a' },
    { practice: 'n', kind: 'b' },
    { practice: '', kind: 'red, car' },
    { kind: 'c' },
  ].map((variables) => ({ variables }));
  const kept = (filter) => [...TRIALS.keys()].filter((at) => passesFilter(TRIALS[at], filter));

  test.each([
    ['', [0, 1, 2, 3]],
    ['practice=y', [0]],
    ['practice!=y', [1, 2, 3]],
    [' Practice != y ', [1, 2, 3]],
    ['kind=a,c', [0, 3]],
    ['kind=a | c', [0, 3]],
    ['kind!=a, c', [1, 2]],
    ['kind=a,b, practice!=y', [1]],
    ['kind=a,b; practice=*', [0, 1]],
    ['practice!=*', [2, 3]],
    ['kind="red, car",a', [0, 2]],
  ])('%j keeps %j, and is shown as a text that means the same', (text, expected) => {
    const filter = readFilter(text);
    expect(kept(filter)).toEqual(expected);
    expect(readFilter(formatFilter(filter))).toEqual(filter);
  });

  test.each([
    'practice',
    '!practice',
    'age>5',
    'age>=5',
    'a<>b',
    'a==b',
    'a=',
    '=b',
    ' ; =b',
    'a=1 & b=2',
    'a=1 and b=2',
    'a=1; b',
    'a=*, b',
    'a=1,,2',
    'a="1',
    'a=1, a=2',
  ])('%j is refused', (text) =>
    expect(readFilter(text)).toMatch(/Only = and != can be used|only once/),
  );

  test('that an earlier release stored for practice!=y gets that meaning', () => {
    expect(kept(filterSchema.parse({ 'practice!': 'y' }))).toEqual([1, 2, 3]);
  });

  test('says if a variable or a value does not exist', () => {
    expect(checkFilter({ practice: { not: 'y' } }, TRIALS)).toEqual([]);
    expect(checkFilter({ practice: { not: 'Y' } }, TRIALS)).toEqual([
      'The filter names "Y", but "practice" never has that value. Its values are: n, y.',
    ]);
    expect(() => checkFilter({ warmup: { not: 'y' } }, TRIALS)).toThrow(
      /no variable "warmup". The variables are: kind, practice/,
    );
    expect(() => checkFilter({ 'kind>': 'a' }, TRIALS)).toThrow(/cannot be read/);
  });

  test('is put in words for the methods', () => {
    expect(describeFilter(readFilter('kind=a,b; practice!=y; word=*'))).toBe(
      'kind = a or b and practice other than y and a value of word',
    );
  });
});

test('roles are names, each with its variable or picture', () => {
  const roles = readRoles('Target; other = cat.png,');
  expect(roles).toEqual({ Target: 'Target', other: 'cat.png' });
  expect(formatRoles(roles)).toBe('Target, other=cat.png');
  for (const text of ['a=', '=b', 'a=b=c', 'a!=b']) expect(readRoles(text)).toMatch(/^Type roles/);
  expect(readRoles('target, Target=x')).toBe('Name each role only once.');
});

test('a pattern whose field could not capture its text is refused', () => {
  for (const text of ['GO {}', '{a} {a}', 'GO {trial}*', '{a}{b}'])
    expect(patternProblem(text)).toMatch(/is not a pattern/);
  expect(patternProblem('*{a} {b}_*')).toBeUndefined();
});

test('the last trial ends with the recording', () => {
  const messages = [0, 5000].map((timeMs) => ({ timeMs, text: 'GO' }));
  const { cuts } = cutByMessages(messages, { start: 'GO' }, 6000);
  expect(cuts.map(({ stopMs }) => stopMs)).toEqual([5000, 6000]);
});
