import { fileError } from '../../../common/errors.ts';
import { determinant, voxelCount, type Space } from './space.ts';

export const ARRAY_TYPES = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  uint64: BigUint64Array,
  int64: BigInt64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type Datatype = keyof typeof ARRAY_TYPES;

/** Set well above what scanners give, so that a damaged header is refused quickly. */
export const IMAGE_LIMITS = { voxels: 2 ** 27, volumes: 100_000, bytes: 64 * 2 ** 30 };

/** How a volume is stored. Its values are stored × slope + intercept. */
export interface Storage {
  datatype: Datatype;
  slope: number;
  intercept: number;
}

/** The geometry and timing of an image, without its voxels. */
export interface Layout {
  space: Space;
  /** The lengths of the axes past the third. */
  moreAxes: number[];
  /** 0 is unknown. */
  trS: number;
  /** NIfTI's code for the world coordinate system, such as 4 for MNI space. */
  worldCode?: number;
}

export interface Header extends Layout {
  format: 'NIfTI-1' | 'NIfTI-2' | 'Analyze' | 'AFNI';
  isLittleEndian: boolean;
  dataOffset: number;
  /** One for all volumes, or one for each. */
  storage: Storage[];
  warnings: string[];
  /** These matter only where the header's TR is used. */
  trWarnings: string[];
}

const LONGEST_TR_S = 100;

export function volumeCount({ moreAxes }: Pick<Layout, 'moreAxes'>): number {
  return moreAxes.reduce((count, length) => count * length, 1);
}

export function storageOf({ storage }: Header, volume: number): Storage {
  return storage[volume] ?? storage[0]!;
}

export function volumeBytes(header: Header, volume: number): number {
  const { datatype } = storageOf(header, volume);
  return voxelCount(header.space) * ARRAY_TYPES[datatype].BYTES_PER_ELEMENT;
}

/** Where the last volume ends in the file. */
export function dataEnd(header: Header): number {
  let end = header.dataOffset;
  for (let volume = volumeCount(header) - 1; volume >= 0; volume--)
    end += volumeBytes(header, volume);
  return end;
}

export function damagedHeader(file: string, fault: string) {
  return fileError(file, `its header is damaged: ${fault}.`, 'Copy or convert the image again.');
}

/** For a header that gives its TR no unit. nibabel and others leave a 1 there if none was set. */
export function trWithoutUnit(value: number): Pick<Header, 'trS' | 'trWarnings'> {
  if (value === 0) return { trS: 0, trWarnings: [] };
  if (value === 1) {
    const warning = 'Its TR is unknown. The header has 1 without a unit, as when none was set.';
    return { trS: 0, trWarnings: [warning] };
  }
  const warning = `Its header gives the TR ${value} without a unit. It is read as seconds.`;
  return { trS: value, trWarnings: [warning] };
}

/** The checks that apply to every format. */
export function checkHeader(file: string, header: Header): Header {
  const { space, moreAxes, dataOffset, trS } = header;
  const shape = [...space.shape, ...moreAxes];
  const size = shape.join(' × ');
  if (!shape.every((length) => Number.isInteger(length) && length >= 1))
    throw damagedHeader(file, `it gives the size ${size}`);
  if (!Number.isInteger(dataOffset) || dataOffset < 0)
    throw damagedHeader(file, `it says that the data start at byte ${dataOffset}`);
  const { voxels, volumes, bytes } = IMAGE_LIMITS;
  if (voxelCount(space) > voxels || volumeCount(header) > volumes || dataEnd(header) > bytes) {
    throw fileError(
      file,
      `its header claims ${size} values, beyond the limit of ${voxels} voxels a volume, ${volumes} volumes or ${bytes / 2 ** 30} GB.`,
      'If the header is right, crop or split the image.',
    );
  }
  if (!space.affine.flat().every(Number.isFinite) || determinant(space.affine) === 0)
    throw damagedHeader(file, 'its affine matrix does not give each voxel its own position');

  const warnings = [...header.warnings];
  if (trS > LONGEST_TR_S)
    warnings.push(`Its header gives a TR of ${trS} s, which is probably meant as milliseconds.`);
  const lastAxis = moreAxes.findLastIndex((length) => length > 1);
  return { ...header, moreAxes: moreAxes.slice(0, lastAxis + 1), warnings };
}

export function isPlausibleTr(trS: number): boolean {
  return trS > 0 && trS <= LONGEST_TR_S;
}
