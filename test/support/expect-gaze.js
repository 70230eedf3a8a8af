// Where gaze must land on the simulated pages of changing-pages.js.
import { beforeAll, describe, expect, test } from 'vitest';
import { correctGaze } from './changing-pages.js';

export const page = (x, y) => ({ position: [x, y], status: 'ok', layer: 'page' });
export const fixed = (x, y) => ({ position: [x, y], status: 'ok', layer: 'fixed' });
export const OVERLAY = { position: [null, null], status: 'off_page', layer: 'overlay' };
export const UNKNOWN = { position: [null, null], status: 'unknown', layer: 'unknown' };
export const OTHER_PAGE = { position: [null, null], status: 'off_page', layer: 'unknown' };

/**
 * Each point is a scene, a point of the viewport, what is there, and its result. That result is the
 * point, plus the scene's scroll position, plus the height of all that only the image has above it.
 */
export function describeVisits(visits) {
  describe.each(visits)('%s', (_, drawVisit, points) => {
    let results;
    beforeAll(async () => {
      results = await correctGaze(drawVisit(), points);
    });

    points.forEach(([scene, , what, wanted], index) => {
      test(`${scene}: gaze on ${what}`, () => {
        expect(results[index]).toEqual(wanted);
      });
    });
  });
}
