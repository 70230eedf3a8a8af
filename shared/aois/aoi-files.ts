import { color } from 'd3-color';
import { z } from 'zod';
import { fileError } from '../common/errors.ts';
import { checkJson, parseJson } from '../common/json.ts';
import type { Point, Size } from '../common/math/geometry.ts';
import { readDocument, readHead, type ByteSource } from '../common/table/byte-source.ts';
import { restoreFormula, writeCsv } from '../common/table/csv-writer.ts';
import { CODE_PAGE_WARNING, decodeText } from '../common/table/encoding.ts';
import { openAsText } from '../common/table/open-file.ts';
import type { Row } from '../common/table/row.ts';
import { findTable, openSheet, type Table } from '../common/table/table.ts';
import { faultOf } from '../common/text/schema-issues.ts';
import { isJson } from '../gaze/import/formats/jspsych.ts';
import { AOI_LAYERS, aoiListSchema, type Aoi } from './aoi.ts';
import { areAoiColumns, boxColumn, NAME_FIELDS, readBox, withOwnFields } from './box-fields.ts';

const BOX = ['x', 'y', 'width', 'height'] as const;

export const AOI_COLUMNS = [
  'name',
  'tags',
  'shape',
  ...BOX,
  'points',
  'layer',
  'colour',
  'follows',
];

export function aoiRows(aois: readonly Aoi[]) {
  return aois.map((aoi) => [
    aoi.name,
    aoi.tags.join('|'),
    aoi.shape,
    ...BOX.map((field) => (aoi.shape === 'polygon' ? null : aoi[field])),
    aoi.shape === 'polygon' ? aoi.points.map((point) => point.join(' ')).join('|') : null,
    aoi.layer,
    aoi.colour,
    aoi.follows,
  ]);
}

export function writeAoiCsv(sink: (bytes: Uint8Array) => void, aois: readonly Aoi[]): void {
  writeCsv(sink, AOI_COLUMNS, aoiRows(aois));
}

/** The box of what lies at a point of the page. */
export type Snapper = (point: Point) => Promise<(Point & Size) | undefined>;

const COLOUR_COLUMN = /^colou?r$/;
const snapSchema = z.looseObject({ shape: z.literal('snap'), x: z.number(), y: z.number() });

/** An AOI as read from a file, with its line or entry number. */
interface Entry {
  aoi: Record<string, unknown>;
  colour: unknown;
  place: string;
}

function checkRow(table: Table, row: Row, aoi: { shape: string }): void {
  // The size of an AOI with the shape `snap` is not known yet.
  const sized = aoi.shape === 'snap' ? { ...aoi, shape: 'rectangle', width: 1, height: 1 } : aoi;
  const issue = aoiListSchema.element.safeParse(sized).error?.issues[0];
  if (!issue) return;
  const name = String(issue.path[0]);
  const boxField = BOX.find((field) => field === name);
  const column = boxField
    ? boxColumn(table.columns, boxField)
    : table.columns.find(...(name === 'name' ? NAME_FIELDS : [name]));
  if (column < 0) throw row.error(`the AOI needs a column "${name}".`, 'Add it.');
  const ofPoints = 'must hold three or more corners, as in "0 0|90 40|0 80"';
  const fault = name === 'points' ? ofPoints : faultOf(issue);
  const cause = `column "${table.columns.names[column]}" ${row.text(column) ? fault : 'is empty'}.`;
  throw row.error(cause, 'Correct that cell.');
}

/** An unreadable colour only gives a warning, because colours change no result. */
function colourOf(file: string, { colour, place }: Entry, warn: (warning: string) => void) {
  if (colour === undefined || colour === null || colour === '') return {};
  const known = color(String(colour))?.formatHex();
  if (known) return { colour: known };
  warn(
    `${file}: ${place}: "${String(colour)}" is not a colour such as #0072b2 or red, so the AOI gets a default colour.`,
  );
  return {};
}

function readAoiTable(source: ByteSource, warn: (warning: string) => void): Entry[] {
  const table = findTable(openSheet(source), areAoiColumns);
  if (!table) {
    throw fileError(
      source.name,
      'it has no header with name, x, y, width and height, or with name, x1, y1, x2 and y2.',
      'Export AOIs from Unscroll to see the layout.',
    );
  }
  // The name need not be the first column, where a row of totals usually has its label.
  table.findsUnlabelledTotals = true;
  const entries: Entry[] = [];
  const lines = new Map<string, number>();
  table.forEachRow((row) => {
    const text = (...names: (string | RegExp)[]) =>
      restoreFormula(row.text(table.columns.find(...names)));
    const list = (name: string) =>
      text(name)
        .split('|')
        .map((item) => item.trim())
        .filter(Boolean);
    const shape = text('shape').toLowerCase() || (text('points') ? 'polygon' : 'rectangle');
    const geometry =
      shape === 'polygon'
        ? { points: list('points').map((point) => point.split(/\s+/).map(Number)) }
        : readBox(table.columns, (column) => row.number(column));
    // Other programs have a column of this name too, with values of their own.
    const layer = AOI_LAYERS.find((each) => each === text('layer').toLowerCase());
    const unknown = !layer && text('layer');
    if (unknown) warn(`The layer "${unknown}" is neither page nor fixed, and was left out.`);
    const aoi = {
      name: text(...NAME_FIELDS),
      tags: list('tags'),
      shape,
      ...geometry,
      ...(layer && { layer }),
      ...(text('follows') && { follows: text('follows').toLowerCase() }),
    };
    checkRow(table, row, aoi);
    const earlierLine = lines.get(aoi.name);
    if (earlierLine)
      throw row.error(
        `the AOI on line ${earlierLine} is also called "${aoi.name}".`,
        'Rename one of them.',
      );
    lines.set(aoi.name, row.line);
    const place = `line ${row.line}`;
    entries.push({ aoi, place, colour: text(COLOUR_COLUMN) });
  });
  table.sheet.dialect.warnings.forEach(warn);
  return entries;
}

function readAoiJson(source: ByteSource, warn: (warning: string) => void): Entry[] {
  const json = parseJson(
    source.name,
    decodeText(readDocument(source), () => warn(CODE_PAGE_WARNING)),
  );
  const list = checkJson(source.name, json, z.array(z.looseObject({})), 'a list of AOIs');
  return list.map(({ colour, color: american, ...aoi }, index) => ({
    aoi: withOwnFields(aoi),
    colour: colour ?? american,
    place: `entry ${index + 1}`,
  }));
}

async function snapped(file: string, { aoi, place }: Entry, snap?: Snapper): Promise<object> {
  const request = snapSchema.safeParse(aoi).data;
  if (!request) return aoi;
  const box = await snap?.(request);
  if (box) return { ...request, ...box, shape: 'rectangle' };
  const cause = snap
    ? `the page has no picture, card or text at ${request.x}, ${request.y}`
    : 'there is no page image here to snap to';
  throw fileError(file, `${place}: ${cause}.`, 'Give a rectangle with its width and height.');
}

/** Reads AOIs from JSON or from a table. Those of the shape `snap` become rectangles. */
export async function readAois(
  file: ByteSource,
  snap?: Snapper,
): Promise<{ aois: Aoi[]; warnings: string[] }> {
  const warnings: string[] = [];
  const warn = (warning: string) => void warnings.push(warning);
  const source = await openAsText(file);
  const entries = isJson(decodeText(readHead(source, 64)))
    ? readAoiJson(source, warn)
    : readAoiTable(source, warn);
  const list: unknown[] = [];
  for (const entry of entries)
    list.push({ ...(await snapped(file.name, entry, snap)), ...colourOf(file.name, entry, warn) });
  return { aois: checkJson(file.name, list, aoiListSchema, 'a list of AOIs'), warnings };
}
