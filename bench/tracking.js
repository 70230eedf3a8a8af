import fs from 'node:fs';
import path from 'node:path';
import { scratch } from '../test/support/files.js';
import { flaggedPercents, MIN_FLAGGED_PERCENT } from '../test/support/planted-faults.js';
import { probedFolders } from '../test/support/probes.js';
import { reference } from '../test/support/reference.js';
import { ffmpeg } from '../test/support/study.js';
import {
  measureCall,
  measureCommand,
  report,
  reportAtLeast,
  reportRatio,
  typical,
} from './measure.js';

const MAX_MEMORY_MB = 600;

function filesOf(folder) {
  return fs.readdirSync(folder).map((file) => path.join(folder, file));
}

function videoOf(folder) {
  return filesOf(folder).find((file) => /recording\.\w+$/.test(file));
}

function decode(video) {
  return measureCall(() => ffmpeg(['-i', video, '-f', 'null', '-']));
}

function track(video, folder) {
  const pages = filesOf(folder)
    .filter((file) => file.endsWith('.png'))
    .flatMap((file) => ['--page', file]);
  const calibration = ['--calibration', path.join(folder, 'calibration.json')];
  return measureCommand(['track', video, ...pages, ...calibration, '-o', scratch()('track.csv')]);
}

async function reportLooped(folder, minutes, maxRatio) {
  const video = scratch()('long.mp4');
  const length = ['-t', String(minutes * 60)];
  ffmpeg(['-stream_loop', '-1', '-i', videoOf(folder), ...length, '-c', 'copy', video]);
  const tracked = await track(video, folder);
  const what = `"${path.basename(folder)}" for ${minutes} minutes, against decoding`;
  reportRatio(what, tracked, await decode(video), maxRatio);
  report('  peak memory, with ffmpeg', tracked.peakMb, ' MB', MAX_MEMORY_MB);
  fs.rmSync(video);
}

/** The check must notice faults that are planted in the map. */
export async function checking() {
  const folders = probedFolders(reference('recordings-live'));
  for (const { fault, moved, percent } of await flaggedPercents(folders))
    reportAtLeast(`${fault}: flagged, of ${moved} points`, percent, '%', MIN_FLAGGED_PERCENT);
}

export async function tracking() {
  const names = fs.readdirSync(reference('recordings')).filter((name) => !name.includes('.'));
  for (const name of names) {
    const folder = reference('recordings', name);
    reportRatio(
      `"${name}", against ffmpeg decoding it`,
      await typical(() => track(videoOf(folder), folder)),
      await typical(() => decode(videoOf(folder))),
      3,
    );
  }
  await reportLooped(reference('recordings/mixed'), 30, 2.5);
  for (const folder of probedFolders(reference('recordings-live')))
    await reportLooped(folder, 5, 3);
}
