// Guesses what the numbers in the chosen columns mean.
import type { Point } from '../../../common/math/geometry.ts';
import { maxBy } from '../../../common/math/statistics.ts';
import { isMissingText, parseLoneNumber } from '../../../common/table/numbers.ts';
import { bulkOfPoints, looksCentred } from '../../samples/range-checks.ts';
import { CORNER_CODES, FAR_CODES } from '../parsing/lost-codes.ts';
import { USUAL_MIN_CONFIDENCE, type Mapping, type Units } from '../parsing/mapping.ts';
import type { Guessed } from './guess-points.ts';
import { validityKey } from './mapped-sample.ts';
import { hasWord, type ColumnProfile } from './profile-columns.ts';

/** Tobii's older scale, on which 0 is best and 4 is an eye that was not found. */
export const TOBII_VALID_VALUES = [0, 1, 2, 3];

/** Row by row, as the file has them. */
export function pointsOf(roles: Guessed, name: 'gaze' | 'left' | 'right' | 'fixation'): Point[] {
  const [x, y] = [roles[`${name}_x`], roles[`${name}_y`]];
  if (x && y) return x.numbers.map((value, row) => ({ x: value, y: y.numbers[row]! }));
  const cells = name === 'fixation' ? [] : (roles[`${name}_xy`]?.cells ?? []);
  return cells.map((cell) => {
    const [across = '', down = ''] = cell.match(/-?\d+(\.\d+)?(e-?\d+)?/gi) ?? [];
    return { x: parseLoneNumber(across), y: parseLoneNumber(down) };
  });
}

/** `lacksPupil` takes the index of a point. */
export function guessLostCodes(
  points: readonly Point[],
  lacksPupil: (index: number) => boolean,
): number[] {
  const rowsAt = (code: number) => points.filter(({ x, y }) => x === code && y === code).length;
  const others = points.filter(({ x, y }) => x !== y && !Number.isNaN(x + y));
  // Gaze that is measured from the centre passes through (0, 0), but does not stay there.
  const leastRows =
    others.length > 0 && looksCentred(others) ? Math.max(3, points.length * 0.02) : 1;
  const isLostAtZero = points.some(({ x, y }, index) => x === 0 && y === 0 && lacksPupil(index));
  const isCode = (code: number) => rowsAt(code) >= leastRows || (code === 0 && isLostAtZero);
  return [...CORNER_CODES.filter(isCode), ...FAR_CODES.filter(rowsAt)];
}

/** Undefined if the meaning of the column's values is unclear. */
export function guessValidValues(column: ColumnProfile, isLost: (row: number) => boolean) {
  const keys = column.cells.map((cell) => (isMissingText(cell) ? '' : validityKey(cell)));
  const all = new Set(keys.filter(Boolean));
  const isWithin = (...values: string[]) => [...all].every((key) => values.includes(key));
  if (all.size === 0) return undefined;
  if (isWithin('true', 'false', 'valid', 'invalid')) return ['true', 'valid'];
  if (!isWithin('0', '1'))
    return isWithin('-1', '0', '1', '2', '3', '4') ? TOBII_VALID_VALUES : undefined;
  const commonest = (wanted: boolean) => {
    const own = keys.filter((key, row) => key !== '' && isLost(row) === wanted);
    return maxBy(new Set(own), (key) => own.filter((other) => other === key).length);
  };
  const [ofLost, ofSeen] = [commonest(true), commonest(false)];
  if (ofLost && ofSeen && ofLost !== ofSeen) return [Number(ofSeen)];
  return ofSeen === '1' ? [1] : undefined;
}

/** The points that the mapping will keep. With two eyes, there are two for each row. */
export function keptPoints(
  points: readonly Point[],
  roles: Guessed,
  fields: Partial<Mapping>,
): Point[] {
  const codes = fields.missing_codes ?? [];
  const valid = new Set(['', ...(fields.valid_values ?? []).map(validityKey)]);
  const flags = [roles.validity, roles.left_validity, roles.right_validity];
  const isUnsure = (index: number) =>
    valueAt(roles.confidence?.numbers, index)! < USUAL_MIN_CONFIDENCE ||
    flags.some((column) => !valid.has(validityKey(valueAt(column?.cells, index) ?? '')));
  const seen = points
    .map((point, index) => ({ ...point, isUnsure: isUnsure(index) }))
    .filter(({ x, y }) => !Number.isNaN(x + y) && !(codes.includes(x) && codes.includes(y)));
  const sure = seen.filter((point) => !point.isUnsure);
  return sure.length > 0 ? sure : seen;
}

/** A column's value in the row of a point. */
export function valueAt<Value>(
  values: readonly Value[] | undefined,
  index: number,
): Value | undefined {
  return values?.[index % values.length];
}

interface UnitGuess {
  fields: Units;
  note?: string;
}

function unknown(why: string): UnitGuess {
  return {
    fields: { coordinates: 'other' },
    note: `${why} Until then it cannot be put on a page.`,
  };
}

export function guessCoordinates(
  named: ColumnProfile | undefined,
  points: readonly Point[],
): UnitGuess {
  if (!named || points.length === 0) return { fields: { coordinates: 'screen' } };
  const { reach, fitsFractions, fitsPercent } = bulkOfPoints(points);
  const isCentred = looksCentred(points);
  const isPixels = hasWord(named, /^(px|pix\w*)$/) && !fitsFractions;
  if (hasWord(named, /^mcs/))
    return unknown(
      'The gaze is relative to the stimulus. If that filled the screen, choose its unit.',
    );
  if (hasWord(named, /^(deg\w*|dva)$/) || (isCentred && !isPixels && !fitsFractions && reach < 45))
    return unknown(
      "The gaze may be in degrees. If so, choose degrees and enter the screen's width and distance.",
    );
  if (fitsFractions) {
    return isCentred
      ? unknown(
          'The gaze seems to be measured from the centre, in screen heights or half screens. Choose one of these units.',
        )
      : { fields: { coordinates: 'fraction' }, note: 'Check whether y is measured from the top.' };
  }
  if (isCentred) {
    const note =
      'The gaze seems to be measured from the centre. Check whether y points up, as in PsychoPy.';
    return { fields: { coordinates: 'screen', origin: 'centre', y_axis: 'up' }, note };
  }
  const isPercent = hasWord(named, /^(perc|pct|prozent)/) || (!isPixels && fitsPercent);
  return { fields: { coordinates: isPercent ? 'percent' : 'screen' } };
}
