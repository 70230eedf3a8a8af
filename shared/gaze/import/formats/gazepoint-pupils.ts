import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';

/** In mm, in metres, or in pixels of the camera. The best comes first. */
const PUPIL_COLUMNS = [
  { size: 'PMM', valid: 'PMMV', factor: 1 },
  { size: 'PUPILD', valid: 'PUPILV', factor: 1000 },
  { size: 'PD', valid: 'PV', factor: 1 },
];
/** A column that is still empty after so many sizes in another is not filled by this tracker. */
const PROBED_SIZES = 1000;

type PupilReader = (row: Row) => [left: number, right: number];

function readerOf({ columns }: Table, kind: (typeof PUPIL_COLUMNS)[number]): PupilReader {
  const [left, right] = ['L', 'R'].map((eye) => {
    const [size, valid] = [columns.find(eye + kind.size), columns.find(eye + kind.valid)];
    // The other sizes can stay valid through a blink, and repeat their last value.
    const seen = columns.find(`${eye}PV`);
    return (row: Row) =>
      row.number(valid) === 0 || row.number(seen) === 0 ? NaN : row.number(size) * kind.factor;
  });
  return (row) => [left!(row), right!(row)];
}

/** Reads the best pupil columns that hold sizes. Both eyes must be in one unit. */
export function gazepointPupilReader(table: Table): PupilReader {
  const readers = PUPIL_COLUMNS.filter(({ size }) =>
    table.columns.has(new RegExp(`^[lr]${size}$`, 'i')),
  ).map((kind) => readerOf(table, kind));
  let [best, probed] = [readers.length - 1, 0];
  if (best > 0) {
    table.forEachRow((row) => {
      const filled = readers.findIndex((read) => read(row).some((size) => size > 0));
      if (filled < 0) return true;
      best = Math.min(best, filled);
      return best > 0 && ++probed < PROBED_SIZES;
    });
  }
  return readers[best] ?? (() => [NaN, NaN]);
}
