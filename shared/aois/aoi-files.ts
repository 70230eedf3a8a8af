import { z } from 'zod';
import { fileError } from '../errors.ts';
import { isJson } from '../import/formats/jspsych.ts';
import { checkJson, parseJson } from '../json.ts';
import type { Point, Size } from '../math/geometry.ts';
import { readDocument, readHead, type ByteSource } from '../table/byte-source.ts';
import { restoreFormula, writeCsv } from '../table/csv-writer.ts';
import { decodeText } from '../table/encoding.ts';
import { openAsText } from '../table/open-file.ts';
import type { Row } from '../table/row.ts';
import { findTable, openSheet, type Table } from '../table/table.ts';
import { faultOf } from '../text/issues.ts';
import { AOI_LAYERS, aoiListSchema, type Aoi } from './aoi.ts';

const BOX = ['x', 'y', 'width', 'height'] as const;

export const AOI_COLUMNS = ['name', 'tags', 'shape', ...BOX, 'points', 'layer', 'colour'];

export function aoiRows(aois: readonly Aoi[]) {
  return aois.map((aoi) => [
    aoi.name,
    aoi.tags.join('|'),
    aoi.shape,
    ...BOX.map((field) => (aoi.shape === 'polygon' ? null : aoi[field])),
    aoi.shape === 'polygon' ? aoi.points.map((point) => point.join(' ')).join('|') : null,
    aoi.layer,
    aoi.colour,
  ]);
}

export function writeAoiCsv(sink: (bytes: Uint8Array) => void, aois: readonly Aoi[]): void {
  writeCsv(sink, AOI_COLUMNS, aoiRows(aois));
}

/** The box of what lies at a point of the page. */
export type Snapper = (point: Point) => Promise<(Point & Size) | undefined>;

const COLOUR_COLUMN = /^colou?r$/;
const snapSchema = z.looseObject({ shape: z.literal('snap'), x: z.number(), y: z.number() });

/** An AOI as a file gives it, and where. */
interface Entry {
  aoi: unknown;
  place: string;
}

function checkRow(table: Table, row: Row, aoi: { shape: string }): void {
  // The size of one that snaps is not known yet.
  const sized = aoi.shape === 'snap' ? { ...aoi, shape: 'rectangle', width: 1, height: 1 } : aoi;
  const issue = aoiListSchema.element.safeParse(sized).error?.issues[0];
  if (!issue) return;
  const name = String(issue.path[0]);
  const column = table.columns.find(name === 'colour' ? COLOUR_COLUMN : name);
  if (column < 0) throw row.error(`the AOI needs a column "${name}".`, 'Add it.');
  const ofPoints = 'must hold three or more corners, as in "0 0|90 40|0 80"';
  const fault = name === 'points' ? ofPoints : faultOf(issue);
  const cause = `column "${table.columns.names[column]}" ${row.text(column) ? fault : 'is empty'}.`;
  throw row.error(cause, 'Correct that cell.');
}

function readAoiTable(source: ByteSource, warn: (warning: string) => void): Entry[] {
  const table = findTable(openSheet(source), (columns) =>
    columns.has('name', /^(width|points|shape)$/),
  );
  if (!table) {
    throw fileError(
      source.name,
      'it has no header with name, x, y, width and height.',
      'Export AOIs from Unscroll to see the layout.',
    );
  }
  const entries: Entry[] = [];
  const lines = new Map<string, number>();
  table.forEachRow((row) => {
    const text = (name: string | RegExp) => restoreFormula(row.text(table.columns.find(name)));
    const list = (name: string) =>
      text(name)
        .split('|')
        .map((item) => item.trim())
        .filter(Boolean);
    const shape = text('shape').toLowerCase() || (text('points') ? 'polygon' : 'rectangle');
    const geometry =
      shape === 'polygon'
        ? { points: list('points').map((point) => point.split(/\s+/).map(Number)) }
        : Object.fromEntries(BOX.map((field) => [field, row.number(table.columns.find(field))]));
    // Other programs have a column of this name too, with values of their own.
    const layer = AOI_LAYERS.find((each) => each === text('layer').toLowerCase());
    const unknown = !layer && text('layer');
    if (unknown) warn(`The layer "${unknown}" is neither page nor fixed, and was left out.`);
    const aoi = {
      name: text('name'),
      tags: list('tags'),
      shape,
      ...geometry,
      ...(layer && { layer }),
      ...(text(COLOUR_COLUMN) && { colour: text(COLOUR_COLUMN) }),
    };
    checkRow(table, row, aoi);
    const twin = lines.get(aoi.name);
    if (twin)
      throw row.error(
        `the AOI on line ${twin} is also called "${aoi.name}".`,
        'Rename one of them.',
      );
    lines.set(aoi.name, row.line);
    const place = `line ${row.line}`;
    entries.push({ aoi, place });
  });
  table.sheet.dialect.warnings.forEach(warn);
  return entries;
}

function readAoiJson(source: ByteSource): Entry[] {
  const json = parseJson(source.name, decodeText(readDocument(source)));
  const list = checkJson(source.name, json, z.array(z.looseObject({})), 'a list of AOIs');
  return list.map((fields, index) => ({
    aoi: 'color' in fields ? { colour: fields.color, ...fields } : fields,
    place: `entry ${index + 1}`,
  }));
}

async function snapped(file: string, { aoi, place }: Entry, snap?: Snapper): Promise<unknown> {
  const wish = snapSchema.safeParse(aoi).data;
  if (!wish) return aoi;
  const box = await snap?.(wish);
  if (box) return { ...wish, ...box, shape: 'rectangle' };
  const cause = snap
    ? `the page has no picture, card or text at ${wish.x}, ${wish.y}`
    : 'there is no page image here to snap to';
  throw fileError(file, `${place}: ${cause}.`, 'Give a rectangle with its width and height.');
}

/** Reads AOIs from JSON or from a table. Those of the shape `snap` become rectangles. */
export async function readAois(
  file: ByteSource,
  snap?: Snapper,
): Promise<{ aois: Aoi[]; warnings: string[] }> {
  const warnings: string[] = [];
  const source = await openAsText(file);
  const entries = isJson(decodeText(readHead(source, 64)))
    ? readAoiJson(source)
    : readAoiTable(source, (warning) => warnings.push(warning));
  const list: unknown[] = [];
  for (const entry of entries) list.push(await snapped(file.name, entry, snap));
  return { aois: checkJson(file.name, list, aoiListSchema, 'a list of AOIs'), warnings };
}
