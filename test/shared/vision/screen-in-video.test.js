import { describe, expect, test } from 'vitest';
import { pageTests } from '../../../main/vision/screen-tests.ts';
import { parseScreenInVideo } from '../../../shared/screen-map/calibration/screen-in-video.ts';
import { findCandidates } from '../../../shared/vision/screen/candidates.ts';
import { chooseScreen } from '../../../shared/vision/screen/choose.ts';
import { drawPage } from '../../support/study.js';

const SCREEN = { width: 1280, height: 720 };
const PAGE_ROWS = 3200;
const OFFSETS = [0, 310, 740];

/** A browser that shows a page of text at each scroll position. */
function monitor(
  { width, height } = SCREEN,
  { seed = 1, bar = 200, barRows = 80, foot = 180 } = {},
) {
  const page = drawPage(seed, PAGE_ROWS, width);
  const screens = OFFSETS.map((offset) => {
    const pixels = new Uint8Array(width * height).fill(bar);
    pixels.set(page.subarray(offset * width, (offset + height - barRows) * width), barRows * width);
    return foot === null ? pixels : pixels.fill(foot, (height - 40) * width);
  });
  return { width, height, screens, page };
}

/** Light text on black, with black margins, and no browser around it. */
function darkKiosk() {
  const { screens, page, ...size } = monitor(SCREEN, { barRows: 0, foot: null });
  const darken = (value, at) => (at % 1280 < 160 || at % 1280 >= 1120 ? 0 : 250 - value);
  return { ...size, page: page.map(darken), screens: screens.map((pixels) => pixels.map(darken)) };
}

function compose([width, height, fill = 0], ...placed) {
  return OFFSETS.map((_, still) => {
    const pixels = new Uint8Array(width * height).fill(fill);
    for (const [{ screens, ...size }, x, y] of placed) {
      for (let row = 0; row < size.height; row++) {
        const line = screens[still].subarray(row * size.width, (row + 1) * size.width);
        pixels.set(line, (y + row) * width + x);
      }
    }
    return { width, height, pixels };
  });
}

function find(stills, { page, width }, screen) {
  const pages = [{ grey: { width, height: PAGE_ROWS, pixels: page }, imageWidth: width }];
  const { test: scoreOf } = pageTests(pages, undefined, screen);
  const candidates = findCandidates(stills, screen);
  const evidence = candidates.map(({ picture }) => scoreOf(stills, picture));
  return chooseScreen(stills, candidates, evidence, screen);
}

const study = monitor();
const other = (width, height) => monitor({ width, height }, { seed: 2, bar: 120 });
const darkTheme = monitor(SCREEN, { bar: 33, foot: 28 });
const blackFoot = monitor(SCREEN, { foot: 0 });

describe.each([
  ['known', SCREEN],
  ['unknown', undefined],
])('a screen of %s size is found', (_, screen) => {
  test.each([
    ['between bars', 'bars', [1280, 1024], [study, 0, 152]],
    ['between pillars', 'bars', [1720, 720], [study, 220, 0]],
    ['in a corner', 'bars', [1920, 1080], [study, 0, 0]],
    ['within uneven, nearly black bars', 'bars', [1400, 900, 18], [study, 30, 110]],
    ['with a dark theme between bars', 'bars', [1280, 800], [darkTheme, 0, 40]],
    ['with a black task bar above a bar', 'bars', [1280, 1024], [blackFoot, 0, 100]],
    ['with a dark theme alone', 'nothing', [1280, 720], [darkTheme, 0, 0]],
    ['with a black task bar alone', 'nothing', [1280, 720], [blackFoot, 0, 0]],
    ['with a black page alone', 'nothing', [1280, 720], [darkKiosk(), 0, 0]],
    ['on the left', 'monitor', [2560, 720], [study, 0, 0], [other(1280, 720), 1280, 0]],
    ['on the right', 'monitor', [2560, 720], [study, 1280, 0], [other(1280, 720), 0, 0]],
    ['beside a larger one', 'monitor', [2720, 900], [study, 1440, 90], [other(1440, 900), 0, 0]],
    ['on top', 'monitor', [1280, 1440], [blackFoot, 0, 0], [other(1280, 720), 0, 720]],
    ['below a taller one', 'monitor', [1280, 1520], [darkTheme, 0, 800], [other(1280, 800), 0, 0]],
    ['below a wider one', 'monitor', [1440, 1620], [study, 80, 900], [other(1440, 900), 0, 0]],
  ])('%s', (_, beside, canvas, ...placed) => {
    const [[shown, x, y]] = placed;
    expect(find(compose(canvas, ...placed), shown, screen)).toEqual({
      picture: [x, y, x + 1279, y + 719],
      beside,
      isSure: true,
    });
  });

  test('but not for sure where both monitors show the page, or neither', () => {
    const twice = (shown) => compose([2560, 720], [shown, 0, 0], [shown, 1280, 0]);
    expect(find(twice(study), study, screen).isSure).toBe(false);
    expect(find(twice(other(1280, 720)), study, screen).isSure).toBe(false);
  });
});

test.each([
  [1080, 2340],
  [1080, 2400],
  [780, 1688],
  [1512, 982],
])('a screen of %d×%d, which no monitor has, is not cut up', (width, height) => {
  const phone = monitor({ width, height });
  expect(find(compose([width, height], [phone, 0, 0]), phone)).toEqual({
    picture: [0, 0, width - 1, height - 1],
    beside: 'nothing',
    isSure: true,
  });
});

test('the position of the screen is four whole numbers', () => {
  const position = { x: 1920, y: 0, width: 1280, height: 720 };
  expect(['1920,0,1280,720', ' 1920; 0; 1280 x 720'].map(parseScreenInVideo)).toEqual([
    position,
    position,
  ]);
  for (const text of ['1920x1080', '-5,0,1280,720', '0,0,1280.5,720', '0,0,0,0', '0,0,99999,720'])
    expect(parseScreenInVideo(text)).toBeUndefined();
});
