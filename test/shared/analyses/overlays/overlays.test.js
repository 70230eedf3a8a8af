import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { appearancesOf } from '../../../../shared/analyses/overlays/appearances.ts';
import { match } from '../../../../shared/analyses/overlays/match.ts';
import { measureOverlay, summariseOverlay } from '../../../../shared/analyses/overlays/measures.ts';
import { namesOf } from '../../../../shared/analyses/overlays/names.ts';
import { findStored, groupPictures } from '../../../../shared/analyses/overlays/recognise.ts';
import { searchImageOf, templateOf } from '../../../../shared/analyses/overlays/template.ts';
import { DIALOG, drawDialog, fillBox } from '../../../support/overlay-study.js';

async function pictureOf(grey, change = (image) => image) {
  const image = sharp(grey, { raw: { ...DIALOG, channels: 1 } }).toColourspace('srgb');
  const changed = await change(sharp(await image.png().toBuffer()));
  const { data, info } = await sharp(await changed.toBuffer())
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, pixels: data };
}

async function matchWithPlain(grey, change) {
  const plain = templateOf(searchImageOf(await pictureOf(drawDialog())));
  return match(plain, searchImageOf(await pictureOf(grey, change)));
}

describe('recognising', () => {
  const withPointer = drawDialog();
  fillBox(withPointer, DIALOG.width, [150, 70, 14, 22], 0);
  const blurred = (image) => image.blur(1);

  test.each([
    ['compressed', drawDialog(), (image) => image.jpeg({ quality: 25 })],
    ['blurred, as from a smaller video', drawDialog(), blurred],
    ['dimmed', drawDialog(), (image) => image.linear(0.45, 0)],
    ['under the pointer', withPointer, undefined],
    ['with a darker button', drawDialog({ button: 40 }), undefined],
    ['with an inverted button', drawDialog({ button: 250, label: 60 }), undefined],
  ])('a dialog is the same one %s', async (_, grey, change) => {
    expect(await matchWithPlain(grey, change)).toMatchObject({ shift: { x: 0, y: 0 } });
  });

  test('pictures that were cut differently are aligned to the pixel', async () => {
    const cut = (image) => image.extract({ left: 7, top: 13, width: 290, height: 180 });
    const widened = (image) => image.extend({ left: 21, top: 2, bottom: 30, background: '#fff' });
    expect((await matchWithPlain(drawDialog(), cut)).shift).toEqual({ x: 7, y: 13 });
    expect((await matchWithPlain(drawDialog(), widened)).shift).toEqual({ x: -21, y: -2 });
  });

  test.each([
    ['another text', drawDialog({ text: 2 }), undefined],
    ['another text, blurred', drawDialog({ text: 2 }), blurred],
    ['only another title', drawDialog({ title: 2 }), undefined],
    ['another colour', drawDialog(), (image) => image.linear([1, 0.7, 0.7], [0, 0, 0])],
  ])('a dialog of the same design with %s is another', async (_, grey, change) => {
    expect(await matchWithPlain(grey, change)).toBeUndefined();
  });

  test('a stored likeness finds its group among other pictures, and a damaged one none', async () => {
    const pictures = {
      first: await pictureOf(drawDialog()),
      second: await pictureOf(drawDialog({ text: 2 })),
      firstAgain: await pictureOf(withPointer, blurred),
    };
    const read = async (key) => pictures[key];
    const before = await groupPictures(['first', 'second', 'firstAgain'], read);
    expect(before.map(({ members }) => members.map(({ key }) => key))).toEqual([
      ['first', 'firstAgain'],
      ['second'],
    ]);
    const stored = [{ ...before[1].likeness, cells: 'AAAA' }, before[0].likeness];
    const after = await groupPictures(['second', 'firstAgain'], read);
    expect(await findStored(after, stored, read)).toEqual([-1, 1]);
  });

  test('naming one overlay renumbers no other, and no two get one name', () => {
    expect(namesOf([undefined, { name: 'overlay 3' }, undefined, undefined])).toEqual([
      'Overlay 1',
      'overlay 3',
      'Overlay 3-2',
      'Overlay 4',
    ]);
  });
});

describe('measuring', () => {
  const rect = [100, 100, 299, 199];
  const bar = { rect, layer: 'overlay', shiftX: -100, shiftY: -100, detection: 0 };
  const step = (timeMs, parts, scrollY = 0) => ({ timeMs, scrollY, status: 'ok', parts });

  function appearancesIn(map, fixations, { events = [], ...plan } = {}) {
    const screenFixations = fixations.map(([startMs, stopMs, x, y]) => ({ startMs, stopMs, x, y }));
    const span = { startMs: 0, stopMs: 10_000 };
    return appearancesOf(
      {
        data: { events },
        timeline: { basis: 'fixations', screenFixations, valid: screenFixations, span },
      },
      {
        startMs: 0,
        stopMs: 10_000,
        clock: { timeShiftMs: 0, driftPpm: 0 },
        viewport: [0, 0, 639, 479],
        fixedAreas: [],
        map: [step(-Infinity), ...map],
        ...plan,
      },
      plan.startMs ?? 0,
      [{ pageIndex: 0, atMs: 1500, rect }],
    );
  }

  test('a fixation counts while the overlay is under it, once even across a scroll', () => {
    const map = [
      step(1000, [bar]),
      step(2000),
      step(5000, [bar]),
      step(5500, [bar], 300),
      step(7000),
    ];
    const events = [6500, 8000].map((timeMs) => ({ kind: 'click', timeMs, x: 110, y: 120 }));
    const fixations = [
      [1200, 1800, 400, 150],
      [5200, 5800, 150, 150],
      [6900, 7400, 299, 199],
    ];
    const [{ segmentGaze }] = appearancesIn(map, fixations, { events });
    expect(segmentGaze.pageFixations).toMatchObject([
      { startMs: 5200, stopMs: 5800, x: 50, y: 50 },
      { startMs: 6900, stopMs: 7000, x: 199, y: 99 },
    ]);
    expect(measureOverlay(segmentGaze)).toEqual({
      times_shown: 2,
      shown_ms: 3000,
      fixation_count: 2,
      total_fixation_ms: 700,
      time_to_first_fixation_ms: 1200,
      share_of_shown_time: 700 / 3000,
      clicks: 1,
    });
  });

  test("nothing counts outside the segment, or under the user's fixes and fixed areas", () => {
    const fix = { rect: [0, 0, 639, 300], layer: 'page', shiftX: 0, shiftY: 0, status: 'manual' };
    const map = [step(1000, [bar]), step(3000, [fix, bar]), step(4000, [bar]), step(9000)];
    const screen = [0, 0, 639, 300];
    const fixedAreas = [{ when: { time_min: 5000 }, areas: [{ screen, page: screen }] }];
    const [{ segmentGaze }] = appearancesIn(map, [[0, 9000, 150, 150]], {
      startMs: 2000,
      fixedAreas,
    });
    expect(measureOverlay(segmentGaze)).toMatchObject({
      shown_ms: 2000,
      total_fixation_ms: 2000,
      time_to_first_fixation_ms: 0,
    });
  });

  test('the summary is over people, and one without valid gaze is missing', () => {
    const resultOf = ([id, session], fixations) => ({
      participant: { id },
      sessionKey: [session ?? ''],
      segmentGaze: appearancesIn([step(1000, [bar]), step(3000)], fixations)[0].segmentGaze,
    });
    const elsewhere = [[1000, 3000, 500, 400]];
    const summary = summariseOverlay([
      resultOf('A2', [[1500, 2100, 150, 150]]),
      resultOf('A1', elsewhere),
      resultOf('B', elsewhere),
      resultOf('C', []),
    ]);
    expect(summary).toEqual({
      had_on_screen: 3,
      with_gaze: 2,
      looked: 1,
      share_looked: 0.5,
      mean_shown_ms: 8000 / 3,
      mean_total_fixation_ms: 300,
      median_time_to_first_fixation_ms: 2500,
      clicked: 0,
    });
  });
});
