// Records the pages of bench/sites.js, for `npm run bench -- changing`.
//   node bench/record-sites.js OUT_FOLDER [GROUP or SITE]...
// Repositories are cloned to OUT_FOLDER/checkouts/OWNER/NAME, unless that folder exists.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { record, scriptedReader } from './browsing.js';
import { writeMovingProbes } from './moving-probes.js';
import { SITES, WEBCAM_PICTURES } from './sites.js';
import { makeVendorVideo } from './vendor-video.js';

const [out, ...wanted] = process.argv.slice(2);
const packages = path.resolve(out, 'packages');
const BOOTSTRAP_ONLINE = /https:[^"]*\/(bootstrap\.bundle\.min\.js)/;

const ADVERT = `<div id="advert" style="height:250px;padding:70px;font:bold 40px serif;color:#fff;
  background:linear-gradient(100deg,#c2185b,#3949ab)">Winter sale: two coats for one</div>`;
const COOKIE_BAR = `<div id="cookie-bar" style="position:fixed;inset:auto 0 0;z-index:5000;padding:34px;
  font:16px sans-serif;background:#263238;color:#fff">This site keeps cookies, to count its visitors
  and remember their choices. <button>Accept</button> <button>Decline</button></div>`;
const DIALOG = `<div id="dialog" style="position:fixed;inset:0;z-index:5000;background:#0008;
  pointer-events:none"><div style="width:480px;margin:25vh auto;padding:40px;font:17px sans-serif;
  background:#fff;color:#222;pointer-events:auto"><h3>Before you go</h3><p>Get our letter once a week,
  with news and offers.</p><input placeholder="Your address"> <button>Sign up</button></div></div>`;

const insert = (selector, where, html) =>
  `document.querySelector(${JSON.stringify(selector)})
    .insertAdjacentHTML('${where}', ${JSON.stringify(html)})`;
const showAll = (selector) =>
  `for (const { style } of document.querySelectorAll('${selector}')) style.display = 'block'`;
const show = (html) => ['run', insert('body', 'beforeend', html)];
const remove = (id) => ['run', `document.getElementById('${id}').remove()`];

/**
 * Runs in the page. The screenshot hides scrollbars after the probes' places have been measured.
 * A fixed bar or a box that widened then, or a transition that began, would make them untrue.
 */
function holdStill() {
  for (const element of document.body.querySelectorAll('*')) {
    const { position, left, width } = getComputedStyle(element);
    const held = position === 'fixed' ? { left, width, right: 'auto' } : {};
    for (const [name, value] of Object.entries(held)) {
      element.style.setProperty(name, value, 'important');
    }
    element.style.scrollbarWidth = 'none';
    element.style.transition = 'none';
  }
}

/** Runs in the page. The probes know an element by its id. */
function dropRepeatedIds() {
  for (const element of document.querySelectorAll('[id]')) {
    if (document.getElementById(element.id) !== element) element.removeAttribute('id');
  }
}

/** Runs in the page. Scripts add and remove elements near the top, and the probes count siblings. */
function nameOuterElements() {
  for (const [index, element] of document.querySelectorAll('body > *, body > * > *').entries())
    element.id ||= `outer-${index}`;
}

/** Runs in the page. The probes follow a carousel's slide, which has no place in the image. */
function stopCarousels() {
  window.setInterval = () => 0;
  for (let id = setTimeout(() => {}); id > 0; id--) clearInterval(id);
}

/** Runs in the page. Pictures that are blank in the screenshot would make the probes untrue. */
function loadAllPictures() {
  for (const image of document.images) image.loading = 'eager';
}

/** Runs in the page. Selects the first such text from the top of the window on. */
function selectText(selector) {
  const texts = [...document.querySelectorAll(selector)];
  const text = texts.find((each) => each.getBoundingClientRect().top > 100);
  getSelection().selectAllChildren(text ?? texts.at(-1));
}

function checkOut({ repository, commit }) {
  const folder = path.resolve(out, 'checkouts', repository);
  if (fs.existsSync(folder)) return folder;
  execFileSync('git', ['clone', '--no-checkout', `https://github.com/${repository}`, folder]);
  execFileSync('git', ['checkout', commit], { cwd: folder });
  return folder;
}

function unpack(source) {
  const folder = path.join(packages, source);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(folder, { recursive: true });
  const run = (command, args) => execFileSync(command, args, { cwd: folder, encoding: 'utf8' });
  const archive = run('npm', ['pack', '--silent', source]).trim();
  run('tar', ['xzf', archive, '--strip-components', '1']);
  return folder;
}

/** The recorder has no network, so a page gets its own copy of Bootstrap's script. */
function offlineCopy({ source, file }) {
  const root = unpack(source);
  const pageFile = path.join(root, file);
  fs.cpSync(path.join(unpack('bootstrap@5.2.3'), 'dist/js'), path.dirname(pageFile), {
    recursive: true,
  });
  fs.writeFileSync(pageFile, fs.readFileSync(pageFile, 'utf8').replace(BOOTSTRAP_ONLINE, '$1'));
  return root;
}

function scenarioOf(site, seed) {
  const { between, rest, readOn, jump } = scriptedReader(seed);
  const loadAdvert = site.advert && insert(site.advert, 'beforebegin', ADVERT);
  const click = ['click', site.click];
  const toMiddle = ['move', ...site.screen.map((px) => px / 2)];
  const actions = [
    ['goto', 'page'],
    ...(site.click ? [click, rest(), click, toMiddle] : []),
    site.hasCookieBar && show(COOKIE_BAR),
    readOn(),
    loadAdvert && ['run', loadAdvert],
    readOn(),
    site.hasCookieBar && remove('cookie-bar'),
    ...(site.hasDialog ? [show(DIALOG), rest(), remove('dialog')] : []),
    ['wheel', -between(2, 4), 80],
    readOn(),
    readOn(),
    ...jump(),
    readOn(),
    ['key', 'Home'],
    readOn(),
    ['goto', 'start'],
  ];
  const openSections = site.shownInImage && showAll(site.shownInImage);
  const beforeScreenshot = [loadAdvert, openSections, `(${holdStill})()`].join(';');
  const { file, css } = site;
  const script = `(${dropRepeatedIds})()`;
  return {
    pages: { page: { root: offlineCopy(site), file, css, script, beforeScreenshot } },
    screen: site.screen,
    smooth: seed % 3 > 0,
    clockShiftMs: between(500, 9000),
    steps: actions.filter(Boolean).flatMap((step) => [step, rest(), ['wait', 300]]),
  };
}

/** A visit of 20 to 25 s to a page from a repository. */
function shortScenarioOf(site, seed) {
  const { between, rest, readOn, jump } = scriptedReader(seed);
  const loadAdvert = site.advert && insert(site.advert, 'beforebegin', ADVERT);
  const [openMenu, closeMenu] = site.menu ?? [];
  const toMargin = ['move', 40, site.screen[1] / 2];
  // The steps of one action follow each other without a rest.
  const actions = [
    [
      ['goto', 'page'],
      ['wait', 600],
    ],
    openMenu && [openMenu],
    [closeMenu, toMargin, site.hasCookieBar && show(COOKIE_BAR)],
    [['wheel', between(3, 6), between(40, 130)]],
    site.hasDialog && [show(DIALOG)],
    site.hasDialog && [remove('dialog')],
    loadAdvert && [['run', loadAdvert]],
    [readOn()],
    [site.hasCookieBar && remove('cookie-bar'), ['wheel', -between(2, 4), 80]],
    site.selects && [['run', `(${selectText})(${JSON.stringify(site.selects)})`]],
    [readOn()],
    [readOn()],
    jump(),
    [['goto', 'start']],
  ];
  const script = [dropRepeatedIds, nameOuterElements, stopCarousels, loadAllPictures]
    .map((run) => `(${run})()`)
    .join(';');
  const beforeScreenshot = [loadAdvert, `(${holdStill})()`].join(';');
  const { file, css } = site;
  return {
    pages: { page: { root: checkOut(site), file, css, script, beforeScreenshot } },
    screen: site.screen,
    smooth: seed % 4 > 0,
    clockShiftMs: between(500, 9000),
    ...(site.vendor && { video: { codec: '-c:v libx264 -preset veryfast -crf 12' } }),
    steps: actions
      .filter(Boolean)
      .flatMap((steps) => [...steps.filter(Boolean), rest(), ['wait', 200]]),
  };
}

function recordSite(site, seed, scenarioFile, folder) {
  if (!site.repository) return record(scenarioOf(site, seed), scenarioFile, folder);
  record(shortScenarioOf(site, seed), scenarioFile, folder);
  writeMovingProbes(folder);
  if (!site.vendor) return;
  const pathOf = (picture) => path.join(checkOut(picture), picture.file);
  const { room, person } = WEBCAM_PICTURES;
  makeVendorVideo(folder, site.vendor, { room: pathOf(room), person: pathOf(person) });
}

const names = Object.values(SITES).flatMap(Object.keys);
for (const [group, sites] of Object.entries(SITES)) {
  for (const [name, site] of Object.entries(sites)) {
    const folder = path.join(out, group, name);
    const isWanted = wanted.length === 0 || wanted.includes(group) || wanted.includes(name);
    if (!isWanted || fs.existsSync(path.join(folder, 'truth.json'))) continue;
    recordSite(
      site,
      1000 + names.indexOf(name),
      path.join(out, 'scenarios', `${name}.json`),
      folder,
    );
  }
}
