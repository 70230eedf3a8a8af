import { expect, test } from 'vitest';
import { placeAt } from '../../../shared/correction/place.ts';
import { drawnInOf } from '../../../shared/project/drawn-in.ts';
import { BANNER, HEADER, planOf } from '../../support/screen-map.js';

const WEBCAM = [480, 340, 639, 459];
const overlayAt = (rect) => ({ ...BANNER, rect });

function placed(parts, x, y, drawnIn = [WEBCAM]) {
  const point = placeAt({ x, y }, 0, planOf([{ y: 500, parts }], { drawnIn }));
  return [point.layer, point.status, point.y];
}

test.each(['overlay', 'unknown'])('an %s part that is the box gives way to the page', (layer) => {
  const parts = [{ ...overlayAt([464, 330, 639, 459]), layer }];
  expect(placed(parts, 500, 360)).toEqual(['page', 'ok', 800]);
  expect(placed(parts, 500, 360, [])[0]).toBe(layer);
});

test('a banner that runs under the box stays an overlay', () => {
  const parts = [overlayAt(WEBCAM), BANNER];
  expect(placed(parts, 500, 360)[0]).toBe('page');
  expect(placed(parts, 500, 420)[0]).toBe('overlay');
});

test('a bar that ends at the box may go on under it', () => {
  const rect = [0, 400, 479, 459];
  expect(placed([overlayAt(rect)], 500, 420)).toEqual(['unknown', 'unknown', NaN]);
  expect(placed([{ ...HEADER, rect }], 500, 420)).toEqual(['fixed', 'doubtful', 360]);
  expect(placed([overlayAt(rect)], 500, 360)).toEqual(['page', 'ok', 800]);
});

test("a recording's boxes come before its setup's, and those before the found ones", () => {
  const [own, ofSetup, found] = [[], [[0, 0, 9, 9]], [WEBCAM]];
  const inForce = (drawnIn, setupDrawnIn) =>
    drawnInOf(
      { setups: [{ id: 's', drawnIn: setupDrawnIn }] },
      { setupId: 's', drawnIn },
      { drawnIn: found },
    );
  expect([inForce(own, ofSetup), inForce(null, ofSetup), inForce(null, null)]).toEqual([
    own,
    ofSetup,
    found,
  ]);
});
