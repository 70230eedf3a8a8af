import { describe, expect, test } from 'vitest';
import { scrollWarnings } from '../../../shared/correction/checks.ts';
import { countSamples } from '../../../shared/correction/count-samples.ts';
import { placeAt } from '../../../shared/correction/place.ts';
import { needsStatusColumn, planCorrection } from '../../../shared/correction/plan.ts';
import { readCorrected } from '../../../shared/correction/read-corrected.ts';
import { writeCorrected } from '../../../shared/correction/write-corrected.ts';
import { readGazeFile } from '../../../shared/gaze/import/read-gaze-file.ts';
import { NO_PAGE } from '../../../shared/screen-map/scroll/video-track.ts';
import { settingsWith } from '../../support/correction.js';
import { tableText, textSource } from '../../support/files.js';
import { BANNER, BLUR, COLUMN, gazeOf, HEADER, mapped, planOf } from '../../support/screen-map.js';

const BUSY = { x: 30, y: 500, parts: [HEADER, BANNER, BLUR, COLUMN] };

function at(plan, x, y, timeMs = 500) {
  const placed = placeAt({ x, y }, timeMs, plan);
  return [placed.x, placed.y, placed.layer, placed.status];
}

describe('a point', () => {
  test('takes its page position, layer and status from the part under it', () => {
    const plan = planOf([BUSY]);
    expect(at(plan, 300, 200)).toEqual([330, 640, 'page', 'ok']);
    expect(at(plan, 300, 70)).toEqual([300, 10, 'fixed', 'ok']);
    expect(at(plan, 500, 200)).toEqual([500, 490, 'page', 'ok']);
    expect(at(plan, 300, 420)).toEqual([NaN, NaN, 'overlay', 'off_page']);
    expect(at(plan, 100, 200)).toEqual([NaN, NaN, 'unknown', 'unknown']);
    expect(at(plan, 300, 20)).toEqual([330, NaN, null, 'ok']);
  });

  test("on the viewport's very edge is on the part that reaches it", () => {
    expect(at(planOf([BUSY]), 640, 460)).toEqual([NaN, NaN, 'overlay', 'off_page']);
  });

  test('is uncertain if its own part is, whatever the main content is', () => {
    const parts = [HEADER, { ...COLUMN, status: 'doubtful' }];
    const plan = planOf([
      { y: 500, parts },
      { y: 500, parts, confidence: 0.2 },
    ]);
    expect(at(plan, 500, 200)).toEqual([500, 490, 'page', 'doubtful']);
    expect(at(plan, 300, 200, 1500)).toEqual([300, 640, 'page', 'doubtful']);
    expect(at(plan, 300, 70, 1500)).toEqual([300, 10, 'fixed', 'ok']);
  });

  test('in a fixed area is uncertain only if the area depends on an uncertain scroll position', () => {
    const areas = [{ screen: [0, 60, 99, 99], page: [0, 0, 99, 39] }];
    const statusIn = (bundle) =>
      at(planOf([{ y: 500, confidence: 0.2 }], { fixedAreas: [bundle] }), 10, 70)[3];
    expect(statusIn({ areas })).toBe('ok');
    expect(statusIn({ areas, when: { scroll_min: 100 } })).toBe('doubtful');
  });
});

describe("the user's fixes", () => {
  const fix = {
    startMs: 200,
    stopMs: 1600,
    rect: [0, 380, 299, 459],
    layer: 'page',
    shiftX: 5,
    shiftY: 1000,
  };

  test('apply in order: fixed areas, then later part fixes, then earlier ones, then the map', () => {
    const plan = planOf([BUSY], {
      fixedAreas: [{ areas: [{ screen: [0, 400, 49, 459], page: [0, 1900, 49, 1959] }] }],
      partFixes: [fix, { ...fix, rect: [0, 380, 99, 459], layer: 'overlay' }],
    });
    expect(at(plan, 10, 410)).toEqual([10, 1910, 'fixed', 'ok']);
    expect(at(plan, 60, 410)).toEqual([NaN, NaN, 'overlay', 'off_page']);
    expect(placeAt({ x: 60, y: 410 }, 500, plan).part).toMatchObject({ shiftX: 0, shiftY: -380 });
    expect(at(plan, 200, 410)).toEqual([205, 1410, 'page', 'manual']);
    expect(at(plan, 400, 410)).toEqual([NaN, NaN, 'overlay', 'off_page']);
  });

  test('of a part apply only in their time range, also where the video is unclear', () => {
    const plan = planOf([{ y: 0 }, {}], { partFixes: [fix] });
    const statuses = [199, 200, 1599, 1600].map((timeMs) => at(plan, 200, 410, timeMs)[3]);
    expect(statuses).toEqual(['ok', 'manual', 'manual', 'unknown']);
    expect(at(plan, 400, 410, 1500)).toEqual([NaN, NaN, 'unknown', 'unknown']);
  });

  test('of the scroll position clear the parts and keep the sideways position, and then the map resumes', () => {
    const plan = planOf([BUSY, { ...BUSY, x: 80 }], {
      fixes: [{ startMs: 500, stopMs: 1500, scrollY: 700 }],
    });
    expect(at(plan, 300, 420, 600)).toEqual([330, 1060, 'page', 'manual']);
    expect(at(plan, 300, 70, 1200)).toEqual([380, 710, 'page', 'manual']);
    expect(at(plan, 300, 70, 1500)).toEqual([300, 10, 'fixed', 'ok']);
    expect(at(plan, 300, 200, 1500)).toEqual([380, 640, 'page', 'ok']);
  });
});

describe('a corrected file', () => {
  const COLUMNS = ['Timestamp', 'Gaze.X', 'Gaze.Y', 'Fixation.X', 'Fixation.Y'];

  async function correct(text, settings) {
    const file = await readGazeFile(textSource(text));
    const [data] = file.recordings;
    const part = { raw: data, data, plan: planCorrection(data, settings) };
    const options = { withStatus: needsStatusColumn(settings), keepTypedKeys: true };
    let written = '';
    writeCorrected(file, [
      { sink: (bytes) => (written += Buffer.from(bytes)), parts: [part], options },
    ]);
    return written;
  }

  const endsOf = (text) =>
    text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(',').slice(-4).join());

  test("has the gaze's status and layer, or the fixation's, and is not ok with an uncertain fixation", async () => {
    const rows = [
      [0, 300, 70, 300, 200],
      [1, 300, 420, 300, 200],
      [2, '', '', 300, 420],
      [3, 300, 200, 500, 200],
      [4, '', '', '', ''],
    ];
    const settings = mapped([
      { y: 500, parts: [HEADER, BANNER, { ...COLUMN, status: 'doubtful' }] },
    ]);
    const written = await correct(tableText([COLUMNS, ...rows]), settings);
    expect(endsOf(written)).toEqual([
      'Scroll,Scroll.Status,Scroll.Layer,Scroll.Check',
      '500,ok,fixed,',
      '500,off_page,overlay,',
      '500,off_page,overlay,',
      '500,doubtful,page,',
      '500,ok,,',
    ]);
    expect(await correct(written, settings)).toBe(written);
  });

  test("from counted notches ends with eyeScrollR's columns until a part is fixed", async () => {
    const text = tableText([COLUMNS, [0, 300, 420, 300, 420]]);
    expect(endsOf(await correct(text, settingsWith()))[0]).toMatch(/,Scroll$/);
    const partFixes = [{ ...BANNER, startMs: 0, stopMs: 10 }];
    expect(endsOf(await correct(text, settingsWith({ partFixes })))[1]).toBe('0,off_page,overlay,');
  });

  test.each([
    ['with', (text) => text],
    ['without', (text) => text.replace(',Fixation.X,Fixation.Y', ',A,B')],
  ])(
    'read back %s the screen positions, keeps a fixation whole over a sideways scroll',
    async (_, change) => {
      const rows = [980, 990, 1000, 1010, 1020, 1030].map((timeMs) => {
        const point = timeMs < 1020 ? [300, 200] : [100, 300];
        return [timeMs, ...point, ...point];
      });
      const settings = mapped([{ y: 0 }, { x: 80, y: 0 }]);
      const written = await correct(tableText([COLUMNS, ...rows]), settings);
      expect((await readCorrected(textSource(change(written)))).pageFixations).toEqual([
        { fixation: 0, startMs: 980, stopMs: 1000, x: 300, y: 140 },
        { fixation: 0, startMs: 1000, stopMs: 1020, x: 380, y: 140 },
        { fixation: 1, startMs: 1020, stopMs: 1040, x: 180, y: 240 },
      ]);
    },
  );
});

describe('where the gaze went', () => {
  const settings = mapped([
    { y: 500, parts: [BANNER, BLUR] },
    { y: 500, parts: [BANNER, { ...COLUMN, status: 'doubtful' }] },
    { y: 500 },
  ]);
  const rows = [
    [0, 300, 420],
    [500, 100, 200],
    [1000, 300, 420],
    [1500, 500, 200],
    [2000, '', ''],
    [2900, 300, 420],
  ];

  async function warningsOf(chosen) {
    const data = await gazeOf(rows);
    return scrollWarnings(data, chosen, planCorrection(data, chosen));
  }

  test('is counted', async () => {
    const data = await gazeOf(rows);
    expect(countSamples(data, planCorrection(data, settings))).toMatchObject({
      samples: 6,
      validGaze: 5,
      onPage: 2,
      onOverlay: 2,
      unplaced: 1,
      doubtful: 1,
    });
  });

  test('is reported with its cause', async () => {
    expect(await warningsOf(settings)).toEqual([
      expect.stringMatching(/^For 2 s .* not in the page image.* 40% of the gaze/),
      expect.stringMatching(/^For 1 s .* could not be placed on the page\. 20% of the gaze/),
      expect.stringMatching(
        /^For 1 s .* could not be placed on the page with confidence.* 20% of the gaze/,
      ),
    ]);
    expect(await warningsOf(mapped([{ y: 0 }, { page: NO_PAGE }, { y: 0 }]))).toEqual([
      expect.stringMatching(/^For 1 s the screen did not match the page image/),
    ]);
  });

  test('still says that no notch was counted when a part is fixed', async () => {
    const partFixes = [{ ...BANNER, startMs: 0, stopMs: 1200 }];
    expect(await warningsOf(settingsWith({ partFixes }))).toEqual([
      expect.stringMatching(/^No wheel event/),
      expect.stringMatching(/^For 1.2 s .* not in the page image/),
    ]);
  });
});
