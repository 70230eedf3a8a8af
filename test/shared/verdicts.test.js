import { expect, test } from 'vitest';
import { isClear } from '../../shared/tracking/verdicts.ts';

// Each case lies far from the rule's limits, so that it tests the rule and not its numbers.
test.each([
  ['a full screen that agrees', { pro: 300, contra: 0 }, 300, true],
  ['a full screen with a small banner', { pro: 280, contra: 20 }, 300, true],
  ['a sparse screen that agrees', { pro: 10, contra: 0 }, 10, true],
  ['a sister page that shares its header', { pro: 60, contra: 240 }, 300, false],
  ['a chance likeness on a full screen', { pro: 4, contra: 0 }, 300, false],
  ['a blank screen', { pro: 0, contra: 0 }, 0, false],
])('whether a frame is clear: %s', (_, evidence, content, wanted) => {
  expect(isClear({ evidence, content })).toBe(wanted);
});
