import path from 'node:path';
import { expect } from 'vitest';
import { readJson } from './files.js';

export function expectTrueTrack(score, folder) {
  const pagesOf = ({ visits }) => visits.map(({ page }) => page);
  expect(score).toMatchObject({ extraFrames: 0, invented: 0 });
  expect(score.rightShare).toBeGreaterThanOrEqual(0.995);
  expect(score.timeErrorMs).toBeLessThanOrEqual(2);
  expect(pagesOf(score.found)).toEqual(pagesOf(score.truth));
  expect(score.visitErrorMs).toBeLessThanOrEqual(300);
  expect(score.shiftErrorMs).toBeLessThanOrEqual(80);
  const { top_left_y: top } = readJson(path.join(folder, 'calibration.json'));
  expect(Math.abs(score.found.calibration.top_left_y - top)).toBeLessThanOrEqual(1);
}
