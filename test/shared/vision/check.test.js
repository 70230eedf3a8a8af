// The check on pictures that are drawn here. The screen is 640 × 480 px, and all of it is viewport.
import { describe, expect, test } from 'vitest';
import { placeAt } from '../../../shared/correction/place.ts';
import { planCorrection } from '../../../shared/correction/plan.ts';
import { CheckLookup } from '../../../shared/correction/check-lookup.ts';
import { packCells, unpackCells } from '../../../shared/screen-map/scroll/page-check.ts';
import { applyPartFixes, applyScrollFixes } from '../../../shared/screen-map/apply-fixes.ts';
import { mapFromFrames } from '../../../shared/screen-map/scroll/from-video.ts';
import { PageChecker } from '../../../shared/vision/check/page-checker.ts';
import { momentsAtRest, stepOfFrame } from '../../../shared/vision/check/rests.ts';
import { seededRandom } from '../../support/random.js';
import { mapped } from '../../support/screen-map.js';

const SCREEN = { width: 640, height: 480 };
const VIEWPORT = [0, 60, 639, 459];
const PAGE_HEIGHT = 1600;
const WIDTH = SCREEN.width;

function paint(pixels, [left, top, width, height], greyAt) {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = (top + y) * WIDTH + left + x;
      pixels[at] = greyAt(x, y, pixels[at]);
    }
  }
}

/** Random squares of 6 px, which have detail as text or a photo has. */
function texture(seed) {
  const random = seededRandom(seed);
  const greys = Array.from({ length: 110 * 300 }, () => 30 + random() * 200);
  return (x, y) => greys[Math.floor(y / 6) * 110 + Math.floor(x / 6)];
}

/** A column of text, a column of cards with equal buttons, and a blank margin from x = 520 on. */
const PAGE = new Uint8Array(WIDTH * PAGE_HEIGHT).fill(250);
paint(PAGE, [0, 0, 260, PAGE_HEIGHT], texture(1));
for (let top = 0; top < PAGE_HEIGHT; top += 320) {
  paint(PAGE, [320, top + 32, 192, 160], texture(10 + top));
  paint(PAGE, [336, top + 256, 160, 32], texture(2));
}

function shrink(pixels) {
  return Uint8Array.from({ length: pixels.length / 4 }, (_, at) => {
    const from = Math.floor(at / (WIDTH / 2)) * 2 * WIDTH + (at % (WIDTH / 2)) * 2;
    return (pixels[from] + pixels[from + 1] + pixels[from + WIDTH] + pixels[from + WIDTH + 1]) / 4;
  });
}

/**
 * Each frame lasts a second, and the map puts it at `y`. The video shows `page` at `trueY`, and
 * whatever `draw` adds. Returns a function that gives the check and the status of a point.
 */
function checked(frames, { page = PAGE, draw, drawnIn, frameMs = 1000, ...fields } = {}) {
  const settings = mapped(frames, fields);
  const { track } = settings.video;
  if (frameMs !== 1000) track.timeMs = Float64Array.from(frameMs);
  const checker = new PageChecker(
    { width: WIDTH, height: PAGE_HEIGHT, pixels: PAGE },
    SCREEN,
    VIEWPORT,
  );
  for (const moment of momentsAtRest(track)) {
    const { y, trueY = y } = frames[moment.frame];
    const screen = new Uint8Array(WIDTH * SCREEN.height);
    screen.set(page.subarray(trueY * WIDTH, (trueY + 400) * WIDTH), VIEWPORT[1] * WIDTH);
    draw?.(screen, moment.timeMs);
    checker.add(shrink(screen), stepOfFrame(track, moment.frame), moment);
  }
  track.checks = [checker.finish()];
  const plan = planCorrection({ events: [] }, settings);
  // Frames are a second apart here, which would make all the time between them doubtful.
  const scrolled = applyScrollFixes(mapFromFrames(track, 0), settings.fixes);
  plan.map = applyPartFixes(scrolled, settings.partFixes);
  if (drawnIn) plan.check = new CheckLookup(track.checks[0], track, drawnIn);
  return (x, y, timeMs = 500) => {
    const { check, status } = placeAt({ x, y }, timeMs, plan);
    return `${check} ${status}`;
  };
}

const resting = (seconds, frame = { y: 0 }) => Array.from({ length: seconds }, () => frame);
const MENU = [40, 120, 200, 200];

function withOtherCard() {
  const page = PAGE.slice();
  paint(page, [320, 352, 192, 160], texture(99));
  return page;
}

describe('a right map passes', () => {
  test('as verified on detail, blank in a margin, and unchecked outside the viewport', () => {
    const at = checked([{ y: 101 }]);
    expect([at(100, 200), at(600, 200), at(100, 20)]).toEqual([
      'verified ok',
      'blank ok',
      'null ok',
    ]);
  });

  test.each([
    ['a dimmed page', [0, 60, 640, 400], (_x, _y, grey) => grey * 0.3],
    ['selected text', [0, 160, 260, 100], (_x, _y, grey) => 255 - grey],
    ['a hovered button', [40, 180, 120, 40], (_x, _y, grey) => 40 + grey * 0.7],
    ['the pointer', [94, 190, 14, 22], texture(3)],
    ['a gaze trail', [0, 60, 400, 400], (x, y, grey) => (Math.abs(x + 40 - y) < 3 ? 0 : grey)],
  ])('under %s', (_, box, greyAt) => {
    expect(checked([{ y: 0 }], { draw: (screen) => paint(screen, box, greyAt) })(100, 200)).toBe(
      'verified ok',
    );
  });

  test('under a large gaze dot', () => {
    const dot = (x, y, grey) => (Math.hypot(x - 45, y - 45) < 45 ? 90 : grey);
    const draw = (screen, timeMs) => timeMs < 1000 && paint(screen, [55, 155, 90, 90], dot);
    expect(checked(resting(2), { draw })(100, 200)).toBe('verified ok');
  });

  test('in a box that plays, also in a frame before it first changes', () => {
    const draw = (screen, timeMs) =>
      paint(screen, [320, 92, 192, 160], texture(500 + Math.floor(timeMs / 1500)));
    expect(checked(resting(3), { draw })(400, 170)).toBe('media ok');
  });
});

describe('the check flags', () => {
  test('a wrong offset, in that rest only', () => {
    const at = checked([{ y: 0 }, { y: 200, trueY: 245 }]);
    expect([at(100, 200, 500), at(100, 200, 1500)]).toEqual(['verified ok', 'differs doubtful']);
  });

  test('a box that plays, if the page round it differs', () => {
    const draw = (screen, timeMs) => paint(screen, [320, 92, 192, 160], texture(500 + timeMs));
    expect(checked(resting(3, { y: 45, trueY: 0 }), { draw })(400, 170)).toBe('differs doubtful');
  });

  test('a plain menu that opens in the middle of a rest, from the last frame without it', () => {
    const draw = (screen, timeMs) => timeMs > 1100 && paint(screen, MENU, () => 255);
    const at = checked(resting(2), { draw });
    expect([900, 1050, 1600].map((timeMs) => at(140, 220, timeMs))).toEqual([
      'verified ok',
      'differs doubtful',
      'differs doubtful',
    ]);
    expect(at(140, 420, 1600)).toBe('verified ok');
  });

  test('menus that replace each other, which are no media', () => {
    const draw = (screen, timeMs) =>
      timeMs > 6000 && paint(screen, MENU, texture(timeMs > 7000 ? 5 : 6));
    expect(checked(resting(8), { draw })(140, 220, 7500)).toBe('differs doubtful');
  });

  test('another card with its look-alike button, also when only the button shows', () => {
    const at = checked([{ y: 300 }, { y: 540 }], { page: withOtherCard() });
    // The picture is at rows 352 to 512 of the page, and its button at 576 to 608.
    expect([at(400, 200), at(400, 350), at(400, 110, 1500)]).toEqual(
      Array(3).fill('differs doubtful'),
    );
    expect([at(100, 200), at(400, 280, 1500)]).toEqual(['verified ok', 'verified ok']);
  });

  test('that card during a scroll, where the rest of the page is moving', () => {
    const at = checked([{ y: 200 }, { y: 250 }, { y: 300 }], {
      page: withOtherCard(),
      frameMs: [0, 1000, 1100],
    });
    expect([at(400, 240, 1050), at(100, 240, 1050)]).toEqual(['differs doubtful', 'moving ok']);
  });
});

describe("a person's decision", () => {
  const frames = [{ y: 200, trueY: 245 }];
  const fixTo = (scrollY) => ({ fixes: [{ startMs: 0, stopMs: 1000, scrollY }] });

  test('outlasts the check, and has none if it puts the point elsewhere', () => {
    expect(checked(frames, fixTo(200))(100, 200)).toBe('differs manual');
    expect(checked(frames, fixTo(245))(100, 200)).toBe('null manual');
    const fixedAreas = [{ areas: [{ screen: [0, 160, 199, 259], page: [0, 0, 199, 99] }] }];
    expect(checked(frames, { fixedAreas })(100, 200)).toBe('null ok');
  });

  test('that the recorder drew something in makes it blank', () => {
    const draw = (screen) => paint(screen, MENU, texture(7));
    expect(checked([{ y: 0 }], { draw })(140, 220)).toBe('differs doubtful');
    const at = checked([{ y: 0 }], { draw, drawnIn: [[40, 120, 239, 319]] });
    expect([at(140, 220), at(140, 345)]).toEqual(['blank ok', 'verified ok']);
  });
});

test('cells are stored as runs of up to 16', () => {
  const cells = Uint8Array.of(9, ...Array(17).fill(1));
  expect([...packCells(cells)]).toEqual([0x09, 0xf1, 0x01]);
  expect(unpackCells(packCells(cells), 18)).toEqual(cells);
});
