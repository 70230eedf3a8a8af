// Simulated sessions on a feed. The participant looks once at each card that is wholly on screen.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { locateFfmpeg } from '../../main/media/video/locate-ffmpeg.ts';
import { Picture } from './drawing.js';
import { centreOf, drawFeed, zoomed } from './feeds.js';
import { tableText } from './files.js';
import { fixture } from './fixtures.js';
import { seededRandom } from './random.js';

export const LOOK_MS = 400;
const NOTCH_PX = 100;
const SHIFT_MS = 2000;
const SMALL_SCREEN = { width: 640, height: 480, barRows: 60, taskBarRows: 20, frameMs: 80 };

function drawScreen({ page, scrollY }, { width, height, barRows, taskBarRows }) {
  const rows = height - barRows - taskBarRows;
  const screen = new Picture(width, height, 205).fill(
    [0, height - taskBarRows, width, taskBarRows],
    20,
  );
  screen
    .write([130, 14, 320, 30], page ? 50 : 51, { paper: 245 })
    .fill([0, barRows - 1, width, 1], 150);
  if (!page) return screen.fill([0, barRows, width, rows], 236);
  return screen.paste([0, barRows, width, rows], page, [
    Math.round((page.width - width) / 2),
    scrollY,
  ]);
}

/** A stage is `{ page, cards, startY, endY }`. Each card is `{ name, box }`. */
function play(stages, screen, random) {
  const { width, height, barRows, taskBarRows, frameMs } = screen;
  const rows = height - barRows - taskBarRows;
  const [states, looks, notchesMs] = [[], [], []];
  const hold = (state, ms) => states.push(...Array(Math.round(ms / frameMs)).fill(state));
  const nowMs = () => states.length * frameMs;
  hold({}, 800);
  for (const { page, cards, startY = 0, endY = page.height - rows } of stages) {
    const unseen = new Set(cards);
    for (let scrollY = startY; ;) {
      const state = { page, scrollY };
      hold(state, 240 + random() * 400);
      for (const card of unseen) {
        const [, top, , cardRows] = card.box;
        if (top < scrollY || top + cardRows > scrollY + rows) continue;
        const { x, y } = centreOf(card.box);
        looks.push({
          name: card.name,
          startMs: nowMs(),
          x: x - (page.width - width) / 2,
          y: y - scrollY + barRows,
        });
        hold(state, LOOK_MS + frameMs);
        unseen.delete(card);
      }
      if (scrollY >= endY) break;
      for (
        let notches = 1 + Math.floor((random() * rows) / 2 / NOTCH_PX);
        notches > 0 && scrollY < endY;
        notches--
      ) {
        notchesMs.push(nowMs() - 45);
        scrollY = Math.min(endY, scrollY + NOTCH_PX);
        hold({ page, scrollY }, frameMs);
      }
    }
  }
  hold({}, 800);
  return { states, looks, notchesMs };
}

async function writeVideo(file, states, screen) {
  const input = ['-f', 'rawvideo', '-pix_fmt', 'gray', '-s', `${screen.width}x${screen.height}`];
  const h264 = ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '22', '-pix_fmt', 'yuv420p'];
  const args = [
    '-v',
    'error',
    ...input,
    '-r',
    String(1000 / screen.frameMs),
    '-i',
    '-',
    ...h264,
    file,
  ];
  const child = spawn(locateFfmpeg().path, args, { stdio: ['pipe', 'inherit', 'inherit'] });
  let frame;
  for (const [index, state] of states.entries()) {
    if (state !== states[index - 1]) frame = drawScreen(state, screen);
    if (!child.stdin.write(frame.pixels)) await once(child.stdin, 'drain');
  }
  child.stdin.end();
  const [code] = await once(child, 'close');
  if (code !== 0) throw new Error(`ffmpeg could not write ${file}.`);
}

/** Writes NAME.mp4 and NAME.csv into a folder, and gives the looks with their times. */
export async function recordStages(folder, name, stages, { seed = 1, screen = SMALL_SCREEN } = {}) {
  const { states, looks, notchesMs } = play(stages, screen, seededRandom(seed * 7919));
  fs.mkdirSync(folder, { recursive: true });
  await writeVideo(`${folder}/${name}.mp4`, states, screen);
  const samples = Array.from({ length: (states.length * screen.frameMs) / 10 }, (_, row) => {
    const look = looks.find(({ startMs }) => row * 10 >= startMs && row * 10 <= startMs + LOOK_MS);
    // Between two looks the gaze rests on the browser's bar.
    return [row * 10, '', look?.x ?? 40, look?.y ?? 20];
  });
  const wheel = notchesMs.map((ms) => [
    ms,
    'X:300; Y:300; MouseEvent:WM_MOUSEWHEEL; ScrollDelta:-120',
    '',
    '',
  ]);
  const rows = [...samples, ...wheel]
    .sort((a, b) => a[0] - b[0])
    .map(([ms, ...rest]) => [ms + SHIFT_MS, ...rest]);
  fs.writeFileSync(
    `${folder}/${name}.csv`,
    tableText([['Timestamp', 'Data', 'Gaze.X', 'Gaze.Y'], ...rows]),
  );
  return looks;
}

/** Card n is called "post n". */
export async function feedStage(order, zoom = 1) {
  const { page, cards } = drawFeed(order);
  return {
    page: zoom === 1 ? page : await zoomed(page, zoom),
    cards: cards.map(({ box }, index) => ({
      name: `post ${order[index]}`,
      box: box.map((px) => px * zoom),
    })),
  };
}

/** P2 lacks post 3 and has post 9 instead. P3 sees the page at 125%. */
export const ORDERS = { P1: [1, 2, 3, 4, 5, 6], P2: [5, 9, 2, 6, 1, 4], P3: [4, 3, 6, 1, 5, 2] };

/** Has the recordings under "study", P1's page as "page.png", and a picture of each post under "items". */
export function makeFeedStudy() {
  return fixture(['feed study', ORDERS], async (at) => {
    const looks = {};
    for (const [index, [name, order]] of Object.entries(ORDERS).entries()) {
      const stage = await feedStage(order, name === 'P3' ? 1.25 : 1);
      looks[name] = await recordStages(at('study'), name, [stage], { seed: index + 1 });
    }
    fs.writeFileSync(at('looks.json'), JSON.stringify(looks));
    await drawFeed(ORDERS.P1).page.save(at('page.png'));
    const numbers = [...ORDERS.P1, 9];
    const { page, cards } = drawFeed(numbers);
    fs.mkdirSync(at('items'));
    for (const [index, { box }] of cards.entries()) {
      const [left, top, width, height] = box;
      await new Picture(width, height)
        .paste([0, 0, width, height], page, [left, top])
        .save(at('items', `post ${numbers[index]}.png`));
    }
  });
}
