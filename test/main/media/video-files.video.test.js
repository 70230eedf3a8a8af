import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { makePlayableCopy, playbackOf } from '../../../main/media/video/previews.ts';
import { probeVideo } from '../../../main/media/video/probe.ts';
import { unscroll } from '../../support/cli.js';
import { pixelsOf, scratch } from '../../support/files.js';
import { ffmpeg, FRAME_MS, makeProject, makeStudy, trueGaze } from '../../support/study.js';

let at;
beforeAll(async () => {
  at = await makeStudy({ withVideo: true });
});

const CONTAINERS = {
  'a.mov': ['-c:v', 'mjpeg'],
  'a.avi': ['-c:v', 'mpeg4'],
  'a.wmv': ['-c:v', 'wmv2'],
  'a.mkv': ['-c:v', 'libx264', '-pix_fmt', 'yuv444p'],
  'sound.mkv': ['-f', 'lavfi', '-i', 'sine=d=10', '-c:v', 'mpeg4', '-c:a', 'pcm_s16le'],
  'late.mkv': ['-c', 'copy', '-output_ts_offset', '3'],
};

test.each(Object.entries(CONTAINERS))(
  '%s gets a playable copy with the same frame times',
  async (name, options) => {
    ffmpeg(['-i', at('recordings/P1.mp4'), ...options, at(name)]);
    const original = await probeVideo(at(name));
    await makePlayableCopy(at(name), original, at('copy.mp4'), () => {});
    const copy = await probeVideo(at('copy.mp4'));
    expect([playbackOf(original), playbackOf(copy)]).toEqual(['needs-copy', 'direct']);
    expect(Array.from(copy.frameTimesMs, Math.round)).toEqual(
      Array.from({ length: 250 }, (_, frame) => frame * FRAME_MS),
    );
  },
);

test('a cut-off video is named as such', async () => {
  const half = (file) => fs.readFileSync(file).subarray(0, fs.statSync(file).size / 2);
  ffmpeg(['-i', at('recordings/P1.mp4'), '-c', 'copy', at('whole.mkv')]);
  const cut = scratch({
    'cut.mp4': half(at('recordings/P1.mp4')),
    'cut.mkv': half(at('whole.mkv')),
  });
  await expect(probeVideo(cut('cut.mp4'))).rejects.toThrow(/cut\.mp4: the video is cut off/);
  expect((await probeVideo(cut('cut.mkv'))).warnings.join()).toMatch(/cut off/);
});

test('a playlist named as a video opens nothing else', async () => {
  let requests = 0;
  const server = http.createServer((_, response) => response.end(String(++requests)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const playlist = `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nhttp://127.0.0.1:${server.address().port}/a.ts\n#EXT-X-ENDLIST\n`;
  fs.writeFileSync(at('list.mp4'), playlist);
  fs.writeFileSync(at('concat.mp4'), 'ffconcat version 1.0\nfile recordings/P1.mp4\n');
  for (const name of ['list.mp4', 'concat.mp4'])
    await expect(probeVideo(at(name))).rejects.toThrow(name);
  expect(requests).toBe(0);
});

test('a clip holds the segment, with the gaze drawn on it', async () => {
  const study = await makeProject({ withVideo: true });
  await unscroll(['clip', study('project'), '--recording', 'P1', '-o', study('clip.mp4')]);
  expect((await probeVideo(study('clip.mp4'))).durationMs).toBeCloseTo(8000, -2);
  ffmpeg(['-ss', '2.2', '-i', study('clip.mp4'), '-frames:v', '1', study('frame.png')]);
  const frame = await pixelsOf(study('frame.png'));
  const redness = ({ x, y }) => frame.at(x, y)[0] - frame.at(x, y)[1];
  expect(redness(trueGaze(3200))).toBeGreaterThan(30);
  expect(redness(trueGaze(4200))).toBeLessThan(10);
});
