// Pages from npm that others wrote, and what happens on each while it is read. An `advert` loads
// late, before the element that it names. A `click` is on the page's own menu or section,
// and `shownInImage` names the sections that are opened for the screenshot.
const template = (name, version, file = 'dist/index.html') => ({
  source: `startbootstrap-${name}@${version}`,
  file,
});

// The recorder's ruler follows the body's height, and a body of one screen has its margins probed.
const GROWING_BODY = 'html, body, body.h-100 { height: auto !important }';

export const SITES = {
  first: {
    'admin-lte': {
      source: 'admin-lte@3.0.5',
      file: 'index.html',
      screen: [1920, 1080],
      click: '.main-header .fa-bell',
    },
    creative: { ...template('creative', '7.0.7'), screen: [1366, 768], hasCookieBar: true },
    agency: { ...template('agency', '7.0.12'), screen: [1920, 1080], advert: '#portfolio' },
    resume: { ...template('resume', '7.0.6'), screen: [1536, 864], hasDialog: true },
    'blog-post': {
      ...template('blog-post', '5.0.9'),
      screen: [1366, 768],
      advert: 'article section p:nth-of-type(3)',
      hasCookieBar: true,
    },
    gentelella: {
      source: 'gentelella@1.4.0',
      file: 'production/form.html',
      screen: [1536, 864],
      hasDialog: true,
    },
  },
  second: {
    freelancer: { ...template('freelancer', '7.0.7'), screen: [1536, 864], hasDialog: true },
    grayscale: { ...template('grayscale', '7.0.6'), screen: [1366, 768], advert: '#projects' },
    'clean-blog': {
      ...template('clean-blog', '6.0.9', 'dist/post.html'),
      screen: [1920, 1080],
      advert: 'article h2',
      hasCookieBar: true,
    },
    'sb-admin-2': {
      ...template('sb-admin-2', '4.1.4', 'index.html'),
      screen: [1366, 768],
      click: '#messagesDropdown',
    },
    'new-age': { ...template('new-age', '6.0.7'), screen: [1536, 864], hasCookieBar: true },
    'landing-page': {
      ...template('landing-page', '6.0.6'),
      screen: [1920, 1080],
      advert: '.showcase',
      hasDialog: true,
    },
  },
  third: {
    'stylish-portfolio': {
      ...template('stylish-portfolio', '6.0.6'),
      screen: [1366, 768],
      hasDialog: true,
    },
    'one-page-wonder': {
      ...template('one-page-wonder', '6.0.6'),
      screen: [1536, 864],
      advert: '#scroll',
    },
    'modern-business': {
      ...template('modern-business', '5.0.7', 'dist/faq.html'),
      screen: [1366, 768],
      click: '[data-bs-target="#collapseTwo"]',
      shownInImage: '.accordion-collapse',
      css: GROWING_BODY,
    },
    'now-ui-kit': {
      source: 'now-ui-kit@1.3.0',
      file: 'examples/landing-page.html',
      screen: [1536, 864],
      hasCookieBar: true,
    },
    argon: {
      source: 'argon-design-system-free@1.2.0',
      file: 'index.html',
      screen: [1920, 1080],
      hasDialog: true,
    },
    tabler: {
      source: 'tabler-ui@0.0.34',
      file: 'dist/cards.html',
      screen: [1920, 1080],
      advert: '.my-3 .row',
      hasCookieBar: true,
    },
  },
  fourth: {
    'sb-admin': {
      ...template('sb-admin', '7.0.7', 'dist/tables.html'),
      screen: [1536, 864],
      click: '#navbarDropdown',
    },
    'business-casual': {
      ...template('business-casual', '7.0.9', 'dist/products.html'),
      screen: [1366, 768],
      advert: '.page-section:nth-of-type(2)',
    },
    personal: {
      ...template('personal', '1.0.1', 'dist/resume.html'),
      screen: [1366, 768],
      hasCookieBar: true,
    },
    'shop-homepage': {
      ...template('shop-homepage', '5.0.6'),
      screen: [1280, 720],
      advert: 'section',
      hasDialog: true,
    },
    'paper-kit': {
      source: 'paper-kit-2@2.1.0',
      file: 'examples/landing.html',
      screen: [1920, 1080],
      hasDialog: true,
    },
    'gentelella-widgets': {
      source: 'gentelella@1.4.0',
      file: 'production/general_elements.html',
      screen: [1920, 1080],
      hasCookieBar: true,
    },
  },
  fifth: {
    'material-kit': {
      source: 'material-kit@2.0.4',
      file: 'examples/landing-page.html',
      screen: [1536, 864],
      hasCookieBar: true,
    },
    'blog-home': {
      ...template('blog-home', '5.0.9'),
      screen: [1366, 768],
      advert: '.col-lg-8 .row',
      hasDialog: true,
    },
    'soft-ui-dashboard': {
      source: 'soft-ui-dashboard@1.0.1',
      file: 'pages/dashboard.html',
      screen: [1366, 768],
      hasCookieBar: true,
    },
    'scrolling-nav': {
      ...template('scrolling-nav', '5.0.6'),
      screen: [1920, 1080],
      advert: '#services',
    },
  },
  sixth: {
    'blk-design': {
      source: 'blk-design-system@1.0.2',
      file: 'examples/profile-page.html',
      screen: [1920, 1080],
      hasDialog: true,
    },
    'business-frontpage': {
      ...template('business-frontpage', '5.0.9'),
      screen: [1536, 864],
      advert: '#features',
      hasCookieBar: true,
    },
    'soft-ui-design': {
      source: 'soft-ui-design-system@1.0.4',
      file: 'pages/about-us.html',
      screen: [1366, 768],
      hasCookieBar: true,
    },
    'shop-item': {
      ...template('shop-item', '5.0.6'),
      screen: [1280, 720],
      advert: 'section.bg-light',
      hasDialog: true,
    },
  },
  seventh: {
    'admin-lte-timeline': {
      source: 'admin-lte@3.0.5',
      file: 'pages/UI/timeline.html',
      screen: [1366, 768],
      advert: '.timeline .time-label',
      hasDialog: true,
    },
    'gentelella-tables': {
      source: 'gentelella@1.4.0',
      file: 'production/tables.html',
      screen: [1366, 768],
      click: '.user-profile',
    },
    'now-ui-components': {
      source: 'now-ui-kit@1.3.0',
      file: 'index.html',
      screen: [1920, 1080],
      advert: '.section-basic',
    },
    'material-dashboard': {
      source: 'material-dashboard@3.1.0',
      file: 'pages/billing.html',
      screen: [1536, 864],
      hasCookieBar: true,
    },
    'tabler-gallery': {
      source: 'tabler-ui@0.0.34',
      file: 'dist/gallery.html',
      screen: [1280, 720],
      hasDialog: true,
    },
    'material-profile': {
      source: 'material-kit@2.0.4',
      file: 'examples/profile-page.html',
      screen: [1366, 768],
      advert: '.description',
    },
  },
  eighth: {
    'semantic-homepage': {
      source: 'semantic-ui@2.5.0',
      file: 'examples/homepage.html',
      screen: [1366, 768],
      advert: '.stripe.quote',
      hasCookieBar: true,
    },
    'spectre-typography': {
      source: 'spectre.css@0.5.9',
      file: 'docs/elements/typography.html',
      screen: [1536, 864],
      advert: '.docs-demo',
      hasDialog: true,
    },
    'small-business': {
      ...template('small-business', '5.0.6'),
      screen: [1280, 720],
      advert: '.card',
      hasCookieBar: true,
    },
    'semantic-fixed': {
      source: 'semantic-ui@2.5.0',
      file: 'examples/fixed.html',
      screen: [1920, 1080],
      hasDialog: true,
    },
  },
  ninth: {
    'semantic-sticky': {
      source: 'semantic-ui@2.5.0',
      file: 'examples/sticky.html',
      css: GROWING_BODY,
      screen: [1536, 864],
      hasCookieBar: true,
    },
    'spectre-forms': {
      source: 'spectre.css@0.5.9',
      file: 'docs/elements/forms.html',
      screen: [1366, 768],
      advert: '.docs-demo',
      hasCookieBar: true,
    },
    'heroic-features': {
      ...template('heroic-features', '5.0.6'),
      screen: [1366, 768],
      advert: 'section',
      hasDialog: true,
    },
    'fomantic-responsive': {
      source: 'fomantic-ui@2.9.4',
      file: 'examples/responsive.html',
      css: GROWING_BODY,
      screen: [1920, 1080],
      advert: 'h3.header',
      hasDialog: true,
    },
  },
  tenth: {
    'windows-98': {
      source: '98.css@0.1.21',
      file: 'dist/index.html',
      css: GROWING_BODY,
      screen: [1366, 768],
      advert: 'main h2',
      hasCookieBar: true,
    },
    picnic: {
      source: 'picnic@7.1.0',
      file: 'docs/documentation.html',
      css: GROWING_BODY,
      screen: [1536, 864],
      hasDialog: true,
    },
    'fomantic-bootstrap': {
      source: 'fomantic-ui@2.9.4',
      file: 'examples/bootstrap.html',
      css: GROWING_BODY,
      screen: [1366, 768],
      advert: 'table',
      hasDialog: true,
    },
    'paper-dashboard': {
      source: 'paper-dashboard-2@2.0.0',
      file: 'docs/documentation.html',
      css: GROWING_BODY,
      screen: [1280, 720],
      hasCookieBar: true,
    },
  },
  eleventh: {
    'system-css': {
      source: '@sakun/system.css@0.1.11',
      file: 'dist/index.html',
      css: GROWING_BODY,
      screen: [1920, 1080],
      hasDialog: true,
    },
    'uikit-cards': {
      source: 'uikit@3.21.6',
      file: 'tests/card.html',
      css: GROWING_BODY,
      screen: [1536, 864],
      advert: 'h2',
      hasCookieBar: true,
    },
    'spectre-grid': {
      source: 'spectre.css@0.5.9',
      file: 'docs/layout/grid.html',
      css: GROWING_BODY,
      screen: [1920, 1080],
      hasDialog: true,
    },
    'full-width-pics': {
      ...template('full-width-pics', '5.0.6'),
      screen: [1366, 768],
      advert: 'section',
      hasCookieBar: true,
    },
  },
};
