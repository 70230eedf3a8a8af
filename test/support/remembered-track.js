// The real tracker, which stores each result until the test run ends. See remember-tracks.js.
import fs from 'node:fs';
import v8 from 'node:v8';
import { trackVideo as trackAnew } from '../../main/vision/track-video.ts';
import { fixture } from './fixtures.js';

export * from '../../main/vision/track-video.ts';

export async function trackVideo(request, progress) {
  const at = await fixture(['track', process.cwd(), request], async (made) =>
    fs.writeFileSync(made('track'), v8.serialize(await trackAnew(request, progress))),
  );
  return v8.deserialize(fs.readFileSync(at('track')));
}
