// AFNI's .HEAD files, as README.attributes of AFNI describes them.
import { fileError } from '../../../common/errors.ts';
import { checkHeader, damagedHeader, trWithoutUnit, type Datatype, type Header } from './header.ts';
import { triple } from './space.ts';

const DATATYPES: Record<number, Datatype> = { 0: 'uint8', 1: 'int16', 3: 'float32' };
const TIME_UNITS_PER_S: Record<number, number> = { 77001: 1000, 77002: 1 };
/** By view: as scanned, aligned to AC-PC, and Talairach. */
const WORLD_CODES = [1, 2, 3];

/** The text of each attribute's values, by its name. */
function attributesOf(text: string): Map<string, string> {
  const attributes = new Map<string, string>();
  const start = /type\s*=\s*(\w+)-attribute\s+name\s*=\s*(\S+)\s+count\s*=\s*(\d+)\s*/g;
  for (let match; (match = start.exec(text));) {
    const from = start.lastIndex;
    // A string, such as the history, may quote other attributes.
    const isString = match[1] === 'string';
    const end = isString ? from + 1 + Number(match[3]) : text.indexOf('type', from);
    attributes.set(match[2]!, text.slice(from, end < 0 ? undefined : end));
    if (isString) start.lastIndex = end;
  }
  return attributes;
}

export function readAfniHeader(file: string, text: string): Header {
  const attributes = attributesOf(text);
  const numbers = (name: string) => attributes.get(name)?.trim().split(/\s+/).map(Number) ?? [];
  function required(name: string, count: number): number[] {
    const values = numbers(name);
    if (values.length >= count && values.every(Number.isFinite)) return values;
    throw damagedHeader(file, `${name} is missing or incomplete`);
  }

  const dimensions = required('DATASET_DIMENSIONS', 3);
  const volumes = required('DATASET_RANK', 2)[1]!;
  const toDicom = required('IJK_TO_DICOM_REAL', 12);
  const factors = attributes.has('BRICK_FLOAT_FACS') ? required('BRICK_FLOAT_FACS', volumes) : [];
  const storage = required('BRICK_TYPES', volumes).map((code, volume) => {
    const datatype = DATATYPES[code];
    if (datatype) return { datatype, slope: factors[volume] || 1, intercept: 0 };
    throw fileError(file, `its voxels are of type ${code}.`, 'Save it as byte, short or float.');
  });
  const order = attributes.get('BYTEORDER_STRING');
  const tr = numbers('TAXIS_FLOATS')[1] || 0;
  const unitsPerS = TIME_UNITS_PER_S[numbers('TAXIS_NUMS')[2] ?? 0];
  return checkHeader(file, {
    format: 'AFNI',
    space: {
      shape: triple((axis) => dimensions[axis]!),
      // DICOM's x and y run to the left and the back.
      affine: [-1, -1, 1].map((sign, row) =>
        toDicom.slice(row * 4, row * 4 + 4).map((value) => sign * value),
      ),
    },
    moreAxes: [volumes],
    ...(unitsPerS ? { trS: tr / unitsPerS, trWarnings: [] } : trWithoutUnit(tr)),
    worldCode: WORLD_CODES[numbers('SCENE_DATA')[0] ?? 0],
    isLittleEndian: !order?.includes('MSB_FIRST'),
    dataOffset: 0,
    storage,
    warnings: order
      ? []
      : ['Its header gives no byte order. It is read as little-endian, the usual order on a PC.'],
  });
}
