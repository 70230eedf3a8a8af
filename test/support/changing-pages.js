// Visits to pages that change, with answers to work out on paper. The viewport is 800 × 540 px and
// starts at screen row 60. Scenes draw in the viewport's pixels, and gaze is given in them too.
import { trackVideo } from '../../main/vision/track-video.ts';
import { unscroll } from './cli.js';
import { PAPER, Picture, writeFrames } from './drawing.js';
import { readCsv, scratch, tableText } from './files.js';
import { seededRandom } from './random.js';

const [WIDTH, HEIGHT, TOP] = [800, 540, 60];
const CALIBRATION = {
  screen_width: WIDTH,
  screen_height: TOP + HEIGHT,
  top_left_x: 0,
  top_left_y: TOP,
  bottom_right_x: WIDTH - 1,
  bottom_right_y: TOP + HEIGHT - 1,
  scroll_pixels: 100,
};
const FRAME_MS = 50;
/** A scene glides to its offset, rests, shows its change, and rests again. */
const FRAMES = { glide: 8, before: 4, change: 14, after: 4 };
const SCENE_FRAMES = FRAMES.glide + FRAMES.before + FRAMES.change + FRAMES.after;
const GAZE_FRAME = FRAMES.glide + FRAMES.before + FRAMES.change / 2;
const DARK = { paper: 60, ink: 235 };
const TINTED = { paper: 205, ink: 20 };

function viewOf(page, y, x = 0) {
  return new Picture(WIDTH, HEIGHT).paste([0, 0, WIDTH, HEIGHT], page, [x, y]);
}

/** A sticky header of 60 px, a sticky sidebar of 160 px, and columns from x = 160 and x = 540. */
function drawArticle(seed) {
  return new Picture(WIDTH, 5400)
    .write([0, 0, WIDTH, 60], 1, DARK)
    .write([0, 60, 160, HEIGHT - 60], 2, { paper: 228 })
    .write([160, 60, 380, 5340], seed)
    .write([540, 60, 260, 5340], seed + 1);
}

function viewOfArticle(page, { y }) {
  return viewOf(page, y).paste([0, 0, WIDTH, 60], page).paste([0, 0, 160, HEIGHT], page);
}

/** Draws a column without the rows of a box of the page, so that what follows moves up. */
function leaveOut(page, [left, top, width, height]) {
  return (view, { y }) => {
    const from = Math.max(60, top - y);
    if (from < HEIGHT)
      view.paste([left, from, width, HEIGHT - from], page, [left, y + from + height]);
  };
}

/** The image has both adverts and the open section, and ends at row 5000. */
export function articleVisit() {
  const narrowAdvert = [540, 800, 260, 150];
  const wideAdvert = [160, 1500, 640, 120];
  const section = [160, 2200, 380, 200];
  const page = drawArticle(10)
    .write(narrowAdvert, 20, TINTED)
    .write(wideAdvert, 21, TINTED)
    .write([200, 2900, 300, 200], 22, DARK);
  const sister = drawArticle(30);
  const play = (view, _, frame) => view.write([200, 200, 300, 200], 100 + frame, DARK);
  const showDialog = (view) => view.dim(0.5).write([280, 160, 320, 220], 23);
  const showSister = (view) => view.paste([0, 0, WIDTH, HEIGHT], viewOfArticle(sister, { y: 0 }));
  const scenes = {
    top: { y: 0 },
    sticky: { y: 300 },
    'advert in one column': { y: 600, early: leaveOut(page, narrowAdvert) },
    'after the advert': { y: 700 },
    'advert in all columns': { y: 1200, early: leaveOut(page, wideAdvert) },
    'closed section': { y: 1900, early: leaveOut(page, section) },
    video: { y: 2700, change: play },
    menu: { y: 2760, change: (view) => view.write([160, 60, 640, 350], 25, { paper: 240 }) },
    dialog: { y: 3200, change: showDialog },
    'cookie bar': { y: 3600, change: (view) => view.write([0, 440, WIDTH, 100], 24, DARK) },
    'gaze dot': { y: 4000, change: (view) => view.disc(400, 300, 18, 110) },
    end: { y: 4700 },
    'sister page': { y: 4300, change: showSister },
  };
  return { image: page, imageHeight: 5000, scenes, viewAt: (at) => viewOfArticle(page, at) };
}

/** A page of text with a dark picture, and what can lie on it while it stands at row 300. */
export function coveredVisit() {
  const page = new Picture(WIDTH, 1500).write([0, 0, WIDTH, 1500], 300);
  page.write([40, 420, 200, 260], 301, DARK).write([560, 600, 200, 160], 302, DARK);
  const showDialog = (view) => view.write([200, 100, 360, 220], 303);
  const showCookieBox = (view) => view.write([570, 300, 220, 200], 304, TINTED);
  const blurred = showDialog(viewOf(page, 300).blur(8).dim(0.5));
  const scenes = {
    top: { y: 0 },
    selection: { y: 300, change: (view) => view.select([260, 100, 500, 190]) },
    'dialog and cookie box': { y: 300, change: (view) => showCookieBox(showDialog(view.dim(0.5))) },
    blurred: { y: 300, change: (view) => view.paste([0, 0, WIDTH, HEIGHT], blurred) },
    after: { y: 500 },
  };
  return { image: page, scenes, viewAt: ({ y }) => viewOf(page, y) };
}

/** A dialog blurs the page from the first frame on. */
export function blurredAtFirstVisit() {
  const page = new Picture(WIDTH, 1500)
    .write([0, 0, WIDTH, 1500], 310)
    .write([0, 0, 200, 1500], 311, DARK);
  const blurred = viewOf(page, 0).blur(8).dim(0.5).write([260, 140, 300, 180], 313);
  const scenes = {
    first: { y: 0, always: (view) => view.paste([0, 0, WIDTH, HEIGHT], blurred) },
    down: { y: 300, isJump: true },
  };
  return { image: page, scenes, viewAt: ({ y }) => viewOf(page, y) };
}

/** A dialog shows one text for a scene, and then another. */
export function twoDialogsVisit() {
  const page = new Picture(WIDTH, 1500).write([0, 0, WIDTH, 1500], 320);
  const dialog = [200, 100, 360, 300];
  const showFirst = (view) => view.dim(0.5).write(dialog, 321);
  const showSecond = (view) =>
    view.dim(0.5).write(dialog, 322).write([220, 120, 320, 120], 323, DARK);
  const scenes = {
    down: { y: 300 },
    first: { y: 300, always: showFirst },
    second: { y: 300, always: showSecond },
  };
  return { image: page, scenes, viewAt: ({ y }) => viewOf(page, y) };
}

/** A bar stays while the page scrolls, and ends on blank space that is never seen without it. */
export function barOnBlankVisit() {
  const page = new Picture(WIDTH, 2000).write([0, 0, WIDTH, 1200], 330);
  const showBar = (view) => view.write([0, HEIGHT - 100, WIDTH, 100], 331, DARK);
  const scenes = {
    top: { y: 0, always: showBar },
    end: { y: 770, always: showBar },
  };
  return { image: page, scenes, viewAt: ({ y }) => viewOf(page, y) };
}

/** A board of 1600 px. Only its image has a banner of 90 px, at row 300, which pushes the rest down. */
export function boardVisit() {
  const board = new Picture(1600, 1500);
  for (let column = 0; column < 5; column++) board.write([column * 320, 0, 320, 1500], 40 + column);
  const image = new Picture(1600, 1590)
    .paste([0, 0, 1600, 300], board)
    .write([0, 300, 1600, 90], 50, DARK)
    .paste([0, 390, 1600, 1200], board, [0, 300]);
  const scenes = {
    'banner in the image': { y: 0 },
    down: { y: 500 },
    across: { x: 430, y: 500 },
    'across and down': { x: 700, y: 800 },
  };
  const viewAt = ({ x, y }) => viewOf(board, y, x);
  return { image, scenes, viewAt };
}

/** Only the image has a cookie bar, which covers the last 100 rows of its first screen. */
export function dismissedBarVisit() {
  const bar = [0, HEIGHT - 100, WIDTH, 100];
  const page = new Picture(WIDTH, 1500)
    .write([0, 0, WIDTH, HEIGHT - 100], 60)
    .write(bar, 61)
    .write([0, HEIGHT, WIDTH, 1500 - HEIGHT], 62);
  const image = new Picture(WIDTH, 1500).paste([0, 0, WIDTH, 1500], page).write(bar, 63, DARK);
  const scenes = { 'bar in the image': { y: 0 }, 'bar scrolled up': { y: 250 } };
  const viewAt = ({ y }) => viewOf(page, y);
  return { image, scenes, viewAt };
}

/** Five paragraphs of 110 px, of which the second and third are alike. The image has wider gaps. */
export function doubledParagraphVisit() {
  function drawPage(gapPx) {
    const page = new Picture(WIDTH, 1200);
    [70, 71, 71, 72, 73].forEach((seed, index) =>
      page.write([100, 300 + index * (110 + gapPx), 600, 110], seed),
    );
    return page.write([100, 0, 600, 290], 74);
  }
  const page = drawPage(0);
  const scenes = { top: { y: 0 }, paragraphs: { y: 450 } };
  const viewAt = ({ y }) => viewOf(page, y);
  return { image: drawPage(6), scenes, viewAt };
}

/**
 * A white cookie bar of 100 px, which the image lacks, is up in all scenes but the first and last.
 * The page is white too, apart from rows 700 to 1100, so only that band shows the bar's edge.
 */
export function whiteBarVisit() {
  const page = new Picture(WIDTH, 2600)
    .write([0, 0, WIDTH, 700], 80)
    .write([0, 700, WIDTH, 400], 81, TINTED)
    .write([0, 1100, WIDTH, 1500], 82)
    .fill([0, 1420, WIDTH, 140], PAPER);
  const always = (view) => view.write([0, HEIGHT - 100, WIDTH, 100], 83);
  const scenes = {
    'before the bar': { y: 0 },
    'over text': { y: 100, always },
    'over the band': { y: 450, always },
    'over blank space': { y: 1000, always },
    'over text again': { y: 1400, always },
    'other text in its place': {
      y: 1600,
      always: (view) => view.write([0, HEIGHT - 100, WIDTH, 100], 84),
    },
  };
  const viewAt = ({ y }) => viewOf(page, y);
  return { image: page, scenes, viewAt };
}

/**
 * A sidebar without a border: text, then a card that ends at row 440, then nothing. It is blank from
 * x = 160 on. The cards that scroll start at x = 192.
 */
export function borderlessSidebarVisit() {
  const page = new Picture(WIDTH, 2200)
    .write([0, 0, 160, 340], 90)
    .write([12, 340, 140, 100], 91, DARK);
  for (let card = 0; card < 10; card++) page.write([192, card * 220, 590, 170], 92 + card, TINTED);
  const scenes = { top: { y: 0 }, down: { y: 600 }, further: { y: 1100 } };
  const viewAt = ({ y }) => viewOf(page, y).paste([0, 0, 176, HEIGHT], page);
  return { image: page, scenes, viewAt };
}

/** A sticky header of 64 px. Once the page scrolls, its logo is not the image's. */
export function changedLogoVisit() {
  const page = new Picture(WIDTH, 1500)
    .write([0, 0, 400, 64], 110, DARK)
    .write([400, 0, 400, 64], 111, DARK)
    .write([0, 64, WIDTH, 1436], 112);
  const scenes = { top: { y: 0 }, down: { y: 600 } };
  function viewAt({ y }) {
    const view = viewOf(page, y).paste([0, 0, WIDTH, 64], page);
    return y > 0 ? view.write([30, 0, 220, 64], 113, DARK) : view;
  }
  return { image: page, scenes, viewAt };
}

/** Text up to x = 500. In the blank margin a round button stays at (700, 440), as in the image. */
export function floatingButtonVisit() {
  const page = new Picture(WIDTH, 2000).write([0, 0, 500, 2000], 120);
  const withButton = (picture) =>
    picture.disc(700, 440, 34, DARK.paper).write([678, 420, 44, 40], 121, DARK);
  const scenes = { top: { y: 0 }, down: { y: 600 }, further: { y: 1100 } };
  const viewAt = ({ y }) => withButton(viewOf(page, y));
  const image = withButton(new Picture(WIDTH, 2000).paste([0, 0, WIDTH, 2000], page));
  return { image, scenes, viewAt };
}

/** Text in the first 400 px, with a framed box that scrolls by 60 px. Beside it is a blank card. */
export function innerBoxVisit() {
  const page = new Picture(WIDTH, 1600)
    .write([0, 0, 400, 1600], 130)
    .fill([14, 698, 372, 244], DARK.paper)
    .write([16, 700, 368, 240], 131)
    .fill([448, 400, 320, 900], 235);
  const scrollBox = (view, { y }) =>
    view.paste([16, 700 - y, 368, 180], page, [16, 760]).fill([16, 880 - y, 368, 60], PAPER);
  const repeatLines = (view, at) =>
    scrollBox(view, at).paste([16, 880 - at.y, 368, 60], page, [16, 800]);
  const scenes = {
    top: { y: 0 },
    'box scrolled': { y: 550, change: scrollBox },
    'box ends with lines that it already shows': { y: 560, change: repeatLines },
  };
  const viewAt = ({ y }) => viewOf(page, y);
  return { image: page, scenes, viewAt };
}

/** A list whose dates stand at x = 560. The image, which has no scrollbar, has them at x = 575. */
export function shiftedDatesVisit() {
  const drawList = (datesX) =>
    new Picture(WIDTH, 1400).write([0, 0, 300, 1400], 140).write([datesX, 0, 100, 1400], 141);
  const page = drawList(560);
  const scenes = { top: { y: 0 }, down: { y: 600 } };
  const viewAt = ({ y }) => viewOf(page, y);
  return { image: drawList(575), scenes, viewAt };
}

function headerVisit(page, drawHeader) {
  const scenes = { top: { y: 0 }, down: { y: 600 } };
  function viewAt({ y }) {
    const view = viewOf(page, y);
    return y > 0 ? drawHeader(view) : view;
  }
  return { image: page, scenes, viewAt };
}

/** A dark header of 100 px, with lettering in rows 45 to 55. */
function drawHeaderPage() {
  return new Picture(WIDTH, 1500)
    .fill([0, 0, WIDTH, 100], DARK.paper)
    .write([100, 35, 240, 28], 150, DARK)
    .write([440, 35, 280, 28], 151, DARK)
    .write([0, 100, WIDTH, 1400], 152);
}

/** The header loses 16 px of padding above its lettering and 16 px below. */
export function shrinkingHeaderVisit() {
  const page = drawHeaderPage();
  return headerVisit(page, (view) => view.paste([0, 0, WIDTH, 68], page, [0, 16]));
}

/**
 * The image has the lettering on a photo, which is busy behind the second run of words. That run ends
 * by x = 560. Once the page scrolls, the lettering is 16 px higher on a plain bar.
 */
export function headerOnPhotoVisit() {
  const bar = new Picture(WIDTH, 100, DARK.paper)
    .write([100, 35, 180, 28], 153, DARK)
    .write([400, 35, 160, 28], 154, DARK);
  const page = new Picture(WIDTH, 1500)
    .fill([0, 0, WIDTH, 100], 100)
    .write([0, 100, WIDTH, 1400], 155);
  const random = seededRandom(156);
  for (let y = 0; y < 100; y++) {
    for (let x = 384; x < 576; x += 8) page.fill([x, y, 8, 1], 120 * random());
  }
  bar.pixels.forEach((shade, at) => {
    if (shade === DARK.ink) page.pixels[at] = shade;
  });
  return headerVisit(page, (view) => view.paste([0, 0, WIDTH, 68], bar, [0, 16]));
}

/** The header's first 24 px are a lighter strip, which scrolls away. The rest sticks. */
export function stripOverHeaderVisit() {
  const page = drawHeaderPage().fill([0, 0, WIDTH, 24], TINTED.paper);
  return headerVisit(page, (view) => view.paste([0, 0, WIDTH, 76], page, [0, 24]));
}

/** A bar of 64 px darkens what is under it. The page has a column of text from row 900 on. */
export function seeThroughBarVisit() {
  const page = new Picture(WIDTH, 2200)
    .write([0, 450, WIDTH, 300], 160)
    .write([200, 900, 400, 1300], 161, { ink: 0 });
  function withBar(picture) {
    const bar = new Picture(WIDTH, 64).paste([0, 0, WIDTH, 64], picture).dim(0.35);
    const lettering = { paper: PAPER * 0.35, ink: 255 };
    bar.write([20, 16, 170, 28], 162, lettering).write([620, 16, 170, 28], 163, lettering);
    return picture.paste([0, 0, WIDTH, 64], bar);
  }
  const image = withBar(new Picture(WIDTH, 2200).paste([0, 0, WIDTH, 2200], page));
  const scenes = { top: { y: 0 }, 'over blank space': { y: 350 }, 'over text': { y: 1200 } };
  return { image, scenes, viewAt: ({ y }) => withBar(viewOf(page, y)) };
}

/** The image has a header's lettering on the bare page. Once that scrolls, it floats 12 px lower on a bar. */
export function glassBarVisit() {
  const page = new Picture(WIDTH, 2200)
    .write([40, 20, 240, 28], 180)
    .write([500, 20, 260, 28], 181)
    .write([0, 100, WIDTH, 2100], 182);
  function withBar(view, y) {
    const paper = y < 700 ? 215 : PAPER;
    return view
      .fill([24, 16, 752, 64], paper)
      .write([40, 32, 240, 28], 180, { paper })
      .write([500, 32, 260, 28], 181, { paper });
  }
  const scenes = { top: { y: 0 }, tinted: { y: 600 }, white: { y: 1200 } };
  function viewAt({ y }) {
    const view = viewOf(page, y);
    return y > 0 ? withBar(view, y) : view;
  }
  return { image: page, scenes, viewAt };
}

/** The image is blank from row 900 to 1200, where a picture loads, and from 1900 to 2200. */
export function latePictureVisit() {
  const drawPage = () =>
    new Picture(WIDTH, 3000)
      .write([0, 0, WIDTH, 900], 190)
      .write([0, 1200, WIDTH, 700], 191)
      .write([0, 2200, WIDTH, 800], 192);
  const page = drawPage().write([200, 930, 400, 240], 193, DARK);
  const showPopUp = (view) => view.write([200, 150, 400, 200], 194, DARK);
  const showBar = (view) => view.write([0, HEIGHT - 100, WIDTH, 100], 195, DARK);
  const scenes = {
    top: { y: 0 },
    picture: { y: 800 },
    further: { y: 1250, always: showBar },
    'bar over a blank': { y: 1600, always: showBar },
    'pop-up over a blank': { y: 1800, change: showPopUp },
  };
  return { image: drawPage(), scenes, viewAt: ({ y }) => viewOf(page, y) };
}

/** A section of 150 px closes at row 900 and opens again. The browser holds what is below it in place. */
export function anchoredSectionVisit() {
  const page = new Picture(WIDTH, 2200).write([0, 0, WIDTH, 2200], 200);
  const close = (view, { y }, frame) => {
    const rows = Math.min(150, 50 * (frame - FRAMES.glide - FRAMES.before + 1));
    view.paste([0, 0, WIDTH, 300], page, [0, y - rows]);
  };
  const scenes = { top: { y: 0 }, closed: { y: 750, change: close } };
  return { image: page, scenes, viewAt: ({ y }) => viewOf(page, y) };
}

/** A section of 200 px is closed in the left column. At the right, a card has words at its top only. */
export function blankCardVisit() {
  const section = [0, 900, 480, 200];
  const page = new Picture(WIDTH, 2200)
    .write([0, 0, 480, 2200], 210)
    .fill([540, 620, 220, 480], 242)
    .write([540, 620, 220, 160], 211, { paper: 242 });
  const scenes = { top: { y: 0 }, closed: { y: 550, early: leaveOut(page, section) } };
  return { image: page, scenes, viewAt: ({ y }) => viewOf(page, y) };
}

/** A sidebar of three short entries. In the image, other words lie between them. */
export function scribbledSidebarVisit() {
  function drawPage() {
    const page = new Picture(WIDTH, 2000).write([200, 0, 600, 2000], 220);
    for (const entry of [0, 1, 2]) page.write([10, 32 + entry * 128, 118, 48], 221 + entry);
    return page;
  }
  const page = drawPage();
  const image = drawPage().write([0, 76, 190, 92], 224).write([0, 204, 190, 92], 225);
  const scenes = { top: { y: 0 }, down: { y: 600 }, further: { y: 1100 } };
  const viewAt = ({ y }) => viewOf(page, y).paste([0, 0, 200, HEIGHT], page);
  return { image, scenes, viewAt };
}

/** A blank screen follows the page. Its few words stood 200 px lower on the screen before. */
export function waitingScreenVisit() {
  const page = new Picture(WIDTH, 1500).write([0, 0, WIDTH, 1500], 170);
  const showWords = (view, { y }) =>
    view.fill([0, 0, WIDTH, HEIGHT], PAPER).paste([320, 200, 160, 30], page, [320, y + 400]);
  const scenes = { top: { y: 0 }, waiting: { y: 600, change: showWords } };
  const viewAt = ({ y }) => viewOf(page, y);
  return { image: page, scenes, viewAt };
}

/** From row 800 to 2400 the page has one paragraph of 200 px over and over. The scenes jump there. */
export function wireframeVisit({ hasScrollbar }) {
  const page = new Picture(WIDTH, 3000)
    .write([0, 0, 760, 800], 230)
    .write([0, 2400, 760, 600], 231);
  for (let top = 800; top < 2400; top += 200) page.write([0, top, 760, 200], 232);
  const thumbRows = Math.round((HEIGHT * HEIGHT) / page.height);
  function viewAt({ y }) {
    const view = viewOf(page, y);
    const top = Math.round((y * (HEIGHT - thumbRows)) / (page.height - HEIGHT));
    return hasScrollbar ? view.fill([WIDTH - 12, top, 9, thumbRows], 140) : view;
  }
  const scenes = {
    top: { y: 0 },
    down: { y: 300 },
    far: { y: 1650, isJump: true },
    back: { y: 930, isJump: true },
    end: { y: 2460, isJump: true },
  };
  return { image: page, scenes, viewAt };
}

/** From row 600 on, the page has 60 equal cards. */
export function equalCardsVisit() {
  const page = new Picture(WIDTH, 11_400).write([0, 0, WIDTH, 600], 235);
  for (let top = 600; top < page.height; top += 180) page.write([40, top, 700, 150], 236);
  const offsets = [0, 400, 800, 1250, 1700, 2300, 2900, 3500];
  const scenes = Object.fromEntries(offsets.map((y) => [`at ${y}`, { y }]));
  return { image: page, scenes, viewAt: ({ y }) => viewOf(page, y) };
}

/** A sidebar of 160 px, and a heading in rows 700 to 764 that sticks on a white bar of that height. */
export function stickyHeadingVisit() {
  const page = new Picture(WIDTH, 2400)
    .write([0, 0, 160, HEIGHT], 240, { paper: 228 })
    .write([160, 0, 640, 700], 241)
    .write([200, 716, 130, 30], 242, { ink: 0 })
    .write([160, 764, 640, 1636], 243)
    .fill([160, 1290, 640, 110], PAPER);
  function viewAt({ y }) {
    const view = viewOf(page, y).paste([0, 0, 160, HEIGHT], page);
    return y > 700 ? view.paste([160, 0, 640, 64], page, [160, 700]) : view;
  }
  const scenes = { top: { y: 0 }, stuck: { y: 900 }, 'over blank space': { y: 1300 } };
  return { image: page, scenes, viewAt };
}

/**
 * A heading in rows 700 to 800 sticks. From the top, the page jumps to 1700, and for one frame a grey
 * box stands in for the text under the heading.
 */
export function jumpUnderHeadingVisit() {
  const page = new Picture(WIDTH, 2400)
    .write([0, 0, WIDTH, 700], 245)
    .write([100, 700, 400, 100], 246, { ink: 0 })
    .write([100, 800, 600, 1600], 247);
  function jump(view, _, frame) {
    view.paste([0, 0, WIDTH, HEIGHT], page, [0, 1700]).paste([0, 0, WIDTH, 100], page, [0, 700]);
    if (frame === FRAMES.glide + FRAMES.before) view.fill([96, 100, 608, 440], DARK.paper);
  }
  const scenes = { jumped: { y: 0, change: jump } };
  return { image: page, scenes, viewAt: ({ y }) => viewOf(page, y) };
}

/** A tinted sidebar of 176 px runs down the whole image. On the screen its last 16 px are a scrollbar. */
export function sidebarScrollbarVisit() {
  const page = new Picture(WIDTH, 2000)
    .fill([0, 0, 176, 2000], 240)
    .write([0, 0, 112, HEIGHT], 250, { paper: 240 })
    .write([240, 0, 560, 2000], 251);
  const viewAt = ({ y }) =>
    viewOf(page, y)
      .paste([0, 0, 176, HEIGHT], page)
      .fill([160, 0, 16, HEIGHT], PAPER)
      .fill([163, 20, 10, 440], 140);
  const scenes = { top: { y: 0 }, down: { y: 600 }, further: { y: 1100 } };
  return { image: page, scenes, viewAt };
}

/** A scene's `early` holds from its first frame until its change ends, as for what loads late. */
function drawScene(scene, previous, viewAt) {
  const changeFrom = FRAMES.glide + FRAMES.before;
  return Array.from({ length: SCENE_FRAMES }, (_, frame) => {
    const share = scene.isJump ? 1 : Math.min(1, (frame + 1) / FRAMES.glide);
    const glide = (from = 0, to = 0) => Math.round(from + (to - from) * share);
    const at = { x: glide(previous.x, scene.x), y: glide(previous.y, scene.y) };
    const view = viewAt(at);
    scene.always?.(view, at);
    if (frame < changeFrom + FRAMES.change) {
      scene.early?.(view, at);
      if (frame >= changeFrom) scene.change?.(view, at, frame);
    }
    return new Picture(WIDTH, TOP + HEIGHT, 200).paste([0, TOP, WIDTH, HEIGHT], view);
  });
}

async function record({ image, imageHeight, scenes, viewAt }, files) {
  const at = scratch(files);
  const list = Object.values(scenes);
  const frames = list.flatMap((scene, index) => drawScene(scene, list[index - 1] ?? scene, viewAt));
  writeFrames(at('visit.mp4'), frames, FRAME_MS);
  await image.save(at('page.png'), imageHeight);
  return at;
}

async function track(visit) {
  const at = await record(visit);
  return trackVideo({
    videoFile: at('visit.mp4'),
    pageFiles: [at('page.png')],
    calibration: CALIBRATION,
  });
}

/** Records a visit and tracks it. Gives for each detection of an overlay how long it was shown. */
export async function timesShownMs(visit) {
  const { detections, layouts, layout } = await track(visit);
  return detections.map((_, index) => {
    const shows = (each) => layouts[each].some(({ detection }) => detection === index);
    return layout.filter(shows).length * FRAME_MS;
  });
}

/** Records a visit and tracks it. Gives the main content's offset at the gaze of its first scene. */
export async function offsetInFirstScene(visit) {
  return (await track(visit)).scrollY[GAZE_FRAME];
}

/** Records a visit and corrects gaze points, each a scene's name and a point. Gives a result for each. */
export async function correctGaze(visit, points) {
  const names = Object.keys(visit.scenes);
  const rows = points.map(([name, [x, y]], index) => {
    const frame = names.indexOf(name) * SCENE_FRAMES + GAZE_FRAME;
    return [frame * FRAME_MS + index, x, y + TOP];
  });
  const at = await record(visit, {
    'calibration.json': CALIBRATION,
    'gaze.csv': tableText([
      ['Timestamp', 'Gaze.X', 'Gaze.Y'],
      ...rows.toSorted(([a], [b]) => a - b),
    ]),
  });
  await unscroll(
    [
      ['correct', at('gaze.csv'), '--video', at('visit.mp4'), '--page', at('page.png')],
      ['--calibration', at('calibration.json'), '--time-shift', 0, '-o', at('out.csv')],
      ['--start', 0, '--stop', names.length * SCENE_FRAMES * FRAME_MS],
    ].flat(),
  );
  const corrected = await readCsv(at('out.csv'));
  return rows.map(([timeMs]) => {
    const row = corrected.find(({ Timestamp }) => Timestamp === timeMs);
    const position = [row['Corrected.Gaze.X'], row['Corrected.Gaze.Y']];
    return { position, status: row['Scroll.Status'], layer: row['Scroll.Layer'] };
  });
}
