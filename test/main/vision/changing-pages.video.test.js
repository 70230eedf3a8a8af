import { expect, test } from 'vitest';
import {
  anchoredSectionVisit,
  barOnBlankVisit,
  blankCardVisit,
  blurredAtFirstVisit,
  borderlessSidebarVisit,
  changedLogoVisit,
  dismissedBarVisit,
  doubledParagraphVisit,
  equalCardsVisit,
  floatingButtonVisit,
  glassBarVisit,
  headerOnPhotoVisit,
  innerBoxVisit,
  jumpUnderHeadingVisit,
  latePictureVisit,
  offsetInFirstScene,
  scribbledSidebarVisit,
  seeThroughBarVisit,
  shiftedDatesVisit,
  shrinkingHeaderVisit,
  sidebarScrollbarVisit,
  stickyHeadingVisit,
  stripOverHeaderVisit,
  timesShownMs,
  twoDialogsVisit,
  waitingScreenVisit,
  whiteBarVisit,
  wireframeVisit,
} from '../../support/changing-pages.js';
import {
  describeVisits,
  fixed,
  OTHER_PAGE,
  OVERLAY,
  page,
  UNKNOWN,
} from '../../support/expect-gaze.js';

/** The position is right, but the image has something else there, so it cannot be verified. */
const differing = (expected) => ({ ...expected, status: 'doubtful' });

const NOT_OK = expect.objectContaining({ status: expect.stringMatching(/doubtful|unknown/) });

/** Where no pixel tells which part it is, or the image has something else. */
const rightOrNotOk = (expected) => expect.toBeOneOf([expected, NOT_OK]);

const DISMISSED_BAR_POINTS = [
  ['bar in the image', [400, 490], 'text that it covers', NOT_OK],
  ['bar scrolled up', [400, 240], 'text that it covers', differing(page(400, 240 + 250))],
];

const DOUBLED_POINTS = [
  ['paragraphs', [400, 125], 'the second copy', page(400, 125 + 450 + 2 * 6)],
  ['paragraphs', [400, 235], 'the paragraph below', page(400, 235 + 450 + 3 * 6)],
];

const WHITE_BAR_POINTS = [
  ['over text', [400, 490], 'the bar, before its edge has shown', OVERLAY],
  ['over the band', [400, 490], 'the bar', OVERLAY],
  ['over blank space', [400, 443], 'the blank top of the bar', OVERLAY],
  ['over blank space', [400, 380], 'text above it', page(400, 380 + 1000)],
  ['over text again', [400, 490], 'the bar', OVERLAY],
  ['other text in its place', [400, 490], 'that text', UNKNOWN],
];

const BORDERLESS_POINTS = [
  ['further', [80, 200], 'its text', fixed(80, 200)],
  ['further', [80, 500], 'the blank space below its card', fixed(80, 500)],
  ['further', [165, 300], 'the margin, nearer to it', rightOrNotOk(fixed(165, 300))],
  ['further', [187, 300], 'the margin, nearer to the cards', rightOrNotOk(page(187, 300 + 1100))],
  ['further', [198, 300], 'the rim of a card', page(198, 300 + 1100)],
];

const CHANGED_LOGO_POINTS = [
  ['down', [140, 30], 'the logo', NOT_OK],
  ['down', [600, 30], 'the rest of the header', fixed(600, 30)],
];

const FLOATING_BUTTON_POINTS = [
  ['further', [700, 440], 'the button', fixed(700, 440)],
  ['further', [700, 200], 'the margin above it', page(700, 200 + 1100)],
  ['further', [700, 525], 'the margin below it', rightOrNotOk(page(700, 525 + 1100))],
  ['further', [590, 440], 'the margin to its left', rightOrNotOk(page(590, 440 + 1100))],
  ['further', [785, 440], 'the margin to its right', rightOrNotOk(page(785, 440 + 1100))],
];

const INNER_BOX_POINTS = [
  ['box scrolled', [200, 240], 'its text', page(200, 240 + 550 + 60)],
  ['box scrolled', [200, 470], 'text below it', page(200, 470 + 550)],
  ['box scrolled', [600, 240], 'the card beside it', page(600, 240 + 550)],
  ['box ends with lines that it already shows', [200, 350], 'those lines', UNKNOWN],
];

const SHIFTED_DATES_POINTS = [
  ['down', [600, 300], 'a date', page(600 + 15, 300 + 600)],
  ['down', [150, 300], 'an entry', page(150, 300 + 600)],
  ['down', [500, 300], 'the space between them', page(500, 300 + 600)],
];

const SHRINKING_HEADER_POINTS = [
  ['down', [180, 34], 'its lettering', fixed(180, 34 + 16)],
  ['down', [30, 34], 'its margin', fixed(30, 34)],
  ['down', [390, 34], 'the space in its line', { ...fixed(390, 34 + 16), status: 'doubtful' }],
];

const STRIP_POINTS = [
  ['down', [180, 26], 'its lettering', fixed(180, 26 + 24)],
  ['down', [30, 26], 'its margin', fixed(30, 26 + 24)],
];

const SEE_THROUGH_POINTS = [
  ['over text', [100, 30], 'its lettering', fixed(100, 30)],
  ['over text', [400, 30], 'the bar where text shows through', differing(fixed(400, 30))],
  ['over text', [400, 90], 'text below it', page(400, 90 + 1200)],
];

const WAITING_POINTS = [['waiting', [400, 215], 'its words', OTHER_PAGE]];

const GLASS_BAR_POINTS = [
  ['tinted', [150, 46], 'its lettering', fixed(150, 46 - 12)],
  ['tinted', [390, 72], 'its padding', fixed(390, 72 - 12)],
  ['tinted', [390, 95], 'text below it', page(390, 95 + 600)],
  ['white', [390, 22], 'its padding', fixed(390, 22 - 12)],
];

const LATE_PICTURE_POINTS = [
  ['picture', [400, 250], 'the picture', differing(page(400, 250 + 800))],
  ['bar over a blank', [400, 490], 'the bar', OVERLAY],
  ['pop-up over a blank', [400, 250], 'the pop-up', OVERLAY],
];

const ANCHORED_POINTS = [
  ['closed', [400, 150], 'text that moved', page(400, 150 + 750 - 150)],
  ['closed', [400, 450], 'text that stayed', page(400, 450 + 750)],
];

const BLANK_CARD_POINTS = [
  ['closed', [200, 450], 'text below it', page(200, 450 + 550 + 200)],
  ['closed', [650, 450], 'the blank foot of the card', page(650, 450 + 550)],
];

const SCRIBBLED_POINTS = [
  ['further', [60, 176], 'an entry', rightOrNotOk(fixed(60, 176))],
  ['further', [60, 120], 'the space between two entries', differing(fixed(60, 120))],
];

const ON_PHOTO_POINTS = [
  ['down', [450, 34], 'the words on its busy part', rightOrNotOk(fixed(450, 34 + 16))],
  ['down', [660, 34], 'the blank end of its line', { ...fixed(660, 34 + 16), status: 'doubtful' }],
];

const WIREFRAME_POINTS = [
  ['far', [400, 300], 'a copy', page(400, 300 + 1650)],
  ['back', [400, 300], 'another copy', page(400, 300 + 930)],
];

const UNMARKED_WIREFRAME_POINTS = [['far', [400, 300], 'a copy', NOT_OK]];

const BESIDE_HEADING = { ...fixed(600, 32 + 700), status: 'doubtful' };

const STICKY_HEADING_POINTS = [
  ['over blank space', [240, 32], 'its words', fixed(240, 32 + 700)],
  ['over blank space', [600, 32], 'its bar', BESIDE_HEADING],
  ['over blank space', [80, 32], 'the sidebar beside it', fixed(80, 32)],
  ['over blank space', [600, 150], 'text below it', page(600, 150 + 1300)],
];

const SIDEBAR_SCROLLBAR_POINTS = [
  ['further', [150, 300], 'the blank space beside it', rightOrNotOk(fixed(150, 300))],
  ['further', [168, 300], 'its thumb', rightOrNotOk(fixed(168, 300))],
  ['further', [200, 300], 'the margin of the page', page(200, 300 + 1100)],
];

const BLURRED_POINTS = [['first', [400, 220], 'the dialog', OVERLAY]];

const BAR_ON_BLANK_POINTS = [['end', [400, 490], 'the bar', OVERLAY]];

const EQUAL_CARDS_POINTS = [
  ['at 3500', [400, 300], 'a card', { ...page(400, 300 + 3500), status: 'doubtful' }],
];

describeVisits([
  ['a long list of equal cards', equalCardsVisit, EQUAL_CARDS_POINTS],
  ['a page that is blurred at first', blurredAtFirstVisit, BLURRED_POINTS],
  ['a bar on blank space', barOnBlankVisit, BAR_ON_BLANK_POINTS],
  ['a scrollbar in a sidebar', sidebarScrollbarVisit, SIDEBAR_SCROLLBAR_POINTS],
  ['a wireframe', () => wireframeVisit({ hasScrollbar: true }), WIREFRAME_POINTS],
  [
    'one without a scrollbar',
    () => wireframeVisit({ hasScrollbar: false }),
    UNMARKED_WIREFRAME_POINTS,
  ],
  ['a heading that sticks', stickyHeadingVisit, STICKY_HEADING_POINTS],
  ['a header that lies on a photo in the image', headerOnPhotoVisit, ON_PHOTO_POINTS],
  ['a section that is closed beside a card', blankCardVisit, BLANK_CARD_POINTS],
  ['a sidebar that differs from the image in places', scribbledSidebarVisit, SCRIBBLED_POINTS],
  ['a floating bar of glass', glassBarVisit, GLASS_BAR_POINTS],
  ['a picture that is blank in the image', latePictureVisit, LATE_PICTURE_POINTS],
  ['a section that closes above text that stays', anchoredSectionVisit, ANCHORED_POINTS],
  ['a waiting screen with words of the page', waitingScreenVisit, WAITING_POINTS],
  ['a see-through bar', seeThroughBarVisit, SEE_THROUGH_POINTS],
  ['a header that loses padding', shrinkingHeaderVisit, SHRINKING_HEADER_POINTS],
  ['a header under a strip that scrolls away', stripOverHeaderVisit, STRIP_POINTS],
  ['a box that scrolls within the page', innerBoxVisit, INNER_BOX_POINTS],
  ['a list whose dates the image has further right', shiftedDatesVisit, SHIFTED_DATES_POINTS],
  ['a round button that floats in the margin', floatingButtonVisit, FLOATING_BUTTON_POINTS],
  ['a header whose logo changes', changedLogoVisit, CHANGED_LOGO_POINTS],
  ['a sidebar without a border', borderlessSidebarVisit, BORDERLESS_POINTS],
  ['a white bar on a white page', whiteBarVisit, WHITE_BAR_POINTS],
  ['a page that has a paragraph twice', doubledParagraphVisit, DOUBLED_POINTS],
  ['a page whose image has a cookie bar', dismissedBarVisit, DISMISSED_BAR_POINTS],
]);

test('an overlay is shown once and all the time, though its edge shows for a part of it', async () => {
  const timesMs = await timesShownMs(whiteBarVisit());
  expect(timesMs).toHaveLength(1);
  // Four scenes of 30 frames of 50 ms, to within a frame.
  expect(Math.abs(timesMs[0] - 4 * 30 * 50)).toBeLessThanOrEqual(50);
});

test('a dialog that takes the place of another is an overlay of its own', async () => {
  // Each is shown for one scene of 30 frames of 50 ms.
  expect(await timesShownMs(twoDialogsVisit())).toEqual([30 * 50, 30 * 50]);
});

test('the offset is that of the text, though only a heading that sticks was drawn at first', async () => {
  expect(await offsetInFirstScene(jumpUnderHeadingVisit())).toBe(1700);
});
