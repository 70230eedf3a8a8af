// A screen map to work out on paper. The viewport is 640 × 400 px, and starts at screen row 60.
import { planCorrection } from '../../shared/correction/plan.ts';
import { UNCLEAR } from '../../shared/screen-map/scroll/video-track.ts';
import { readOne, settingsWith } from './correction.js';
import { tableText } from './files.js';

export const HEADER = { rect: [0, 60, 639, 99], layer: 'fixed', shiftX: 0, shiftY: -60 };
export const BANNER = { rect: [0, 400, 639, 459], layer: 'overlay', shiftX: 0, shiftY: -400 };
export const BLUR = { rect: [0, 100, 199, 299], layer: 'unknown', shiftX: 0, shiftY: 0 };
/** It shows the page from 150 px higher up than main content at scroll position 500 would. */
export const COLUMN = { rect: [440, 100, 639, 399], layer: 'page', shiftX: 0, shiftY: 290 };

/** Settings for a video with a frame each second. A frame without `y` is unclear. */
export function mapped(frames, fields) {
  const layouts = [[], ...new Set(frames.flatMap(({ parts }) => (parts ? [parts] : [])))];
  const track = {
    timeMs: Float64Array.from(frames, (_, frame) => frame * 1000),
    endMs: frames.length * 1000,
    page: Int16Array.from(frames, ({ y, page }) => page ?? (y === undefined ? UNCLEAR : 0)),
    scrollX: Float64Array.from(frames, ({ x = 0 }) => x),
    scrollY: Float64Array.from(frames, ({ y = NaN }) => y),
    confidence: Float64Array.from(frames, ({ confidence = 1 }) => confidence),
    layout: Uint32Array.from(frames, ({ parts }) => Math.max(0, layouts.indexOf(parts))),
    layouts,
  };
  const video = { track, pageIndex: 0 };
  return settingsWith({ source: 'video', video, startMs: 0, stopMs: track.endMs, ...fields });
}

export function planOf(frames, fields) {
  return planCorrection({ events: [] }, mapped(frames, fields));
}

/** Rows are time, x and y. */
export function gazeOf(rows) {
  return readOne(tableText([['Timestamp', 'Gaze.X', 'Gaze.Y'], ...rows]));
}
