import { expect, test } from 'vitest';
import { numberIn, numberPair, timeMs, wholeNumberIn } from '../../../main/cli/terminal/options.ts';
import { readTime } from '../../../shared/common/text/time.ts';
import { readNumber, readRange } from '../../../shared/common/text/typed-number.ts';

const NO_NUMBER = 'Type a number.';
const NO_TIME = 'Type 1:23.5, 83.5 s or 83500 (ms).';
const NO_RANGE = 'Type two numbers, such as -0.5 to 2.';

test.for([
  [' 12 ', 12],
  ['1,5', 1.5],
  ['0,125', 0.125],
  ['1.125', 1.125],
  ['.5', 0.5],
  ['1e3', 1000],
  ['\u22123', -3],
  ['2\u202f000', 2000],
  ['1,000,000', 1_000_000],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['１２', 12],
  ['2,000', '2,000 has two meanings. Type 2000 or 2.'],
  ...['', '0x10', '0b1', '1 2', '1,2,3', '1,234,5', '12 px', 'Infinity', '1e999', '10²', '-'].map(
    (text) => [text, NO_NUMBER],
  ),
])('the number "%s" gives %s', ([text, expected]) => {
  expect(readNumber(text)).toBe(expected);
});

test('a number must be within its limits', () => {
  const read = (text) => readNumber(text, { min: 1, max: 5, isWhole: true });
  expect(['0', '1', '2.5', '5', '6'].map(read)).toEqual([
    'At least 1.',
    1,
    'Type a whole number.',
    5,
    'At most 5.',
  ]);
});

test.for([
  ['1:23.5', 83_500],
  ['1:23,500', 83_500],
  ['1:02:03', 3_723_000],
  ['83.5 s', 83_500],
  ['1,5s', 1500],
  ['1.001 s', 1001],
  ['2 min', 120_000],
  ['83 500', 83_500],
  ['12.5 ms', 12.5],
  ['\u22125 s', -5000],
  ['12.5', 'For seconds, type 12.5 s.'],
  ['-1.5', 'For seconds, type -1.5 s.'],
  ['1,500 ms', '1,500 has two meanings. Type 1500 or 1.5.'],
  ...['', 's', '1:75', '1:75:00', '5 h', '0x10'].map((text) => [text, NO_TIME]),
])('the time "%s" gives %s', ([text, expected]) => {
  expect(readTime(text)).toBe(expected);
});

test('a time must be within its limits, as they are shown', () => {
  const read = (text) => readTime(text, { minMs: 0, maxMs: 14_999.7 });
  expect(['-5 s', '99:00', '0:15.000'].map(read)).toEqual([
    'At least 0:00.000.',
    'At most 0:15.000.',
    14_999.7,
  ]);
});

test.for([
  ['0 to 2000', [0, 2000]],
  ['-0,5 to 1,5', [-0.5, 1.5]],
  ['-2 to -1', [-2, -1]],
  ['-2, -1', [-2, -1]],
  ['-2,-1', [-2, -1]],
  ['0\u20132 000', [0, 2000]],
  ['0,5 - 2', [0.5, 2]],
  ['1e-3..2', [0.001, 2]],
  ['0 to 2,000', '2,000 has two meanings. Type 2000 or 2.'],
  ['5 to 1', 'The end (1) is before the start (5).'],
  ...['', '5', '0 to', '0,2,000', '1 to 2 to 3', '-3 -2', 'a to b'].map((text) => [text, NO_RANGE]),
])('the range "%s" gives %s', ([text, expected]) => {
  expect(readRange(text)).toEqual(expected);
});

test('flags take what scripts write, and no comma inside a number', () => {
  expect(['1e+05', '+5', '5.', '.5'].map(numberIn(0))).toEqual([100_000, 5, 5, 0.5]);
  expect(['1e+05', '12.5', '1:23.5', '2s'].map(timeMs)).toEqual([100_000, 12.5, 83_500, 2000]);
  expect(['-0.5,2', '1,500', '-1 , 2e0'].map(numberPair)).toEqual([
    [-0.5, 2],
    [1, 500],
    [-1, 2],
  ]);
  for (const text of ['1,5', '0x10', '']) expect(() => numberIn(0)(text)).toThrow('Give a number');
  expect(() => wholeNumberIn(1)('1.5')).toThrow('Give a whole number of at least 1.');
  expect(() => timeMs('1,500')).toThrow('Give milliseconds');
  expect(() => numberPair('2,1')).toThrow('the smaller one first');
});
