import { expect, test } from 'vitest';
import { withFixations } from '../../shared/fixations/detect.ts';
import { readOne } from '../support/correction.js';
import { tableText } from '../support/files.js';
import { seededRandom } from '../support/random.js';
import { gazeCsv } from '../support/study.js';

const SCREEN_SIZE = { width: 1920, height: 1080 };

/** Rests of half a second at three places, with a little noise. */
function restingGaze(intervalMs, isLost = () => false) {
  const random = seededRandom(3);
  const rows = [['Timestamp', 'Gaze X', 'Gaze Y']];
  for (let ms = 0; ms < 1500; ms += intervalMs) {
    const point = [300 + 500 * Math.floor(ms / 500), 500].map((px) =>
      (px + random() * 4 - 2).toFixed(1),
    );
    rows.push([ms, ...(isLost(ms) ? ['', ''] : point)]);
  }
  return readOne(tableText(rows));
}

test.each([
  [4, 'ivt'],
  [10, 'ivt'],
  [50, 'idt'],
])('samples %i ms apart are filtered by %s', async (intervalMs, method) => {
  const { data, source } = withFixations(await restingGaze(intervalMs), {
    method: 'auto',
    screen: SCREEN_SIZE,
  });
  expect(source).toMatchObject({ method, isViewingAssumed: true });
  expect(data.fixations.map(({ x }) => Math.round(x / 10) * 10)).toEqual([300, 800, 1300]);
  for (const { startMs, endMs } of data.fixations) expect(endMs - startMs).toBeGreaterThan(460);
});

test('a short gap splits a fixation unless gaps are filled', async () => {
  const gaze = await restingGaze(10, (ms) => ms >= 200 && ms < 260);
  const count = (fillGaps) =>
    withFixations(gaze, { method: 'ivt', screen: SCREEN_SIZE, fillGaps }).data.fixations.length;
  expect([count(false), count(true)]).toEqual([4, 3]);
});

test("the tracker's own fixations are preferred", async () => {
  expect(
    withFixations(await readOne(gazeCsv()), { method: 'auto', screen: SCREEN_SIZE }).source,
  ).toEqual({ method: 'tracker' });
});
