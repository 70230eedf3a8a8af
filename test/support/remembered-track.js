// The real tracker, which stores each result until the test run ends. See remember-tracks.js.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { trackVideo as trackAnew } from '../../main/vision/track-video.ts';

export * from '../../main/vision/track-video.ts';

export async function trackVideo(request, progress) {
  const key = hash('sha256', JSON.stringify([process.cwd(), request])).slice(0, 16);
  const file = path.join(process.env.TEST_FIXTURES, `${key}.track`);
  if (fs.existsSync(file)) return v8.deserialize(fs.readFileSync(file));
  const track = await trackAnew(request, progress);
  fs.writeFileSync(`${file}.${process.pid}`, v8.serialize(track));
  fs.renameSync(`${file}.${process.pid}`, file);
  return track;
}
