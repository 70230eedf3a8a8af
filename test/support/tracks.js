import fs from 'node:fs';
import path from 'node:path';
import { unscroll } from './cli.js';
import { readCsv, readJson, scratch } from './files.js';

/** A page takes this long to load, and the truth cannot say meanwhile whether it shows. */
const LOADING_MS = 300;

/** Tracks a recording that has a truth.csv, and says how near the result comes. */
export async function trackAgainstTruth(folder, { isCalibrated = true, pages, command } = {}) {
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const output = scratch()('track.csv');
  const { stdout } = await unscroll(
    [
      [
        'track',
        files.find((file) => /recording\.\w+$/.test(file)),
        '-o',
        output,
        '--data',
        path.join(folder, 'gaze.csv'),
      ],
      (pages ?? files.filter((file) => file.endsWith('.png'))).flatMap((file) => ['--page', file]),
      isCalibrated ? ['--calibration', path.join(folder, 'calibration.json')] : [],
    ].flat(),
    { command },
  );
  const found = JSON.parse(stdout);
  const truth = readJson(path.join(folder, 'truth.json'));
  const [wanted, got] = [await readCsv(path.join(folder, 'truth.csv')), await readCsv(output)];
  const frames = wanted.map((want, index) => ({ want, have: got[index] ?? {} }));
  const edges = ({ visits }) => visits.flatMap(({ start, stop }) => [start, stop]);
  const isLoading = (timeMs) => edges(truth).some((edge) => Math.abs(edge - timeMs) <= LOADING_MS);
  const onPage = frames.filter(({ want }) => want.page);
  const right = onPage.filter(
    ({ want, have }) => have.page === want.page && Math.abs(have.scroll_y - want.scroll_y) <= 1,
  );

  return {
    output,
    found,
    truth,
    extraFrames: got.length - wanted.length,
    rightShare: right.length / onPage.length,
    invented: frames.filter(({ want, have }) => have.page && !want.page && !isLoading(want.time_ms))
      .length,
    timeErrorMs: Math.max(...frames.map(({ want, have }) => Math.abs(want.time_ms - have.time_ms))),
    visitErrorMs: Math.max(
      ...edges(truth).map((edge, index) => Math.abs(edge - edges(found)[index])),
    ),
    shiftErrorMs: Math.abs((found.time_shift ?? NaN) - truth.time_shift),
  };
}
