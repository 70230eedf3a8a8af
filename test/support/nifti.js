// A reader and a writer of NIfTI-1 by the standard's offsets, which share no code with the product.
import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';

const TYPES = {
  2: ['Uint8', 1],
  4: ['Int16', 2],
  8: ['Int32', 4],
  16: ['Float32', 4],
  64: ['Float64', 8],
  256: ['Int8', 1],
  512: ['Uint16', 2],
  768: ['Uint32', 4],
  1024: ['BigInt64', 8],
  1280: ['BigUint64', 8],
};

function qformOf([b, c, d, x, y, z], [flip, ...spacing]) {
  const a = Math.sqrt(Math.max(0, 1 - b * b - c * c - d * d));
  const turn = [
    [a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c)],
    [2 * (b * c + a * d), a * a + c * c - b * b - d * d, 2 * (c * d - a * b)],
    [2 * (b * d - a * c), 2 * (c * d + a * b), a * a + d * d - b * b - c * c],
  ];
  const scales = [spacing[0], spacing[1], spacing[2] * (flip < 0 ? -1 : 1)];
  return turn.flatMap((row, at) => [
    ...row.map((value, axis) => value * scales[axis]),
    [x, y, z][at],
  ]);
}

/** Each form is its twelve numbers, row by row, or undefined. */
export function readNifti(file) {
  const stored = fs.readFileSync(file);
  const bytes = file.endsWith('.gz') ? gunzipSync(stored) : stored;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const isLittle = view.getInt32(0, true) === 348;
  const list = (code, offset, length) => {
    const [type, width] = TYPES[code];
    return Array.from({ length }, (_, at) => view[`get${type}`](offset + at * width, isLittle));
  };
  const [axes, ...lengths] = list(4, 40, 8);
  const shape = lengths.slice(0, axes);
  const [datatype] = list(4, 70, 1);
  const [offset, slope, intercept] = list(16, 108, 3);
  const [qformCode, sformCode] = list(4, 252, 2);
  const pixdim = list(16, 76, 5);
  const values = list(
    datatype,
    offset,
    shape.reduce((a, b) => a * b),
  );
  return {
    shape,
    datatype,
    tr: pixdim[4],
    sform: sformCode > 0 ? list(16, 280, 12) : undefined,
    qform: qformCode > 0 ? qformOf(list(16, 256, 6), pixdim) : undefined,
    values: slope ? values.map((value) => value * slope + intercept) : values,
  };
}

const UNIT_GRID = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

/** `edit` may change any field, with a function that writes numbers of a type at an offset. */
export function niftiBytes(shape, values, options = {}) {
  const { sform = UNIT_GRID, tr = 0, datatype = 16, isLittle = true, edit } = options;
  const width = TYPES[datatype][1];
  const bytes = new Uint8Array(352 + values.length * width);
  const view = new DataView(bytes.buffer);
  function put(code, offset, numbers) {
    const [type, size] = TYPES[code];
    numbers.forEach((value, at) =>
      view[`set${type}`](
        offset + at * size,
        type.startsWith('Big') ? BigInt(value) : value,
        isLittle,
      ),
    );
  }
  put(8, 0, [348]);
  put(4, 40, [shape.length, ...shape]);
  put(4, 70, [datatype, width * 8]);
  put(16, 76, [1, 1, 1, 1, tr]);
  put(16, 108, [352]);
  put(4, 254, [1]);
  put(16, 280, sform);
  put(2, 344, [...Buffer.from('n+1')]);
  put(datatype, 352, values);
  edit?.(put);
  return bytes;
}

/** The place in mm of each voxel of a volume, in the order stored. */
export function placesMm({ shape: [ni, nj, nk], sform }) {
  return Array.from({ length: ni * nj * nk }, (_, index) => {
    const voxel = [index % ni, Math.floor(index / ni) % nj, Math.floor(index / ni / nj), 1];
    return [0, 4, 8].map((row) => voxel.reduce((mm, steps, at) => mm + steps * sform[row + at], 0));
  });
}
