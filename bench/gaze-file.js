import fs from 'node:fs';
import { makeCalibration } from '../shared/screen-map/calibration/calibration.ts';
import { WHEEL_DOWN, WHEEL_UP } from '../test/support/correction.js';
import { seededRandom } from '../test/support/random.js';

/** In every third second the page moves with each of 60 frames, down and up again over 2000 px. */
function scrollYAt(seconds) {
  const frames = 60 * Math.floor(seconds / 3) + Math.min(60, Math.floor((seconds % 3) * 60));
  return Math.abs(((frames * 5 + 2000) % 4000) - 2000);
}

/** Simulated gaze in iMotions' layout: fixations, blinks, and wheel notches down and up. */
export function writeGazeFile(
  file,
  { rows, rateHz = 120, seed = 1, extraColumns = 0, hasScrollColumn = false },
) {
  const random = seededRandom(seed);
  const descriptor = fs.openSync(file, 'w');
  const extraNames = Array.from({ length: extraColumns }, (_, column) => `,Sensor ${column}`).join(
    '',
  );
  const extraCells = ',1234.56789'.repeat(extraColumns);
  let text = `Timestamp,Data,Gaze.X,Gaze.Y,Fixation.X,Fixation.Y${hasScrollColumn ? ',Scroll.Y' : ''}${extraNames}\n`;
  let fixation = [];
  for (let row = 0; row < rows; row++) {
    if (row % 36 === 0) fixation = [200 + random() * 1500, 150 + random() * 800];
    const gaze = fixation.map((px) => (px + random() * 8).toFixed(1));
    let cells = `,${gaze},${fixation.map((px) => px.toFixed(3))}`;
    if (row % 720 < 18) cells = ',,,,';
    if (row % 240 === 100) cells = `${row % 14_400 < 7200 ? WHEEL_DOWN : WHEEL_UP},,,,`;
    if (hasScrollColumn) cells += `,${scrollYAt(row / rateHz)}`;
    text += `${((row * 1000) / rateHz).toFixed(2)},${cells}${extraCells}\n`;
    if (text.length < 1e6 && row < rows - 1) continue;
    fs.writeFileSync(descriptor, text);
    text = '';
  }
  fs.closeSync(descriptor);
}

export const FULL_HD = makeCalibration({ width: 1920, height: 1080 }, [0, 87, 1919, 1039], 100);
