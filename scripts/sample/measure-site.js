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

/** Runs `work` with a browser tab that lays the site out as the recorder's window does. */
export async function withSiteTab(calibration, work) {
  const browser = await launchChromium();
  const viewport = {
    width: calibration.screen_width + RULER_PX - SCROLLBAR_PX,
    height: calibration.bottom_right_y - calibration.top_left_y + 1,
  };
  try {
    return await work(await browser.newPage({ viewport }));
  } finally {
    await browser.close();
  }
}

/** `file` is a file of the site, and may end in a query. */
export function addressOf(file) {
  return new URL(`site/${file}`, import.meta.url).href;
}

/** Where the lines of text, pictures and AOIs of one page lie. */
export async function measurePage(tab, file, aoiSelectors = {}) {
  await tab.goto(addressOf(file));
  const { targets, aois } = await tab.evaluate(measure, {
    targets: TARGETS,
    aois: aoiSelectors,
    ruler: RULER_PX,
  });
  return {
    targets,
    aois: aois.map((aoi) => ({ ...aoi, shape: 'rectangle', tags: TAGS[aoi.name] ?? [] })),
  };
}

/** Measures the article and the shop, which are the same for everyone. */
export function measureSite(calibration) {
  return withSiteTab(calibration, async (tab) => {
    const site = {};
    for (const [name, selectors] of Object.entries(AOIS))
      site[name] = await measurePage(tab, `${name}.html`, selectors);
    return site;
  });
}
