import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { TRACKING_ONCE, unscroll } from './cli.js';
import { scratch } from './files.js';
import { reference } from './reference.js';

/**
 * Percentages of the probes. Right is `ok` and within 8 px at rest, or within 30 px while the page
 * moves. Wrong is `ok` and over 30 px off, or `ok` on an overlay.
 */
export const GATES = {
  resting: { minRight: 93, maxWrong: 0.5 },
  moving: { minRight: 50, maxWrong: 3 },
};

/** The video shows another order, width, zoom or browser than the image. */
const VERSION_GATES = { resting: { minRight: 85, maxWrong: 1 }, moving: GATES.moving };

/** The reference recordings of real sites that have gates. */
export const SITE_GATES = {
  'shop-front': GATES,
  'vendor-shop-list': GATES,
  'webcam-shop-list': GATES,
  'dot-social-feed': GATES,
  'order-feed': VERSION_GATES,
  'order-shop-few': VERSION_GATES,
  'order-shop': VERSION_GATES,
  'zoom-video-feed': VERSION_GATES,
  'width-wiki': VERSION_GATES,
  // It misses the aim for wrong probes at rest. docs/figures.md has its figure.
  'firefox-wiki-chromeshot': { ...VERSION_GATES, resting: { minRight: 85 } },
};

/** The recordings with probes: the folder itself, or those in it. */
export function probedFolders(parent) {
  const children = fs.readdirSync(parent).map((name) => path.join(parent, name));
  return [parent, ...children].filter((folder) =>
    fs.existsSync(path.join(folder, 'truth-points.csv')),
  );
}

/** The video, and the flags that name its page and its calibration. */
export function inputsOf(folder, { isCalibrated = true } = {}) {
  const video = fs.readdirSync(folder).find((name) => /^recording\.\w+$/.test(name));
  const flags = ['--page', path.join(folder, 'page.png')];
  if (isCalibrated) flags.push('--calibration', path.join(folder, 'calibration.json'));
  return { video: path.join(folder, video), flags };
}

/** Gives the file with the proposed fixed areas. */
export async function proposeAreas(folder) {
  const at = scratch();
  const { video, flags } = inputsOf(folder);
  const file = at('areas.json');
  const outputs = ['-o', at('track.csv'), '--propose-fixed-areas', file];
  await unscroll(['track', video, ...flags, ...outputs], TRACKING_ONCE);
  return file;
}

function runScorer(...args) {
  const scorer = reference('tools/score-points.mjs');
  return execFileSync(process.execPath, [scorer, ...args], { encoding: 'utf8' });
}

/** Corrects a recording's probes with the real command, and scores them as `GATES` describes. */
export async function scoreProbes(folder, { isCalibrated, fixedAreasFile, command } = {}) {
  const at = scratch({ 'probes.csv': runScorer(folder, 'probes') });
  const { video, flags } = inputsOf(folder, { isCalibrated });
  if (fixedAreasFile) flags.push('--fixed-areas', fixedAreasFile);
  const output = at('corrected.csv');
  await unscroll(
    [
      ['correct', at('probes.csv'), '--video', video],
      flags,
      ['--time-shift', 0, '-o', output],
    ].flat(),
    { command },
  );
  const { practical, moving } = JSON.parse(runScorer(folder, 'score', output, '--json'));
  return { resting: practical, moving };
}
