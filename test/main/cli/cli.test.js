import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { makeCalibration } from '../../../shared/screen-map/calibration/calibration.ts';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { pixelsOf, readCsv, readText, scratch } from '../../support/files.js';
import { FORMAT_SAMPLES } from '../../support/format-samples.js';
import {
  drawCalibrationScreenshot,
  gazeCsv,
  makeStudy,
  TIME_SHIFT_MS,
  trueGaze,
  trueScrollY,
  VIEWPORT_TOP,
} from '../../support/study.js';

let at;
const common = () => ['--calibration', at('calibration.json'), '--page', at('page.png')];

beforeAll(async () => {
  at = await makeStudy();
  await unscroll([
    'correct',
    at('recordings/P1.csv'),
    ...common(),
    '--time-shift',
    TIME_SHIFT_MS,
    '--scroll-lag',
    25,
    '--start',
    1000,
    '--stop',
    '0:09',
    '-o',
    at('corrected.csv'),
  ]);
});

describe('correct', () => {
  test("writes the input's columns and eyeScrollR's", async () => {
    const rows = await readCsv(at('corrected.csv'));
    expect(Object.keys(rows[0]).join()).toBe(
      'Timestamp,Data,Gaze.X,Gaze.Y,Fixation.X,Fixation.Y,Timestamp.Shifted,Corrected.Gaze.X,Corrected.Gaze.Y,Corrected.Fixation.X,Corrected.Fixation.Y,Scroll',
    );
    const samples = rows.filter(({ Data }) => Data === null);
    expect(samples).toHaveLength(801);
    for (const { 'Timestamp.Shifted': ms, 'Corrected.Gaze.Y': y } of samples) {
      expect(y).toBe(trueGaze(ms).y - VIEWPORT_TOP + trueScrollY(ms));
    }
  });

  test('writes decimal points and harmless text whatever came in', async () => {
    const input = scratch({ 'in.csv': 'Timestamp;Gaze X;Gaze Y;Note\n1,5;10,25;70;=1+1\n' })(
      'in.csv',
    );
    const { stdout } = await unscroll(['correct', input, ...common()]);
    expect(stdout.split('\n')[1]).toBe("1.5,10.25,70,'=1+1,1.5,10.25,10,0");
  });

  test.each(Object.entries(FORMAT_SAMPLES))('takes %s', async (_, text) => {
    const file = scratch({
      data: text,
      'screen.json': makeCalibration({ width: 1000, height: 1000 }, [0, 0, 999, 999], 100),
    });
    await unscroll([
      'correct',
      file('data'),
      '--calibration',
      file('screen.json'),
      '--image-width',
      1000,
      '--image-height',
      3000,
      '--starting-scroll',
      50,
      '-o',
      file('out.csv'),
    ]);
    expect(await readCsv(file('out.csv'))).toContainEqual(
      expect.objectContaining({
        'Timestamp.Shifted': 1000,
        'Corrected.Gaze.X': 100.5,
        'Corrected.Gaze.Y': 250,
      }),
    );
  });

  test('reads any table through a mapping', async () => {
    const file = scratch({ 'in.csv': 'time_s,eye_x,eye_y\n0.01,5,70\n0.02,6,71\n0.03,7,72\n' });
    await unscroll(['mapping', file('in.csv'), '-o', file('mapping.json')]);
    const { stdout } = await unscroll([
      'correct',
      file('in.csv'),
      ...common(),
      '--mapping',
      file('mapping.json'),
    ]);
    expect(stdout).toContain('0.02,6,71,20,6,11,0');
  });

  test.each([
    [() => [at('page.png')], /page\.png: this is an image/],
    [() => [at('none.csv')], /none\.csv: no such file/],
    [() => [at('recordings/P1.csv'), '--start', 9, '--stop', 1], /stop .* is before the start/],
    [
      () => [at('recordings/P1.csv'), '--start', 1, '--stop', 9],
      /P1\.csv: no row is between .* 5000 to 14990 ms/,
    ],
    [
      () => [at('recordings/P1.csv'), '--fixed-areas', at('calibration.json')],
      /calibration\.json: it is not a list of fixed areas/,
    ],
  ])('failure %# names its cause and leaves the earlier output', async (args, cause) => {
    const output = scratch({ 'out.csv': 'earlier' })('out.csv');
    const { code, stderr } = await tryUnscroll(['correct', ...args(), ...common(), '-o', output]);
    expect(code).toBe(1);
    expect(stderr).toMatch(cause);
    expect(stderr.trim().split('\n')).toHaveLength(1);
    expect(readText(output)).toBe('earlier');
  });

  test('never writes over its input', async () => {
    const input = scratch({ 'in.csv': gazeCsv() })('in.csv');
    expect((await tryUnscroll(['correct', input, ...common(), '-o', input])).stderr).toMatch(
      /one of the source files/,
    );
    expect(readText(input)).toBe(gazeCsv());
  });
});

test.each([
  [1, 'png'],
  [1.25, 'png'],
  [2, 'png'],
  [1, 'jpeg'],
  [1.5, 'jpeg'],
])('calibrate at scale %d from a %s', async (scale, format) => {
  const [screen, viewport] = [{ width: 1280, height: 800 }, [13, 91, 1262, 757]];
  const file = scratch()(`screen.${format}`);
  await drawCalibrationScreenshot(screen, viewport, scale).toFormat(format).toFile(file);
  const { stdout } = await unscroll(['calibrate', file, '--scroll-pixels', 125]);
  expect(JSON.parse(stdout)).toEqual(makeCalibration(screen, viewport, 125));
});

test('calibrate refuses a picture without the marks', async () => {
  expect((await tryUnscroll(['calibrate', at('page.png'), '--scroll-pixels', 100])).stderr).toMatch(
    /page\.png: it shows no red/,
  );
});

test('an image over the limit is refused from its header', async () => {
  const png = await sharp(at('page.png')).toBuffer();
  png.writeUInt32BE(1_000_000, 20);
  png.writeUInt32BE((await import('node:zlib')).crc32(png.subarray(12, 29)), 29);
  const { stderr } = await tryUnscroll([
    'heatmap',
    at('corrected.csv'),
    '--page',
    scratch({ 'huge.png': png })('huge.png'),
    '-o',
    at('no.png'),
  ]);
  expect(stderr).toMatch(/huge\.png: at 640×1000000 it is over the limit/);
});

test('heatmap colours where the gaze was, at full size, and leaves the rest of the page', async () => {
  await unscroll(['heatmap', at('corrected.csv'), '--page', at('page.png'), '-o', at('heat.png')]);
  await unscroll([
    'heatmap',
    at('corrected.csv'),
    '--page',
    at('page.png'),
    '-o',
    at('layer.png'),
    '--transparent',
  ]);
  const [page, heat, layer] = await Promise.all(
    ['page', 'heat', 'layer'].map((name) => pixelsOf(at(`${name}.png`))),
  );
  expect([heat.width, heat.height]).toEqual([640, 2000]);
  expect(heat.at(360, 300)).not.toEqual(page.at(360, 300));
  expect(heat.at(360, 1500)).toEqual(page.at(360, 1500));
  expect([layer.at(360, 300)[3] > 100, layer.at(360, 1500)[3]]).toEqual([true, 0]);
});

test('inspect prints the counts', async () => {
  const { stdout } = await unscroll(['inspect', at('recordings/P1.csv'), '--json']);
  expect(JSON.parse(stdout)).toMatchObject({
    format: 'eyeScrollR layout',
    samples: 1000,
    valid_gaze: 1000,
    fixations: 20,
    wheel_events: 6,
    key_events: 2,
    sampling_rate_hz: 100,
    warnings: [],
  });
});

test('doctor names what it found', async () => {
  expect((await unscroll(['doctor'])).stdout).toMatch(/Node +\d+.*\nffmpeg .* from .*\nElectron /);
});
