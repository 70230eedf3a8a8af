import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { sum } from '../../shared/common/math/statistics.ts';
import { TRACKING_ONCE, unscroll } from './cli.js';
import { scratch } from './files.js';
import { reference } from './reference.js';

export const MAX_WRONG_PERCENT = 1;
export const MIN_RIGHT_PERCENT = 95;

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

/** The scorer rounds each kind's share. Whole probes are taken back from it before adding up. */
function percentOf(kinds, verdict) {
  const count = sum(kinds.map((kind) => Math.round((kind.probes * kind[verdict]) / 100)));
  return (100 * count) / sum(kinds.map(({ probes }) => probes));
}

/**
 * Corrects a recording's probes with the real command. Gives the share of page and fixed probes
 * that are right, and the share of all probes that are silently wrong.
 */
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
  const { page, fixed, overlay } = JSON.parse(runScorer(folder, 'score', output, '--json'));
  return {
    rightPercent: percentOf([page, fixed], 'right'),
    wrongPercent: percentOf([page, fixed, overlay], 'wrong'),
  };
}
