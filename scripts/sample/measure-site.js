import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../../test/support/chromium.js';

/** The recorder crops this much from the left of a window that is wider by as much. */
const RULER_PX = 8;
const SCROLLBAR_PX = 15;

/** What draws the eye, by kind. */
const TARGETS = {
  text: 'article p, .standfirst, blockquote',
  heading: 'h1, h2, .card h3, .advert h3',
  picture: 'figure svg, .card svg, .hero svg',
  price: '.price',
  aside: 'aside li, .advert b, .facts p',
  fixed: '.brand, .search, header .basket, .chat',
};

const AOIS = {
  article: {
    Headline: 'h1',
    'Lead picture': '.lead svg',
    'Most read': 'aside ol',
    Quote: 'blockquote',
    Advert: '.advert',
    Chart: 'article figure',
    'In brief': '.facts',
  },
  shop: {
    Search: '.search',
    Banner: '.hero',
    'Best sellers': '.grid:nth-of-type(2)',
    Weekend: '.grid:nth-of-type(3)',
    'Last chance': '.grid:nth-of-type(4)',
  },
};
const TAGS = { Advert: ['advert'], Banner: ['advert'], Search: ['fixed'] };

// Runs in the page.
function measure({ targets, aois, ruler }) {
  const boxOf = ({ x, y, width, height }) => ({
    x: Math.round(x - ruler),
    y: Math.round(y),
    width: Math.round(width),
    height: Math.round(height),
  });
  const linesOf = (element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    return element.tagName === 'svg'
      ? [element.getBoundingClientRect()]
      : [...range.getClientRects()];
  };
  return {
    targets: Object.entries(targets).flatMap(([kind, selector]) =>
      [...document.querySelectorAll(selector)]
        .flatMap(linesOf)
        .map((line) => ({ kind, ...boxOf(line) })),
    ),
    aois: Object.entries(aois).map(([name, selector]) => ({
      name,
      ...boxOf(document.querySelector(selector).getBoundingClientRect()),
    })),
  };
}

/** Where the lines of text, pictures and AOIs of the sample's pages lie. */
export async function measureSite(calibration) {
  const browser = await launchChromium();
  const viewport = {
    width: calibration.screen_width + RULER_PX - SCROLLBAR_PX,
    height: calibration.bottom_right_y - calibration.top_left_y + 1,
  };
  const page = await browser.newPage({ viewport });
  const site = {};
  for (const [name, selectors] of Object.entries(AOIS)) {
    await page.goto(pathToFileURL(path.join(import.meta.dirname, 'site', `${name}.html`)).href);
    const { targets, aois } = await page.evaluate(measure, {
      targets: TARGETS,
      aois: selectors,
      ruler: RULER_PX,
    });
    site[name] = {
      targets,
      aois: aois.map((aoi) => ({ ...aoi, shape: 'rectangle', tags: TAGS[aoi.name] ?? [] })),
    };
  }
  await browser.close();
  return site;
}
