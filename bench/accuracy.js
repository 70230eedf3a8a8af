import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../test/support/cli.js';
import { GATES, probedFolders, scoreProbes, SITE_GATES } from '../test/support/probes.js';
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
export async function scoreOrRefusal(folder, options) {
  try {
    return await scoreProbes(folder, options);
  } catch (error) {
    console.error(error.message);
    const nothing = { right: 0, wrong: 0 };
    return { resting: nothing, moving: nothing };
  }
}

/** UNSCROLL_RECORDINGS lists further recordings, or folders of them, as PATH lists its folders. */
export function gatedRecordings() {
  const further = (process.env.UNSCROLL_RECORDINGS ?? '').split(path.delimiter).filter(Boolean);
  const withGates = (folder) => [folder, GATES];
  return [
    ...probedFolders(reference('recordings-live')).map(withGates),
    ...Object.entries(SITE_GATES).map(([name, gates]) => [
      reference('recordings-sites', name),
      gates,
    ]),
    ...further.flatMap(probedFolders).map(withGates),
  ];
}

/** Pages that change, each by the worse of correcting it with and without its calibration. */
export async function changing() {
  for (const [folder, gates] of gatedRecordings()) {
    const scores = [
      await scoreOrRefusal(folder),
      await scoreOrRefusal(folder, { isCalibrated: false }),
    ];
    for (const [state, { minRight, maxWrong }] of Object.entries(gates)) {
      const figures = scores.map((score) => score[state]);
      if (figures.some(({ probes }) => probes === 0)) continue;
      const name = `"${path.basename(folder)}", ${state} probes right`;
      reportAtLeast(name, Math.min(...figures.map(({ right }) => right)), '%', minRight);
      report('  wrong', Math.max(...figures.map(({ wrong }) => wrong)), '%', maxWrong);
    }
  }
}
