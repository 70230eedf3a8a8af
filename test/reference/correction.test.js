import sharp from 'sharp';
import { expect, test } from 'vitest';
import { unscroll } from '../support/cli.js';
import { differences } from '../support/compare.js';
import { readCsv, readJson, scratch } from '../support/files.js';
import { reference } from '../support/reference.js';

const cases = readJson(reference('correction/cases.json'));

test.each(Object.entries(cases))('the case %s equals eyeScrollR', async (name, args) => {
  const output = scratch()('out.csv');
  await unscroll(['correct', ...args, '-o', output], { cwd: reference('correction') });
  expect(
    differences(await readCsv(output), await readCsv(reference(`correction/expected-${name}.csv`))),
  ).toEqual([]);
});

test.each([100, 125])(
  'the calibration screenshot at %i%% gives its JSON, also as a JPEG',
  async (scale) => {
    const wanted = readJson(reference(`correction/calibration-${scale}.json`));
    const png = reference(`correction/calibration-${scale}.png`);
    const jpeg = scratch()('screen.jpg');
    await sharp(png).jpeg({ quality: 60 }).toFile(jpeg);
    for (const file of [png, jpeg]) {
      const { stdout } = await unscroll([
        'calibrate',
        file,
        '--scroll-pixels',
        wanted.scroll_pixels,
      ]);
      expect(JSON.parse(stdout)).toEqual(wanted);
    }
  },
);
