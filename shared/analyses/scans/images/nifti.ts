// NIfTI-1 and 2, and Analyze, which is a NIfTI-1 header without the magic string.
import { NIFTI1, NIFTI2 } from 'nifti-reader-js';
import { fileError } from '../../../common/errors.ts';
import { checkHeader, damagedHeader, trWithoutUnit, type Datatype, type Header } from './header.ts';
import { areClose, diagonal, triple, type Affine } from './space.ts';

export const NIFTI_1_BYTES = 348;
export const NIFTI_2_BYTES = 540;
export const SFORM_OFFSET = 280;

const DATATYPES: Record<number, Datatype> = {
  2: 'uint8',
  4: 'int16',
  8: 'int32',
  16: 'float32',
  64: 'float64',
  256: 'int8',
  512: 'uint16',
  768: 'uint32',
  1024: 'int64',
  1280: 'uint64',
};
const MM_PER_UNIT: Record<number, number> = { 1: 1000, 3: 0.001 };
const TIME_UNITS_PER_S: Record<number, number> = { 8: 1, 16: 1e3, 24: 1e6 };

type Fields = NIFTI1 | NIFTI2;

function readFields(file: string, bytes: Uint8Array): Fields {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const stated = bytes.length < 4 ? [] : [view.getInt32(0, true), view.getInt32(0, false)];
  const size = stated.find((each) => each === NIFTI_1_BYTES || each === NIFTI_2_BYTES);
  if (!size) {
    throw fileError(
      file,
      'this is not a NIfTI, Analyze or AFNI image.',
      'Name a .nii, .nii.gz, .hdr or .HEAD file. dcm2niix converts DICOM files.',
    );
  }
  if (bytes.length < size)
    throw fileError(file, 'it is cut off within its header.', 'Copy it again.');
  const fields = size === NIFTI_1_BYTES ? new NIFTI1() : new NIFTI2();
  // Pass only the header, so that the library does not parse the extensions.
  fields.readHeader(Uint8Array.from(bytes.subarray(0, size)).buffer);
  return fields;
}

/** For NIfTI-1 the library returns the form with the higher code, so the sform is read directly. */
function sformOf(fields: Fields, bytes: Uint8Array): Affine {
  if (fields instanceof NIFTI2) return fields.affine.slice(0, 3);
  const view = new DataView(bytes.buffer, bytes.byteOffset + SFORM_OFFSET);
  return [0, 1, 2].map((row) =>
    [0, 1, 2, 3].map((column) => view.getFloat32((row * 4 + column) * 4, fields.littleEndian)),
  );
}

function geometryOf(fields: Fields, bytes: Uint8Array, isAnalyze: boolean) {
  const sform = !isAnalyze && fields.sform_code > 0 && sformOf(fields, bytes);
  const qform = !isAnalyze && fields.qform_code > 0 && fields.getQformMat().slice(0, 3);
  const warnings: string[] = [];
  if (sform && qform && !areClose(sform, qform))
    warnings.push('Its sform and qform disagree. The sform is used.');
  if (!sform && !qform)
    warnings.push('Its header does not give its orientation, so left and right are unknown.');
  const affine = sform || qform || diagonal(triple((at) => Math.abs(fields.pixDims[at + 1]!) || 1));
  const mmPerUnit = (!isAnalyze && MM_PER_UNIT[fields.xyzt_units & 0x07]) || 1;
  return {
    affine: affine.map((row) => row.map((value) => value * mmPerUnit)),
    worldCode: sform ? fields.sform_code : qform ? fields.qform_code : 0,
    warnings,
  };
}

function timingOf({ dims, pixDims, xyzt_units: units }: Fields, isAnalyze: boolean) {
  const isSeries = dims[0]! > 3 && dims[4]! > 1 && pixDims[4]! > 0;
  const unit = isAnalyze ? 0 : units & 0x38;
  const unitsPerS = unit === 0 ? 1 : (TIME_UNITS_PER_S[unit] ?? Infinity);
  // As float32, a TR of 0.8 reads 0.800000012.
  const trS = isSeries ? Number((pixDims[4]! / unitsPerS).toPrecision(7)) : 0;
  return unit === 0 ? trWithoutUnit(trS) : { trS, trWarnings: [] };
}

/** `isPair` means that the voxels are in a separate file. */
export function readNiftiHeader(file: string, bytes: Uint8Array, isPair: boolean): Header {
  const fields = readFields(file, bytes);
  const version = fields instanceof NIFTI2 ? 2 : 1;
  const isAnalyze = !/^n[+i][12]/.test(fields.magic);
  if (!isPair && !fields.magic.startsWith('n+'))
    throw damagedHeader(file, 'it belongs to a .hdr and .img pair, but this is a single file');
  const [axes = 0, ...lengths] = fields.dims;
  if (axes < 1 || axes > 7) throw damagedHeader(file, `it gives ${axes} axes`);
  const datatype = DATATYPES[fields.datatypeCode];
  if (!datatype) {
    throw fileError(
      file,
      `its voxels are of type ${fields.datatypeCode}, such as colours or complex numbers.`,
      'Save it with whole numbers, float32 or float64.',
    );
  }

  const { affine, worldCode, warnings } = geometryOf(fields, bytes, isAnalyze);
  const isScaled = Number.isFinite(fields.scl_slope) && fields.scl_slope !== 0;
  const intercept = isScaled && Number.isFinite(fields.scl_inter) ? fields.scl_inter : 0;
  // Some programs leave the offset at 0 in a single file, which would point into the header.
  const earliestOffset = isPair ? 0 : (version === 1 ? NIFTI_1_BYTES : NIFTI_2_BYTES) + 4;
  return checkHeader(file, {
    format: isAnalyze ? 'Analyze' : `NIfTI-${version}`,
    space: { shape: triple((axis) => (axis < axes ? lengths[axis]! : 1)), affine },
    moreAxes: lengths.slice(3, axes),
    ...timingOf(fields, isAnalyze),
    worldCode,
    isLittleEndian: fields.littleEndian,
    dataOffset: Math.max(earliestOffset, fields.vox_offset),
    storage: [{ datatype, slope: isScaled ? fields.scl_slope : 1, intercept }],
    warnings,
  });
}
