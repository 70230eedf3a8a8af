import { readGazeFile } from '../../shared/gaze/import/read-gaze-file.ts';
import { summarise } from '../../shared/gaze/samples/summary.ts';
import { inScreenPixels, wholeScreen } from '../../shared/screen-map/calibration/calibration.ts';
import { textSource } from './files.js';

export const tabs = (text) => text.replaceAll('|', '\t');

export function read(content, options) {
  return readGazeFile(textSource(content), options);
}

/** A header and `count` rows, each made from its number. */
export function rowsOf(header, count, cellsOf) {
  const rows = Array.from({ length: count }, (_, row) => cellsOf(row).join(','));
  return `${[header, ...rows].join('\n')}\n`;
}

/** Spread evenly from `from` to `to`, in no order. */
export function scatter(row, from, to, step = 37) {
  return Number((from + (((row * step) % 101) / 100) * (to - from)).toFixed(4));
}

/** The warnings of the file and of its first recording. */
export function warningsOf({ warnings, recordings }, screen) {
  return [...warnings, ...summarise(recordings[0], screen).warnings];
}

/** Each sample's time and point on a screen of 2000 × 1000. */
export function samplesOf(raw) {
  const { timeMs, gaze, isSample } = inScreenPixels(
    raw,
    wholeScreen({ width: 2000, height: 1000 }),
  );
  return [...timeMs.keys()]
    .filter((row) => isSample[row])
    .map((row) => [timeMs[row], gaze.x[row], gaze.y[row]].map((value) => Number(value.toFixed(3))));
}

export function trialsOf({ trials }) {
  return trials.map(({ label, startMs, stopMs }) => [label, startMs, stopMs]);
}
