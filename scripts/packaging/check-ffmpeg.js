// Asks every ffmpeg in a packaged app for its licence, and fails unless it may be handed out.
//   node scripts/packaging/check-ffmpeg.js FOLDER
import { spawnSync } from 'node:child_process';
import { findFfmpegs } from './packaged-files.js';

const files = findFfmpegs(process.argv[2]);
if (files.length === 0) console.log('There is no ffmpeg in it. Its users must install their own.');
for (const file of files) {
  const { stdout, stderr } = spawnSync(file, ['-L'], { encoding: 'utf8' });
  const answer = `${stdout}${stderr}`;
  const isFree = /General\s+Public\s+License/.test(answer) && !/nonfree/.test(answer);
  console.log(`${file} ${isFree ? 'may' : 'may NOT'} be redistributed.`);
  if (!isFree) process.exitCode = 1;
}
