import { readGazeFile } from '../../shared/gaze/import/read-gaze-file.ts';
import { textSource } from './files.js';
import { CALIBRATION, PAGE_HEIGHT } from './study.js';

export const WHEEL_DOWN = 'X:300; Y:300; MouseEvent:WM_MOUSEWHEEL; ScrollDelta:-120';
export const WHEEL_UP = WHEEL_DOWN.replace('-120', '120');

export async function readOne(content, options) {
  return (await readGazeFile(textSource(content), options)).recordings[0];
}

/** The settings of the simulated study, with no shift and no lag. */
export function settingsWith(fields) {
  return {
    calibration: CALIBRATION,
    source: 'wheel',
    clock: { timeShiftMs: 0, driftPpm: 0 },
    startMs: -Infinity,
    stopMs: Infinity,
    pageHeight: PAGE_HEIGHT,
    startingScrollY: 0,
    scrollLagMs: 0,
    fixes: [],
    partFixes: [],
    fixedAreas: [],
    keepOutside: false,
    ...fields,
  };
}
