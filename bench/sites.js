// Pages from npm and GitHub that others wrote, and what happens on each while it is read. An `advert` loads
// late, before the element that it names. A `click` is on the page's own menu or section,
// and `shownInImage` names the sections that are opened for the screenshot.
const template = (name, version, file = 'dist/index.html') => ({
  source: `startbootstrap-${name}@${version}`,
  file,
});

// The recorder's ruler follows the body's height, and a body of one screen has its margins probed.
const GROWING_BODY = 'html, body, body.h-100 { height: auto !important }';

// Stopping a page's carousels also stops the timer that takes its loading screen away.
const NO_LOADING_SCREEN =
  '#preloader-active, #preloder, #overlayer, body > .loader { display: none !important }';

const COMMITS = {
  'BrothersDigital/News': 'a273684f28b52c57741de6ba12a9eba75afe38d1',
  'codewithsadee/devblog-personal-blog-website': 'c3147ce031539db214e241e0ed0b763f0a29c058',
  'themewagon/electro': '3eff08c56ec44b1550c1427b46e408c19453c93d',
  'codewithsadee/homeverse': '24db592aecf03f0caef6b038674ec0e07f91a5dd',
  'Abubakarstu/Pitnik-Social-Network-Toolkit': 'd381dd5fd6046d1eaea6152ca4876e09a627a570',
  'nlSzekely/google-search-result-page': '8bcf8ec97b5d1da8b8d8113bccbec5f771a88e97',
  'technext/skydash': '4a84b47d41dee74a3ce51256445fdd8056c50915',
  'KumarAmitt/New-York-Times-clone': 'cf6317b40e81112f53a0c214b9ec2162cd3f4ac5',
  'codewithsadee/woodex': '5e03c9c76d6669d24a3600b2767ebe67739ee77c',
  'AzazelK878/Blog-ZenBlog': 'bb680a683f09008773c9d56ac09fee513b7b53b8',
  'codewithsadee/footcap': 'b15a138a19009423b78c7bc540298f42f9bf30da',
  'codewithsadee/wren': 'b3bc8e117c0bb0ef6fbc51860eda24c23423beee',
  'technext/aznews': '2d7c06b1c50ca45b8514ae41af99c95104961ef8',
  'technext/eshopper': 'b238093502d154c86b37d77afec51d7c9eac5b89',
  'technext/jobboard': 'd8e8df8beafb1885ba6b94bc12a602967bb93666',
  'technext/jobfinderportal': '81e7aa878713a95d758aa683298240093d33ae31',
  'technext/malefashion': '57100f1289307bb23f8d4a390709cb1e017e0700',
};
const fromGitHub = (repository, file = 'index.html') => ({
  repository,
  commit: COMMITS[repository],
  file,
  screen: [1366, 768],
  css: `${GROWING_BODY} ${NO_LOADING_SCREEN}`,
});

/** The simulated webcam shows a portrait that sways before a still room. */
export const WEBCAM_PICTURES = {
  room: fromGitHub('codewithsadee/homeverse', 'assets/images/about-banner-2.jpg'),
  person: fromGitHub('codewithsadee/devblog-personal-blog-website', 'assets/images/hero.png'),
};

// `tuned` and `studied` sites were used to develop the scroll tracker. The others led to no change in it.
// A site's position in the whole list is the seed of its scripted input, so keep the order and add
// new sites at the end.
export const SITES = {
  tuned: {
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
  untuned: {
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
  // The kinds of page that labs study, on a shorter visit. `menu` is the steps that open and close
  // the page's own menu, `selects` names a text, and `vendor` is as in bench/vendor-video.js.
  studied: {
    'news-front': {
      ...fromGitHub('BrothersDigital/News'),
      css: `${GROWING_BODY} body { overflow: visible !important; padding-right: 0 !important }
        .offcanvas-backdrop { pointer-events: none }`,
      menu: [
        ['click', '[href="#offcanvasMenu"]'],
        ['click', '#offcanvasMenu .btn-close'],
      ],
      hasCookieBar: true,
    },
    'news-article': {
      ...fromGitHub('KumarAmitt/New-York-Times-clone'),
      selects: 'p',
      hasDialog: true,
      vendor: { framesPerSecond: 15, width: 1280, kilobits: 400, timer: 'topRight' },
    },
    'news-post': {
      ...fromGitHub('AzazelK878/Blog-ZenBlog', 'single-post.html'),
      screen: [1536, 864],
      menu: [['hover', '#navbar .dropdown > a']],
      advert: '.single-post figure',
      selects: '.single-post p',
    },
    'news-long-read': {
      ...fromGitHub('BrothersDigital/News', 'post-single.html'),
      menu: [['hover', '#pagesMenu']],
      hasCookieBar: true,
      hasDialog: true,
    },
    'shop-list': {
      ...fromGitHub('themewagon/electro', 'store.html'),
      menu: [
        ['click', '.dropdown-toggle'],
        ['click', '.dropdown-toggle'],
      ],
      hasCookieBar: true,
      vendor: { framesPerSecond: 12, width: 1280, kilobits: 500, webcam: 'bottomRight' },
    },
    'shop-furniture': {
      ...fromGitHub('codewithsadee/woodex'),
      advert: '#product',
      hasCookieBar: true,
      hasDialog: true,
    },
    'shop-homes': {
      ...fromGitHub('codewithsadee/homeverse'),
      screen: [1920, 1080],
      advert: '#service',
      selects: '.about-text',
    },
    'search-web': {
      ...fromGitHub('nlSzekely/google-search-result-page'),
      selects: '.desc',
      hasCookieBar: true,
      vendor: { framesPerSecond: 10, width: 1024, kilobits: 300, hasGazeDot: true },
    },
    'search-news': {
      ...fromGitHub('AzazelK878/Blog-ZenBlog', 'search-result.html'),
      menu: [['hover', '#navbar .dropdown > a']],
      advert: '.post-entry-2:nth-of-type(3)',
      hasDialog: true,
    },
    'search-people': {
      ...fromGitHub('Abubakarstu/Pitnik-Social-Network-Toolkit', 'search-result.html'),
      hasCookieBar: true,
      hasDialog: true,
    },
    'form-checkout': {
      ...fromGitHub('themewagon/electro', 'checkout.html'),
      menu: [
        ['click', '.dropdown-toggle'],
        ['click', '.dropdown-toggle'],
      ],
      hasCookieBar: true,
      hasDialog: true,
    },
    'form-account': {
      ...fromGitHub('technext/skydash', 'pages/forms/basic_elements.html'),
      menu: [
        ['click', '#notificationDropdown'],
        ['click', '#notificationDropdown'],
      ],
      vendor: {
        framesPerSecond: 15,
        isPadded: true,
        kilobits: 600,
        webcam: 'topLeft',
        timer: 'bottomRight',
      },
    },
    'form-contact': {
      ...fromGitHub('BrothersDigital/News', 'contact-us.html'),
      menu: [['hover', '#homeMenu']],
      selects: 'main p',
      hasCookieBar: true,
    },
    'feed-social': {
      ...fromGitHub('Abubakarstu/Pitnik-Social-Network-Toolkit'),
      hasDialog: true,
      vendor: {
        framesPerSecond: 12,
        width: 1280,
        kilobits: 500,
        hasGazeDot: true,
        timer: 'bottomLeft',
      },
    },
    'feed-forum': {
      ...fromGitHub('Abubakarstu/Pitnik-Social-Network-Toolkit', 'redpit.html'),
      advert: '.central-meta.item:nth-of-type(4)',
      hasCookieBar: true,
    },
    'feed-blog': {
      ...fromGitHub('codewithsadee/devblog-personal-blog-website'),
      advert: '.blog-card:nth-of-type(3)',
      selects: '.blog-text',
      hasDialog: true,
    },
  },
  // The same kinds, from other sites. They led to no change in the scroll tracker.
  unseen: {
    'news-story': {
      ...fromGitHub('technext/aznews', 'details.html'),
      menu: [['hover', '#navigation > li:has(.submenu) > a']],
      selects: '.about-prea p',
      hasCookieBar: true,
    },
    'news-magazine': {
      ...fromGitHub('technext/aznews'),
      hasDialog: true,
      vendor: { framesPerSecond: 15, width: 1280, kilobits: 500, webcam: 'bottomRight' },
    },
    'news-column': {
      ...fromGitHub('technext/malefashion', 'blog-details.html'),
      screen: [1536, 864],
      advert: '.blog__details__quote',
      selects: '.blog__details__text p',
    },
    'shop-clothes': {
      ...fromGitHub('technext/malefashion', 'shop.html'),
      menu: [['hover', '.header__menu li:has(.dropdown) > a']],
      hasCookieBar: true,
      hasDialog: true,
    },
    'shop-shoes': {
      ...fromGitHub('codewithsadee/footcap'),
      advert: '.section.product',
      hasCookieBar: true,
    },
    'shop-filters': {
      ...fromGitHub('technext/eshopper', 'shop.html'),
      hasDialog: true,
      vendor: { framesPerSecond: 12, width: 1280, kilobits: 500, timer: 'bottomLeft' },
    },
    'search-jobs': {
      ...fromGitHub('technext/jobboard', 'job-listings.html'),
      menu: [['hover', '.site-menu > .has-children > a']],
      hasCookieBar: true,
    },
    'search-vacancies': {
      ...fromGitHub('technext/jobfinderportal', 'job_listing.html'),
      screen: [1920, 1080],
      advert: '.single-job-items:nth-of-type(4)',
      hasDialog: true,
    },
    'form-order': {
      ...fromGitHub('technext/malefashion', 'checkout.html'),
      menu: [['hover', '.header__menu li:has(.dropdown) > a']],
      hasCookieBar: true,
      vendor: { framesPerSecond: 10, width: 1024, kilobits: 300, hasGazeDot: true },
    },
    'form-job': {
      ...fromGitHub('technext/jobboard', 'post-job.html'),
      hasCookieBar: true,
      hasDialog: true,
    },
    'form-address': {
      ...fromGitHub('technext/eshopper', 'checkout.html'),
      hasCookieBar: true,
    },
    'feed-articles': {
      ...fromGitHub('codewithsadee/wren'),
      advert: '#featured',
      hasDialog: true,
    },
    'feed-posts': {
      ...fromGitHub('technext/jobfinderportal', 'blog.html'),
      advert: '.blog_item:nth-of-type(2)',
      selects: '.blog_details p',
      vendor: { framesPerSecond: 15, isPadded: true, kilobits: 600, hasGazeDot: true },
    },
  },
};
