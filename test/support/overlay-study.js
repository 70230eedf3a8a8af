// The simulated study with dialogs over its page. The eye rests as `trueGaze` says.
import fs from 'node:fs';
import { update } from '../../shared/project/edits/changes.ts';
import { rowByName } from '../../shared/project/lookup.ts';
import { unscroll } from './cli.js';
import { tableText } from './files.js';
import { seededRandom } from './random.js';
import { editProject, makeStudy, SCREEN, TIME_SHIFT_MS, VISIT, writeVideo } from './study.js';

export const DIALOG = { width: 300, height: 200 };

export function fillBox(pixels, stride, [left, top, width, height], shade) {
  for (let y = top; y < top + height; y++)
    pixels.fill(shade, y * stride + left, y * stride + left + width);
}

/** Strokes laid out like a line of letters, which need no font. */
function drawLine(pixels, seed, left, top, width, shade) {
  const random = seededRandom(seed);
  const stroke = (box) => fillBox(pixels, DIALOG.width, box, shade);
  for (let x = left; x < left + width - 8; x += 8) {
    if (random() < 0.18) continue;
    const ascent = random() < 0.3 ? 0 : 4;
    stroke([x + Math.floor(random() * 5), top + ascent, 2, 12 - ascent]);
    stroke([x, top + 4 + Math.floor(random() * 7), 6, 2]);
  }
}

/** In grey. `title` and `text` are seeds, and `button` its shade. */
export function drawDialog({ title = 1, text = 1, button = 90, label = 255 } = {}) {
  const { width, height } = DIALOG;
  const pixels = Buffer.alloc(width * height, 70);
  fillBox(pixels, width, [3, 3, width - 6, height - 6], 215);
  drawLine(pixels, title * 100, 30, 30, 160, 10);
  for (let line = 1; line <= 3; line++)
    drawLine(pixels, text * 100 + line, 30, 40 + line * 22, 240, 30);
  fillBox(pixels, width, [30, 140, 110, 32], button);
  drawLine(pixels, 7, 50, 150, 70, label);
  return pixels;
}

export function pasteDialog(screen, dialog, left, top) {
  const { width, height } = DIALOG;
  for (let y = 0; y < height; y++)
    dialog.copy(screen, (top + y) * SCREEN.width + left, y * width, (y + 1) * width);
}

/**
 * P1 fixates the first dialog from 2500 to 3000 ms at (50, 160) of it, from 6500 to 7000 ms at
 * (50, 60) and from 7000 ms at (180, 160), and the second from 5000 to 5500 ms. P2 has the first
 * elsewhere, in a smaller video, and fixates it from 4600 ms at (170, 40).
 */
const SHOWINGS = {
  P1: [
    { text: 1, startMs: 2000, stopMs: 3200, left: 180, top: 200 },
    { text: 2, startMs: 4800, stopMs: 6000, left: 180, top: 200 },
    { text: 1, startMs: 6400, stopMs: 7200, left: 180, top: 200 },
  ],
  P2: [{ text: 1, startMs: 4600, stopMs: 5400, left: 60, top: 120 }],
};
const SMALL_VIDEO = [
  '-vf',
  'scale=480:360',
  '-c:v',
  'libx264',
  '-crf',
  '26',
  '-pix_fmt',
  'yuv420p',
];

function writeRecording(file, name) {
  const showings = SHOWINGS[name].map((each) => ({ ...each, dialog: drawDialog(each) }));
  writeVideo(file, {
    ...(name === 'P2' && { options: SMALL_VIDEO }),
    paint(pixels, timeMs) {
      for (const { startMs, stopMs, dialog, left, top } of showings)
        if (timeMs >= startMs && timeMs < stopMs) pasteDialog(pixels, dialog, left, top);
    },
  });
}

/** The study as a project in its folder "project", to be tracked from its videos. */
export async function makeOverlayProject() {
  const names = Object.keys(SHOWINGS);
  const at = await makeStudy({ names });
  for (const name of names) writeRecording(at(`recordings/${name}.mp4`), name);
  const times = names.map((name) => [name, VISIT.startMs, VISIT.stopMs - 1, TIME_SHIFT_MS]);
  fs.writeFileSync(
    at('times.csv'),
    tableText([['recording', 'start', 'stop', 'time_shift'], ...times]),
  );
  const files = { page: 'page.png', calibration: 'calibration.json', segments: 'times.csv' };
  const flags = Object.entries(files).flatMap(([flag, file]) => [`--${flag}`, at(file)]);
  await unscroll(['add', at('project'), at('recordings'), ...flags]);
  return at;
}

/** Counts wheel notches instead, and marks each dialog as a user would: P2's a little too wide. */
export function markOverlays(folder) {
  editProject(folder, (project) =>
    Object.entries(SHOWINGS).map(([name, showings]) => {
      const { id } = rowByName(project, 'recordings', name);
      const segment = project.segments.find(({ recordingId }) => recordingId === id);
      const spare = name === 'P2' ? 9 : 0;
      const partFixes = showings.map(({ startMs, stopMs, left, top }) => ({
        startMs,
        stopMs,
        layer: 'overlay',
        rect: [left - spare, top - spare, left + DIALOG.width - 1, top + DIALOG.height - 1],
      }));
      return update('segments', segment, { scrollSource: 'wheel', partFixes });
    }),
  );
}
