import fs from 'node:fs';
import { scratch } from '../test/support/files.js';
import { reference } from '../test/support/reference.js';
import { ffmpeg } from '../test/support/study.js';
import { measureCall, measureCommand, report, reportRatio, typical } from './measure.js';

export async function tracking() {
  const at = scratch();
  const filesOf = (name) =>
    fs
      .readdirSync(reference('recordings', name))
      .map((file) => reference('recordings', name, file));
  const decode = (video) => measureCall(() => ffmpeg(['-i', video, '-f', 'null', '-']));
  const track = (video, name) => {
    const pages = filesOf(name)
      .filter((file) => file.endsWith('.png'))
      .flatMap((file) => ['--page', file]);
    return measureCommand([
      'track',
      video,
      ...pages,
      '--calibration',
      reference('recordings', name, 'calibration.json'),
      '-o',
      at('track.csv'),
    ]);
  };

  for (const name of fs
    .readdirSync(reference('recordings'))
    .filter((each) => !each.includes('.'))) {
    const video = filesOf(name).find((file) => /recording\.\w+$/.test(file));
    reportRatio(
      `"${name}", against ffmpeg decoding it`,
      await typical(() => track(video, name)),
      await typical(() => decode(video)),
      3,
    );
  }

  ffmpeg([
    '-stream_loop',
    '-1',
    '-i',
    reference('recordings/mixed/recording.mp4'),
    '-t',
    '1800',
    '-c',
    'copy',
    at('long.mp4'),
  ]);
  const long = await track(at('long.mp4'), 'mixed');
  reportRatio('30 minutes, against ffmpeg decoding them', long, await decode(at('long.mp4')), 3);
  report('  peak memory, with ffmpeg', long.peakMb, ' MB', 600);
}
