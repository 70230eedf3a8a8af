import { articleVisit, boardVisit, coveredVisit } from '../../support/changing-pages.js';
import {
  describeVisits,
  fixed,
  OTHER_PAGE,
  OVERLAY,
  page,
  UNKNOWN,
} from '../../support/expect-gaze.js';

const ARTICLE_POINTS = [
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

const BOARD_POINTS = [
  ['banner in the image', [400, 150], 'text above it', page(400, 150)],
  ['banner in the image', [400, 340], 'text in its place', page(400, 340 + 90)],
  ['down', [400, 300], 'text below the banner', page(400, 300 + 500 + 90)],
  ['across', [400, 300], 'the middle', page(400 + 430, 300 + 500 + 90)],
  ['across and down', [60, 480], 'a corner', page(60 + 700, 480 + 800 + 90)],
];

const COVERED_POINTS = [
  ['selection', [500, 200], 'selected text', page(500, 200 + 300)],
  ['dialog and cookie box', [380, 200], 'the dialog', OVERLAY],
  ['dialog and cookie box', [680, 400], 'the cookie box', OVERLAY],
  ['dialog and cookie box', [680, 160], 'text above the cookie box', page(680, 160 + 300)],
  ['dialog and cookie box', [380, 440], 'text below the dialog', page(380, 440 + 300)],
  ['blurred', [380, 200], 'a dialog over a blurred page', OVERLAY],
];

describeVisits([
  ['a page that is covered', coveredVisit, COVERED_POINTS],
  ['an article that changes', articleVisit, ARTICLE_POINTS],
  ['a board that scrolls both ways', boardVisit, BOARD_POINTS],
]);
