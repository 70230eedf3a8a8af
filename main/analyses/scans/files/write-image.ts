import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { ARRAY_TYPES, type Layout } from '../../../../shared/analyses/scans/images/header.ts';
import {
  niftiHeaderBytes,
  type WrittenType,
} from '../../../../shared/analyses/scans/images/nifti-writer.ts';
import { voxelCount } from '../../../../shared/analyses/scans/images/space.ts';
import { scatter } from '../../../../shared/analyses/scans/images/voxels.ts';
import { fileError } from '../../../../shared/common/errors.ts';
import { writeAtomically } from '../../../system/files/write-file.ts';

type Volumes = Iterable<ArrayLike<number>> | AsyncIterable<ArrayLike<number>>;

/** A higher level hardly compresses noisy data better, and takes several times as long. */
const GZIP_LEVEL = 1;

export function checkImageName(file: string): void {
  if (!/\.nii(\.gz)?$/i.test(file))
    throw fileError(file, 'images are written as NIfTI.', 'End the name in .nii or .nii.gz.');
}

/** The grid of another image, for volumes that are not a time series. */
export function layoutLike({ space, worldCode }: Layout, volumes = 1): Layout {
  return { space, worldCode, moreAxes: volumes > 1 ? [volumes] : [], trS: 0 };
}

export async function writeImage(
  file: string,
  layout: Layout,
  volumes: Volumes,
  datatype: WrittenType = 'float32',
): Promise<void> {
  checkImageName(file);
  const header = niftiHeaderBytes(layout, datatype);
  async function* bytes() {
    yield header;
    for await (const volume of volumes) {
      const stored = new ARRAY_TYPES[datatype](volume.length);
      stored.set(volume);
      yield new Uint8Array(stored.buffer);
    }
  }
  await writeAtomically(file, (temporary) => {
    const target = fs.createWriteStream(temporary);
    return /\.gz$/i.test(file)
      ? pipeline(bytes, createGzip({ level: GZIP_LEVEL }), target)
      : pipeline(bytes, target);
  });
}

/** Each volume has values for these voxels only. The rest are 0. */
export function writeMasked(file: string, layout: Layout, voxels: Uint32Array, volumes: Volumes) {
  async function* whole() {
    for await (const values of volumes) yield scatter(values, voxels, voxelCount(layout.space));
  }
  return writeImage(file, layout, whole());
}
