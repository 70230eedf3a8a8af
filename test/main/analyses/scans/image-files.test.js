import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openImage } from '../../../../main/analyses/scans/files/open-image.ts';
import { writeImage } from '../../../../main/analyses/scans/files/write-image.ts';
import { tryUnscroll, unscroll } from '../../../support/cli.js';
import { scratch } from '../../../support/files.js';
import { niftiBytes, readNifti } from '../../../support/nifti.js';
import { near } from '../../../support/scans.js';

const SIX = [1, 2, 3, 4, 5, 6];
const sound = (options) => niftiBytes([3, 1, 1, 2], SIX, options);
const edited = (...edit) => sound({ edit: (put) => put(...edit) });

async function read(files) {
  const image = await openImage(scratch(files)(Object.keys(files)[0]));
  const values = [];
  for await (const volume of image.volumes()) values.push(...volume);
  return { ...image, values };
}

test.each([2, 4, 8, 16, 64, 256, 512, 768, 1024, 1280])(
  'type %i is read in both byte orders',
  async (datatype) => {
    for (const isLittle of [true, false])
      expect((await read({ 'a.nii': sound({ datatype, isLittle }) })).values).toEqual(SIX);
  },
);

test.each([
  ['packed', { 'a.nii.gz': gzipSync(sound()) }],
  ['unpacked under its old name', { 'a.nii.gz': sound() }],
  [
    'packed in two parts',
    {
      'a.nii.gz': Buffer.concat(
        [sound().subarray(0, 360), sound().subarray(360)].map((part) => gzipSync(part)),
      ),
    },
  ],
  [
    'a pair in capitals',
    { 'A.IMG': sound().subarray(352), 'A.HDR': edited(16, 108, [0]).subarray(0, 348) },
  ],
])('an image that is %s gives the same', async (_, files) => {
  expect((await read(files)).values).toEqual(SIX);
});

test('scaling, units and trailing axes follow the standard', async () => {
  expect((await read({ 'a.nii': edited(16, 112, [2, -1]) })).values).toEqual([1, 3, 5, 7, 9, 11]);
  expect((await read({ 'a.nii': edited(16, 112, [NaN, 7]) })).values).toEqual(SIX);
  const inMetresAndMs = await read({
    'a.nii': sound({ tr: 800, edit: (put) => put(2, 123, [1 | 16]) }),
  });
  expect([inMetresAndMs.trS, inMetresAndMs.space.affine[0][0]]).toEqual([0.8, 1000]);
  expect((await read({ 'a.nii': niftiBytes([3, 1, 1, 1, 2, 1], SIX) })).moreAxes).toEqual([1, 2]);
});

test('the sform wins even where the qform has the higher code, with a warning', async () => {
  const sform = [-2, 0, 0, 9, 0, 2, 0, 0, 0, 0, 2, 0];
  const image = await read({ 'a.nii': sound({ sform, edit: (put) => put(4, 252, [4, 1]) }) });
  expect(image.space.affine.flat()).toEqual(sform);
  expect(image.warnings).toEqual([expect.stringMatching(/a\.nii.*disagree/)]);
});

test('AFNI has a type and a factor for each volume, and counts from the left and the back', async () => {
  const attribute = (type, name, values) =>
    `\r\ntype = ${type}-attribute\r\nname = ${name}\r\ncount = ${values.length}\r\n${type === 'string' ? `'${values}` : values.join(' ')}\r\n`;
  const head = [
    attribute('integer', 'DATASET_DIMENSIONS', [2, 1, 1]),
    attribute(
      'string',
      'HISTORY_NOTE',
      'type = integer-attribute name = DATASET_DIMENSIONS count = 3 9 9 9~',
    ),
    attribute('integer', 'DATASET_RANK', [3, 2]),
    attribute('integer', 'BRICK_TYPES', [0, 1]),
    attribute('float', 'BRICK_FLOAT_FACS', [0, 0.5]),
    attribute('string', 'BYTEORDER_STRING', 'MSB_FIRST~'),
    attribute('integer', 'TAXIS_NUMS', [2, 0, 77001]),
    attribute('float', 'TAXIS_FLOATS', [0, 1500]),
    attribute('float', 'IJK_TO_DICOM_REAL', [3, 0, 0, 1, 0, 3, 0, 2, 0, 0, 3, 4]),
  ];
  const image = await read({
    'a+orig.HEAD': head.join(''),
    'a+orig.BRIK': Uint8Array.of(7, 8, 1, 0, 0, 6),
  });
  expect([image.values, image.trS]).toEqual([[7, 8, 128, 3], 1.5]);
  expect(image.space.affine.flat()).toEqual(near([-3, 0, 0, -1, 0, -3, 0, -2, 0, 0, 3, 4]));
});

function withWrongChecksum(packed) {
  return packed.with(packed.length - 6, packed.at(-6) ^ 1);
}

test.each([
  ['cut off', 'a.nii', sound().subarray(0, 370), /cut off.*claims 376 bytes.*holds 370/],
  ['cut off in its header', 'a.nii', sound().subarray(0, 100), /within its header/],
  ['packed and then cut off', 'a.nii.gz', gzipSync(sound()).subarray(0, -12), /damaged or cut off/],
  ['cut off and then packed', 'a.nii.gz', gzipSync(sound().subarray(0, 370)), /holds 370/],
  ['damaged in its packing', 'a.nii.gz', withWrongChecksum(gzipSync(sound())), /damaged/],
  ['claiming gigabytes', 'a.nii.gz', gzipSync(edited(4, 42, [500, 500, 500, 9])), /far fewer/],
  ['past the limit', 'a.nii', edited(4, 42, [30_000, 30_000, 30_000]), /beyond the limit/],
  ['of a negative size', 'a.nii', edited(4, 42, [-3]), /size -3/],
  ['flat', 'a.nii', edited(16, 280, [0]), /affine/],
  ['in colour', 'a.nii', edited(4, 70, [128]), /type 128/],
  ['empty', 'a.nii', '', /not a NIfTI/],
  ['half of a pair', 'a.hdr', sound(), /\.img file.*missing/],
  ['a header without attributes', 'a.HEAD', 'text', /\.brik file.*missing/],
])('a file that is %s is refused by name', async (_, name, content, cause) => {
  const { message } = await read({ [name]: content }).catch((error) => error);
  expect(message).toMatch(cause);
  expect(message).toContain(`${name}: `);
});

test.each([
  ['a half turn', [-2, 0, 0, 1, 0, -3, 0, 2, 0, 0, 4, 3], true],
  ['a mirrored swap', [0, 0, 4, 1, 0, 3, 0, 2, 2, 0, 0, 3], true],
  ['a tilt', [2, 0, 0, 1, 0, 1.8, -3.2, 2, 0, 2.4, 2.4, 3], true],
  ['a shear', [2, 1, 0, 1, 0, 3, 0, 2, 0, 0, 4, 3], false],
])('%s is written as both forms, where a qform can hold it', async (_, sform, hasQform) => {
  const file = scratch()('out.nii.gz');
  const affine = [0, 4, 8].map((row) => sform.slice(row, row + 4));
  await writeImage(file, { space: { shape: [3, 1, 1], affine }, moreAxes: [2], trS: 2.5 }, [
    [1, 2, 3],
    [4, 5, 6],
  ]);
  const { qform, ...rest } = readNifti(file);
  expect(rest).toEqual({
    shape: [3, 1, 1, 2],
    datatype: 16,
    tr: 2.5,
    sform: near(sform),
    values: SIX,
  });
  expect(qform).toEqual(hasQform ? near(sform, 2) : undefined);
});

test('a source that fails midway leaves no image behind', async () => {
  const at = scratch({
    'a.nii.gz': withWrongChecksum(
      gzipSync(niftiBytes([100, 100, 1, 1], Array.from(Array(10_000).keys()))),
    ),
  });
  const image = await openImage(at('a.nii.gz'));
  await expect(writeImage(at('b.nii'), image, image.volumes())).rejects.toThrow(
    /a\.nii\.gz.*damaged/,
  );
  expect(fs.readdirSync(at())).toEqual(['a.nii.gz']);
});

test('an image whose sides are unknown is written as one', async () => {
  const at = scratch({ 'in.nii': niftiBytes([3, 1, 1], [1, 2, 3]) });
  const bytes = fs.readFileSync(at('in.nii'));
  // The codes of the qform and the sform.
  fs.writeFileSync(at('in.nii'), bytes.fill(0, 252, 256));
  await unscroll(['scan', 'convert', at('in.nii'), '-o', at('out.nii')]);
  expect([...fs.readFileSync(at('out.nii')).subarray(252, 256)]).toEqual([0, 0, 0, 0]);
  const { stderr } = await tryUnscroll(['scan', 'view', at('out.nii'), '-o', at('out.png')]);
  expect(stderr).toContain('its left and right are unknown');
});
