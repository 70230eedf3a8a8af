import fs from 'node:fs';
import { readAfniHeader } from '../../../../shared/analyses/scans/images/afni.ts';
import {
  dataEnd,
  volumeBytes,
  volumeCount,
  type Header,
} from '../../../../shared/analyses/scans/images/header.ts';
import { NIFTI_2_BYTES, readNiftiHeader } from '../../../../shared/analyses/scans/images/nifti.ts';
import { atlasRegions, maskOf } from '../../../../shared/analyses/scans/images/regions.ts';
import {
  areClose,
  voxelCount,
  type Space,
} from '../../../../shared/analyses/scans/images/space.ts';
import { decodeVolume } from '../../../../shared/analyses/scans/images/voxels.ts';
import { fileError } from '../../../../shared/common/errors.ts';
import { remedy } from '../../../../shared/common/text/remedies.ts';
import { statFile } from '../../../system/files/read-file.ts';
import { checkLength, chunksOf, cutOff, readStart } from './image-bytes.ts';

export interface Image extends Header {
  /** As the user named it. */
  file: string;
  /** Starts at the first volume. Each volume is overwritten by the next. */
  volumes(): AsyncGenerator<Float64Array>;
}

/** Both are the same file, unless the image is a pair of files. */
export interface ImageFiles {
  header: string;
  data: string;
}

const PAIRS = [
  ['hdr', 'img'],
  ['head', 'brik'],
] as const;
const MAX_AFNI_HEADER_BYTES = 32 * 2 ** 20;

function halfOf(file: string, stem: string, ending: string): string {
  const spellings = [ending, ending.toUpperCase()].flatMap((each) => [each, `${each}.gz`]);
  const found = spellings.map((each) => `${stem}.${each}`).find(fs.existsSync);
  if (found) return found;
  throw fileError(
    file,
    `the .${ending} file that goes with it is missing.`,
    'Put both files in the same folder.',
  );
}

export function filesOfImage(file: string): ImageFiles {
  statFile(file);
  const [, stem = '', ending = ''] = /^(.*)\.(hdr|img|head|brik)(\.gz)?$/is.exec(file) ?? [];
  const pair = PAIRS.find((each) => each.some((own) => own === ending.toLowerCase()));
  if (!pair) return { header: file, data: file };
  const half = (own: string) => (own === ending.toLowerCase() ? file : halfOf(file, stem, own));
  return { header: half(pair[0]), data: half(pair[1]) };
}

async function readHeader({ header: file, data }: ImageFiles): Promise<Header> {
  if (!/\.head(\.gz)?$/i.test(file))
    return readNiftiHeader(file, await readStart(file, NIFTI_2_BYTES), file !== data);
  const bytes = await readStart(file, MAX_AFNI_HEADER_BYTES);
  return readAfniHeader(file, Buffer.from(bytes).toString('latin1'));
}

async function* readVolumes(file: string, header: Header): AsyncGenerator<Float64Array> {
  const count = volumeCount(header);
  const values = new Float64Array(voxelCount(header.space));
  let bytes = new Uint8Array(volumeBytes(header, 0));
  let [volume, filled, toSkip] = [0, 0, header.dataOffset];
  // Reading goes on past the last volume, to the checksum.
  for await (const chunk of chunksOf(file)) {
    let from = Math.min(toSkip, chunk.length);
    toSkip -= from;
    while (from < chunk.length && volume < count) {
      const copied = chunk.copy(bytes, filled, from);
      from += copied;
      if ((filled += copied) < bytes.length) continue;
      decodeVolume(header, volume++, bytes, values);
      yield values;
      filled = 0;
      if (volumeBytes(header, volume) !== bytes.length)
        bytes = new Uint8Array(volumeBytes(header, volume));
    }
  }
  if (volume < count) throw cutOff(file, dataEnd(header), 'fewer');
}

export async function openImage(file: string, files = filesOfImage(file)): Promise<Image> {
  const header = await readHeader(files);
  await checkLength(files.data, dataEnd(header));
  return {
    ...header,
    file,
    warnings: header.warnings.map((warning) => `${file}: ${warning}`),
    trWarnings: header.trWarnings.map((warning) => `${file}: ${warning}`),
    volumes: () => readVolumes(files.data, header),
  };
}

export interface OnGrid {
  file: string;
  space: Space;
}

export function isSameGrid({ space }: OnGrid, { space: other }: OnGrid): boolean {
  return String(space.shape) === String(other.shape) && areClose(space.affine, other.affine);
}

export function requireSameGrid(image: OnGrid, like: OnGrid): void {
  if (isSameGrid(image, like)) return;
  const [own, other] = [image, like].map(({ space }) => space.shape.join(' × '));
  const how =
    own === other ? 'its voxels have other positions' : `${own} voxels instead of ${other}`;
  throw fileError(
    image.file,
    `it is on another grid than ${like.file}: ${how}.`,
    remedy('resampleLike'),
  );
}

export async function readVolume(image: Image, wanted: number): Promise<Float64Array> {
  let volume = 0;
  for await (const values of image.volumes()) if (volume++ === wanted) return values;
  throw fileError(image.file, `it has no volume ${wanted}.`, `Give 0 to ${volume - 1}.`);
}

/** Reads an image that must have exactly one volume, on the grid of `like`. */
export async function readOnlyVolume(image: Image, like: OnGrid): Promise<Float64Array> {
  requireSameGrid(image, like);
  if (volumeCount(image) > 1) {
    throw fileError(
      image.file,
      `it has ${volumeCount(image)} volumes, but must have only one.`,
      remedy('pickVolume'),
    );
  }
  let only!: Float64Array;
  for await (const values of image.volumes()) only = values;
  return only;
}

function emptyImage({ file }: Image) {
  return fileError(file, 'all of its voxels are 0 or missing.', 'Choose another mask or atlas.');
}

export async function readMask(image: Image, like: OnGrid): Promise<Uint32Array> {
  const mask = maskOf(await readOnlyVolume(image, like));
  if (mask.length === 0) throw emptyImage(image);
  return mask;
}

export async function readAtlas(image: Image, like: OnGrid) {
  const regions = atlasRegions(image.file, await readOnlyVolume(image, like));
  if (regions.length === 0) throw emptyImage(image);
  return regions;
}
