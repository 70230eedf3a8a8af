import { UserError } from '../../../common/errors.ts';

export type Triple = [number, number, number];
/** The upper three rows of a 4 × 4 matrix. */
export type Affine = number[][];

/** A grid, and the positions of its voxel centres in mm: x to the right, y to the front, z up. */
export interface Space {
  shape: Triple;
  affine: Affine;
}

const SAME_WITHIN = 0.01;
/** For each axis of the world, the letters of its negative and its positive end. */
export const AXIS_LETTERS = ['LR', 'PA', 'IS'];

export function triple(valueOf: (axis: number) => number): Triple {
  return [valueOf(0), valueOf(1), valueOf(2)];
}

export function voxelCount({ shape }: Pick<Space, 'shape'>): number {
  return shape[0] * shape[1] * shape[2];
}

export function indexOf({ shape }: Pick<Space, 'shape'>, [i, j, k]: Triple): number {
  return i + shape[0] * (j + shape[1] * k);
}

export function voxelOf({ shape: [ni, nj] }: Pick<Space, 'shape'>, index: number): Triple {
  return [index % ni, Math.floor(index / ni) % nj, Math.floor(index / (ni * nj))];
}

export function isInside({ shape }: Pick<Space, 'shape'>, voxel: Triple): boolean {
  return voxel.every((at, axis) => at >= 0 && at < shape[axis]!);
}

export function transform(affine: Affine, [a, b, c]: Triple): Triple {
  return triple((axis) => {
    const row = affine[axis]!;
    return row[0]! * a + row[1]! * b + row[2]! * c + row[3]!;
  });
}

export function diagonal(scales: Triple, origin: Triple = [0, 0, 0]): Affine {
  return scales.map((scale, row) => [
    ...triple((axis) => (axis === row ? scale : 0)),
    origin[row]!,
  ]);
}

/** Applies `inner` first. */
export function compose(outer: Affine, inner: Affine): Affine {
  return outer.map((row) =>
    row.map((own, column) => {
      const through = triple((axis) => row[axis]! * inner[axis]![column]!);
      return through[0] + through[1] + through[2] + (column === 3 ? own : 0);
    }),
  );
}

function cofactor(affine: Affine, row: number, column: number): number {
  const at = (down: number, across: number) => affine[(row + down) % 3]![(column + across) % 3]!;
  return at(1, 1) * at(2, 2) - at(1, 2) * at(2, 1);
}

export function determinant(affine: Affine): number {
  const [a, b, c] = triple((column) => affine[0]![column]! * cofactor(affine, 0, column));
  return a + b + c;
}

export function invert(affine: Affine): Affine {
  const scale = determinant(affine);
  const turn = [0, 1, 2].map((row) => [
    ...triple((column) => cofactor(affine, column, row) / scale),
    0,
  ]);
  const backToZero = triple((row) => -affine[row]![3]!);
  return compose(turn, diagonal([1, 1, 1], backToZero));
}

export function spacingOf({ affine }: Pick<Space, 'affine'>): Triple {
  return triple((axis) => Math.hypot(...affine.map((row) => row[axis]!)));
}

/** Throws for a point outside the image. */
export function nearestVoxel(space: Space, worldMm: Triple): Triple {
  const exact = transform(invert(space.affine), worldMm);
  const voxel = triple((axis) => Math.floor(exact[axis]! + 0.5));
  if (isInside(space, voxel)) return voxel;
  throw new UserError(
    `The point ${worldMm.join(', ')} is outside the image. Give it in mm, with x to the right, y to the front and z up.`,
  );
}

export function areClose(a: Affine, b: Affine): boolean {
  return a.every((row, at) =>
    row.every((value, column) => Math.abs(value - b[at]![column]!) <= SAME_WITHIN),
  );
}

/** The main direction of each axis, such as "RAS". The best-aligned axis is assigned first. */
export function orientationOf(space: Space): string {
  const spacing = spacingOf(space);
  const pairs = space.affine.flatMap((row, world) =>
    spacing.map((length, axis) => ({ world, axis, cosine: row[axis]! / length })),
  );
  const letters = ['', '', ''];
  const taken = new Set<number>();
  pairs.sort((a, b) => Math.abs(b.cosine) - Math.abs(a.cosine));
  for (const { world, axis, cosine } of pairs) {
    if (letters[axis] || taken.has(world)) continue;
    letters[axis] = AXIS_LETTERS[world]![cosine > 0 ? 1 : 0]!;
    taken.add(world);
  }
  return letters.join('');
}
