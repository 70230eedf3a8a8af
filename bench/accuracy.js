import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../test/support/cli.js';
import {
  MIN_RIGHT_PERCENT,
  MAX_WRONG_PERCENT,
  probedFolders,
  scoreProbes,
} from '../test/support/probes.js';
import { reference } from '../test/support/reference.js';
import { trackAgainstTruth } from '../test/support/tracks.js';
import { report, reportAtLeast } from './measure.js';

function recordingsIn(parent) {
  return fs
    .readdirSync(parent)
    .map((name) => path.join(parent, name))
    .filter((folder) => fs.existsSync(path.join(folder, 'truth.csv')));
}

/** For each recording, the worse of tracking it with and without its calibration. */
export async function accuracy() {
  const parents = [reference('recordings'), path.join(ROOT, 'test/recordings')];
  for (const folder of parents.flatMap(recordingsIn)) {
    const scores = [
      await trackAgainstTruth(folder),
      await trackAgainstTruth(folder, { isCalibrated: false }),
    ];
    const worst = (figureOf) => Math.max(...scores.map(figureOf));
    report(
      `"${path.basename(folder)}", frames missed by more than 1 px`,
      worst((score) => 100 * (1 - score.rightShare)),
      '%',
      0.5,
    );
    report(
      '  start or stop of a visit',
      worst((score) => score.visitErrorMs),
      ' ms',
      300,
    );
    report(
      '  clock shift',
      worst((score) => score.shiftErrorMs),
      ' ms',
      80,
    );
  }
}

/** A recording that is refused has nothing right, and must not hide the figures of the others. */
async function scoreOrRefusal(folder, options) {
  try {
    return await scoreProbes(folder, options);
  } catch (error) {
    console.error(error.message);
    return { rightPercent: 0, wrongPercent: 0 };
  }
}

/**
 * Pages that change, each by the worse of correcting it with and without its calibration.
 * UNSCROLL_RECORDINGS lists further recordings, or folders of them, as PATH lists its folders.
 */
export async function changing() {
  const further = (process.env.UNSCROLL_RECORDINGS ?? '').split(path.delimiter).filter(Boolean);
  for (const folder of [reference('recordings-live'), ...further].flatMap(probedFolders)) {
    const scores = [
      await scoreOrRefusal(folder),
      await scoreOrRefusal(folder, { isCalibrated: false }),
    ];
    reportAtLeast(
      `"${path.basename(folder)}", page and fixed probes right`,
      Math.min(...scores.map(({ rightPercent }) => rightPercent)),
      '%',
      MIN_RIGHT_PERCENT,
    );
    report(
      '  all probes, silently wrong',
      Math.max(...scores.map(({ wrongPercent }) => wrongPercent)),
      '%',
      MAX_WRONG_PERCENT,
    );
  }
}
