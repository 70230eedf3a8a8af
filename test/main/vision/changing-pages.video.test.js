import { beforeAll, describe, expect, test } from 'vitest';
import {
  anchoredSectionVisit,
  articleVisit,
  blankCardVisit,
  boardVisit,
  borderlessSidebarVisit,
  changedLogoVisit,
  correctLooks,
  dismissedBarVisit,
  doubledParagraphVisit,
  floatingButtonVisit,
  glassBarVisit,
  headerOnPhotoVisit,
  innerBoxVisit,
  jumpUnderHeadingVisit,
  latePictureVisit,
  offsetAtFirstLook,
  scribbledSidebarVisit,
  seeThroughBarVisit,
  shiftedDatesVisit,
  shrinkingHeaderVisit,
  sidebarScrollbarVisit,
  stickyHeadingVisit,
  stripOverHeaderVisit,
  timesShownMs,
  waitingScreenVisit,
  whiteBarVisit,
  wireframeVisit,
} from '../../support/changing-pages.js';

const page = (x, y) => ({ position: [x, y], status: 'ok', layer: 'page' });
const fixed = (x, y) => ({ position: [x, y], status: 'ok', layer: 'fixed' });
const OVERLAY = { position: [null, null], status: 'off_page', layer: 'overlay' };
const UNKNOWN = { position: [null, null], status: 'unknown', layer: 'unknown' };
const OTHER_PAGE = { position: [null, null], status: 'off_page', layer: 'unknown' };

// A scene, a point of the viewport, what is there, and its result: the point, plus the scene's
// offset, plus the height of whatever the image has above it and the screen has not.
const ARTICLE_LOOKS = [
  ['sticky', [400, 30], 'the header', fixed(400, 30)],
  ['sticky', [70, 300], 'the sidebar', fixed(70, 300)],
  ['sticky', [400, 300], 'the text', page(400, 300 + 300)],
  ['advert in one column', [650, 130], 'text above it', page(650, 130 + 600)],
  ['advert in one column', [650, 400], 'text that it will push', page(650, 400 + 600 + 150)],
  ['advert in one column', [350, 400], 'the other column', page(350, 400 + 600)],
  ['after the advert', [650, 170], 'the advert', page(650, 170 + 700)],
  ['after the advert', [650, 400], 'text that it pushed', page(650, 400 + 700)],
  ['advert in all columns', [350, 180], 'text above it', page(350, 180 + 1200)],
  ['advert in all columns', [350, 430], 'the first column', page(350, 430 + 1200 + 120)],
  ['advert in all columns', [650, 430], 'the second column', page(650, 430 + 1200 + 120)],
  ['closed section', [350, 180], 'text above it', page(350, 180 + 1900)],
  ['closed section', [350, 430], 'text below it', page(350, 430 + 1900 + 200)],
  ['closed section', [650, 430], 'text beside it', page(650, 430 + 1900)],
  ['video', [350, 300], 'its box', page(350, 300 + 2700)],
  ['video', [650, 300], 'text beside it', page(650, 300 + 2700)],
  ['dialog', [440, 270], 'the dialog', OVERLAY],
  ['dialog', [400, 470], 'dimmed text', page(400, 470 + 3200)],
  ['dialog', [70, 300], 'the dimmed sidebar', fixed(70, 300)],
  ['cookie bar', [400, 490], 'the bar', OVERLAY],
  ['cookie bar', [70, 490], 'the bar over the sidebar', OVERLAY],
  ['cookie bar', [400, 380], 'text above it', page(400, 380 + 3600)],
  ['menu', [400, 200], 'the menu, which hides a picture', OVERLAY],
  ['menu', [400, 480], 'text below it', page(400, 480 + 2760)],
  ['gaze dot', [400, 300], 'the dot', page(400, 300 + 4000)],
  ['end', [400, 180], 'the last text of the image', page(400, 180 + 4700)],
  ['end', [400, 430], 'text past the image', UNKNOWN],
  ['sister page', [400, 300], 'its text', OTHER_PAGE],
  ['sister page', [400, 30], 'the shared header', OTHER_PAGE],
  ['sister page', [70, 300], 'the shared sidebar', OTHER_PAGE],
];

const BOARD_LOOKS = [
  ['banner in the image', [400, 150], 'text above it', page(400, 150)],
  ['banner in the image', [400, 340], 'text in its place', page(400, 340 + 90)],
  ['down', [400, 300], 'text below the banner', page(400, 300 + 500 + 90)],
  ['across', [400, 300], 'the middle', page(400 + 430, 300 + 500 + 90)],
  ['across and down', [60, 480], 'a corner', page(60 + 700, 480 + 800 + 90)],
];

const DISMISSED_BAR_LOOKS = [
  ['bar in the image', [400, 490], 'text that it covers', page(400, 490)],
  ['bar scrolled up', [400, 240], 'text that it covers', page(400, 240 + 250)],
];

const DOUBLED_LOOKS = [
  ['paragraphs', [400, 125], 'the second copy', page(400, 125 + 450 + 2 * 6)],
  ['paragraphs', [400, 235], 'the paragraph below', page(400, 235 + 450 + 3 * 6)],
];

const WHITE_BAR_LOOKS = [
  ['over text', [400, 490], 'the bar, before its edge has shown', OVERLAY],
  ['over the band', [400, 490], 'the bar', OVERLAY],
  ['over blank space', [400, 443], 'the blank top of the bar', OVERLAY],
  ['over blank space', [400, 380], 'text above it', page(400, 380 + 1000)],
  ['over text again', [400, 490], 'the bar', OVERLAY],
  ['other text in its place', [400, 490], 'that text', UNKNOWN],
];

const IN_GUTTER = { position: expect.any(Array), status: 'doubtful', layer: 'fixed' };

const BORDERLESS_LOOKS = [
  ['further', [80, 200], 'its text', fixed(80, 200)],
  ['further', [80, 500], 'the blank space below its card', fixed(80, 500)],
  ['further', [165, 300], 'the margin, nearer to it', IN_GUTTER],
  ['further', [187, 300], 'the margin, nearer to the cards', IN_GUTTER],
  ['further', [198, 300], 'the rim of a card', page(198, 300 + 1100)],
];

const CHANGED_LOGO_LOOKS = [
  ['down', [140, 30], 'the logo', { ...fixed(140, 30), status: 'doubtful' }],
  ['down', [600, 30], 'the rest of the header', fixed(600, 30)],
];

const FLOATING_BUTTON_LOOKS = [
  ['further', [700, 440], 'the button', fixed(700, 440)],
  ['further', [700, 200], 'the margin above it', page(700, 200 + 1100)],
  ['further', [700, 525], 'the margin below it', page(700, 525 + 1100)],
  ['further', [590, 440], 'the margin to its left', page(590, 440 + 1100)],
  ['further', [785, 440], 'the margin to its right', page(785, 440 + 1100)],
];

const INNER_BOX_LOOKS = [
  ['box scrolled', [200, 240], 'its text', page(200, 240 + 550 + 60)],
  ['box scrolled', [200, 470], 'text below it', page(200, 470 + 550)],
  ['box scrolled', [600, 240], 'the card beside it', page(600, 240 + 550)],
  ['box ends with lines that it already shows', [200, 350], 'those lines', UNKNOWN],
];

const SHIFTED_DATES_LOOKS = [
  ['down', [600, 300], 'a date', page(600 + 15, 300 + 600)],
  ['down', [150, 300], 'an entry', page(150, 300 + 600)],
  ['down', [500, 300], 'the space between them', page(500, 300 + 600)],
];

const SHRINKING_HEADER_LOOKS = [
  ['down', [180, 34], 'its lettering', fixed(180, 34 + 16)],
  ['down', [30, 34], 'its margin', fixed(30, 34)],
  ['down', [390, 34], 'the space in its line', { ...fixed(390, 34 + 16), status: 'doubtful' }],
];

const STRIP_LOOKS = [
  ['down', [180, 26], 'its lettering', fixed(180, 26 + 24)],
  ['down', [30, 26], 'its margin', fixed(30, 26 + 24)],
];

const SEE_THROUGH_LOOKS = [
  ['over text', [100, 30], 'its lettering', fixed(100, 30)],
  ['over text', [400, 30], 'the bar where text shows through', fixed(400, 30)],
  ['over text', [400, 90], 'text below it', page(400, 90 + 1200)],
];

const WAITING_LOOKS = [['waiting', [400, 215], 'its words', OTHER_PAGE]];

const GLASS_BAR_LOOKS = [
  ['tinted', [150, 46], 'its lettering', fixed(150, 46 - 12)],
  ['tinted', [390, 72], 'its padding', fixed(390, 72 - 12)],
  ['tinted', [390, 95], 'text below it', page(390, 95 + 600)],
  ['white', [390, 22], 'its padding', fixed(390, 22 - 12)],
];

const LATE_PICTURE_LOOKS = [
  ['picture', [400, 250], 'the picture', page(400, 250 + 800)],
  ['bar over a blank', [400, 490], 'the bar', OVERLAY],
  ['pop-up over a blank', [400, 250], 'the pop-up', OVERLAY],
];

const ANCHORED_LOOKS = [
  ['closed', [400, 150], 'text that moved', page(400, 150 + 750 - 150)],
  ['closed', [400, 450], 'text that stayed', page(400, 450 + 750)],
];

const BLANK_CARD_LOOKS = [
  ['closed', [200, 450], 'text below it', page(200, 450 + 550 + 200)],
  ['closed', [650, 450], 'the blank foot of the card', page(650, 450 + 550)],
];

const SCRIBBLED_LOOKS = [
  ['further', [60, 176], 'an entry', fixed(60, 176)],
  ['further', [60, 120], 'the space between two entries', fixed(60, 120)],
];

const ON_PHOTO_LOOKS = [
  ['down', [450, 34], 'the words on its busy part', fixed(450, 34 + 16)],
  ['down', [660, 34], 'the blank end of its line', { ...fixed(660, 34 + 16), status: 'doubtful' }],
];

const WIREFRAME_LOOKS = [
  ['far', [400, 300], 'a copy', page(400, 300 + 1650)],
  ['back', [400, 300], 'another copy', page(400, 300 + 930)],
];

const NOT_OK = expect.objectContaining({ status: expect.stringMatching(/doubtful|unknown/) });
const UNMARKED_WIREFRAME_LOOKS = [['far', [400, 300], 'a copy', NOT_OK]];

const BESIDE_HEADING = { ...fixed(600, 32 + 700), status: 'doubtful' };

const STICKY_HEADING_LOOKS = [
  ['over blank space', [240, 32], 'its words', fixed(240, 32 + 700)],
  ['over blank space', [600, 32], 'its bar', BESIDE_HEADING],
  ['over blank space', [80, 32], 'the sidebar beside it', fixed(80, 32)],
  ['over blank space', [600, 150], 'text below it', page(600, 150 + 1300)],
];

const SIDEBAR_SCROLLBAR_LOOKS = [
  ['further', [150, 300], 'the blank space beside it', fixed(150, 300)],
  ['further', [168, 300], 'its thumb', fixed(168, 300)],
  ['further', [200, 300], 'the margin of the page', page(200, 300 + 1100)],
];

describe.each([
  ['a scrollbar in a sidebar', sidebarScrollbarVisit, SIDEBAR_SCROLLBAR_LOOKS],
  ['a wireframe', () => wireframeVisit({ hasScrollbar: true }), WIREFRAME_LOOKS],
  [
    'one without a scrollbar',
    () => wireframeVisit({ hasScrollbar: false }),
    UNMARKED_WIREFRAME_LOOKS,
  ],
  ['a heading that sticks', stickyHeadingVisit, STICKY_HEADING_LOOKS],
  ['a header that lies on a photo in the image', headerOnPhotoVisit, ON_PHOTO_LOOKS],
  ['a section that is closed beside a card', blankCardVisit, BLANK_CARD_LOOKS],
  ['a sidebar that differs from the image in places', scribbledSidebarVisit, SCRIBBLED_LOOKS],
  ['a floating bar of glass', glassBarVisit, GLASS_BAR_LOOKS],
  ['a picture that is blank in the image', latePictureVisit, LATE_PICTURE_LOOKS],
  ['a section that closes above text that stays', anchoredSectionVisit, ANCHORED_LOOKS],
  ['a waiting screen with words of the page', waitingScreenVisit, WAITING_LOOKS],
  ['a see-through bar', seeThroughBarVisit, SEE_THROUGH_LOOKS],
  ['a header that loses padding', shrinkingHeaderVisit, SHRINKING_HEADER_LOOKS],
  ['a header under a strip that scrolls away', stripOverHeaderVisit, STRIP_LOOKS],
  ['a box that scrolls within the page', innerBoxVisit, INNER_BOX_LOOKS],
  ['a list whose dates the image has further right', shiftedDatesVisit, SHIFTED_DATES_LOOKS],
  ['a round button that floats in the margin', floatingButtonVisit, FLOATING_BUTTON_LOOKS],
  ['a header whose logo changes', changedLogoVisit, CHANGED_LOGO_LOOKS],
  ['a sidebar without a border', borderlessSidebarVisit, BORDERLESS_LOOKS],
  ['a white bar on a white page', whiteBarVisit, WHITE_BAR_LOOKS],
  ['a page that has a paragraph twice', doubledParagraphVisit, DOUBLED_LOOKS],
  ['a page whose image has a cookie bar', dismissedBarVisit, DISMISSED_BAR_LOOKS],
  ['an article that changes', articleVisit, ARTICLE_LOOKS],
  ['a board that scrolls both ways', boardVisit, BOARD_LOOKS],
])('%s', (_, drawVisit, points) => {
  let results;
  beforeAll(async () => {
    results = await correctLooks(drawVisit(), points);
  });

  points.forEach(([scene, , what, wanted], index) => {
    test(`${scene}: gaze on ${what}`, () => {
      expect(results[index]).toEqual(wanted);
    });
  });
});

test('an overlay is shown once and all the time, though its edge shows for a part of it', async () => {
  // Four scenes of 30 frames of 50 ms.
  expect(await timesShownMs(whiteBarVisit())).toEqual([4 * 30 * 50]);
});

test('the offset is that of the text, though only a heading that sticks was drawn at first', async () => {
  expect(await offsetAtFirstLook(jumpUnderHeadingVisit())).toBe(1700);
});
