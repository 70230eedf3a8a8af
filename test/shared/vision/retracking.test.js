import { expect, test } from 'vitest';
import { without } from '../../../shared/common/math/time-ranges.ts';
import { NO_PAGE } from '../../../shared/screen-map/scroll/video-track.ts';
import { staleTimeRanges } from '../../../shared/vision/tracking/retracking.ts';

/** A frame a second: 10 s on no page, 20 s each on pages 0, 1 and 0 further down, and 10 s on none. */
function trackWith(confidenceOnSecond = 1) {
  const timeMs = Float64Array.from({ length: 80 }, (_, frame) => frame * 1000);
  const pageAt = (ms) =>
    ms < 10_000 || ms >= 70_000 ? NO_PAGE : Number(ms >= 30_000 && ms < 50_000);
  return {
    timeMs,
    endMs: 80_000,
    page: Int16Array.from(timeMs, pageAt),
    scrollY: timeMs.map((ms) => (ms >= 50_000 ? 3000 : 0)),
    confidence: timeMs.map((ms) => (pageAt(ms) === 1 ? confidenceOnSecond : 1)),
  };
}

const staleSeconds = (track, change) =>
  staleTimeRanges(track, {
    indexes: [0, 1],
    hasNewPages: true,
    alikeAt: () => [],
    viewportRows: 600,
    ...change,
  }).map(({ startMs, stopMs }) => `${startMs / 1000}-${stopMs / 1000}`);

test('after a page is added, only the time on no page is tracked again', () => {
  expect(staleSeconds(trackWith())).toEqual(['0-10', '70-80']);
});

test('so is a visit that showed a screen like the new page, or that fitted loosely', () => {
  const alikeAt = (page) => (page === 0 ? [2900] : []);
  expect(staleSeconds(trackWith(), { alikeAt })).toEqual(['0-10', '50-80']);
  expect(staleSeconds(trackWith(0.8))).toEqual(['0-10', '30-50', '70-80']);
});

test('the visits to a page that is gone are tracked again', () => {
  expect(staleSeconds(trackWith(), { indexes: [NO_PAGE, 0], hasNewPages: false })).toEqual([
    '0-30',
    '50-80',
  ]);
});

test('time ranges are cut around others', () => {
  const of = (...edges) => edges.map(([startMs, stopMs]) => ({ startMs, stopMs }));
  expect(without(of([0, 10], [20, 30]), of([8, 22], [2, 4], [25, 40]))).toEqual(
    of([0, 2], [4, 8], [22, 25]),
  );
});
