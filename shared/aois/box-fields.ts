// Other programs name the sides of a rectangle in many ways.
import type { Point, Size } from '../common/math/geometry.ts';
import { Columns } from '../common/table/columns.ts';

export const NAME_FIELDS = ['name', /^(aoi|roi|ia)(name|label)?$/, 'label'];

function fieldsOfAxis(axis: string, before: string, after: string, length: string) {
  const pattern = (words: string, number: string, side: string) =>
    new RegExp(`^(aoi|roi|ia)?((${words})${axis}|${axis}(${words}|${number})|${side})(px)?$`);
  return {
    plain: new RegExp(`^(aoi|roi|ia)?${axis}(px)?$`),
    from: pattern(`start|min|topleft|upperleft|${before}`, '1', before),
    to: pattern(`end|max|bottomright|lowerright|${after}`, '2', after),
    length: new RegExp(`^(aoi|roi|ia)?${length}(px)?$`),
  };
}

const AXES = [
  fieldsOfAxis('x', 'left', 'right', 'width'),
  fieldsOfAxis('y', 'top', 'bottom', 'height'),
];

/** The fields of one axis, -1 where there is none. Two corners are used only without a length. */
function locate(columns: Columns, axis: (typeof AXES)[number]) {
  const length = columns.find(axis.length);
  const from = columns.find(axis.plain, axis.from);
  return { from, length, to: length < 0 ? columns.find(axis.to) : -1 };
}

/** Whether these are the columns of a table of AOIs. */
export function areAoiColumns(columns: Columns): boolean {
  const { from, length, to } = locate(columns, AXES[0]!);
  const hasBox = from >= 0 && (Math.max(length, to) >= 0 || columns.has('shape'));
  return columns.find(...NAME_FIELDS) >= 0 && (hasBox || columns.has('points'));
}

/** The column that gives a field of the box, or -1. */
export function boxColumn(columns: Columns, field: keyof (Point & Size)): number {
  const { from, length, to } = locate(columns, AXES[field === 'x' || field === 'width' ? 0 : 1]!);
  return field === 'x' || field === 'y' ? from : Math.max(length, to);
}

/** A box from a corner and its size, or from two opposite corners. `valueAt(-1)` must be NaN. */
export function readBox(columns: Columns, valueAt: (column: number) => number): Point & Size {
  const [across, down] = AXES.map((axis) => {
    const { from, length, to } = locate(columns, axis);
    const [start, end] = [valueAt(from), valueAt(to)];
    if (Number.isNaN(end)) return { start, length: valueAt(length) };
    return { start: Math.min(start, end), length: Math.abs(end - start) };
  });
  return { x: across!.start, y: down!.start, width: across!.length, height: down!.length };
}

/** An AOI from JSON with our own fields. One that has them, or no box, is returned as it is. */
export function withOwnFields(aoi: Record<string, unknown>): Record<string, unknown> {
  const [columns, values] = [new Columns(Object.keys(aoi)), Object.values(aoi)];
  if (columns.has('name', 'x', 'shape') && !columns.has(AXES[0]!.to)) return aoi;
  const box = readBox(columns, (at) => (typeof values[at] === 'number' ? values[at] : NaN));
  if (Object.values(box).some(Number.isNaN)) return aoi;
  return { shape: 'rectangle', ...aoi, name: values[columns.find(...NAME_FIELDS)], ...box };
}
