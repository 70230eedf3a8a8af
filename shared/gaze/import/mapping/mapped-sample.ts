import { parseLoneNumber } from '../../../common/table/numbers.ts';
import type { Row } from '../../../common/table/row.ts';
import { nanIfLostCode } from '../parsing/lost-codes.ts';
import {
  axesOf,
  USUAL_MIN_CONFIDENCE,
  USUAL_VALID_VALUES,
  type ColumnRole,
  type Mapping,
} from '../parsing/mapping.ts';
import { cachedText } from '../parsing/read-rows.ts';
import type { Sample } from '../parsing/sample.ts';

/** Each role's column, or -1. */
export type Located = Record<ColumnRole, number>;

export type EyeTest = (row: Row, eye: 'left' | 'right') => boolean;

/** 1, "1.0" and "1,0" are one value, and so are "Valid" and "valid". */
export function validityKey(value: string | number): string {
  const number = parseLoneNumber(String(value));
  return Number.isNaN(number) ? String(value).trim().toLowerCase() : String(number);
}

/** An empty cell counts as valid. */
function validityReader(column: number, mapping: Mapping): (row: Row) => boolean {
  const valid = new Set(['', ...(mapping.valid_values ?? USUAL_VALID_VALUES).map(validityKey)]);
  const textOf = cachedText(column);
  let [lastText, isValid] = ['', true];
  return (row) => {
    const text = textOf(row);
    if (text !== lastText) isValid = valid.has(validityKey(text));
    lastText = text;
    return isValid;
  };
}

/** Reads a row's gaze, fixation and pupils, in the file's own coordinates. */
export function sampleReader(
  at: Located,
  mapping: Mapping,
  { hasOwnPupilCodes, isEyeLost }: { hasOwnPupilCodes?: boolean; isEyeLost?: EyeTest } = {},
) {
  const { missing_codes: codes, min_confidence: minConfidence = USUAL_MIN_CONFIDENCE } = mapping;
  const isFromCorner = !axesOf(mapping).isCentred;
  const isCoded = (x: number, y: number) =>
    codes.length > 0 && codes.includes(x) && codes.includes(y);
  const [isValid, isLeftValid, isRightValid] = [
    at.validity,
    at.left_validity,
    at.right_validity,
  ].map((column) => validityReader(column, mapping)) as [
    (row: Row) => boolean,
    (row: Row) => boolean,
    (row: Row) => boolean,
  ];

  function pointReader(name: 'gaze' | 'left' | 'right') {
    const [xColumn, yColumn, pairColumn] = [at[`${name}_x`], at[`${name}_y`], at[`${name}_xy`]];
    const pupilColumn = name === 'right' ? at.right_pupil : at.pupil;
    return (row: Row, sample: Sample) => {
      const pair = pairColumn < 0 ? undefined : row.pair(pairColumn);
      const x = pair ? pair[0] : row.number(xColumn);
      const y = pair ? pair[1] : row.number(yColumn);
      if (isCoded(x, y)) return;
      if (name === 'gaze') return sample.addEye(x, y);
      // One eye's code for lost gaze must not go into the mean.
      const isEmpty = x === 0 && y === 0 && pupilColumn >= 0 && !(row.number(pupilColumn) > 0);
      if (!isEmpty) sample.addEye(nanIfLostCode(x, y, isFromCorner), y);
    };
  }
  const [readGaze, readLeft, readRight] = [
    pointReader('gaze'),
    pointReader('left'),
    pointReader('right'),
  ];
  const pupilOf = (row: Row, column: number, isSeen: boolean) => {
    const size = isSeen || hasOwnPupilCodes ? row.number(column) : NaN;
    return codes.includes(size) ? NaN : size;
  };

  // Most tables have few of the roles. Skipping the others saves a tenth of the time.
  const hasAny = (...columns: number[]) => columns.some((column) => column >= 0);
  const hasFlags = hasAny(at.validity, at.left_validity, at.right_validity, at.confidence);
  const hasEyes = hasAny(at.left_x, at.left_xy, at.right_x, at.right_xy);
  const hasPupils = hasAny(at.pupil, at.right_pupil);

  return (row: Row, sample: Sample): void => {
    const isSeen = !hasFlags || (isValid(row) && !(row.number(at.confidence) < minConfidence));
    const isLeftSeen = !hasFlags || (isSeen && isLeftValid(row) && !isEyeLost?.(row, 'left'));
    const isRightSeen = !hasFlags || (isSeen && isRightValid(row) && !isEyeLost?.(row, 'right'));
    // With only one eye's validity column, that column decides for the combined gaze.
    const isEitherSeen =
      at.left_validity >= 0 && at.right_validity >= 0
        ? isLeftSeen || isRightSeen
        : isLeftSeen && isRightSeen;
    if (isEitherSeen) readGaze(row, sample);
    if (hasEyes && isLeftSeen) readLeft(row, sample);
    if (hasEyes && isRightSeen) readRight(row, sample);
    const x = row.number(at.fixation_x);
    const y = row.number(at.fixation_y);
    if (isEitherSeen && !isCoded(x, y)) sample.setFixation(x, y);
    if (!hasPupils) return;
    sample.setPupils(pupilOf(row, at.pupil, isLeftSeen), pupilOf(row, at.right_pupil, isRightSeen));
  };
}
