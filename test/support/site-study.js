// A simulated study of a small site, in a browser with an address bar. It comes with its truth.
import fs from 'node:fs';
import { Picture, writeFrames } from './drawing.js';
import { scratch, tableText } from './files.js';
import { addFixture } from './fixtures.js';
import { seededRandom } from './random.js';
import { CALIBRATION, SCREEN, VIEWPORT_TOP } from './study.js';

const { width: WIDTH } = SCREEN;
const VIEWPORT = [0, VIEWPORT_TOP, WIDTH, 400];
const FRAME_MS = 40;
const NOTCH_PX = 100;
export const HEADER_PX = 40;
export const SITE_HEIGHT = 1500;
export const END_Y = SITE_HEIGHT - 400;

/** Sister pages: all have one header, which is sticky, and one footer. */
export function drawSitePage(seed) {
  return new Picture(WIDTH, SITE_HEIGHT)
    .write([0, 0, WIDTH, SITE_HEIGHT], seed)
    .write([0, 0, WIDTH, HEADER_PX], 90, { paper: 70, ink: 240 })
    .write([0, SITE_HEIGHT - 150, WIDTH, 150], 91, { paper: 215 });
}

export const SITE = { home: drawSitePage(1), shop: drawSitePage(2), help: drawSitePage(3) };
const WAITING = new Picture(WIDTH, 400, 236).write([220, 170, 220, 30], 92, { paper: 236 });

/** A visit is a page's name and its steps: a number of wheel notches, or "end" for a jump. */
function playVisits(visits, random) {
  const [states, notches] = [[], []];
  const hold = (state, ms) => states.push(...Array(Math.round(ms / FRAME_MS)).fill(state));
  hold({ address: 'start' }, 1400);
  for (const [page, ...steps] of visits) {
    // As on the web, the address changes while the old page still shows.
    hold({ ...states.at(-1), address: page }, 320);
    let scrollY = 0;
    hold({ page, address: page, scrollY }, 600);
    for (const step of steps) {
      for (let notch = 0; notch < (step === 'end' ? 1 : Math.abs(step)); notch++) {
        if (step !== 'end') notches.push([states.length * FRAME_MS - 45, Math.sign(step)]);
        scrollY = step === 'end' ? END_Y : scrollY + Math.sign(step) * NOTCH_PX;
        hold({ page, address: page, scrollY }, 80);
      }
      hold(states.at(-1), 400 + random() * 400);
    }
  }
  hold({ address: 'start' }, 600);
  return { states, notches };
}

/** The positions of something that jumps and then stays, as the eye and the pointer do. */
function stopsOver(lengthMs, random, meanStayMs) {
  const stops = [];
  for (let ms = 0; ms < lengthMs; ms += Math.round(meanStayMs * (0.6 + random() * 0.8)))
    stops.push({
      ms,
      x: Math.round(40 + random() * 560),
      y: Math.round(80 + random() * 360),
    });
  return { stops, at: (timeMs) => stops.findLast(({ ms }) => ms <= timeMs) };
}

function drawScreen({ page, address, scrollY }, { site, hasAddressBar }) {
  const screen = new Picture(WIDTH, SCREEN.height, 205).fill([0, 460, WIDTH, 20], 20);
  const names = [...Object.keys(site), 'start'];
  if (hasAddressBar) screen.write([130, 14, 320, 30], 50 + names.indexOf(address), { paper: 245 });
  screen.fill([0, VIEWPORT_TOP - 1, WIDTH, 1], 150);
  if (!page) return screen.paste(VIEWPORT, WAITING);
  return screen
    .paste(VIEWPORT, site[page], [0, scrollY])
    .paste([0, VIEWPORT_TOP, WIDTH, HEADER_PX], site[page]);
}

function visitsIn(states) {
  const visits = [];
  states.forEach(({ page }, frame) => {
    if (page && page !== states[frame - 1]?.page) visits.push({ page, start: frame * FRAME_MS });
    if (page) visits.at(-1).stop = (frame + 1) * FRAME_MS;
  });
  return visits;
}

function writeSession(at, name, visits, options) {
  const { seed = 1, shiftMs = 3000 + 700 * seed, logs = ['wheel'], drawn, speed = 1 } = options;
  const random = seededRandom(seed * 7919);
  const { states, notches } = playVisits(visits, random);
  const lengthMs = states.length * FRAME_MS;
  const [gaze, pointer] = [stopsOver(lengthMs, random, 330), stopsOver(lengthMs, random, 520)];

  const frames = states.map((state, frame) => {
    const screen = drawScreen(state, { site: SITE, hasAddressBar: true, ...options });
    const { x, y } = (drawn === 'dot' ? gaze : pointer).at(frame * FRAME_MS);
    if (drawn === 'dot') screen.disc(x, y, 14, 110);
    if (drawn === 'pointer') screen.fill([x, y, 10, 16], 0);
    return screen;
  });
  fs.mkdirSync(at('study'), { recursive: true });
  writeFrames(at(`study/${name}.mp4`), frames, FRAME_MS / speed);

  const input = (ms, { x, y }, event) => [ms, `X:${x}; Y:${y}; MouseEvent:${event}`, '', ''];
  const logged = {
    wheel: notches.map(([ms, sign]) =>
      input(ms, pointer.at(ms), `WM_MOUSEWHEEL; ScrollDelta:${-120 * sign}`),
    ),
    pointer: pointer.stops.map((stop) => input(stop.ms, stop, 'WM_MOUSEMOVE')),
    clicks: pointer.stops.slice(0, -1).map((stop, index) => {
      const stayMs = pointer.stops[index + 1].ms - stop.ms;
      return input(stop.ms + 60 + Math.round(random() * (stayMs - 120)), stop, 'WM_LBUTTONDOWN');
    }),
  };
  const samples = Array.from({ length: lengthMs / 10 }, (_, row) => [
    row * 10,
    '',
    gaze.at(row * 10).x,
    gaze.at(row * 10).y,
  ]);
  const rows = [...samples, ...logs.flatMap((kind) => logged[kind])].sort((a, b) => a[0] - b[0]);
  const table = [
    ['Timestamp', 'Data', 'Gaze.X', 'Gaze.Y'],
    ...rows.map(([ms, ...rest]) => [ms + shiftMs, ...rest]),
  ];
  fs.writeFileSync(at(`study/${name}.csv`), tableText(table));

  const truth = states.map(({ page = '', scrollY = '' }, frame) => [
    frame * FRAME_MS,
    page,
    scrollY,
  ]);
  fs.mkdirSync(at('truth', name), { recursive: true });
  fs.writeFileSync(
    at('truth', name, 'truth.csv'),
    tableText([['time_ms', 'page', 'scroll_y'], ...truth]),
  );
  fs.writeFileSync(
    at('truth', name, 'truth.json'),
    JSON.stringify({ time_shift: shiftMs, visits: visitsIn(states) }),
  );
  fs.writeFileSync(at('truth', name, 'calibration.json'), JSON.stringify(CALIBRATION));
}

/**
 * Writes NAME.csv and NAME.mp4 under "study", and the truth under "truth/NAME". `logs` names what
 * the gaze file has besides gaze: wheel, pointer, clicks. `drawn` is "pointer" or "dot".
 */
export function recordSession(at, name, visits, options = {}) {
  const key = ['session', name, visits, options];
  addFixture(at(), key, (made) => writeSession(made, name, visits, options));
}

/** P1 jumps to the shop's end, and only P2 sees what lies between. P2 also returns to a page. */
export const SESSIONS = {
  P1: [
    ['home', 2, 3, -1],
    ['shop', 1, 'end', -1],
  ],
  P2: [
    ['shop', 3, 3, 3],
    ['help', 2, 1],
    ['shop', 2],
  ],
};

export function makeSiteStudy(sessions = SESSIONS, options = {}) {
  const at = scratch();
  Object.entries(sessions).forEach(([name, visits], index) =>
    recordSession(at, name, visits, { seed: index + 1, ...options }),
  );
  return at;
}

export function swapVideos(at) {
  const [first, second, spare] = ['P1', 'P2', 'spare'].map((name) => at(`study/${name}.mp4`));
  fs.renameSync(first, spare);
  fs.renameSync(second, first);
  fs.renameSync(spare, second);
}
