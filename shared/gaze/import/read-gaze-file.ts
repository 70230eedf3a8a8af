import { UserError } from '../../common/errors.ts';
import { readHead, type ByteSource } from '../../common/table/byte-source.ts';
import type { DecimalMark } from '../../common/table/numbers.ts';
import { openAsText } from '../../common/table/open-file.ts';
import { stackTables } from '../../common/table/stack-tables.ts';
import { openSheet, Table, type Sheet } from '../../common/table/table.ts';
import { nameOf, remedy } from '../../common/text/remedies.ts';
import { checkFile } from './checks/check-file.ts';
import type { Sidecar } from './formats/bids-sidecar.ts';
import { readBids } from './formats/bids.ts';
import { isAscSamples, readAscSamples } from './formats/eyelink/asc-samples.ts';
import { hasAscMessages, isEyeLinkAsc, readEyeLinkAsc } from './formats/eyelink/asc.ts';
import { isJson, readJsPsych } from './formats/jspsych.ts';
import { isPsychoPyTobii, readPsychoPyTobii } from './formats/psychopy-tobii.ts';
import { isSmiEvents, readSmiEvents } from './formats/smi-events.ts';
import { guessMapping } from './mapping/guess-mapping.ts';
import { readMapped } from './mapping/read-mapped.ts';
import type { FormatOptions, GazeFile } from './parsing/format.ts';
import type { Mapping } from './parsing/mapping.ts';
import { recogniseTable } from './recognise.ts';

export interface ReadOptions extends FormatOptions {
  mapping?: Mapping;
  encoding?: string;
  decimalMark?: DecimalMark;
  /** Of a BIDS recording, one for each of its files. */
  sidecars?: Sidecar[];
}

/** A table that can be read once the user says which column is which. */
export class NeedsMapping extends UserError {
  override name = 'NeedsMapping';
}

function readWithMapping(sheet: Sheet, mapping: Mapping): GazeFile {
  return readMapped(new Table(sheet, mapping.header_row - 1), mapping);
}

function readUnknownTable(sheet: Sheet): GazeFile {
  const { mapping, isCertain } = guessMapping(sheet);
  if (!isCertain) {
    const names = sheet.dialect.columnNames.slice(0, 8).map((name) => name.slice(0, 30));
    throw new NeedsMapping(
      `${sheet.source.name}: its columns (${names.join(', ')}) match no known eye tracker format, ` +
        'and do not include Timestamp with Gaze X and Y or Fixation X and Y. ' +
        remedy('mapping'),
    );
  }
  const file = readWithMapping(sheet, mapping);
  const roles = Object.entries(mapping.columns).map(
    ([role, column]) => `${nameOf('role', role)} = ${column}`,
  );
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

/** What is needed to open a table again without recognising its format. */
export interface TableLayout {
  headerIndex: number;
  decimalMark: DecimalMark | undefined;
}

export function layoutOf({ headerIndex, sheet }: Table): TableLayout {
  return { headerIndex, decimalMark: sheet.dialect.decimalMark };
}

/** Opens the table of a file that has been read before, only to copy its cells. */
export async function reopenTable(
  files: ByteSource[],
  encoding: string | undefined,
  layout: TableLayout,
): Promise<Table> {
  const sheet = openSheet(await openParts(files, encoding), layout.decimalMark);
  const table = new Table(sheet, layout.headerIndex);
  // Its format has already refused the rows that must not be long.
  table.mayBeLong = () => true;
  return table;
}

export async function sheetOf(file: ByteSource, options: ReadOptions): Promise<Sheet> {
  return openSheet(await openAsText(file, options.encoding), options.decimalMark);
}

async function readByContent(files: ByteSource[], options: ReadOptions): Promise<GazeFile> {
  const { mapping, sidecars } = options;
  if (sidecars && !mapping) {
    const sheets = await Promise.all(files.map((file) => sheetOf(file, options)));
    return readBids(sheets.map((sheet, index) => ({ sheet, sidecar: sidecars[index]! })));
  }
  const source = await openParts(files, options.encoding);
  if (mapping) return readWithMapping(openSheet(source, options.decimalMark), mapping);

  const head = new TextDecoder().decode(readHead(source, 64 * 1024));
  if (isJson(head)) return readJsPsych(source);
  if (isEyeLinkAsc(head)) return readEyeLinkAsc(source);
  const sheet = openSheet(source, options.decimalMark);
  if (isSmiEvents(sheet)) return readSmiEvents(sheet);
  if (isPsychoPyTobii(sheet)) return readPsychoPyTobii(sheet, options);
  const known = recogniseTable(sheet);
  known?.format.refuse?.(known.table);
  if (known) return known.format.read(known.table, options);
  if (hasAscMessages(head)) return readEyeLinkAsc(source);
  return isAscSamples(sheet) ? readAscSamples(sheet) : readUnknownTable(sheet);
}

/** Recognises a file by its content, and reads it. Several are parts of one recording or table. */
export async function readGazeFile(
  files: ByteSource | ByteSource[],
  options: ReadOptions = {},
): Promise<GazeFile> {
  return checkFile(await readByContent([files].flat(), options));
}
