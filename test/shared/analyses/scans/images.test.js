import { expect, test } from 'vitest';
import { smoothing } from '../../../../shared/analyses/scans/images/filter.ts';
import { centroidMm, parcelLabels } from '../../../../shared/analyses/scans/images/parcels.ts';
import {
  atlasRegions,
  maskOf,
  regionAround,
  sphereOffsets,
} from '../../../../shared/analyses/scans/images/regions.ts';
import {
  reorienting,
  resampling,
  shrinking,
} from '../../../../shared/analyses/scans/images/resample.ts';
import {
  sliceGeometry,
  montageSlices,
  sliceAffine,
  slicePixels,
  voxelInSlice,
} from '../../../../shared/analyses/scans/images/slices.ts';
import { diagonal, orientationOf } from '../../../../shared/analyses/scans/images/space.ts';
import { near } from '../../../support/scans.js';

const grid = (shape, scales = [1, 1, 1], origin) => ({ shape, affine: diagonal(scales, origin) });
const volume = (...values) => Float64Array.from(values);

test.each([
  [0, [7, 2, 3]],
  [1, [2, 7, 3]],
  [2, [2, 3, 7]],
])('a slice of axis %i puts its number in that place', (axis, voxel) => {
  expect(voxelInSlice(sliceAffine(axis, 7), 2, 3)).toEqual(voxel);
  expect(sliceAffine(axis, 7)[3]).toEqual([0, 0, 1]);
});

test('reorienting turns the data and the affine together', () => {
  const from = grid([3, 2, 1], [-2, 3, 4], [10, 0, 0]);
  const { space, apply } = reorienting(from, 'ARS');
  expect([orientationOf(from), orientationOf(space), space.shape]).toEqual([
    'LAS',
    'ARS',
    [2, 3, 1],
  ]);
  expect(space.affine.flat()).toEqual(near([0, 2, 0, 6, 3, 0, 0, 0, 0, 0, 4, 0]));
  expect([...apply(volume(1, 2, 3, 4, 5, 6))]).toEqual([3, 6, 2, 5, 1, 4]);
  expect(() => reorienting(from, 'RLS')).toThrow(/not an orientation/);
});

test('resampling is linear inside, 0 outside, and lets no missing neighbour spoil an exact hit', () => {
  const { apply } = resampling(grid([3, 1, 1]), grid([6, 1, 1], [0.5, 1, 1]), 'linear');
  expect([...apply(volume(2, 4, NaN))]).toEqual([2, 3, 4, NaN, NaN, 0]);
});

test('shrinking weighs by overlap and keeps the field in place', () => {
  const { space, apply } = shrinking(grid([5, 1, 1]), 0.5);
  expect(space.affine[0]).toEqual([2.5, 0, 0, 0.75]);
  expect([...apply(volume(1, 2, 3, 4, 5))]).toEqual(near([4.5 / 2.5, 10.5 / 2.5]));
});

test('smoothing halves the weight at half the FWHM, and skips what is masked or missing', () => {
  const apply = smoothing(grid([4, 1, 1], [3, 3, 3]), 6, Uint32Array.of(0, 1, 2));
  expect([...apply(volume(3, 0, NaN, 99))]).toEqual(near([2, 1, NaN, 0]));
});

test('a sphere is measured in mm, holds its radius and stops at the edge', () => {
  const space = grid([3, 3, 3], [1, 2, 2.1]);
  expect([...regionAround(space, 0, sphereOffsets(space, 2))]).toEqual([0, 1, 2, 3]);
});

test('masks and atlases leave out 0 and NaN, and an atlas has whole labels', () => {
  expect([...maskOf(volume(0, -1, NaN, 0.2))]).toEqual([1, 3]);
  expect(atlasRegions('a.nii', volume(10, 0, 2, 10))).toEqual([
    { label: 2, voxels: Uint32Array.of(2) },
    { label: 10, voxels: Uint32Array.of(0, 3) },
  ]);
  expect(() => atlasRegions('a.nii', volume(1, 1.5))).toThrow(
    /a\.nii.*1\.5.*\{remedy:resampleNearest\}/,
  );
});

test('parcels group by mm and not by steps, and centroids are in mm', () => {
  const space = grid([6, 2, 1], [1, 20, 1], [100, 0, 0]);
  const all = Uint32Array.from(Array(12).keys());
  expect(parcelLabels(space, all, 2)).toEqual([1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2]);
  expect(centroidMm(space, all.subarray(6))).toEqual([102.5, 20, 0]);
});

test('a slice has the front at its top, and colour only from the threshold on', () => {
  const map = { values: [0.6, 0, 0, 0.7], threshold: 0.7, most: 1 };
  const scene = { space: grid([2, 2, 1]), background: [10, 5, 0, 0], map };
  const pixels = slicePixels(scene, [0, 10], 2, 0);
  const [topLeft, topRight, ...bottom] = [0, 4, 8, 12].map((at) => [
    ...pixels.subarray(at, at + 3),
  ]);
  expect([topLeft, ...bottom]).toEqual([
    [0, 0, 0],
    [220, 220, 220],
    [110, 110, 110],
  ]);
  expect(topRight[0] - topRight[2]).toBeGreaterThan(150);
  expect(sliceGeometry(scene.space, 2).sides).toEqual({
    left: 'L',
    right: 'R',
    top: 'A',
    bottom: 'P',
  });
  expect(sliceGeometry(scene.space, 0).sides).toEqual({
    left: 'P',
    right: 'A',
    top: 'S',
    bottom: 'I',
  });
});

test('a montage spans the slices that show anything, and never skips the peak', () => {
  const scene = { space: grid([1, 1, 9]), background: [0, 1, 1, 1, 1, 1, 1, 1, 0] };
  expect(montageSlices(scene, 2, 3)).toEqual([1, 4, 7]);
  expect(montageSlices({ ...scene, map: { values: [0, 0, 0, 0, 0, 9, 0, 0, 0] } }, 2, 3)).toEqual([
    1, 5, 7,
  ]);
});
