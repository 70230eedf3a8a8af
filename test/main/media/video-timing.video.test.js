// Each frame of the simulated video carries its number, and its sound is one beep.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeClip } from '../../../main/media/video/clip.ts';
import { locateFfmpeg } from '../../../main/media/video/locate-ffmpeg.ts';
import { makeFilmstrip, makePlayableCopy, playbackOf } from '../../../main/media/video/previews.ts';
import { probeVideo } from '../../../main/media/video/probe.ts';
import { readFrames } from '../../../main/media/video/read-frames.ts';
import { filmstripLayout } from '../../../shared/project/media.ts';
import { unscroll } from '../../support/cli.js';
import { readCsv } from '../../support/files.js';
import { ffmpeg, FRAME_MS, makeStudy, NUMBER_BITS, trueScrollY } from '../../support/study.js';

const H264 = ['-c:v', 'libx264', '-preset', 'ultrafast', '-crf', '18'];
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const numberIn = (cells) => cells.reduce((sum, grey, bit) => sum + (grey > 128 ? 2 ** bit : 0), 0);

let at, plain, passthrough;
beforeAll(async () => {
  at = await makeStudy({ withVideo: true });
  plain = at('recordings/P1.mp4');
  ({ passthrough } = await probeVideo(plain));
});

function decode(file, ...options) {
  return execFileSync(locateFfmpeg().path, ['-v', 'error', '-i', file, ...options, '-']);
}

function frameNumbersOf(file) {
  const filter = `crop=iw:8:0:4,scale=${NUMBER_BITS}:1:flags=area,format=gray`;
  const cells = decode(file, '-vf', filter, ...passthrough, '-f', 'rawvideo');
  return range(0, cells.length / NUMBER_BITS - 1).map((frame) =>
    numberIn(cells.subarray(frame * NUMBER_BITS, (frame + 1) * NUMBER_BITS)),
  );
}

/** As a player hears it, in one run from the file's start. */
function beepMsOf(file) {
  const bytes = decode(file, '-vn', '-ac', '1', '-ar', '8000', '-f', 'u8');
  return bytes.findIndex((level) => Math.abs(level - 128) > 30) / 8;
}

async function readNumbers(file, choice) {
  const numbers = [];
  await readFrames({
    file,
    video: choice.video ?? (await probeVideo(file)),
    crop: [0, 4, 639, 11],
    size: { width: NUMBER_BITS, height: 8 },
    onFrame: (pixels) => numbers.push(numberIn(pixels.subarray(0, NUMBER_BITS))),
    ...choice,
  });
  return numbers;
}

async function clipOf(file, first, last) {
  const request = { file, video: await probeVideo(file), output: at('clip.mp4') };
  const timeRange = { startMs: first * FRAME_MS + 1, stopMs: last * FRAME_MS + 1 };
  const dotAt = () => ({ x: 300, y: 300, kind: 'plain' });
  await writeClip({ ...request, ...timeRange, dotAt }, () => {});
  return request.output;
}

async function copyOf(file) {
  await makePlayableCopy(file, await probeVideo(file), at('copy.mp4'), () => {});
  return at('copy.mp4');
}

/** The beep is 3 s into the sound. */
function withBeep(file, { pictureAtS = 0, soundAtS = 0, lengthS = 10 }) {
  const beep = `aevalsrc='between(t,3,3.2)*sin(2*PI*880*t)':s=16000:d=${lengthS}`;
  const picture = ['-itsoffset', String(pictureAtS), '-i', plain];
  const sound = ['-itsoffset', String(soundAtS), '-f', 'lavfi', '-i', beep];
  ffmpeg([...picture, ...sound, '-c:v', 'copy', '-c:a', 'pcm_s16le', file]);
}

const REORDERED = ['-c:v', 'libx264', '-preset', 'superfast', '-bf', '2', '-g', '25'];
const FRAGMENTED = ['-movflags', 'frag_keyframe+empty_moov'];

/** The two seconds before the keyframe are cut off without encoding again. */
function cutFrom(file, options) {
  ffmpeg(['-ss', '2.4', '-i', longer(), '-c', 'copy', ...options, file]);
}

function longer() {
  const file = at('longer.mp4');
  const lead = ['-filter_complex', '[0]trim=end_frame=50[lead];[lead][1]concat'];
  const keyframe = ['-force_key_frames', '2', '-r', '25'];
  if (!fs.existsSync(file))
    ffmpeg(['-i', plain, '-i', plain, ...lead, ...REORDERED, ...keyframe, file]);
  return file;
}

const VIDEOS = {
  'cut.mp4': (file) => cutFrom(file, ['-use_editlist', '0']),
  'fragmented.mp4': (file) => cutFrom(file, FRAGMENTED),
  'late.mp4': (file) => cutFrom(file, ['-output_ts_offset', '3']),
  'resized.mp4'(file) {
    const parts = ['trim=end_frame=40', 'trim=start_frame=40,scale=800:600'].map((filter) => {
      ffmpeg(['-i', plain, '-vf', `${filter},setpts=PTS-STARTPTS`, ...H264, at('part.h264')]);
      return fs.readFileSync(at('part.h264'));
    });
    fs.writeFileSync(at('whole.h264'), Buffer.concat(parts));
    ffmpeg(['-r', '25', '-i', at('whole.h264'), '-c', 'copy', file]);
  },
  'rotated.mp4'(file) {
    ffmpeg(['-i', plain, '-vf', 'transpose=cclock', ...H264, file]);
    // The track's matrix, as a phone that is held upright writes it: a quarter turn clockwise.
    const bytes = fs.readFileSync(file);
    const matrixAt = bytes.lastIndexOf('tkhd') + 44;
    for (const [index, value] of [0, 1, 0, -1, 0].entries())
      bytes.writeInt32BE(value * 0x10000, matrixAt + index * 4);
    fs.writeFileSync(file, bytes);
  },
  'late-picture.mkv': (file) => withBeep(file, { pictureAtS: 0.84 }),
  'late.mkv': (file) => ffmpeg(['-i', plain, '-c', 'copy', '-output_ts_offset', '10', file]),
  'reordered.avi': (file) =>
    ffmpeg(['-i', plain, '-c:v', 'libx264', '-preset', 'superfast', '-bf', '2', file]),
  'stream.ts': (file) => ffmpeg(['-i', plain, ...H264, '-g', '20', file]),
};

function made(name) {
  if (!fs.existsSync(at(name))) VIDEOS[name](at(name));
  return at(name);
}

describe.each(Object.keys(VIDEOS))('%s', (name) => {
  beforeAll(() => void made(name));

  test('is whole, and 640 × 480', async () => {
    expect(await probeVideo(at(name))).toMatchObject({ width: 640, height: 480, warnings: [] });
  });

  test('gives the frames that are asked for', async () => {
    const only = [0, 10, 39, 40, 50, 249];
    expect(await readNumbers(at(name), { only })).toEqual(only);
    expect(await readNumbers(at(name), {})).toEqual(range(0, 249));
    expect(await readNumbers(at(name), { atMs: 60 * FRAME_MS - 1 })).toEqual([60]);
  });

  test('gives the same frames after a seek, also next to a keyframe', async () => {
    const video = await probeVideo(at(name));
    expect(await readNumbers(at(name), { video, only: [50, 52] })).toEqual([50, 52]);
    expect(await readNumbers(at(name), { video, run: [49, 51] })).toEqual([49, 50, 51]);
    expect(await readNumbers(at(name), { video, run: [248, 249] })).toEqual([248, 249]);
  });

  test('gives a clip of frames 50 to 70', async () => {
    expect(frameNumbersOf(await clipOf(at(name), 50, 70))).toEqual(range(50, 70));
  });

  test('has each frame at its time in the playable copy', async () => {
    const file = await copyOf(at(name));
    const copy = await probeVideo(file);
    expect(frameNumbersOf(file)).toEqual(range(0, 249));
    expect(Array.from(copy.frameTimesMs, Math.round)).toEqual(
      range(0, 249).map((frame) => frame * FRAME_MS),
    );
    expect([playbackOf(copy), copy.width, copy.height]).toEqual(['direct', 640, 480]);
  });
});

describe.each([
  ['uneven.avi', REORDERED],
  ['uneven-mpeg4.avi', ['-c:v', 'mpeg4', '-q:v', '3', '-bf', '2']],
  ['uneven-fragmented.mp4', [...REORDERED, ...FRAGMENTED]],
  ['uneven.mkv', [...REORDERED, '-output_ts_offset', '10']],
])('%s, with dropped and reordered frames', (name, options) => {
  const kept = range(0, 249).filter((frame) => frame % 9 < 3);
  // An AVI file does not hold the times of its last two frames.
  const known = kept.slice(0, -2);
  beforeAll(() =>
    ffmpeg(['-i', plain, '-vf', "select='lt(mod(n,9),3)'", ...passthrough, ...options, at(name)]),
  );

  test('has each frame at its time, and so has its playable copy', async () => {
    for (const file of [at(name), await copyOf(at(name))]) {
      const { frameTimesMs } = await probeVideo(file);
      expect(frameTimesMs).toHaveLength(kept.length);
      expect(Array.from(frameTimesMs, Math.round).slice(0, -2)).toEqual(
        known.map((frame) => frame * FRAME_MS),
      );
    }
  });

  test('gives the frames that are asked for', async () => {
    const video = await probeVideo(at(name));
    for (const first of [24, 25, 51, kept.length - 3]) {
      const some = kept.slice(first, first + 3);
      expect(await readNumbers(at(name), { video, only: range(first, first + 2) })).toEqual(some);
      expect(await readNumbers(at(name), { video, run: [first, first + 2] })).toEqual(some);
    }
    expect(frameNumbersOf(await clipOf(at(name), 45, 56))).toEqual([45, 46, 47, 54, 55, 56]);
  });
});

test('rotation is noticed, so that the app plays an upright copy', async () => {
  const video = await probeVideo(made('rotated.mp4'));
  expect([video.isRotated, playbackOf(video)]).toEqual([true, 'needs-copy']);
});

test.each(['rotated.mp4', 'resized.mp4'])('%s is tracked', async (name) => {
  const inputs = ['--page', at('page.png'), '--calibration', at('calibration.json')];
  await unscroll(['track', made(name), ...inputs, '-o', at('track.csv')]);
  const rows = (await readCsv(at('track.csv'))).slice(25, 225);
  expect(rows.map((row) => [Math.round(row.time_ms), Math.round(row.scroll_y ?? NaN)])).toEqual(
    range(25, 224).map((frame) => [frame * FRAME_MS, trueScrollY(frame * FRAME_MS)]),
  );
});

test.each([
  [30, 45],
  [240, 249],
])('a clip of frames %i to %i of a video that changes size', async (first, last) => {
  const clip = await clipOf(made('resized.mp4'), first, last);
  expect(frameNumbersOf(clip)).toEqual(range(first, last));
});

test.each(['resized.mp4', 'cut.mp4', 'late.mkv'])(
  'the filmstrip of %s keeps time',
  async (name) => {
    const video = await probeVideo(made(name));
    await makeFilmstrip(at(name), video, at('strip.jpg'));
    const { stepMs, width, height, columns } = filmstripLayout(video);
    for (const tile of [0, Math.floor(8000 / stepMs)]) {
      const corner = { left: (tile % columns) * width, top: Math.floor(tile / columns) * height };
      const cells = await sharp(at('strip.jpg'))
        .extract({ ...corner, width, height: 2 })
        .resize(NUMBER_BITS, 1, { fit: 'fill' })
        .greyscale()
        .raw()
        .toBuffer();
      expect(numberIn(cells)).toBe(Math.floor((tile * stepMs) / FRAME_MS));
    }
  },
);

test.each([
  ['with the picture', {}, 3000],
  ['840 ms before the picture', { pictureAtS: 0.84 }, 2160],
  ['500 ms after the picture', { soundAtS: 0.5 }, 3500],
  ['60 ms after the picture', { soundAtS: 0.06 }, 3060],
])('sound that starts %s keeps its place', async (_, offsets, beepMs) => {
  withBeep(at('sound.mkv'), offsets);
  expect(beepMsOf(await copyOf(at('sound.mkv')))).toBeCloseTo(beepMs, -1);
  expect(beepMsOf(await clipOf(at('sound.mkv'), 50, 100))).toBeCloseTo(beepMs - 2000, -1);
});

test('a clip from after the sound has ended still has its frames', async () => {
  withBeep(at('short.mkv'), { lengthS: 4 });
  expect(frameNumbersOf(await clipOf(at('short.mkv'), 200, 210))).toEqual(range(200, 210));
});

test("the words in a file's name and tags are not taken for ffmpeg's", async () => {
  const tags = ['-metadata', 'title=corrupt, Duration: 09:00:00.00'];
  ffmpeg(['-i', plain, '-c', 'copy', ...tags, at('P01_truncated.mp4')]);
  expect((await probeVideo(at('P01_truncated.mp4'))).warnings).toEqual([]);
  fs.writeFileSync(at('No space left.mkv'), 'no video');
  await expect(probeVideo(at('No space left.mkv'))).rejects.toThrow('this is not a video');
});
