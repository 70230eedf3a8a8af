import { UserError } from '../../../common/errors.ts';
import type { Layout } from './header.ts';
import { NIFTI_1_BYTES, SFORM_OFFSET } from './nifti.ts';
import { determinant, spacingOf, triple, type Space } from './space.ts';

const DATA_OFFSET = 352;
const MAX_LENGTH = 32_767;
const MM_AND_SECONDS = 2 | 8;
const ALIGNED_WORLD = 2;
const SHEAR_TOLERANCE = 1e-4;
const TYPES = { uint8: { code: 2, bits: 8 }, float32: { code: 16, bits: 32 } };

export type WrittenType = keyof typeof TYPES;

/** Undefined for a sheared grid, which no rotation describes. */
function quaternionOf(space: Space) {
  const spacing = spacingOf(space);
  const flip = determinant(space.affine) < 0 ? -1 : 1;
  const at = (row: number, column: number) =>
    (space.affine[row]![column]! / spacing[column]!) * (column === 2 ? flip : 1);
  const isSheared = [0, 1, 2].some((column) => {
    const [x, y, z] = triple((row) => at(row, column) * at(row, (column + 1) % 3));
    return Math.abs(x + y + z) > SHEAR_TOLERANCE;
  });
  if (isSheared) return undefined;

  // Each row is the quaternion times 4 times one component. The largest row is the most precise.
  const [xx, yy, zz] = triple((axis) => at(axis, axis));
  const [ab, ac, ad] = [at(2, 1) - at(1, 2), at(0, 2) - at(2, 0), at(1, 0) - at(0, 1)];
  const [bc, bd, cd] = [at(0, 1) + at(1, 0), at(0, 2) + at(2, 0), at(1, 2) + at(2, 1)];
  const rows = [
    [1 + xx + yy + zz, ab, ac, ad],
    [ab, 1 + xx - yy - zz, bc, bd],
    [ac, bc, 1 - xx + yy - zz, cd],
    [ad, bd, cd, 1 - xx - yy + zz],
  ];
  const best = rows.reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a));
  const length = Math.hypot(...best) * (best[0]! < 0 ? -1 : 1);
  return { flip, parts: best.slice(1).map((part) => part / length) };
}

/** The header of a single-file NIfTI-1 image. Little-endian volumes follow it. */
export function niftiHeaderBytes(layout: Layout, datatype: WrittenType): Uint8Array {
  const { space, moreAxes, trS, worldCode = ALIGNED_WORLD } = layout;
  const shape = [...space.shape, ...moreAxes];
  if (shape.some((length) => length > MAX_LENGTH)) {
    throw new UserError(
      `An image of ${shape.join(' × ')} cannot be written: NIfTI-1 allows ${MAX_LENGTH} on an axis. Write it in parts.`,
    );
  }
  const bytes = new Uint8Array(DATA_OFFSET);
  const view = new DataView(bytes.buffer);
  const shorts = (offset: number, values: number[]) =>
    values.forEach((value, at) => view.setInt16(offset + at * 2, value, true));
  const floats = (offset: number, values: number[]) =>
    values.forEach((value, at) => view.setFloat32(offset + at * 4, value, true));
  const quaternion = quaternionOf(space);

  view.setInt32(0, NIFTI_1_BYTES, true);
  shorts(40, [shape.length, ...shape, 1, 1, 1, 1].slice(0, 8));
  shorts(70, [TYPES[datatype].code, TYPES[datatype].bits]);
  floats(76, [quaternion?.flip ?? 1, ...spacingOf(space), trS, 1, 1, 1]);
  floats(108, [DATA_OFFSET, 1, 0]);
  view.setUint8(123, MM_AND_SECONDS);
  shorts(252, [quaternion ? worldCode : 0, worldCode]);
  floats(256, [...(quaternion?.parts ?? [0, 0, 0]), ...space.affine.map((row) => row[3]!)]);
  floats(SFORM_OFFSET, space.affine.flat());
  bytes.set(new TextEncoder().encode('n+1'), 344);
  return bytes;
}
