import { UserError } from '../errors.ts';
import { readHead, type ByteSource } from '../table/byte-source.ts';
import { Columns } from '../table/columns.ts';
import type { DecimalMark } from '../table/numbers.ts';
import { openAsText } from '../table/open-file.ts';
import { stackTables } from '../table/stack-tables.ts';
import { openSheet, Table, type Sheet } from '../table/table.ts';
import { isEyeLinkAsc, readEyeLinkAsc } from './formats/eyelink-asc.ts';
import { eyeLinkReport } from './formats/eyelink-reports.ts';
import { gazepoint } from './formats/gazepoint.ts';
import { gorilla } from './formats/gorilla.ts';
import { imotions } from './formats/imotions.ts';
import { isJson, readJsPsych } from './formats/jspsych.ts';
import { pupilLabsScene } from './formats/pupil-labs.ts';
import { isSmiEvents, readSmiEvents } from './formats/smi-events.ts';
import { smiBeGazeRaw, smiIdf } from './formats/smi.ts';
import { tobiiProLab } from './formats/tobii-pro-lab.ts';
import { tobiiStudio2, tobiiStudio3 } from './formats/tobii-studio.ts';
import { webgazerTable } from './formats/webgazer-table.ts';
import { guessMapping } from './mapping/guess-mapping.ts';
import type { Mapping } from './mapping/mapping.ts';
import { readMapped } from './mapping/read-mapped.ts';
import type { FormatOptions, GazeFile, TableFormat } from './reading/format.ts';

/** The first whose header fits is used, so the loosest comes last. */
const TABLE_FORMATS: TableFormat[] = [
  pupilLabsScene,
  tobiiStudio3,
  tobiiProLab,
  gazepoint,
  smiIdf,
  smiBeGazeRaw,
  eyeLinkReport,
  gorilla,
  webgazerTable,
  tobiiStudio2,
  imotions,
];

export interface ReadOptions extends FormatOptions {
  mapping?: Mapping;
  encoding?: string;
  decimalMark?: DecimalMark;
}

/** A table that can be read once the user says which column is which. */
export class NeedsMapping extends UserError {
  override name = 'NeedsMapping';
}

function readKnownTable(sheet: Sheet, options: FormatOptions): GazeFile | undefined {
  for (const [index, { cells }] of sheet.head.entries()) {
    // iMotions describes its columns in rows that look like a header but start with #.
    if (/^#\S/.test(cells[0] ?? '') && !/^#(time|row)/i.test(cells[0]!)) continue;
    const columns = new Columns(cells);
    const format = TABLE_FORMATS.find((candidate) => candidate.isHeader(columns));
    if (format) return format.read(new Table(sheet, index), options);
  }
  return undefined;
}

function readUnknownTable(sheet: Sheet): GazeFile {
  const { mapping, isCertain } = guessMapping(sheet);
  if (!isCertain) {
    const names = sheet.dialect.columnNames.slice(0, 8).map((name) => name.slice(0, 30));
    throw new NeedsMapping(
      `${sheet.source.name}: its columns (${names.join(', ')}) match no known tracker format, ` +
        'and do not include Timestamp with Gaze X and Y or Fixation X and Y. ' +
        'Say which is which: "unscroll mapping FILE -o mapping.json" writes a guess to check and pass as --mapping.',
    );
  }
  const file = readMapped(sheet, mapping);
  const roles = Object.entries(mapping.columns).map(([role, column]) => `${role} = ${column}`);
  file.warnings.unshift(
    `The file has no header, so its columns were guessed: ${roles.join(', ')}, times in ${mapping.time_unit}. If that is wrong, use a column mapping.`,
  );
  return { ...file, format: 'iMotions without a header' };
}

async function openParts(files: ByteSource[], encoding: string | undefined): Promise<ByteSource> {
  const texts: ByteSource[] = [];
  for (const file of files) texts.push(await openAsText(file, encoding));
  return stackTables(texts);
}

/** What reading a table has settled about it. */
export interface TableLayout {
  headerIndex: number;
  decimalMark: DecimalMark | undefined;
}

export function layoutOf({ headerIndex, sheet }: Table): TableLayout {
  return { headerIndex, decimalMark: sheet.dialect.decimalMark };
}

/** The table of a file that has been read before, for its cells alone. */
export async function reopenTable(
  files: ByteSource[],
  encoding: string | undefined,
  layout: TableLayout,
): Promise<Table> {
  const sheet = openSheet(await openParts(files, encoding), layout.decimalMark);
  return new Table(sheet, layout.headerIndex);
}

/** Recognises a file by its content, never by its name, and reads it. Several are parts of one table. */
export async function readGazeFile(
  files: ByteSource | ByteSource[],
  options: ReadOptions = {},
): Promise<GazeFile> {
  const source = await openParts([files].flat(), options.encoding);
  if (options.mapping) return readMapped(openSheet(source, options.decimalMark), options.mapping);

  const head = new TextDecoder().decode(readHead(source, 64 * 1024));
  if (isJson(head)) return readJsPsych(source);
  if (isEyeLinkAsc(head)) return readEyeLinkAsc(source);
  const sheet = openSheet(source, options.decimalMark);
  if (isSmiEvents(sheet)) return readSmiEvents(sheet);
  return readKnownTable(sheet, options) ?? readUnknownTable(sheet);
}
