import { expect, test } from 'vitest';
import { proposePartFix, proposeScrollFix } from '../../../shared/screen-map/propose-fix.ts';
import { BLUR, HEADER, planOf } from '../../support/screen-map.js';

const wider = { ...BLUR, rect: [0, 100, 203, 299] };
const plan = planOf([
  { y: 0, parts: [HEADER] },
  { y: 0, parts: [HEADER, BLUR] },
  { x: 20, y: 300, parts: [HEADER, BLUR] },
  { x: 20, y: 300, parts: [HEADER, wider] },
  { x: 20, y: 300 },
  {},
]);

test('a part is fixed for as long as it stays as it is', () => {
  expect(proposePartFix(plan, 2500, HEADER, 'fixed')).toEqual({
    ...HEADER,
    replaces: HEADER.rect,
    startMs: 0,
    stopMs: 4000,
  });
  expect(proposePartFix(plan, 2500, BLUR, 'overlay')).toMatchObject({
    startMs: 1000,
    stopMs: 4000,
  });
});

test('a part that is set to scroll starts aligned with the main content, and lasts until the page moves', () => {
  const onMain = { startMs: 2000, shiftX: 20, shiftY: 240 };
  expect(proposePartFix(plan, 2500, BLUR, 'page')).toMatchObject({ ...onMain, stopMs: 4000 });
  const { rect } = BLUR;
  expect(proposePartFix(plan, 2500, { rect }, 'page')).toMatchObject({ ...onMain, stopMs: 5000 });
});

test("a fix of the scroll position spans changes of the parts, and includes the segment's stop", () => {
  expect(proposeScrollFix(plan, 3500)).toEqual({ startMs: 2000, stopMs: 5000, scrollY: 300 });
  expect(proposeScrollFix(plan, 5500)).toEqual({ startMs: 5000, stopMs: 6001, scrollY: 300 });
});
