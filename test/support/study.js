// A small simulated study whose right answers can be worked out on paper.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import sharp from 'sharp';
import { keepFrameTimes } from '../../main/media/video/ffmpeg.ts';
import { locateFfmpeg } from '../../main/media/video/locate-ffmpeg.ts';
import { ProjectStore } from '../../main/project/store.ts';
import { unscroll } from './cli.js';
import { scratch, tableText } from './files.js';
import { fixture } from './fixtures.js';
import { seededRandom } from './random.js';

export const SCREEN = { width: 640, height: 480 };
export const PAGE_HEIGHT = 2000;
export const VIEWPORT_TOP = 60;
const VIEWPORT_HEIGHT = 400;
export const CALIBRATION = {
  screen_width: 640,
  screen_height: 480,
  top_left_x: 0,
  top_left_y: VIEWPORT_TOP,
  bottom_right_x: 639,
  bottom_right_y: 459,
  scroll_pixels: 100,
};

export const TIME_SHIFT_MS = 5000;
export const VISIT = { startMs: 1000, stopMs: 9000 };
/** On the video's clock. Each scrolls 100 px down, and shows 25 ms later. */
const NOTCHES_MS = [2015, 2615, 3815, 4215, 5615, 7415];
const LAG_MS = 25;
const LENGTH_MS = 10_000;
export const FRAME_MS = 40;
/** The frame's number stands in the browser's bar, as this many black or white cells. */
export const NUMBER_BITS = 16;

export function trueScrollY(videoMs) {
  return 100 * NOTCHES_MS.filter((ms) => ms + LAG_MS <= videoMs).length;
}

/** The eye rests for half a second at a time. */
export function trueGaze(videoMs) {
  const rest = Math.floor(videoMs / 500);
  return { x: 100 + (rest % 4) * 130, y: 160 + (rest % 3) * 100 };
}

export function gazeCsv({ shiftMs = TIME_SHIFT_MS, events = {} } = {}) {
  const inputs = { ...events };
  for (const ms of NOTCHES_MS)
    inputs[ms] = 'X:300; Y:300; MouseEvent:WM_MOUSEWHEEL; ScrollDelta:-120';
  const rows = Object.entries(inputs).map(([ms, data]) => [
    Number(ms) + shiftMs,
    data,
    '',
    '',
    '',
    '',
  ]);
  for (let ms = 0; ms < LENGTH_MS; ms += 10) {
    const { x, y } = trueGaze(ms);
    rows.push([ms + shiftMs, '', x, y, x, y]);
  }
  return tableText([
    ['Timestamp', 'Data', 'Gaze.X', 'Gaze.Y', 'Fixation.X', 'Fixation.Y'],
    ...rows.sort((a, b) => a[0] - b[0]),
  ]);
}

/** Grey blocks laid out like words. */
export function drawPage(seed = 1, height = PAGE_HEIGHT, width = SCREEN.width) {
  const random = seededRandom(seed);
  const between = (min, max) => Math.floor(min + random() * (max - min));
  const pixels = Buffer.alloc(width * height, 250);
  for (let top = 12; top < height - 20; top += between(16, 34)) {
    const end = between(width / 3, width - 70);
    for (let left = 20; left < end; left += between(50, 70)) {
      const [shade, length, from] = [between(20, 150), between(20, 46), top + between(0, 3)];
      for (let y = from; y < top + 10; y++)
        pixels.fill(shade, y * width + left, y * width + left + length);
    }
  }
  return pixels;
}

export function writePage(file, seed = 1, height = PAGE_HEIGHT, width = SCREEN.width) {
  return sharp(drawPage(seed, height, width), { raw: { width, height, channels: 1 } })
    .toColourspace('srgb')
    .png()
    .toFile(file);
}

export function ffmpeg(args, input) {
  execFileSync(locateFfmpeg().path, ['-v', 'error', '-y', ...args], { input });
}

function drawFrame(frame, page, headerPx) {
  const { width, height } = SCREEN;
  const pixels = Buffer.alloc(width * height, 200);
  const cell = width / NUMBER_BITS;
  for (let bit = 0; bit < NUMBER_BITS; bit++) {
    for (let y = 0; y < 24; y++)
      pixels.fill(
        (frame >> bit) & 1 ? 255 : 0,
        y * width + bit * cell,
        y * width + (bit + 1) * cell,
      );
  }
  const timeMs = frame * FRAME_MS;
  const top = VIEWPORT_TOP * width;
  pixels.fill(255, top, top + VIEWPORT_HEIGHT * width);
  if (timeMs < VISIT.startMs || timeMs >= VISIT.stopMs) return pixels;
  const from = trueScrollY(timeMs) * width;
  page.copy(pixels, top, from, from + VIEWPORT_HEIGHT * width);
  page.copy(pixels, top, 0, headerPx * width);
  return pixels;
}

const H264 = ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '20', '-pix_fmt', 'yuv420p'];

export function writeVideo(file, { options = H264, headerPx = 0, paint = () => {} } = {}) {
  const page = drawPage();
  const frames = Array.from({ length: LENGTH_MS / FRAME_MS }, (_, frame) =>
    drawFrame(frame, page, headerPx),
  );
  frames.forEach((pixels, frame) => paint(pixels, frame * FRAME_MS));
  const input = [
    '-f',
    'rawvideo',
    '-pix_fmt',
    'gray',
    '-s',
    '640x480',
    '-r',
    String(1000 / FRAME_MS),
    '-i',
    '-',
  ];
  ffmpeg([...input, ...options, file], Buffer.concat(frames));
}

/** Keeps an uneven choice of the frames, each at its own time. */
export function keepsFrame(frame) {
  return frame % 7 < 2 || frame % 11 === 0;
}

export function writeVariableRateVideo(file) {
  const version = execFileSync(locateFfmpeg().path, ['-version'], { encoding: 'utf8' });
  const passthrough = keepFrameTimes(`Lavf${/libavformat +(\d+)/.exec(version)[1]}`);
  writeVideo(file, {
    options: ['-vf', "select='lt(mod(n,7),2)+eq(mod(n,11),0)'", ...passthrough, ...H264],
  });
}

/** The source files of a study: page.png, calibration.json and a folder of recordings. */
export async function makeStudy({ names = ['P1'], withVideo = false, headerPx } = {}) {
  // A click of their own keeps the files apart, as a project takes the same file only once.
  const files = names.map((name, index) => [
    `recordings/${name}.csv`,
    gazeCsv({
      events: {
        [9505 + index * 10]: 'X:5; Y:5; MouseEvent:WM_LBUTTONDOWN',
        3005: 'Key:Q',
        9105: 'Key:Left',
      },
    }),
  ]);
  const at = scratch({ ...Object.fromEntries(files), 'calibration.json': CALIBRATION });
  await writePage(at('page.png'));
  if (withVideo) {
    const video = fixture(['video', headerPx], (made) => writeVideo(made('a.mp4'), { headerPx }));
    for (const name of names) fs.copyFileSync(video('a.mp4'), at(`recordings/${name}.mp4`));
  }
  return at;
}

export const AOIS = [
  { name: 'Top', shape: 'rectangle', x: 0, y: 0, width: 640, height: 300 },
  { name: 'Footer', shape: 'rectangle', x: 0, y: 1800, width: 640, height: 200 },
];

async function writeProject(at, { hasSegments = true, ...options }) {
  fs.cpSync((await makeStudy(options))(), at(), { recursive: true });
  const { names = ['P1'] } = options;
  const times = names.map((name) => [name, VISIT.startMs, VISIT.stopMs - 1, TIME_SHIFT_MS]);
  fs.writeFileSync(
    at('segments.csv'),
    tableText([['recording', 'start', 'stop', 'time_shift'], ...times]),
  );
  fs.writeFileSync(
    at('groups.csv'),
    tableText([['recording', 'group'], ...names.map((name, index) => [name, 'ab'[index % 2]])]),
  );
  fs.writeFileSync(at('aois.json'), JSON.stringify(AOIS));
  await unscroll(
    [
      [
        'add',
        at('project'),
        at('recordings'),
        '--page',
        at('page.png'),
        '--calibration',
        at('calibration.json'),
      ],
      ['--aois', `page=${at('aois.json')}`, '--variables', at('groups.csv')],
      hasSegments ? ['--segments', at('segments.csv')] : [],
    ].flat(),
  );
}

/** The study as a project in its folder "project", with a segment for each visit. */
export async function makeProject(options = {}) {
  return fixture(['project', options], (at) => writeProject(at, options));
}

export function readProject(folder) {
  const store = ProjectStore.open(folder);
  const project = store.read();
  store.close();
  return project;
}

export function editProject(folder, changesOf) {
  const store = ProjectStore.open(folder);
  store.apply([changesOf(store.read())].flat());
  store.close();
}

/** A screenshot of the calibration page in a window. */
export function drawCalibrationScreenshot(
  { width, height },
  [left, top, right, bottom],
  scale = 1,
) {
  const squares = [
    ['#00f', 30],
    ['#0f0', 20],
    ['#f00', 10],
  ].flatMap(([fill, cssPx]) => {
    const px = Math.round(cssPx * scale);
    const square = (x, y) =>
      `<rect x="${x}" y="${y}" width="${px}" height="${px}" fill="${fill}"/>`;
    return [square(left, top), square(right + 1 - px, bottom + 1 - px)];
  });
  const page = `<rect x="${left}" y="${top}" width="${right - left + 1}" height="${bottom - top + 1}" fill="#fff"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="#ccd"/>${page}${squares.join('')}</svg>`;
  return sharp(Buffer.from(svg));
}
